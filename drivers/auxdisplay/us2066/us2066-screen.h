/* SPDX-License-Identifier: GPL-2.0-only */
/* The screen that the user wants. Nothing here locks or sleeps. */
#ifndef US2066_SCREEN_H
#define US2066_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "us2066-plan.h"

/* What charlcd's escapes switch on and off */
enum us2066_mode {
	US2066_MODE_DISPLAY = BIT(0),
	US2066_MODE_CURSOR = BIT(1),	/* an underline */
	US2066_MODE_BLINK = BIT(2),	/* a blinking block */
	US2066_MODE_LARGE = BIT(3),	/* double height */
	US2066_MODE_ALL_ROWS = BIT(4),	/* if not, every other row is blank, as on an HD44780 */
};

/**
 * struct us2066_settings - what the user has chosen in sysfs
 * @rom: an &enum us2066_rom
 * @reverse: lit and dark dots are swapped
 * @tall: an &enum us2066_tall
 * @fade: an &enum us2066_fade
 * @fade_frames: for each step of a fade; a multiple of 8
 * @fade_starts: counts the requests for a fade, so that a repeat restarts it
 * @shift: cells by which each line is moved left, on top of the screen's own shift
 * @scroll: dots by which the @scroll_rows are moved left, on top of the shifts
 * @scroll_rows: 1 for each line that scrolls
 */
struct us2066_settings {
	u8 rom;
	u8 reverse;
	u8 tall;
	u8 fade;
	u8 fade_frames;
	u8 fade_starts;
	u8 shift[US2066_MAX_ROWS];
	u8 scroll;
	u8 scroll_rows[US2066_MAX_ROWS];
};

/**
 * struct us2066_screen - a display as charlcd imagines it, and its settings
 * @codes: the rows one after another, each us2066_line_length() long
 * @glyphs: the characters that the user has drawn, for the codes 0 to 7
 * @defined: a bit for each of @glyphs that has been drawn; the others are blank
 * @row: of the cursor, which is hidden if this is past the last row
 * @column: of the cursor
 * @shift: cells by which every row is moved left
 * @modes: from &enum us2066_mode
 * @reinit: the user has asked for the controller to be initialised again
 * @settings: see there
 */
struct us2066_screen {
	u8 codes[US2066_CELLS];
	u8 glyphs[US2066_GLYPHS][US2066_GLYPH_ROWS];
	u8 defined;
	u8 row;
	u8 column;
	u8 shift;
	u8 modes;
	bool reinit;
	struct us2066_settings settings;
};

static inline void us2066_screen_set_mode(struct us2066_screen *screen, enum us2066_mode mode,
					  bool on)
{
	screen->modes = on ? screen->modes | mode : screen->modes & ~mode;
}

static inline bool us2066_screen_shows_row(const struct us2066_screen *screen,
					   const struct us2066_config *config, unsigned int row)
{
	return row < config->rows && (screen->modes & US2066_MODE_ALL_ROWS || row % 2 == 0);
}

void us2066_screen_init(struct us2066_screen *screen, const struct us2066_config *config);
void us2066_screen_clear(struct us2066_screen *screen);
void us2066_screen_reinit(struct us2066_screen *screen);
void us2066_screen_print(struct us2066_screen *screen, const struct us2066_config *config, u8 code);
void us2066_screen_shift(struct us2066_screen *screen, const struct us2066_config *config,
			 bool left);
int us2066_screen_define(struct us2066_screen *screen, const struct us2066_config *config,
			 const char *escape);
void us2066_screen_render(const struct us2066_screen *screen, const struct us2066_config *config,
			  struct us2066_image *image);

#endif
