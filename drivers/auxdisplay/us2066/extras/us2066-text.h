/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text that the user wants, in Unicode. The files of input/ write it, and those of
 * output/ read it. Nothing here locks or sleeps.
 */
#ifndef US2066_TEXT_H
#define US2066_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../us2066-screen.h"

/*
 * A cell holds one of the user's glyphs (0 to 7), a Unicode character, or a ROM
 * code with this flag.
 */
#define US2066_CELL_ROM		BIT(31)

#define US2066_MAX_LINE		255	/* characters */

/**
 * struct us2066_row - a line of text
 * @cells: padded with spaces
 * @flows: it came as a plain line, so it may be longer than a line of
 *	DDRAM, and a character need not keep its column
 * @rested: steps for which the marquee has stood at the start
 * @position: cells by which the marquee has moved it
 * @previous: a hash of the line that was here before the last clearing
 */
struct us2066_row {
	u32 cells[US2066_MAX_LINE];
	bool flows;
	u8 rested;
	u16 position;
	u32 previous;
};

/**
 * struct us2066_text - all that the user has asked for
 * @rows: the characters
 * @screen: the cursor, the modes, the user's glyphs, and a copy of the driver's settings.
 *	Its codes are not used.
 * @encoding: an &enum us2066_encoding
 * @marquee: cells a second; 0 is off
 */
struct us2066_text {
	struct us2066_row rows[US2066_MAX_ROWS];
	struct us2066_screen screen;
	u8 encoding;
	u8 marquee;
};

static inline enum us2066_rom us2066_text_rom(const struct us2066_text *text)
{
	return text->screen.settings.rom;
}

static inline void us2066_row_rewind(struct us2066_row *row)
{
	row->position = 0;
	row->rested = 0;
}

void us2066_text_init(struct us2066_text *text, const struct us2066_config *config);
void us2066_text_clear(struct us2066_text *text);
void us2066_text_set_marquee(struct us2066_text *text, u8 speed);
u32 us2066_text_cell(enum us2066_encoding encoding, u32 input);
u32 us2066_text_get(const struct us2066_text *text, const struct us2066_config *config,
		    unsigned int row, unsigned int column);
void us2066_text_put(struct us2066_text *text, const struct us2066_config *config,
		     unsigned int row, unsigned int column, u32 cell);
unsigned int us2066_row_span(const struct us2066_text *text, const struct us2066_config *config,
			     unsigned int row);
void us2066_row_clear(struct us2066_row *row);
unsigned int us2066_row_length(const struct us2066_row *row);
u32 us2066_row_hash(const struct us2066_row *row);

#endif
