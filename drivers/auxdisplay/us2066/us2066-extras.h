/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The points at which the core calls extras/. "make upstream" leaves out this file, and
 * each statement or one-line comment of the core that has "extras" or "compat_" in it.
 */
#ifndef US2066_EXTRAS_H
#define US2066_EXTRAS_H

#include <linux/pm.h>
#include <linux/types.h>

struct attribute_group;
struct charlcd;
struct charlcd_ops;
struct us2066_config;
struct us2066_screen;
struct us2066_sync;

/* Whether extras/ does a job in the core's place */
#define us2066_has_extras()	IS_ENABLED(CONFIG_US2066_EXTRAS)

#ifdef CONFIG_US2066_EXTRAS

/* Reads the policy properties, and sets up all that needs no controller. */
int us2066_extras_probe(struct us2066_sync *sync, struct us2066_config *config);
/* Sends the last text, if that is to stay on the display. */
void us2066_extras_shutdown(struct us2066_sync *sync);
/* True from then on. The caller holds io_lock. */
bool us2066_extras_keep_display(struct us2066_sync *sync);

/* Turns the Unicode text into the core's screen, and calls us2066_sync_update(). */
int us2066_extras_update(struct us2066_sync *sync);
/* Sets the brightness and waits for it, so that the write can report the bus's error. */
int us2066_extras_send_brightness(struct us2066_sync *sync, u8 brightness, int bl_power);
/* Adds the commands for the effects. The caller holds io_lock. */
void us2066_extras_plan(struct us2066_sync *sync, bool from_scratch);

/* Registers /dev/lcd behind a guard. */
int us2066_extras_register_lcd(struct us2066_sync *sync, const struct charlcd_ops *ops);
/* The copy of the screen that @lcd's operations then change. It needs no lock. */
struct us2066_screen *us2066_extras_lcd_screen(struct charlcd *lcd);

int us2066_extras_idle(struct device *dev);
int us2066_extras_wake(struct device *dev);
#define US2066_EXTRAS_PM_OPS	RUNTIME_PM_OPS(us2066_extras_idle, us2066_extras_wake, NULL)

extern const struct attribute_group *us2066_extras_groups[];

#else

static inline int us2066_extras_probe(struct us2066_sync *sync, struct us2066_config *config)
{
	return 0;
}

static inline void us2066_extras_shutdown(struct us2066_sync *sync) {}
static inline bool us2066_extras_keep_display(struct us2066_sync *sync) { return false; }
static inline int us2066_extras_update(struct us2066_sync *sync) { return 0; }
static inline void us2066_extras_plan(struct us2066_sync *sync, bool from_scratch) {}

static inline int us2066_extras_send_brightness(struct us2066_sync *sync, u8 brightness,
						int bl_power)
{
	return 0;
}

static inline int us2066_extras_register_lcd(struct us2066_sync *sync,
					     const struct charlcd_ops *ops)
{
	return 0;
}

static inline struct us2066_screen *us2066_extras_lcd_screen(struct charlcd *lcd) { return NULL; }

#define US2066_EXTRAS_PM_OPS
#define us2066_extras_groups	NULL

#endif

#endif
