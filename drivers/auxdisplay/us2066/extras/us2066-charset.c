// SPDX-License-Identifier: GPL-2.0-only
/* Looks characters up in the generated tables. */

#include <kunit/visibility.h>
#include <linux/bsearch.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "us2066-charset.h"

/* For the tables whose entries start with a code point */
static int us2066_compare_point(const void *key, const void *entry)
{
	u32 wanted = *(const u32 *)key, c = *(const u16 *)entry;

	return (wanted > c) - (wanted < c);
}

/* A character that we do not know gets the question mark's entry. */
const struct us2066_char *us2066_char(u32 c)
{
	/* The table starts with all of printable ASCII. */
	if (c >= ' ' && c <= '~')
		return &us2066_chars[c - ' '];

	return bsearch(&c, us2066_chars, us2066_chars_count, sizeof(us2066_chars[0]),
		       us2066_compare_point) ?: &us2066_chars['?' - ' '];
}

/* NULL if there is none */
const struct us2066_expansion *us2066_expansion(u32 c)
{
	return bsearch(&c, us2066_expansions, us2066_expansions_count,
		       sizeof(us2066_expansions[0]), us2066_compare_point);
}

static int us2066_compare_pair(const void *key, const void *entry)
{
	const struct us2066_composition *composition = entry;
	const u32 *pair = key;

	return us2066_compare_point(&pair[0], &composition->letter) ?:
	       us2066_compare_point(&pair[1], &composition->mark);
}

/* The one character for @letter with @mark, or else @letter */
u32 us2066_compose(u32 letter, u32 mark)
{
	const struct us2066_composition *found;
	const u32 pair[] = { letter, mark };

	found = bsearch(pair, us2066_compositions, us2066_compositions_count, sizeof(*found),
			us2066_compare_pair);

	return found ? found->c : letter;
}

/* Whether @c belongs to the character before it, or is invisible */
bool us2066_is_zero_width(u32 c)
{
	const struct us2066_range *ranges = us2066_zero_widths;

	for (unsigned int i = 0; i < us2066_zero_widths_count && c >= ranges[i].first; i++)
		if (c <= ranges[i].last)
			return true;

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_is_zero_width);
