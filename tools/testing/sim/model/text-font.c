// SPDX-License-Identifier: GPL-2.0-only
/*
 * A 5x8 font that stands in for the ROMs' own bitmaps. Its pictures are in
 * text-glyphs.c. A code that has no character is a box around some of its bits,
 * so that different codes have different dots.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "text.h"

static u64 box(u16 unicode)
{
	u64 dots = 0x1f0000000000001fULL;
	unsigned int y;

	for (y = 1; y < 7; y++, unicode >>= 3)
		dots |= (u64)(0x11 | (unicode & 7) << 1) << 8 * y;

	return dots;
}

static int by_unicode(const void *unicode, const void *glyph)
{
	return *(const u16 *)unicode - ((const struct text_glyph *)glyph)->unicode;
}

u64 text_font(u16 unicode)
{
	const struct text_glyph *glyph;

	glyph = bsearch(&unicode, text_glyphs, text_glyph_count, sizeof(*glyph), by_unicode);

	return glyph ? glyph->dots : box(unicode);
}
