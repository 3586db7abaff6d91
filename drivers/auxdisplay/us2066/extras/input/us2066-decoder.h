/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes to characters and whole escape sequences. Nothing here locks or sleeps. */
#ifndef US2066_DECODER_H
#define US2066_DECODER_H

#include <linux/types.h>

#include "../us2066-charset.h"

#define US2066_ESCAPE_MAX	24	/* as in charlcd */

/* In place of a character: an escape sequence has ended, and the decoder has it. */
#define US2066_SEQUENCE		0x110000

/**
 * struct us2066_decoder - for UTF-8, or UTF-16 after its mark; all zeroes at the start
 * @bytes: that no character has taken yet
 * @len: of @bytes
 * @begun: set by the caller once there is text, after which a mark is text too
 * @utf16: a mark has come
 * @big_endian: and has said so
 * @state: how far an escape sequence has got
 * @sequence_len: of @sequence
 * @sequence: what follows the escape character, as a string; empty if too long
 */
struct us2066_decoder {
	u8 bytes[US2066_UTF8_MAX];
	u8 len;
	bool begun;
	bool utf16;
	bool big_endian;
	u8 state;
	u8 sequence_len;
	char sequence[US2066_ESCAPE_MAX + 1];
};

int us2066_utf8_decode(const u8 *bytes, size_t len, u32 *c);

/* After each byte, call us2066_decode() until it returns false. */
static inline void us2066_decoder_add(struct us2066_decoder *decoder, u8 byte)
{
	decoder->bytes[decoder->len++] = byte;
}

bool us2066_decode(struct us2066_decoder *decoder, bool at_end, u32 *c);

#endif
