// SPDX-License-Identifier: GPL-2.0-only
/*
 * A colour's light depends on its current, contrast * (master + 1), and goes
 * roughly with the square root of that. So the currents here rise with the
 * square of the step. They dim by only about 5 to 1; below the least current
 * that stays lit, the pre-charge voltage takes over.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "ssd1333-levels.h"

/* @wanted is the current of the weakest colour, whose full contrast is @weakest. */
static struct ssd1333_level ssd1333_level_for(const struct ssd1333_panel *panel,
					      unsigned int weakest, unsigned int wanted)
{
	/* The lowest master leaves the highest contrasts, and so the truest white. */
	unsigned int factor = DIV_ROUND_UP(wanted, weakest);
	struct ssd1333_level level = {
		.master = factor - 1,
		.precharge_voltage = panel->precharge_voltage,
	};

	for (unsigned int i = 0; i < SSD1333_COLORS; i++)
		level.contrast[i] = DIV_ROUND_CLOSEST(panel->contrast[i] * wanted,
						      weakest * factor);

	return level;
}

/* Whether no colour falls from @low to @high, and one rises. */
static bool ssd1333_rises(const struct ssd1333_level *low, const struct ssd1333_level *high)
{
	bool rises = false;

	for (unsigned int i = 0; i < SSD1333_COLORS; i++) {
		int gain = high->contrast[i] * (high->master + 1) -
			   low->contrast[i] * (low->master + 1);

		if (gain < 0)
			return false;
		rises |= gain > 0;
	}

	return rises;
}

/**
 * ssd1333_make_levels() - work out a panel's steps of brightness
 * @panel: the panel
 * @levels: receives up to %SSD1333_MAX_LEVELS, brightest first: the panel's own values
 *
 * Return: their number. Each is dimmer than the last, and none is dark.
 */
unsigned int ssd1333_make_levels(const struct ssd1333_panel *panel, struct ssd1333_level *levels)
{
	unsigned int weakest = min3(panel->contrast[0], panel->contrast[1], panel->contrast[2]);
	unsigned int least = panel->precharge_voltage < SSD1333_SAFE_PRECHARGE ?
			     SSD1333_SAFE_CURRENT : SSD1333_LEAST_CURRENT;
	unsigned int range = weakest * SSD1333_MASTER_STEPS - least;
	const int last = SSD1333_CURRENT_STEPS - 1;
	unsigned int count = 0;

	for (int step = last; step >= 0; step--) {
		levels[count] = ssd1333_level_for(panel, weakest,
						  least + range * step * step / (last * last));
		/* Rounding can merge two steps, or swap them. */
		if (!count || ssd1333_rises(&levels[count], &levels[count - 1]))
			count++;
	}

	if (!panel->chip->dims_by_precharge)
		return count;

	for (; levels[count - 1].precharge_voltage > SSD1333_SAFE_PRECHARGE; count++) {
		levels[count] = levels[count - 1];
		levels[count].precharge_voltage--;
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_make_levels);
