/* SPDX-License-Identifier: GPL-2.0-only */
/* Parsers for all that user space sends. Pure: no device, lock or sleep. */
#ifndef US2066_PARSE_H
#define US2066_PARSE_H

#include <linux/types.h>

#include "us2066-config.h"

#define US2066_UTF8_MAX		4
#define US2066_REPLACEMENT	0xfffd

enum us2066_encoding {
	US2066_BYTES,
	US2066_UTF8,
	US2066_UTF16LE,
	US2066_UTF16BE,
};

struct us2066_decoder {
	const u8 *next;
	size_t left;
	enum us2066_encoding encoding;
};

/* The first @len rows of the user's glyph number @slot */
struct us2066_glyph_escape {
	unsigned int slot;
	unsigned int len;
	u8 rows[US2066_GLYPH_ROWS];
};

int us2066_utf8_decode(const u8 *bytes, size_t len, u32 *c);
size_t us2066_utf8_encode(u32 c, u8 *bytes);

void us2066_decoder_init(struct us2066_decoder *decoder, const u8 *text, size_t len, bool raw);
bool us2066_decode(struct us2066_decoder *decoder, u32 *c);

int us2066_parse_glyph(const char *escape, struct us2066_glyph_escape *glyph);
int us2066_parse_rows(const char *text, unsigned int rows, int min, int max,
		      int values[US2066_MAX_ROWS]);

#endif
