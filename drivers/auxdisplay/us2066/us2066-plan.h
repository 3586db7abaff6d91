/* SPDX-License-Identifier: GPL-2.0-only */
/* The fewest commands that make the controller show an image. Nothing here locks or sleeps. */
#ifndef US2066_PLAN_H
#define US2066_PLAN_H

#include <linux/types.h>

#include "us2066-command.h"
#include "us2066-effects.h"

#define US2066_NO_CELL		0xff

/**
 * struct us2066_image - what the controller holds, or is to hold; it has no padding
 * @codes: DDRAM, as lines of us2066_line_length() cells
 * @glyphs: CGRAM
 * @glyphs_valid: a bit for each of @glyphs whose contents count
 * @rom: an &enum us2066_rom. Only an initialisation changes that.
 * @effects: what the controller does to the text
 * @unsure: only in what is held: the registers of @effects, @show and @brightness may differ
 * @cursor: index in @codes of the address counter, or US2066_NO_CELL
 * @show: US2066_SHOW_* bits
 * @brightness: 0 keeps the display off, whatever @show says
 */
struct us2066_image {
	u8 codes[US2066_CELLS];
	u8 glyphs[US2066_GLYPHS][US2066_GLYPH_ROWS];
	u8 glyphs_valid;
	u8 rom;
	struct us2066_effects effects;
	bool unsure;
	u8 cursor;
	u8 show;
	u8 brightness;
};

void us2066_plan_after_init(struct us2066_image *held, enum us2066_rom rom);
void us2066_plan_setup(struct us2066_batch *batch, struct us2066_image *held);
void us2066_plan(struct us2066_batch *batch, unsigned int max_gap, struct us2066_image *held,
		 const struct us2066_image *want);

#endif
