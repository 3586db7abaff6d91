// SPDX-License-Identifier: GPL-2.0-only
/*
 * SPI reports no error, and a controller that has reset itself goes on answering on I2C.
 * Since an update sends only what has changed, such damage would stay for good. So all
 * that the controller should hold is forgotten and sent again, a little at a time.
 *
 * A round has the registers first, since they decide where the pixels go, and then the
 * rows from the top of the panel down. Damage is thus gone by the end of the next round.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "ssd1333-resend.h"

/* What a step may delay a drawing by. On I2C, single rows would waste 3% on their windows. */
#define SSD1333_STEP_NS		(2 * NSEC_PER_MSEC)
#define SSD1333_LEAST_STEP_ROWS	2U

/* Steps that long updates have held up are made up for, as far as this. */
#define SSD1333_MOST_LATE_MS	(30 * MSEC_PER_SEC)

void ssd1333_round_init(struct ssd1333_round *round, const struct ssd1333_planner *planner,
			const struct ssd1333_bus *bus)
{
	unsigned int rows = SSD1333_STEP_NS / bus->byte_ns / planner->ram.pitch;

	round->step_rows = max(rows, SSD1333_LEAST_STEP_ROWS);
	round->steps = 1 + DIV_ROUND_UP(planner->ram.height, round->step_rows);
}

static u64 ssd1333_step_ns(const struct ssd1333_round *round)
{
	return div_u64((u64)round->seconds * NSEC_PER_SEC, round->steps);
}

void ssd1333_round_begin(struct ssd1333_round *round, ktime_t now)
{
	round->left = 0;
	round->due = ktime_add_ns(now, ssd1333_step_ns(round));
}

/* Has @planner forget the next rows, and returns how many. 0 is the registers' turn. */
unsigned int ssd1333_round_step(struct ssd1333_round *round, struct ssd1333_planner *planner)
{
	unsigned int rows = min(round->left, round->step_rows);

	if (!rows) {
		round->row = planner->top;
		round->left = planner->ram.height;
	}

	ssd1333_forget_rows(planner, round->row, rows);
	round->row += rows;
	round->left -= rows;

	return rows;
}

/* Times the next step, after one of @cost. A slow bus stretches the round. */
void ssd1333_round_pace(struct ssd1333_round *round, const struct ssd1333_bus *bus,
			unsigned int cost, ktime_t now)
{
	u64 within_share = (u64)cost * bus->byte_ns * bus->resend_ratio;

	round->due = ktime_add_ns(max(round->due, ktime_sub_ms(now, SSD1333_MOST_LATE_MS)),
				  max(ssd1333_step_ns(round), within_share));
}
