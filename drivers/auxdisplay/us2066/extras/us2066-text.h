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
#include "us2066-properties.h"

/*
 * A cell holds one of the user's glyphs (0 to 7), a Unicode character, or a ROM
 * code with this flag.
 */
#define US2066_CELL_ROM		BIT(31)

#define US2066_MAX_LINE		255	/* characters */
#define US2066_MAX_SCROLL	48	/* dots */

enum us2066_fade {
	US2066_FADE_OFF,
	US2066_FADE_OUT,
	US2066_FADE_BLINK,
};

/**
 * struct us2066_row - a line of text
 * @cells: padded with spaces
 * @flows: it came through the text file, so it may be longer than a line of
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
 * @screen: the cursor, the modes and the user's glyphs. Its codes are not used.
 * @encoding: an &enum us2066_encoding; this and the rest are set through sysfs
 * @rom: an &enum us2066_rom
 * @marquee: cells a second; 0 is off
 * @reverse: lit and dark dots are swapped
 * @tall: an &enum us2066_tall
 * @fade: an &enum us2066_fade
 * @fade_frames: for each step of a fade; a multiple of 8
 * @fade_starts: counts the requests for a fade, so that a repeat restarts it
 * @shift: cells by which each row is moved left, on top of @screen's
 * @scroll: dots by which the @scroll_rows are moved left, on top of the shifts
 * @scroll_rows: 1 for each row that scrolls
 */
struct us2066_text {
	struct us2066_row rows[US2066_MAX_ROWS];
	struct us2066_screen screen;
	u8 encoding;
	u8 rom;
	u8 marquee;
	u8 reverse;
	u8 tall;
	u8 fade;
	u8 fade_frames;
	u8 fade_starts;
	u8 shift[US2066_MAX_ROWS];
	u8 scroll;
	u8 scroll_rows[US2066_MAX_ROWS];
};

static inline void us2066_row_rewind(struct us2066_row *row)
{
	row->position = 0;
	row->rested = 0;
}

void us2066_text_init(struct us2066_text *text, const struct us2066_config *config,
		      const struct us2066_policy *policy);
void us2066_text_clear(struct us2066_text *text);
u32 us2066_text_cell(const struct us2066_text *text, u32 input);
u32 us2066_text_get(const struct us2066_text *text, const struct us2066_config *config,
		    unsigned int row, unsigned int column);
void us2066_text_put(struct us2066_text *text, const struct us2066_config *config,
		     unsigned int row, unsigned int column, u32 cell);
unsigned int us2066_row_span(const struct us2066_text *text, const struct us2066_config *config,
			     unsigned int row);
unsigned int us2066_row_length(const struct us2066_row *row);
u32 us2066_row_hash(const struct us2066_row *row);
bool us2066_tall_fits(const struct us2066_config *config, enum us2066_tall tall);

#endif
