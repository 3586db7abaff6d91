// SPDX-License-Identifier: GPL-2.0-only
/* Text into the wanted screen, and out of it again. */

#include <linux/string.h>

#include "us2066-charset.h"
#include "us2066-parse.h"
#include "us2066-screen.h"

void us2066_screen_init(struct us2066_screen *screen, const struct us2066_config *config)
{
	*screen = (struct us2066_screen){
		.terminal.on = true,
		.brightness = config->brightness,
		.fade_frames = 8,
		.scroll_rows = { 1, 1, 1, 1 },
	};
	us2066_screen_clear(screen);
}

/* Also undoes the terminal's shift, as clearing an HD44780 does. */
void us2066_screen_clear(struct us2066_screen *screen)
{
	unsigned int i;

	for (i = 0; i < US2066_CELLS; i++)
		screen->cells[i] = ' ';
	screen->terminal.shift = 0;
}

/* The cell for a character or, in raw mode, for a byte */
u32 us2066_screen_cell(const struct us2066_screen *screen, u32 input)
{
	/* An HD44780 shows its eight glyphs at codes 8 to 15 as well. */
	if (input < 2 * US2066_GLYPHS)
		return input % US2066_GLYPHS;

	return screen->raw ? input | US2066_CELL_ROM : input;
}

/* The cell's index, or -1 if there is no such cell */
static int us2066_screen_index(const struct us2066_config *config,
			       unsigned int row, unsigned int column)
{
	unsigned int length = us2066_line_length(config);

	return row < config->rows && column < length ? (int)(row * length + column) : -1;
}

/* Gives a space if there is no such cell. */
u32 us2066_screen_get(const struct us2066_screen *screen, const struct us2066_config *config,
		      unsigned int row, unsigned int column)
{
	int i = us2066_screen_index(config, row, column);

	return i < 0 ? ' ' : screen->cells[i];
}

/* Does nothing if there is no such cell. */
void us2066_screen_put(struct us2066_screen *screen, const struct us2066_config *config,
		       unsigned int row, unsigned int column, u32 cell)
{
	int i = us2066_screen_index(config, row, column);

	if (i >= 0)
		screen->cells[i] = cell;
}

/* Joins a combining @mark to the letter in a cell, where the two make one. */
void us2066_screen_accent(struct us2066_screen *screen, const struct us2066_config *config,
			  unsigned int row, unsigned int column, u32 mark)
{
	u32 letter = us2066_screen_get(screen, config, row, column);

	us2066_screen_put(screen, config, row, column, us2066_compose(letter, mark));
}

/**
 * us2066_screen_write() - lay out plain text, which has no escapes
 * @screen: to write on
 * @config: the module
 * @at: where to start, and afterwards where the text ended
 * @text: lines that end in LF, CR LF or CR
 * @len: of @text
 *
 * What does not fit in the controller's memory is dropped.
 */
void us2066_screen_write(struct us2066_screen *screen, const struct us2066_config *config,
			 struct us2066_text_position *at, const u8 *text, size_t len)
{
	struct us2066_decoder decoder;
	u32 c, previous = 0;

	us2066_decoder_init(&decoder, text, len, screen->raw);

	for (; at->row < config->rows && us2066_decode(&decoder, &c); previous = c) {
		if (c == '\n' && previous == '\r')
			continue;

		if (c == '\n' || c == '\r') {
			at->row++;
			at->column = 0;
		} else if (us2066_is_zero_width(c)) {
			us2066_screen_accent(screen, config, at->row, at->column - 1, c);
		} else if (at->column <= US2066_CELLS) {
			us2066_screen_put(screen, config, at->row, at->column++,
					  us2066_screen_cell(screen, c == '\t' ? ' ' : c));
		}
	}
}

static size_t us2066_screen_encode(const struct us2066_screen *screen, enum us2066_rom rom,
				   u32 cell, u8 *out)
{
	if (screen->raw) {
		bool is_code = cell < US2066_GLYPHS || cell & US2066_CELL_ROM;

		*out = is_code ? cell : us2066_nearest_code(rom, cell);
		return 1;
	}

	if (cell & US2066_CELL_ROM)
		cell = us2066_roms[rom][(u8)cell] ?: US2066_REPLACEMENT;

	return us2066_utf8_encode(cell, out);
}

/**
 * us2066_screen_read() - give the cells that are in view as text
 * @screen: to read
 * @config: the module
 * @text: takes each row at its full width, and a newline after it
 *
 * Return: the length of @text.
 */
size_t us2066_screen_read(const struct us2066_screen *screen, const struct us2066_config *config,
			  u8 text[US2066_TEXT_SIZE])
{
	unsigned int length = us2066_line_length(config);
	unsigned int row, column;
	size_t len = 0;

	for (row = 0; row < config->rows; row++) {
		unsigned int shift = screen->terminal.shift + screen->shift[row];
		const u32 *line = &screen->cells[row * length];

		for (column = 0; column < config->columns; column++)
			len += us2066_screen_encode(screen, config->rom,
						    line[(column + shift) % length], text + len);
		text[len++] = '\n';
	}

	return len;
}

/* Whether the glass has the rows for a layout (datasheet section 7.1.7) */
bool us2066_tall_fits(const struct us2066_config *config, enum us2066_tall tall)
{
	static const u8 rows_needed[] = {
		[US2066_TALL_NONE] = 1,
		[US2066_TALL_FIRST] = 2,
		[US2066_TALL_SECOND] = 3,
		[US2066_TALL_THIRD] = 4,
		[US2066_TALL_BOTH] = 4,
	};

	return config->rows >= rows_needed[tall];
}
