/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted text as the controller's codes and glyphs. Nothing here locks or sleeps. */
#ifndef US2066_GLYPH_SLOTS_H
#define US2066_GLYPH_SLOTS_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "../us2066-charset.h"
#include "us2066-transliterate.h"

/**
 * struct us2066_page - whole lines, however long; all zeroes before the first
 * @codes: of each row
 * @length: of each of @codes
 * @scrolling: a bit for each row that the marquee moves
 * @glyphs: CGRAM
 * @glyphs_valid: a bit for each of @glyphs that is in use
 * @builtins: for each slot, the number of our glyph that had it last, or 0
 * @spelling: this and the rest are work space, too large for the stack
 * @letters: the glyphs without which a row cannot have a style
 * @signs: the glyphs without which some sign loses its meaning
 * @weight: of each glyph's claim to a slot
 */
struct us2066_page {
	u8 codes[US2066_MAX_ROWS][US2066_MAX_SPELLED];
	u16 length[US2066_MAX_ROWS];
	u8 scrolling;
	u8 glyphs[US2066_GLYPHS][US2066_GLYPH_ROWS];
	u8 glyphs_valid;
	u16 builtins[US2066_GLYPHS];

	struct us2066_spelling spelling;
	unsigned long letters[US2066_MAX_ROWS][US2066_STYLES][BITS_TO_LONGS(US2066_MAX_BUILTINS)];
	DECLARE_BITMAP(signs, US2066_MAX_BUILTINS);
	u16 weight[US2066_MAX_BUILTINS];
};

void us2066_assign_glyphs(const struct us2066_config *config, const struct us2066_text *text,
			  struct us2066_page *page);

#endif
