// SPDX-License-Identifier: GPL-2.0-only
/* A character that the present encoding lacks is read as the nearest that it has. */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "us2066-readback.h"

/* Returns the number of @bytes, which is at most US2066_UTF8_MAX. */
size_t us2066_utf8_encode(u32 c, u8 *bytes)
{
	size_t size = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
	size_t i;

	for (i = size - 1; i > 0; i--, c >>= 6)
		bytes[i] = 0x80 | (c & 0x3f);
	bytes[0] = size == 1 ? c : 0xff00 >> size | c;

	return size;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_utf8_encode);

static u8 us2066_hd44780_code(u32 c)
{
	unsigned int code;

	for (code = ' '; code < US2066_ROM_CODES; code++)
		if (us2066_hd44780[code] == c)
			return code;

	return '?';
}

static size_t us2066_text_encode(const struct us2066_text *text, u32 cell, u8 *out)
{
	bool is_code = cell < US2066_GLYPHS || cell & US2066_CELL_ROM;

	if (cell < US2066_GLYPHS || text->encoding == US2066_RAW) {
		*out = is_code ? cell : us2066_char(cell)->code[us2066_text_rom(text)];
		return 1;
	}

	if (is_code)
		cell = us2066_roms[us2066_text_rom(text)][(u8)cell] ?: US2066_REPLACEMENT;
	if (text->encoding == US2066_UTF8)
		return us2066_utf8_encode(cell, out);

	*out = us2066_hd44780_code(cell);
	return 1;
}

/**
 * us2066_text_read() - give the characters that the glass has room for, as written
 * @text: to read
 * @config: the module
 * @bytes: takes each row at its full width, and a newline after it
 *
 * Return: the length of @bytes.
 */
size_t us2066_text_read(const struct us2066_text *text, const struct us2066_config *config,
			u8 bytes[US2066_TEXT_SIZE])
{
	unsigned int length = us2066_line_length(config);
	unsigned int row, column;
	size_t len = 0;

	for (row = 0; row < config->rows; row++) {
		unsigned int shift = text->screen.shift + text->screen.settings.shift[row];
		const u32 *cells = text->rows[row].cells;

		for (column = 0; column < config->columns; column++)
			len += us2066_text_encode(text, cells[(column + shift) % length],
						  bytes + len);
		bytes[len++] = '\n';
	}

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_text_read);
