// SPDX-License-Identifier: GPL-2.0-only
/* The defaults of each known module, from its datasheet or its maker's example. */

#include <linux/export.h>

#include "us2066-panels.h"
#ifdef TINY_OLED_EXTRAS
/* "make generate" writes the rest from panels.toml. */
#endif

const struct us2066_config us2066_panels[] = {
	[US2066_NHD_0216AW] = {
		/* From the initialisation example in Newhaven's datasheets */
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 1, .phase2 = 15, .vcomh = 4,
	},
	[US2066_NHD_0216MW] = {
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 1, .phase2 = 15, .vcomh = 4,
	},
	[US2066_NHD_0216CW] = {
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 1, .phase2 = 15, .vcomh = 4,
		.seg_odd_even = 1,
	},
	[US2066_NHD_0220CW] = {
		.columns = 20, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 1, .phase2 = 15, .vcomh = 4,
		.seg_odd_even = 1,
	},
	[US2066_NHD_0420CW] = {
		.columns = 20, .rows = 4, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 1, .phase2 = 15, .vcomh = 4,
		.seg_odd_even = 1,
	},
	[US2066_OLEDM204] = {
		.columns = 20, .rows = 4, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 8, .phase2 = 7, .vcomh = 2, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW, .mirror_x = true, .mirror_y = true,
		.internal_regulator = true,
	},
	[US2066_SO1602A] = {
		/*
		 * Sunlike's are known to work only with the line mode and the direction
		 * that they start with.
		 */
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 8, .phase2 = 7, .vcomh = 2, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW, .lines = 4, .keep_direction = true,
		.no_reset = true, .internal_regulator = true, .rom = US2066_ROM_C,
	},
	[US2066_SO2002A] = {
		.columns = 20, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 8, .phase2 = 7, .vcomh = 2, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW, .lines = 4, .keep_direction = true,
		.no_reset = true, .internal_regulator = true, .rom = US2066_ROM_C,
	},
	[US2066_WIDEHK_1602] = {
		/* On Wide.HK's, the controller's GPIO switches the converter on. */
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 8, .phase2 = 7, .vcomh = 3, .seg_odd_even = 1,
		.pin_state = US2066_PIN_HIGH, .no_reset = true, .internal_regulator = true,
	},
	[US2066_WIDEHK_2004] = {
		.columns = 20, .rows = 4, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 8, .phase2 = 7, .vcomh = 3, .seg_odd_even = 1,
		.pin_state = US2066_PIN_HIGH, .no_reset = true, .internal_regulator = true,
	},
	[US2066_ER_OLEDM1602_4] = {
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 1, .phase2 = 15, .vcomh = 3,
		.seg_odd_even = 1, .pin_state = US2066_PIN_LOW, .internal_regulator = true,
	},
	[US2066_GENERIC] = {
		/* Any other module: the reset values */
		.columns = 16, .rows = 2, .font_width = 5, .dclk_div = 1, .dclk_frq = 7,
		.brightness = 0x7f, .phase1 = 8, .phase2 = 7, .vcomh = 2, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW,
	},
};
EXPORT_SYMBOL_GPL(us2066_panels);
