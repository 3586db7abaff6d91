/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The points at which the core calls extras/. "make upstream" leaves out this file, and
 * each statement or one-line comment of the core that has "extras" or "compat_" in it.
 */
#ifndef SSD1333_EXTRAS_H
#define SSD1333_EXTRAS_H

#include <linux/pm.h>
#include <linux/types.h>

#include <drm/drm_prime.h>

#include "ssd1333-panels.h"

struct attribute_group;
struct drm_framebuffer;
struct drm_property_blob;
struct drm_rect;
struct ssd1333_ctrl;
struct ssd1333_device;
struct ssd1333_frame;
struct ssd1333_level;
struct ssd1333_palette;
struct ssd1333_plan;
struct ssd1333_screen;

/* Whether extras/ does a job in the core's place */
#define ssd1333_has_extras()	IS_ENABLED(CONFIG_DRM_SSD1333_EXTRAS)

#ifdef CONFIG_DRM_SSD1333_EXTRAS

/* The device's life: see extras/ssd1333-device.c. */
int ssd1333_extras_read_config(struct ssd1333_device *ssd1333, const struct ssd1333_panel *panel);
int ssd1333_extras_start(struct ssd1333_screen *screen);
int ssd1333_extras_register(struct ssd1333_device *ssd1333);
void ssd1333_extras_unplug(struct ssd1333_device *ssd1333);
void ssd1333_extras_shutdown(struct ssd1333_screen *screen);
bool ssd1333_extras_keep_picture(struct ssd1333_screen *screen);

/* A commit: see extras/ssd1333-commit.c and extras/ssd1333-prime.c. */
void ssd1333_extras_sync_for_cpu(struct drm_framebuffer *fb);
bool ssd1333_extras_choose_tone(struct ssd1333_device *ssd1333,
				const struct drm_property_blob *gamma_lut, bool whole,
				const struct ssd1333_palette **palette);
void ssd1333_extras_count(struct ssd1333_screen *screen, const struct drm_rect *clip);
void ssd1333_extras_drawn(struct ssd1333_screen *screen, bool in_place);

/* An update of the panel: see extras/ssd1333-update.c. */
void ssd1333_extras_activity(struct ssd1333_screen *screen);
void ssd1333_extras_update(struct ssd1333_screen *screen);
int ssd1333_extras_send_level(struct ssd1333_screen *screen, const struct ssd1333_level *level,
			      int bl_power);
int ssd1333_extras_send_tone(struct ssd1333_screen *screen);
void ssd1333_extras_move(struct ssd1333_screen *screen, const struct ssd1333_frame **frame);
void ssd1333_extras_planned(struct ssd1333_screen *screen, const struct ssd1333_plan *plan,
			    bool repaint);

/* The SSD1351: see extras/ssd1351.c. */
int ssd1333_extras_configure(struct ssd1333_ctrl *ctrl);
extern const struct ssd1333_panel ssd1333_extras_panels[];

int ssd1333_extras_idle(struct device *dev);
int ssd1333_extras_wake(struct device *dev);
#define SSD1333_EXTRAS_PM_OPS	RUNTIME_PM_OPS(ssd1333_extras_idle, ssd1333_extras_wake, NULL)

int ssd1333_extras_handle_to_fd(struct drm_device *drm, struct drm_file *file, u32 handle,
				u32 flags, int *fd);

extern const struct attribute_group *ssd1333_extras_groups[];

#else

static inline int ssd1333_extras_read_config(struct ssd1333_device *ssd1333,
					     const struct ssd1333_panel *panel)
{
	return 0;
}

static inline int ssd1333_extras_start(struct ssd1333_screen *screen) { return 0; }
static inline int ssd1333_extras_register(struct ssd1333_device *ssd1333) { return 0; }
static inline void ssd1333_extras_unplug(struct ssd1333_device *ssd1333) {}
static inline void ssd1333_extras_shutdown(struct ssd1333_screen *screen) {}
static inline bool ssd1333_extras_keep_picture(struct ssd1333_screen *screen) { return false; }

static inline void ssd1333_extras_sync_for_cpu(struct drm_framebuffer *fb) {}

static inline bool ssd1333_extras_choose_tone(struct ssd1333_device *ssd1333,
					      const struct drm_property_blob *gamma_lut, bool whole,
					      const struct ssd1333_palette **palette)
{
	return false;
}

static inline void ssd1333_extras_count(struct ssd1333_screen *screen,
					const struct drm_rect *clip) {}
static inline void ssd1333_extras_drawn(struct ssd1333_screen *screen, bool in_place) {}

static inline void ssd1333_extras_activity(struct ssd1333_screen *screen) {}
static inline void ssd1333_extras_update(struct ssd1333_screen *screen) {}

static inline int ssd1333_extras_send_level(struct ssd1333_screen *screen,
					    const struct ssd1333_level *level, int bl_power)
{
	return 0;
}

static inline int ssd1333_extras_send_tone(struct ssd1333_screen *screen) { return 0; }
static inline void ssd1333_extras_move(struct ssd1333_screen *screen,
				       const struct ssd1333_frame **frame) {}
static inline void ssd1333_extras_planned(struct ssd1333_screen *screen,
					  const struct ssd1333_plan *plan, bool repaint) {}

static inline int ssd1333_extras_configure(struct ssd1333_ctrl *ctrl) { return 0; }

#define SSD1333_EXTRAS_PM_OPS
#define ssd1333_extras_handle_to_fd	drm_gem_prime_handle_to_fd
#define ssd1333_extras_groups		NULL

#endif

#endif
