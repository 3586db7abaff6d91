/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture's wandering, against burn-in. Pure code. */
#ifndef SSD1333_ORBIT_H
#define SSD1333_ORBIT_H

#include "../ssd1333-frame.h"

#define SSD1333_MAX_ORBIT	16

/**
 * struct ssd1333_orbit - where the picture is
 * @radius: the furthest that it goes each way, or 0 if it stays
 * @x: how far it is to the right on the glass
 * @y: and down
 * @frame: the picture as moved. It has pixels only while there is a @radius.
 */
struct ssd1333_orbit {
	int radius;
	int x, y;
	struct ssd1333_frame frame;
};

void ssd1333_orbit_step(struct ssd1333_orbit *orbit);
void ssd1333_orbit_draw(struct ssd1333_orbit *orbit, const struct ssd1333_frame *picture);

#endif
