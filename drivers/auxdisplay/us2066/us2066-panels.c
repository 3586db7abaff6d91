// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/text-modules.rst says where each of these values comes from. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "us2066-config.h"

#define US2066_RESET_DRIVE	.phase1 = 8, .phase2 = 7, .vcomh = 2

/* From the initialisation example in Newhaven's module datasheets */
#define US2066_NEWHAVEN		.phase1 = 1, .phase2 = 15, .vcomh = 4

/* Its attested driver leaves the line mode and the direction as they start. */
#define US2066_SUNLIKE							\
	US2066_RESET_DRIVE, .seg_odd_even = 1, .pin_state = US2066_PIN_LOW,	\
	.lines = 4, .keep_direction = true, .rom = US2066_ROM_C, .no_reset = true,	\
	.internal_regulator = true

/* The controller's GPIO switches the converter on. */
#define US2066_WIDEHK							\
	.phase1 = 8, .phase2 = 7, .vcomh = 3, .seg_odd_even = 1,	\
	.pin_state = US2066_PIN_HIGH, .no_reset = true, .internal_regulator = true

/* After a change here, run tools/write-panels. */
static const struct us2066_config us2066_modules[] = {
	{
		.compatible = "newhaven,nhd-0216aw",
		.columns = 16, .rows = 2, US2066_NEWHAVEN,
	}, {
		.compatible = "newhaven,nhd-0216mw",
		.columns = 16, .rows = 2, US2066_NEWHAVEN,
	}, {
		.compatible = "newhaven,nhd-0216cw",
		.columns = 16, .rows = 2, US2066_NEWHAVEN, .seg_odd_even = 1,
	}, {
		.compatible = "newhaven,nhd-0220cw",
		.columns = 20, .rows = 2, US2066_NEWHAVEN, .seg_odd_even = 1,
	}, {
		.compatible = "newhaven,nhd-0420cw",
		.columns = 20, .rows = 4, US2066_NEWHAVEN, .seg_odd_even = 1,
	}, {
		.compatible = "display-visions,oledm204",
		.columns = 20, .rows = 4, US2066_RESET_DRIVE, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW, .mirror_x = true, .mirror_y = true,
		.internal_regulator = true,
	}, {
		.compatible = "sunlike,so1602a",
		.columns = 16, .rows = 2, US2066_SUNLIKE,
	}, {
		.compatible = "sunlike,so2002a",
		.columns = 20, .rows = 2, US2066_SUNLIKE,
	}, {
		.compatible = "widehk,widehk-1602",
		.columns = 16, .rows = 2, US2066_WIDEHK,
	}, {
		.compatible = "widehk,widehk-2004",
		.columns = 20, .rows = 4, US2066_WIDEHK,
	}, {
		.compatible = "eastrising,er-oledm1602-4",
		.columns = 16, .rows = 2, .phase1 = 1, .phase2 = 15, .vcomh = 3,
		.seg_odd_even = 1, .pin_state = US2066_PIN_LOW, .internal_regulator = true,
	}, {
		.compatible = "wisechip,us2066",
		.columns = 16, .rows = 2, US2066_RESET_DRIVE, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW,
	},
};

/* @name is a compatible, with or without its vendor. Returns false if it is none of ours. */
bool us2066_find_module(const char *name, struct us2066_config *config)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(us2066_modules); i++) {
		const char *compatible = us2066_modules[i].compatible;

		if (strcmp(name, compatible) && strcmp(name, strchr(compatible, ',') + 1))
			continue;

		/* No module needs these changed from their reset values. */
		*config = us2066_modules[i];
		config->font_width = 5;
		config->dclk_div = 1;
		config->dclk_frq = 7;
		config->brightness = 0x7f;
		return true;
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_find_module);
