// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's own UTF-8 decoder is behind CONFIG_NLS, and cannot tell a
 * sequence that is bad from one whose end has yet to arrive.
 */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "us2066-decoder.h"

#define US2066_BEL	0x07
#define US2066_SI	0x0f
#define US2066_ESC	0x1b

/* The forms of sequence in ECMA-48 (sections 5.3 to 5.6), and charlcd's own */
enum us2066_escape_state {
	US2066_OUTSIDE,
	US2066_AFTER_COLOUR,	/* outside too */
	US2066_STARTED,
	US2066_IN_SHORT,	/* such as the choice of a character set */
	US2066_IN_CONTROL,	/* after "[" */
	US2066_IN_STRING,	/* such as a title */
	US2066_IN_CHARLCD,	/* after "[L" */
	US2066_IN_ARGUMENT,	/* of charlcd's, up to a semicolon */
};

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
EXPORT_SYMBOL_IF_KUNIT(us2066_utf8_decode);

static u32 us2066_utf16_unit(const struct us2066_decoder *decoder, unsigned int at)
{
	const u8 *bytes = decoder->bytes + at;

	return bytes[!decoder->big_endian] << 8 | bytes[decoder->big_endian];
}

static int us2066_utf16_decode(const struct us2066_decoder *decoder, u32 *c)
{
	u32 first = us2066_utf16_unit(decoder, 0), second = us2066_utf16_unit(decoder, 2);
	bool paired = (first & 0xfc00) == 0xd800;

	if (decoder->len < (paired ? 4 : 2))
		return -EAGAIN;

	if (paired && (second & 0xfc00) == 0xdc00) {
		*c = 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
		return 4;
	}

	*c = (first & 0xf800) == 0xd800 ? US2066_REPLACEMENT : first;
	return 2;
}

/* Returns as us2066_utf8_decode() does. */
static int us2066_decode_next(struct us2066_decoder *decoder, u32 *c)
{
	if (!decoder->utf16 && !decoder->begun && decoder->bytes[0] >= 0xfe) {
		if (decoder->len < 2)
			return -EAGAIN;

		decoder->utf16 = (decoder->bytes[0] ^ decoder->bytes[1]) == 1;
		decoder->big_endian = decoder->bytes[0] == 0xfe;
	}

	return decoder->utf16 ? us2066_utf16_decode(decoder, c) :
				us2066_utf8_decode(decoder->bytes, decoder->len, c);
}

/* A byte that is part of no UTF-8 stands for its Latin-1 character. */
static bool us2066_take_character(struct us2066_decoder *decoder, bool at_end, u32 *c)
{
	int size = decoder->len ? us2066_decode_next(decoder, c) : 0;

	if (!size || (size == -EAGAIN && !at_end))
		return false;

	if (size < 0) {
		*c = decoder->bytes[0];
		size = 1;

		/* A shell adds its newline as one byte. Anything longer is a lone surrogate. */
		if (decoder->utf16 && decoder->len > 1) {
			*c = US2066_REPLACEMENT;
			size = 2;
		}
	}

	decoder->len -= size;
	memmove(decoder->bytes, decoder->bytes + size, decoder->len);
	return true;
}

/* @c is printable ASCII, and the sequence has it already. */
static enum us2066_escape_state us2066_escape_next(const struct us2066_decoder *decoder, char c)
{
	switch (decoder->state) {
	case US2066_STARTED:
		if (c == '[')
			return US2066_IN_CONTROL;
		/* The "k" starts a title for screen and tmux. */
		if (strchr("]PX^_k", c))
			return US2066_IN_STRING;
		fallthrough;
	case US2066_IN_SHORT:
		return c < '0' ? US2066_IN_SHORT : US2066_OUTSIDE;
	case US2066_IN_CONTROL:
		if (c == 'L' && decoder->sequence_len == 2)
			return US2066_IN_CHARLCD;
		if (c == 'm')
			return US2066_AFTER_COLOUR;
		return c < '@' ? US2066_IN_CONTROL : US2066_OUTSIDE;
	case US2066_IN_CHARLCD:
		return strchr("Gxy", c) ? US2066_IN_ARGUMENT : US2066_OUTSIDE;
	default:
		if (c == ';' || decoder->sequence_len == US2066_ESCAPE_MAX)
			return US2066_OUTSIDE;
		return US2066_IN_ARGUMENT;
	}
}

/*
 * Returns false if an unfinished escape sequence has swallowed *@c. A character that
 * cannot be part of the sequence ends it, and counts as text.
 */
static bool us2066_pass_escapes(struct us2066_decoder *decoder, u32 *c)
{
	enum us2066_escape_state state = decoder->state;

	if (*c == US2066_ESC) {
		decoder->state = US2066_STARTED;
		decoder->sequence_len = 0;
		memset(decoder->sequence, 0, sizeof(decoder->sequence));
		return false;
	}

	if (state == US2066_IN_STRING && *c >= ' ')
		return false;

	if (state < US2066_STARTED || *c < ' ' || *c > '~') {
		decoder->state = US2066_OUTSIDE;

		/*
		 * Drop the BEL that ends a title, and the SI that "tput sgr0" sends after its
		 * colour reset. Anywhere else, both show glyph 7.
		 */
		return !(state == US2066_IN_STRING && *c == US2066_BEL) &&
		       !(state == US2066_AFTER_COLOUR && *c == US2066_SI);
	}

	if (decoder->sequence_len < US2066_ESCAPE_MAX)
		decoder->sequence[decoder->sequence_len++] = *c;
	else
		decoder->sequence[0] = '\0';

	decoder->state = us2066_escape_next(decoder, *c);
	*c = US2066_SEQUENCE;

	return decoder->state == US2066_OUTSIDE;
}

/**
 * us2066_decode() - take the next character or escape sequence
 * @decoder: with the bytes so far
 * @at_end: no more will come
 * @c: the character, or US2066_SEQUENCE
 *
 * Return: false if there is none yet.
 */
bool us2066_decode(struct us2066_decoder *decoder, bool at_end, u32 *c)
{
	while (us2066_take_character(decoder, at_end, c)) {
		if (us2066_pass_escapes(decoder, c))
			return true;
	}

	return false;
}
