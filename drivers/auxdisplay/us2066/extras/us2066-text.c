// SPDX-License-Identifier: GPL-2.0-only
/* The cells of the wanted text. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/string.h>

#include "us2066-charset.h"
#include "us2066-text.h"

void us2066_text_init(struct us2066_text *text, const struct us2066_config *config)
{
	memset(text, 0, sizeof(*text));
	us2066_screen_init(&text->screen, config);
	text->encoding = config->encoding;
	text->marquee = config->marquee;
	us2066_text_clear(text);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_text_init);

void us2066_row_clear(struct us2066_row *row)
{
	row->previous = us2066_row_hash(row);
	row->flows = false;
	memset32(row->cells, ' ', US2066_MAX_LINE);
}

/* Also undoes the shift of /dev/lcd, as clearing an HD44780 does. */
void us2066_text_clear(struct us2066_text *text)
{
	for (unsigned int row = 0; row < US2066_MAX_ROWS; row++)
		us2066_row_clear(&text->rows[row]);
	text->screen.shift = 0;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_text_clear);

void us2066_text_set_marquee(struct us2066_text *text, u8 speed)
{
	for (unsigned int row = 0; !speed && row < US2066_MAX_ROWS; row++)
		us2066_row_rewind(&text->rows[row]);
	text->marquee = speed;
}

/* The cell for a character or, unless the encoding is UTF-8, for a byte */
u32 us2066_text_cell(enum us2066_encoding encoding, u32 input)
{
	/* An HD44780 shows its eight glyphs at codes 8 to 15 as well. */
	if (input < 2 * US2066_GLYPHS)
		return input % US2066_GLYPHS;
	if (encoding == US2066_HD44780)
		return us2066_hd44780[(u8)input];

	return encoding == US2066_RAW ? input | US2066_CELL_ROM : input;
}

static bool us2066_has_cell(const struct us2066_config *config,
			    unsigned int row, unsigned int column)
{
	return row < config->rows && column < us2066_line_length(config);
}

/* Gives a space if DDRAM has no such cell. */
u32 us2066_text_get(const struct us2066_text *text, const struct us2066_config *config,
		    unsigned int row, unsigned int column)
{
	return us2066_has_cell(config, row, column) ? text->rows[row].cells[column] : ' ';
}

/* Does nothing if DDRAM has no such cell. From here on, the row's columns are fixed. */
void us2066_text_put(struct us2066_text *text, const struct us2066_config *config,
		     unsigned int row, unsigned int column, u32 cell)
{
	unsigned int length = us2066_line_length(config);

	if (!us2066_has_cell(config, row, column))
		return;

	if (text->rows[row].flows)
		memset32(text->rows[row].cells + length, ' ', US2066_MAX_LINE - length);
	text->rows[row].flows = false;
	text->rows[row].cells[column] = cell;
}

/* How many cells from the start of a row can be in view */
unsigned int us2066_row_span(const struct us2066_text *text,
			     const struct us2066_config *config, unsigned int row)
{
	const struct us2066_settings *settings = &text->screen.settings;
	bool moved = text->screen.shift || settings->shift[row] || settings->scroll;

	return moved ? us2066_line_length(config) : config->columns;
}

/* Without the spaces at its end */
unsigned int us2066_row_length(const struct us2066_row *row)
{
	unsigned int length = US2066_MAX_LINE;

	while (length && (row->cells[length - 1] & ~US2066_CELL_ROM) == ' ')
		length--;

	return length;
}

u32 us2066_row_hash(const struct us2066_row *row)
{
	return jhash2(row->cells, us2066_row_length(row), 0);
}
