// SPDX-License-Identifier: GPL-2.0-only
/*
 * SPI reports no error, and a controller that has reset itself goes on answering on I2C.
 * Since an update sends only what has changed, such damage would stay for good. So all
 * that the controller should hold is forgotten and sent again, a little at a time.
 *
 * A round has the registers first, since the ROM and the order of the SEG lines count only
 * for text that is written after them. Damage is thus gone by the end of the next round.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "us2066-resend.h"

/* Resending may have one part in so many of the bus's time. */
#define US2066_RESEND_RATIO	100

static unsigned int us2066_steps(const struct us2066_config *config)
{
	return config->rows + 2;
}

static u64 us2066_step_ns(const struct us2066_round *round, const struct us2066_config *config)
{
	return div_u64((u64)round->seconds * NSEC_PER_SEC, us2066_steps(config));
}

void us2066_round_begin(struct us2066_round *round, const struct us2066_config *config,
			ktime_t now)
{
	round->step = 0;
	round->due = ktime_add_ns(now, us2066_step_ns(round, config));
}

/* Forgets the next part of @held, so that a plan after this sends it. */
void us2066_round_step(struct us2066_round *round, struct us2066_batch *batch,
		       struct us2066_image *held, const struct us2066_image *want)
{
	unsigned int length = us2066_line_length(batch->config), step = round->step;

	if (!step) {
		us2066_plan_setup(batch, held);
	} else if (step <= batch->config->rows) {
		for (unsigned int i = (step - 1) * length; i < step * length; i++)
			held->codes[i] = ~want->codes[i];
	} else {
		held->glyphs_valid = 0;
	}

	round->step = (step + 1) % us2066_steps(batch->config);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_round_step);

/* Times the next step, after one that had the bus for @busy_ns. A slow bus stretches the round. */
void us2066_round_pace(struct us2066_round *round, const struct us2066_config *config,
		       u64 busy_ns, ktime_t now)
{
	u64 wait = max(us2066_step_ns(round, config), busy_ns * US2066_RESEND_RATIO);

	/* A timer's lateness does not add up, but the time of a dark display is not made up for. */
	round->due = ktime_add_ns(round->due, wait);
	if (ktime_before(round->due, now))
		round->due = ktime_add_ns(now, wait);
}
