/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controller can do to a text by itself. Nothing here locks or sleeps. */
#ifndef US2066_EFFECTS_H
#define US2066_EFFECTS_H

#include "us2066-command.h"

#define US2066_MAX_SCROLL	48	/* dots */

enum us2066_fade {
	US2066_FADE_OFF,
	US2066_FADE_OUT,
	US2066_FADE_BLINK,
};

/**
 * struct us2066_effects - in the controller's terms
 * @scroll: dots by which the @scroll_rows are moved left
 * @scroll_rows: a bit for each row of the display
 * @tall: an &enum us2066_tall
 * @reverse: lit and dark dots are swapped
 * @fade: an &enum us2066_fade
 * @fade_frames: for each step of a fade
 * @fade_starts: changes when a fade is to start again
 */
struct us2066_effects {
	u8 scroll;
	u8 scroll_rows;
	u8 tall;
	bool reverse;
	u8 fade;
	u8 fade_frames;
	u8 fade_starts;
};

void us2066_plan_effects(struct us2066_batch *batch, struct us2066_effects *held,
			 const struct us2066_effects *want, bool all);

#endif
