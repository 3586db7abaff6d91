// SPDX-License-Identifier: GPL-2.0-only
/* The defaults of each known module, from its datasheet or its maker's example. */

#include <linux/export.h>

#include "us2066-panels.h"

/* Every module has the reset values for the font, the clock and the contrast. */
#define US2066_MODULE(_columns, _rows)					\
	.columns = (_columns), .rows = (_rows),				\
	.font_width = 5, .dclk_div = 1, .dclk_frq = 7, .brightness = 0x7f

#define US2066_RESET_DRIVE	.phase1 = 8, .phase2 = 7, .vcomh = 2

/* From the initialisation example in Newhaven's module datasheets */
#define US2066_NEWHAVEN		.phase1 = 1, .phase2 = 15, .vcomh = 4

/* These are known to work only with the line mode and the direction that they start with. */
#define US2066_SUNLIKE							\
	US2066_RESET_DRIVE, .seg_odd_even = 1, .pin_state = US2066_PIN_LOW,	\
	.lines = 4, .keep_direction = true, .rom = US2066_ROM_C, .no_reset = true,	\
	.internal_regulator = true

/* The controller's GPIO switches the converter on. */
#define US2066_WIDEHK							\
	.phase1 = 8, .phase2 = 7, .vcomh = 3, .seg_odd_even = 1,	\
	.pin_state = US2066_PIN_HIGH, .no_reset = true, .internal_regulator = true

const struct us2066_config us2066_panels[] = {
	[US2066_NHD_0216AW] = {	/* newhaven,nhd-0216aw */
		US2066_MODULE(16, 2), US2066_NEWHAVEN,
	},
	[US2066_NHD_0216MW] = {	/* newhaven,nhd-0216mw */
		US2066_MODULE(16, 2), US2066_NEWHAVEN,
	},
	[US2066_NHD_0216CW] = {	/* newhaven,nhd-0216cw */
		US2066_MODULE(16, 2), US2066_NEWHAVEN, .seg_odd_even = 1,
	},
	[US2066_NHD_0220CW] = {	/* newhaven,nhd-0220cw */
		US2066_MODULE(20, 2), US2066_NEWHAVEN, .seg_odd_even = 1,
	},
	[US2066_NHD_0420CW] = {	/* newhaven,nhd-0420cw */
		US2066_MODULE(20, 4), US2066_NEWHAVEN, .seg_odd_even = 1,
	},
	[US2066_OLEDM204] = {	/* display-visions,oledm204 */
		US2066_MODULE(20, 4), US2066_RESET_DRIVE, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW, .mirror_x = true, .mirror_y = true,
		.internal_regulator = true,
	},
	[US2066_SO1602A] = {	/* sunlike,so1602a */
		US2066_MODULE(16, 2), US2066_SUNLIKE,
	},
	[US2066_SO2002A] = {	/* sunlike,so2002a */
		US2066_MODULE(20, 2), US2066_SUNLIKE,
	},
	[US2066_WIDEHK_1602] = {	/* widehk,widehk-1602 */
		US2066_MODULE(16, 2), US2066_WIDEHK,
	},
	[US2066_WIDEHK_2004] = {	/* widehk,widehk-2004 */
		US2066_MODULE(20, 4), US2066_WIDEHK,
	},
	[US2066_ER_OLEDM1602_4] = {	/* eastrising,er-oledm1602-4 */
		US2066_MODULE(16, 2), .phase1 = 1, .phase2 = 15, .vcomh = 3,
		.seg_odd_even = 1, .pin_state = US2066_PIN_LOW, .internal_regulator = true,
	},
	[US2066_GENERIC] = {	/* wisechip,us2066 */
		US2066_MODULE(16, 2), US2066_RESET_DRIVE, .seg_odd_even = 1,
		.pin_state = US2066_PIN_LOW,
	},
};
EXPORT_SYMBOL_GPL(us2066_panels);
