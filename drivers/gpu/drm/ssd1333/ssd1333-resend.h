/* SPDX-License-Identifier: GPL-2.0-only */
/* What to send again, and when. Nothing here locks or sleeps. */
#ifndef SSD1333_RESEND_H
#define SSD1333_RESEND_H

#include <linux/ktime.h>

#include "ssd1333-bus.h"
#include "ssd1333-plan.h"

/**
 * struct ssd1333_round - a pass over all that the controller should hold
 * @seconds: that it is to take; 0 for no resending
 * @step_rows: the rows that a step forgets
 * @steps: how many there are. The first is for the registers.
 * @row: of the planner's copy, at which the next step begins
 * @left: rows that this round has yet to forget; 0 if the next step begins a round
 * @due: the time of the next step
 */
struct ssd1333_round {
	unsigned int seconds;
	unsigned int step_rows;
	unsigned int steps;
	unsigned int row;
	unsigned int left;
	ktime_t due;
};

void ssd1333_round_init(struct ssd1333_round *round, const struct ssd1333_planner *planner,
			const struct ssd1333_bus *bus);
void ssd1333_round_begin(struct ssd1333_round *round, ktime_t now);
unsigned int ssd1333_round_step(struct ssd1333_round *round, struct ssd1333_planner *planner);
void ssd1333_round_pace(struct ssd1333_round *round, const struct ssd1333_bus *bus,
			unsigned int cost, ktime_t now);

#endif
