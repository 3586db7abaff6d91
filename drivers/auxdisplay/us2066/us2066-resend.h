/* SPDX-License-Identifier: GPL-2.0-only */
/* What to send again, and when. Nothing here locks or sleeps. */
#ifndef US2066_RESEND_H
#define US2066_RESEND_H

#include <linux/ktime.h>

#include "us2066-plan.h"

/**
 * struct us2066_round - a pass over all that the controller should hold
 * @seconds: that it is to take; 0 for no resending
 * @step: the next one: 0 for the registers, then one for each row, then the glyphs
 * @due: its time
 */
struct us2066_round {
	unsigned int seconds;
	unsigned int step;
	ktime_t due;
};

void us2066_round_begin(struct us2066_round *round, const struct us2066_config *config,
			ktime_t now);
void us2066_round_step(struct us2066_round *round, struct us2066_batch *batch,
		       struct us2066_image *held, const struct us2066_image *want);
void us2066_round_pace(struct us2066_round *round, const struct us2066_config *config,
		       u64 busy_ns, ktime_t now);

#endif
