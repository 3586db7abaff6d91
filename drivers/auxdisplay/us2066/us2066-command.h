/* SPDX-License-Identifier: GPL-2.0-only */
/* The datasheet's commands, as a list of writes. Pure: no device, lock or sleep. */
#ifndef US2066_COMMAND_H
#define US2066_COMMAND_H

#include <linux/types.h>

#include "us2066-plan.h"

/*
 * Each cell with an address of its own, each glyph, each row shifted half way
 * round under a mask of its own, and the modes.
 */
#define US2066_MAX_WRITES	(2 * US2066_CELLS + US2066_GLYPHS * (1 + US2066_GLYPH_ROWS) + \
				 US2066_MAX_ROWS * 16 + 48)

struct us2066_batch {
	unsigned int count;
	u16 writes[US2066_MAX_WRITES];
};

void us2066_command_resync(const struct us2066_config *config, struct us2066_batch *batch);
void us2066_command_off(struct us2066_batch *batch);
void us2066_command_init(const struct us2066_config *config, struct us2066_batch *batch);
void us2066_command_update(const struct us2066_config *config, unsigned int max_gap,
			   struct us2066_state *held, const struct us2066_image *want,
			   struct us2066_batch *batch);

unsigned int us2066_command_busy_ns(const struct us2066_config *config);
unsigned int us2066_command_until_slow(const struct us2066_batch *batch, unsigned int start,
				       bool *slow);

#endif
