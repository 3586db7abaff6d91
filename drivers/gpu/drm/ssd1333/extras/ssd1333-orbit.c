// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture tours a square of positions, each once in a round:
 *
 *	> > > > v	It snakes down the rows, zigzags through the last two, and
 *	^ v < < <	returns up the first column. A square with an odd side has
 *	^ > > > v	no such tour without one diagonal step.
 *	^ / v < v
 *	^ ^ < ^ <
 */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "ssd1333-orbit.h"

void ssd1333_orbit_step(struct ssd1333_orbit *orbit)
{
	int last = 2 * orbit->radius;
	int column = orbit->x + orbit->radius, row = orbit->y + orbit->radius;

	if (!column && row) {
		orbit->y--;
	} else if (row < last - 1) {
		if (column == (row % 2 ? 1 : last))
			orbit->y++;
		else
			orbit->x += row % 2 ? -1 : 1;
	} else if ((row == last) == column % 2) {
		orbit->y += row == last ? -1 : 1;
	} else {
		orbit->x--;
		orbit->y += column == 1;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_orbit_step);
