/* SPDX-License-Identifier: GPL-2.0-only */
/* What a character module shows. The selftests read the same layout. */
#ifndef OLED_SCREEN_H
#define OLED_SCREEN_H

#include <linux/types.h>

#define OLED_MAX_ROWS		4
#define OLED_MAX_COLS		20
#define OLED_GLYPHS		8
#define OLED_GLYPH_ROWS		8

/* Three bytes of UTF-8 for a cell, a newline for a row, and the NUL */
#define OLED_TEXT_SIZE		(OLED_MAX_ROWS * (3 * OLED_MAX_COLS + 1) + 1)

/* CGRAM glyph n reads as this plus n. */
#define OLED_UNICODE_CGRAM	0xe000
/* A ROM glyph with no code point reads as this plus its code. */
#define OLED_UNICODE_UNNAMED	0xe100
/* Not legible: mirrored, on the wrong SEG lines, or written before a rewiring */
#define OLED_UNICODE_GARBLED	0xfffd
#define OLED_CODE_GARBLED	0xff

enum oled_row_part {
	OLED_ROW_WHOLE,
	OLED_ROW_TOP,
	OLED_ROW_BOTTOM,
};

/**
 * struct oled_screen - the cells of a glass, as someone reads them
 * @rows: of the glass
 * @cols: of the glass
 * @lit: if not, every cell is a space
 * @turned: the text is upside down, and is given as read that way up. The SEG
 *	order reverses over all 100 lines, so a turned glass of 16 columns
 *	shows cells 4 to 19 of each line.
 * @cursor: the underline is on
 * @blink: the blinking block is on
 * @cursor_row: where the address counter points, or -1 if not at a cell in view
 * @cursor_col: likewise
 * @part: enum oled_row_part; a line of double height fills two rows
 * @scroll: dots by which the row is moved left, beyond whole cells
 * @cgram: the user's glyphs
 * @code: what DDRAM holds for each cell
 * @unicode: the same through the ROM in use
 * @changes: how often each cell's look has changed, the cursor aside, since the
 *	counters were reset
 */
struct oled_screen {
	__u8 rows;
	__u8 cols;
	__u8 lit;
	__u8 turned;
	__u8 cursor;
	__u8 blink;
	__s8 cursor_row;
	__s8 cursor_col;
	__u8 part[OLED_MAX_ROWS];
	__u8 scroll[OLED_MAX_ROWS];
	__u8 cgram[OLED_GLYPHS][OLED_GLYPH_ROWS];
	__u8 code[OLED_MAX_ROWS][OLED_MAX_COLS];
	__u16 unicode[OLED_MAX_ROWS][OLED_MAX_COLS];
	__u32 changes[OLED_MAX_ROWS][OLED_MAX_COLS];
};

#endif /* OLED_SCREEN_H */
