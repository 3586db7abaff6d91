/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of extras/ share. */
#ifndef SSD1333_DEVICE_H
#define SSD1333_DEVICE_H

#include "../ssd1333.h"
#include "ssd1333-fbdev.h"
#include "ssd1333-orbit.h"
#include "ssd1333-properties.h"
#include "ssd1333-settle.h"

/**
 * struct ssd1333_extras - a panel; lives as long as its DRM device
 * @screen: the core's side
 * @policy: fixed at probe
 * @gamma: the tone that the user wants
 * @bl_power: the backlight's at its last change, which the backlight's lock protects
 * @keep_at_shutdown: a shutdown is to leave the panel as it is
 * @kept: that has happened; under the core's io_lock
 * @orbit_work: makes the orbit's next step due; only a lit panel queues it
 * @fbdev: the state of fbdev.c, or NULL. This and the rest change under the core's lock.
 * @tone: what the pixels of the wanted picture were made for
 * @pixels: how many the commit under way has drawn
 * @settle: the commits that the next update is to show
 * @orbit: where the wanted picture lies on the panel
 * @step_due: @orbit is to move on with the next plan
 * @moved: @orbit has changed since the last plan
 * @plan_moves: the last plan was for such a change; under the core's io_lock
 */
struct ssd1333_extras {
	struct ssd1333_screen *screen;
	struct ssd1333_policy policy;
	enum ssd1333_gamma gamma;
	int bl_power;
	bool keep_at_shutdown;
	bool kept;
	struct delayed_work orbit_work;

	struct ssd1333_fbdev *fbdev;
	const struct ssd1333_tone *tone;
	unsigned int pixels;
	struct ssd1333_settle settle;
	struct ssd1333_orbit orbit;
	bool step_due;
	bool moved;
	bool plan_moves;
};

int ssd1333_set_gamma(struct ssd1333_device *ssd1333, enum ssd1333_gamma gamma);

int ssd1333_update_init(struct ssd1333_extras *extras);
int ssd1333_set_orbit(struct ssd1333_extras *extras, unsigned int radius);
int ssd1333_reinit(struct ssd1333_screen *screen);

#endif
