/* SPDX-License-Identifier: GPL-2.0-only */
/* The front ends, through which users change the wanted screen. */
#ifndef US2066_H
#define US2066_H

struct us2066_sync;

int us2066_backlight_register(struct us2066_sync *sync);
int us2066_lcd_register(struct us2066_sync *sync);

#endif
