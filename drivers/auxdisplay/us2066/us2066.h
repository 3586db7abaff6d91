/* SPDX-License-Identifier: GPL-2.0-only */
/* The front ends, through which users change the wanted screen. */
#ifndef US2066_H
#define US2066_H

#include "us2066-sync.h"

struct charlcd;

/**
 * struct us2066_lcd - what charlcd's operations change
 * @config: the module
 * @screen: the screen
 * @sync: the display that is to show it, or NULL for a screen of the caller's own
 */
struct us2066_lcd {
	const struct us2066_config *config;
	struct us2066_screen *screen;
	struct us2066_sync *sync;
};

int us2066_backlight_register(struct us2066_sync *sync);
void us2066_lcd_init(struct charlcd *lcd, struct us2066_lcd *target);
#ifndef TINY_OLED_EXTRAS
int us2066_lcd_register(struct us2066_sync *sync);
#endif

#endif
