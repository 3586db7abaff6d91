// SPDX-License-Identifier: GPL-2.0-only
/* Changes to the wanted screen, and that screen in the controller's terms. */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "us2066-screen.h"

void us2066_screen_init(struct us2066_screen *screen, const struct us2066_config *config)
{
	*screen = (struct us2066_screen){
		.modes = US2066_MODE_DISPLAY | US2066_MODE_ALL_ROWS,
		.settings = { .rom = config->rom, .fade_frames = 8, .scroll_rows = { 1, 1, 1, 1 } },
	};
	us2066_screen_clear(screen);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_init);

/* Also undoes the shift, as clearing an HD44780 does. */
void us2066_screen_clear(struct us2066_screen *screen)
{
	memset(screen->codes, ' ', sizeof(screen->codes));
	screen->shift = 0;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_clear);

/* The modes are those that charlcd assumes afterwards. The glyphs stay. */
void us2066_screen_reinit(struct us2066_screen *screen)
{
	screen->modes = US2066_MODE_DISPLAY | US2066_MODE_CURSOR | US2066_MODE_BLINK |
			US2066_MODE_ALL_ROWS;
	screen->reinit = true;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_reinit);

/* Moves the cursor on. A character that the controller has no cell for is dropped. */
void us2066_screen_print(struct us2066_screen *screen, const struct us2066_config *config, u8 code)
{
	unsigned int length = us2066_line_length(config);

	/* An HD44780 shows its eight glyphs at the codes 8 to 15 as well. */
	if (code < 2 * US2066_GLYPHS)
		code %= US2066_GLYPHS;

	if (screen->row < config->rows && screen->column < length)
		screen->codes[screen->row * length + screen->column] = code;
	screen->column++;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_print);

void us2066_screen_shift(struct us2066_screen *screen, const struct us2066_config *config,
			 bool left)
{
	unsigned int length = us2066_line_length(config);

	screen->shift = (screen->shift + (left ? 1 : length - 1)) % length;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_shift);

/**
 * us2066_screen_define() - obey the escape that draws a glyph
 * @screen: the screen
 * @config: the module
 * @escape: "G", a digit from 0 to 7, two hex digits for each row of dots, and ";"
 *
 * The rows are taken up to the first that is malformed.
 *
 * Return: 0, -EAGAIN until the semicolon has arrived, or -EINVAL for a bad digit.
 */
int us2066_screen_define(struct us2066_screen *screen, const struct us2066_config *config,
			 const char *escape)
{
	unsigned int slot = escape[1] - '0';
	u8 dots;

	if (!strchr(escape + 1, ';'))
		return -EAGAIN;
	if (slot >= US2066_GLYPHS)
		return -EINVAL;

	for (unsigned int row = 0; row < US2066_GLYPH_ROWS; row++) {
		if (hex2bin(&dots, escape + 2 + 2 * row, 1))
			break;

		/* An HD44780 ignores the top bits, which here would make dots blink. */
		screen->glyphs[slot][row] = dots & GENMASK(config->font_width - 1, 0);
		screen->defined |= BIT(slot);
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_define);

/*
 * Where a cell is in the image's codes. The controller could shift the rows itself, but only
 * by steps from where they are. So a shift that noise had spoilt could not be mended unseen.
 */
static unsigned int us2066_place(const struct us2066_screen *screen,
				 const struct us2066_config *config, unsigned int row,
				 unsigned int column)
{
	unsigned int length = us2066_line_length(config);
	unsigned int shift = (screen->shift + screen->settings.shift[row]) % length;

	return row * length + (column + config->col_offset + length - shift) % length;
}

static void us2066_render_cursor(const struct us2066_screen *screen,
				 const struct us2066_config *config, struct us2066_image *image)
{
	unsigned int last = us2066_line_length(config) - 1;
	u8 cursor = (screen->modes & US2066_MODE_CURSOR ? US2066_SHOW_CURSOR : 0) |
		    (screen->modes & US2066_MODE_BLINK ? US2066_SHOW_BLINK : 0);

	image->show = screen->modes & US2066_MODE_DISPLAY ? US2066_SHOW_TEXT : 0;
	image->cursor = US2066_NO_CELL;

	if (image->show && cursor && us2066_screen_shows_row(screen, config, screen->row)) {
		image->show |= cursor;
		image->cursor = us2066_place(screen, config, screen->row,
					     min_t(unsigned int, screen->column, last));
	}
}

static void us2066_render_effects(const struct us2066_screen *screen,
				  const struct us2066_config *config,
				  struct us2066_effects *effects)
{
	/* The controller scrolls rows of the display. This is the line of text in each. */
	static const u8 lines[][US2066_MAX_ROWS] = {
		[US2066_TALL_NONE]	= { 0, 1, 2, 3 },
		[US2066_TALL_FIRST]	= { 0, 0, 1, 2 },
		[US2066_TALL_SECOND]	= { 0, 1, 1, 2 },
		[US2066_TALL_THIRD]	= { 0, 1, 2, 2 },
		[US2066_TALL_BOTH]	= { 0, 0, 1, 1 },
	};
	const struct us2066_settings *settings = &screen->settings;

	*effects = (struct us2066_effects){
		.scroll = settings->scroll,
		.tall = settings->tall,
		.reverse = settings->reverse,
		.fade = settings->fade,
		.fade_frames = settings->fade ? settings->fade_frames : 0,
		.fade_starts = settings->fade ? settings->fade_starts : 0,
	};
	if (!settings->tall && screen->modes & US2066_MODE_LARGE)
		effects->tall = us2066_tallest(config);

	for (unsigned int row = 0; row < US2066_MAX_ROWS; row++) {
		/* Rows that the display lacks follow its last. */
		unsigned int line = lines[effects->tall][min(row, config->rows - 1U)];

		if (settings->scroll_rows[line])
			effects->scroll_rows |= BIT(row);
	}
}

/* Fills in all of @image that is wanted, but its brightness. */
void us2066_screen_render(const struct us2066_screen *screen, const struct us2066_config *config,
			  struct us2066_image *image)
{
	unsigned int length = us2066_line_length(config);

	for (unsigned int i = 0; i < US2066_CELLS; i++) {
		u8 code = screen->codes[i];

		if (!us2066_screen_shows_row(screen, config, i / length) ||
		    (code < US2066_GLYPHS && !(screen->defined & BIT(code))))
			code = ' ';
		image->codes[us2066_place(screen, config, i / length, i % length)] = code;
	}

	memcpy(image->glyphs, screen->glyphs, sizeof(image->glyphs));
	image->glyphs_valid = screen->defined;
	image->rom = screen->settings.rom;
	us2066_render_effects(screen, config, &image->effects);
	us2066_render_cursor(screen, config, image);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_screen_render);
