// SPDX-License-Identifier: GPL-2.0-only
/* Plain text into the wanted screen, and out of it again. */

#include "us2066-charset.h"
#include "us2066-text.h"

void us2066_text_start(struct us2066_text *text, struct us2066_screen *screen)
{
	*text = (struct us2066_text){};
	us2066_screen_clear(screen);
}

static void us2066_text_print(struct us2066_text *text, struct us2066_screen *screen, u32 c)
{
	struct us2066_row *row = &screen->rows[text->row];

	if (text->column < US2066_MAX_LINE)
		row->cells[text->column] = us2066_screen_cell(screen, c == '\t' ? ' ' : c);
	if (text->column <= US2066_MAX_LINE)
		text->column++;
	row->flows = true;
}

/* Returns whether @c has been dealt with, as something that takes no cell. */
static bool us2066_text_filter(struct us2066_text *text, struct us2066_screen *screen, u32 c)
{
	u32 *cells = screen->rows[text->row].cells;

	if (us2066_escape_add(&text->escape, c) != US2066_ESCAPE_NONE)
		return true;
	if (!us2066_is_zero_width(c))
		return false;

	if (text->column && text->column <= US2066_MAX_LINE)
		cells[text->column - 1] = us2066_compose(cells[text->column - 1], c);

	return true;
}

static void us2066_text_add(struct us2066_text *text, struct us2066_screen *screen, u32 c)
{
	if (text->row == US2066_MAX_ROWS ||
	    (screen->encoding == US2066_UTF8 && us2066_text_filter(text, screen, c)))
		return;

	if (c == '\f' && text->leading && screen->encoding != US2066_RAW) {
		if (text->row)
			us2066_screen_clear(screen);
		text->row = 0;
		text->after_cr = false;
		return;
	}

	if (c != '\n' && c != '\r') {
		us2066_text_print(text, screen, c);
	} else if (c == '\r' || !text->after_cr) {
		text->row++;
		text->column = 0;
	}

	text->after_cr = c == '\r';
	text->leading = false;
	text->decoder.begun = true;
}

static void us2066_text_decode(struct us2066_text *text, struct us2066_screen *screen, bool at_end)
{
	u32 c;

	while (us2066_decode(&text->decoder, at_end, &c))
		us2066_text_add(text, screen, c);
}

/**
 * us2066_text_write() - lay out a piece of text
 * @text: from us2066_text_start(), or as the last piece left it
 * @screen: to write on
 * @bytes: lines that end in LF, CR LF or CR
 * @len: of @bytes
 * @last: no piece will follow
 */
void us2066_text_write(struct us2066_text *text, struct us2066_screen *screen,
		       const u8 *bytes, size_t len, bool last)
{
	struct us2066_row *row;
	size_t i;

	text->leading = !text->column;

	for (i = 0; i < len; i++) {
		if (screen->encoding == US2066_UTF8) {
			us2066_decoder_add(&text->decoder, bytes[i]);
			us2066_text_decode(text, screen, last && i == len - 1);
		} else {
			us2066_text_add(text, screen, bytes[i]);
		}
	}

	/* A row that is still empty may get its old line back from the next piece. */
	for (row = screen->rows; row < screen->rows + US2066_MAX_ROWS; row++)
		if (row->flows && us2066_row_hash(row) != row->previous)
			us2066_row_rewind(row);
}

static u8 us2066_hd44780_code(u32 c)
{
	unsigned int code;

	for (code = ' '; code < US2066_ROM_CODES; code++)
		if (us2066_hd44780[code] == c)
			return code;

	return '?';
}

static size_t us2066_text_encode(const struct us2066_screen *screen, u32 cell, u8 *out)
{
	bool is_code = cell < US2066_GLYPHS || cell & US2066_CELL_ROM;

	if (cell < US2066_GLYPHS || screen->encoding == US2066_RAW) {
		*out = is_code ? cell : us2066_char(cell)->code[screen->rom];
		return 1;
	}

	if (is_code)
		cell = us2066_roms[screen->rom][(u8)cell] ?: US2066_REPLACEMENT;
	if (screen->encoding == US2066_UTF8)
		return us2066_utf8_encode(cell, out);

	*out = us2066_hd44780_code(cell);
	return 1;
}

/**
 * us2066_text_read() - give the characters that the glass has room for, as written
 * @screen: to read
 * @config: the module
 * @bytes: takes each row at its full width, and a newline after it
 *
 * Return: the length of @bytes.
 */
size_t us2066_text_read(const struct us2066_screen *screen, const struct us2066_config *config,
			u8 bytes[US2066_TEXT_SIZE])
{
	unsigned int length = us2066_line_length(config);
	unsigned int row, column;
	size_t len = 0;

	for (row = 0; row < config->rows; row++) {
		unsigned int shift = screen->terminal.shift + screen->shift[row];
		const u32 *cells = screen->rows[row].cells;

		for (column = 0; column < config->columns; column++)
			len += us2066_text_encode(screen, cells[(column + shift) % length],
						  bytes + len);
		bytes[len++] = '\n';
	}

	return len;
}
