/* SPDX-License-Identifier: GPL-2.0-only */
/* The screen that the user wants. Pure: no device, lock or sleep. */
#ifndef US2066_SCREEN_H
#define US2066_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "us2066-config.h"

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

/* Which lines of text have double height */
enum us2066_tall {
	US2066_TALL_NONE,
	US2066_TALL_FIRST,
	US2066_TALL_SECOND,
	US2066_TALL_THIRD,
	US2066_TALL_BOTH,
};

/**
 * struct us2066_terminal - the modes that /dev/lcd's escapes set
 * @row: of the cursor, which is hidden if this is past the last row
 * @column: of the cursor
 * @shift: cells by which every row is moved left
 * @on: the display is on
 * @cursor: the underline is on
 * @blink: the blinking block is on
 * @large: the font is large
 * @one_line: every other row is blank, as on an HD44780 in its 1-line mode
 */
struct us2066_terminal {
	u8 row;
	u8 column;
	u8 shift;
	bool on;
	bool cursor;
	bool blink;
	bool large;
	bool one_line;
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
 * struct us2066_screen - all that the front ends have asked for
 * @rows: the text
 * @glyphs: the user's
 * @defined: a bit for each of @glyphs that the user has defined
 * @terminal: set through /dev/lcd; all that follows is set through sysfs
 * @encoding: an enum us2066_encoding
 * @rom: an enum us2066_rom
 * @marquee: cells a second; 0 is off
 * @reverse: lit and dark dots are swapped
 * @brightness: 0 is off
 * @tall: an enum us2066_tall
 * @fade: an enum us2066_fade
 * @fade_frames: for each step of a fade; a multiple of 8
 * @fade_starts: counts the requests for a fade, so that a repeat restarts it
 * @shift: cells by which each row is moved left, on top of the terminal's
 * @scroll: dots by which the @scroll_rows are moved left, on top of the shifts
 * @scroll_rows: 1 for each row that scrolls
 */
struct us2066_screen {
	struct us2066_row rows[US2066_MAX_ROWS];
	u8 glyphs[US2066_GLYPHS][US2066_GLYPH_ROWS];
	u8 defined;
	struct us2066_terminal terminal;
	u8 encoding;
	u8 rom;
	u8 marquee;
	u8 reverse;
	u8 brightness;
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

void us2066_screen_init(struct us2066_screen *screen, const struct us2066_config *config);
void us2066_screen_clear(struct us2066_screen *screen);
u32 us2066_screen_cell(const struct us2066_screen *screen, u32 input);
u32 us2066_screen_get(const struct us2066_screen *screen, const struct us2066_config *config,
		      unsigned int row, unsigned int column);
void us2066_screen_put(struct us2066_screen *screen, const struct us2066_config *config,
		       unsigned int row, unsigned int column, u32 cell);
bool us2066_row_shows(const struct us2066_screen *screen, const struct us2066_config *config,
		      unsigned int row);
unsigned int us2066_row_span(const struct us2066_screen *screen,
			     const struct us2066_config *config, unsigned int row);
unsigned int us2066_row_length(const struct us2066_row *row);
u32 us2066_row_hash(const struct us2066_row *row);
bool us2066_tall_fits(const struct us2066_config *config, enum us2066_tall tall);

#endif
