/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways to spell a row. Nothing here locks or sleeps. */
#ifndef US2066_TRANSLITERATE_H
#define US2066_TRANSLITERATE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../us2066-text.h"

/* No character takes more than five cells. */
#define US2066_MAX_SPELLED	(5 * US2066_MAX_LINE)

/* A sign is an index in us2066_chars[], or the controller's code with this flag. */
#define US2066_SIGN_CODE	BIT(15)

/* For the letters of an alphabet that the ROM lacks. Each needs fewer glyphs than the last. */
enum us2066_style {
	US2066_AS_WRITTEN,
	US2066_CAPITALS,
	US2066_LATIN,
	US2066_STYLES
};

struct us2066_spelling {
	unsigned int length;
	u16 signs[US2066_MAX_SPELLED];
};

void us2066_spell(const struct us2066_config *config, const struct us2066_text *text,
		  unsigned int row, enum us2066_style style, struct us2066_spelling *out);

/* The cells that stand-ins may add to a row: one that fits the glass is to go on fitting. */
static inline unsigned int us2066_room(const struct us2066_config *config,
				       const struct us2066_row *row, unsigned int length)
{
	if (!row->flows)
		return 0;

	return (length <= config->columns ? config->columns : US2066_MAX_SPELLED) - length;
}

#endif
