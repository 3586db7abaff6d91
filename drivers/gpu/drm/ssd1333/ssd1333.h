/* SPDX-License-Identifier: GPL-2.0-only */
/* The device, and the front ends through which users change the wanted picture. */
#ifndef SSD1333_H
#define SSD1333_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "ssd1333-sync.h"

/**
 * struct ssd1333_device - a panel; lives as long as its DRM device
 * @drm: the DRM device
 * @plane: the one plane
 * @crtc: the one CRTC
 * @encoder: the one encoder
 * @connector: the one connector
 * @mode: the one mode, of the turned picture
 * @gamma: the tone that the user wants
 * @keep_at_shutdown: a shutdown is to leave the panel as it is
 * @palette: made of the tone and GAMMA_LUT. Commits are in order, and only they use it.
 * @missed_commit: a commit could not read its framebuffer, so the next draws all
 * @screen: its buffers go at unbind, so DRM uses it only within drm_dev_enter()
 */
struct ssd1333_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	enum ssd1333_gamma gamma;
	bool keep_at_shutdown;
	struct ssd1333_palette palette;
	bool missed_commit;
	struct ssd1333_screen screen;
};

static inline struct ssd1333_device *to_ssd1333(struct drm_device *drm)
{
	return container_of(drm, struct ssd1333_device, drm);
}

int ssd1333_kms_init(struct ssd1333_device *ssd1333);
int ssd1333_set_gamma(struct ssd1333_device *ssd1333, enum ssd1333_gamma gamma);
int ssd1333_backlight_init(struct ssd1333_screen *screen);

#endif
