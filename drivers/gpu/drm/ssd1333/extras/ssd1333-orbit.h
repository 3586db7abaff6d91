/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture's wandering, against burn-in. Pure code. */
#ifndef SSD1333_ORBIT_H
#define SSD1333_ORBIT_H

/**
 * struct ssd1333_orbit - where the picture is
 * @radius: the furthest that it goes each way, or 0 if it stays
 * @x: how far it is to the right on the glass
 * @y: and down
 */
struct ssd1333_orbit {
	int radius;
	int x, y;
};

void ssd1333_orbit_step(struct ssd1333_orbit *orbit);

#endif
