// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's own UTF-8 decoder is behind CONFIG_NLS, and cannot tell a
 * sequence that is bad from one whose end has yet to arrive.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/hex.h>
#include <linux/string.h>

#include "us2066-parse.h"

/* Larger than any value that a file takes, and far from overflow */
#define US2066_NUMBER_LIMIT	100000

/**
 * us2066_utf8_decode() - take one character from the start of some bytes
 * @bytes: the input
 * @len: of @bytes; at least 1
 * @c: the character, if there is one
 *
 * Return: the length of its sequence, -EAGAIN if more bytes could complete one,
 * or -EILSEQ if they could not.
 */
int us2066_utf8_decode(const u8 *bytes, size_t len, u32 *c)
{
	u8 lead = bytes[0];
	unsigned int size, i;
	u8 low, high;
	u32 value;

	if (lead < 0x80) {
		*c = lead;
		return 1;
	}
	if (lead < 0xc2 || lead > 0xf4)
		return -EILSEQ;

	size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
	value = lead & (0x7f >> size);

	/* Unicode table 3-7: no overlong form, surrogate, or value past 10FFFF */
	low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	for (i = 1; i < size; i++) {
		if (i == len)
			return -EAGAIN;
		if (bytes[i] < low || bytes[i] > high)
			return -EILSEQ;

		value = value << 6 | (bytes[i] & 0x3f);
		low = 0x80;
		high = 0xbf;
	}

	*c = value;
	return size;
}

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

/* Unless it is @raw, a text is UTF-16 if its byte-order mark says so, or UTF-8. */
void us2066_decoder_init(struct us2066_decoder *decoder, const u8 *text, size_t len, bool raw)
{
	decoder->next = text;
	decoder->left = len;

	if (raw)
		decoder->encoding = US2066_BYTES;
	else if (len >= 2 && !memcmp(text, "\xff\xfe", 2))
		decoder->encoding = US2066_UTF16LE;
	else if (len >= 2 && !memcmp(text, "\xfe\xff", 2))
		decoder->encoding = US2066_UTF16BE;
	else
		decoder->encoding = US2066_UTF8;
}

static u32 us2066_utf16_unit(const u8 *bytes, bool big_endian)
{
	return bytes[!big_endian] << 8 | bytes[big_endian];
}

static int us2066_utf16_decode(const u8 *bytes, size_t len, bool big_endian, u32 *c)
{
	u32 first, second;

	if (len < 2)
		return -EILSEQ;

	first = us2066_utf16_unit(bytes, big_endian);
	second = len < 4 ? 0 : us2066_utf16_unit(bytes + 2, big_endian);

	if ((first & 0xfc00) == 0xd800 && (second & 0xfc00) == 0xdc00) {
		*c = 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
		return 4;
	}

	*c = (first & 0xf800) == 0xd800 ? US2066_REPLACEMENT : first;
	return 2;
}

/**
 * us2066_decode() - take the next character of a text
 * @decoder: the rest of the text
 * @c: the character; a byte that is part of none stands for its Latin-1 one
 *
 * Return: false at the end of the text.
 */
bool us2066_decode(struct us2066_decoder *decoder, u32 *c)
{
	int size = -EILSEQ;

	if (!decoder->left)
		return false;

	if (decoder->encoding == US2066_UTF8)
		size = us2066_utf8_decode(decoder->next, decoder->left, c);
	else if (decoder->encoding != US2066_BYTES)
		size = us2066_utf16_decode(decoder->next, decoder->left,
					   decoder->encoding == US2066_UTF16BE, c);
	if (size < 0) {
		*c = *decoder->next;
		size = 1;
	}

	decoder->next += size;
	decoder->left -= size;
	return true;
}

/**
 * us2066_parse_glyph() - parse the escape that defines a glyph
 * @escape: "G", a digit from 0 to 7, two hex digits for each row, and ";"
 * @glyph: the rows up to the first that is malformed
 *
 * Return: 0, -EAGAIN until the semicolon has arrived, or -EINVAL for a bad slot.
 */
int us2066_parse_glyph(const char *escape, struct us2066_glyph_escape *glyph)
{
	const char *digits = escape + 2;

	if (!strchr(escape + 1, ';'))
		return -EAGAIN;

	glyph->slot = escape[1] - '0';
	if (glyph->slot >= US2066_GLYPHS)
		return -EINVAL;

	for (glyph->len = 0; glyph->len < US2066_GLYPH_ROWS; glyph->len++, digits += 2)
		if (hex2bin(&glyph->rows[glyph->len], digits, 1))
			break;

	return 0;
}

static int us2066_parse_number(const char **text, int *value)
{
	const char *s = *text;
	int sign = *s == '-' ? -1 : 1;

	if (*s == '-' || *s == '+')
		s++;
	if (!isdigit(*s))
		return -EINVAL;

	for (*value = 0; isdigit(*s); s++)
		if (*value < US2066_NUMBER_LIMIT)
			*value = *value * 10 + *s - '0';

	*value *= sign;
	*text = s;
	return !*s || isspace(*s) ? 0 : -EINVAL;
}

/**
 * us2066_parse_rows() - parse a number for each row, or one for them all
 * @text: decimal numbers between white space
 * @rows: of the module
 * @min: the lowest value allowed
 * @max: the highest
 * @values: the result
 *
 * Return: 0, -ERANGE or -EINVAL.
 */
int us2066_parse_rows(const char *text, unsigned int rows, int min, int max,
		      int values[US2066_MAX_ROWS])
{
	unsigned int count = 0;

	for (text = skip_spaces(text); *text; text = skip_spaces(text), count++) {
		if (count == rows || us2066_parse_number(&text, &values[count]))
			return -EINVAL;
		if (values[count] < min || values[count] > max)
			return -ERANGE;
	}

	if (count != 1 && count != rows)
		return -EINVAL;

	for (; count < rows; count++)
		values[count] = values[0];

	return 0;
}
