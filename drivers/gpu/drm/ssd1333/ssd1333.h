/* SPDX-License-Identifier: GPL-2.0-only */
/* The device, and its front ends. */
#ifndef SSD1333_H
#define SSD1333_H

#include <linux/fb.h>
#include <linux/mm.h>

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
 * @palette: made of GAMMA_LUT and @palette_tone. Commits are in order, and only they use it.
 * @palette_tone: or NULL if @palette has yet to be made
 * @bl_power: as the backlight core had it at its last call, under whose lock it is
 * @levels: the steps of brightness, brightest first
 * @mapped: the next commit has damage that was drawn through mmap()
 * @keep_at_shutdown: a shutdown is to leave the glass as it is
 * @fb_ops: those of /dev/fbN
 * @helper_fb_ops: the fbdev emulation's own, which they call
 * @vm_ops: those of its mappings
 * @helper_vm_ops: likewise the emulation's own, from the first mmap() on
 * @collect_work: collects the pages that were drawn on, sooner than a tick would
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
	struct ssd1333_palette palette;
	const struct ssd1333_tone *palette_tone;
	int bl_power;
	struct ssd1333_level levels[SSD1333_MAX_LEVELS];
	bool mapped;
	bool keep_at_shutdown;
	struct fb_ops fb_ops;
	const struct fb_ops *helper_fb_ops;
	struct vm_operations_struct vm_ops;
	const struct vm_operations_struct *helper_vm_ops;
	struct work_struct collect_work;
	struct ssd1333_screen screen;
};

static inline struct ssd1333_device *to_ssd1333(struct drm_device *drm)
{
	return container_of(drm, struct ssd1333_device, drm);
}

int ssd1333_kms_init(struct ssd1333_device *ssd1333);
int ssd1333_kms_redraw(struct ssd1333_device *ssd1333);
int ssd1333_backlight_init(struct ssd1333_device *ssd1333);

#ifdef CONFIG_DRM_FBDEV_EMULATION
void ssd1333_fbdev_tune(struct ssd1333_device *ssd1333);
#else
static inline void ssd1333_fbdev_tune(struct ssd1333_device *ssd1333)
{
}
#endif

int ssd1333_prime_handle_to_fd(struct drm_device *drm, struct drm_file *file, u32 handle,
			       u32 flags, int *fd);
int ssd1333_begin_cpu_access(struct drm_framebuffer *fb);

#endif
