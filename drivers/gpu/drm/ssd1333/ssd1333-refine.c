// SPDX-License-Identifier: GPL-2.0-only
/* Improves a cover of a few windows: joins them, and splits small ones into bands. */

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "ssd1333-cover.h"

/* Joining tries every pair of windows, so it is only for a few. */
#define SSD1333_MAX_JOINED	32

/* Banding tries every pair of rows; a row, and one bit more, must fit in 32 bits. */
#define SSD1333_MAX_BANDED	4
#define SSD1333_SMALL_SIDE	31

static struct ssd1333_window ssd1333_union(struct ssd1333_window a, struct ssd1333_window b)
{
	u8 x = min(a.x, b.x), y = min(a.y, b.y);
	u8 right = max(a.x + a.width, b.x + b.width);
	u8 bottom = max(a.y + a.height, b.y + b.height);

	return (struct ssd1333_window){ x, y, right - x, bottom - y };
}

/* Joins neighbours that an early cut split for nothing. Returns how many are left. */
static unsigned int ssd1333_join(const struct ssd1333_cover *cover, unsigned int seam,
				 struct ssd1333_window *windows, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		for (unsigned int j = i + 1; j < count; j++) {
			struct ssd1333_window a = windows[i], b = windows[j];
			struct ssd1333_window both = ssd1333_union(a, b);
			unsigned int apart = ssd1333_cost(cover, a) + ssd1333_cost(cover, b);

			if (ssd1333_cost(cover, both) > apart ||
			    (both.y < seam && both.y + both.height > seam))
				continue;

			windows[i] = both;
			windows[j] = windows[--count];
			j = i;
		}
	}

	return count;
}

/* Covers @columns, which count from @band.x, over @band's rows. Adds to @out if that is set. */
static unsigned int ssd1333_cover_band(const struct ssd1333_cover *cover, unsigned long columns,
				       struct ssd1333_window band, struct ssd1333_window **out)
{
	unsigned int worth = (cover->costs.window + cover->costs.transfer) /
			     (band.height * cover->cpp);
	unsigned int cost = 0;

	while (columns) {
		unsigned int first = __ffs(columns), end;
		struct ssd1333_window span = band;

		/* Take run after run, until a gap is worth a window. */
		do {
			columns += BIT(__ffs(columns));
			end = __ffs(columns);
			columns &= columns - 1;
		} while (columns && __ffs(columns) - end <= worth);

		span.x += first;
		span.width = end - first;
		cost += ssd1333_cost(cover, span);
		if (out)
			*(*out)++ = span;
	}

	return cost;
}

/* The changes in one row of a small window, from its left edge on. */
static unsigned long ssd1333_row_of(const struct ssd1333_cover *cover,
				    struct ssd1333_window window, unsigned int row)
{
	const unsigned long *word = &cover->changes[window.y + row].bits[BIT_WORD(window.x)];
	unsigned int shift = window.x % BITS_PER_LONG;
	unsigned long bits = word[0] >> shift;

	if (shift + window.width > BITS_PER_LONG)
		bits |= word[1] << (BITS_PER_LONG - shift);

	return bits & (BIT(window.width) - 1);
}

/*
 * Changes in the shape of a ring, as a moving sprite leaves, need several cuts at once.
 * A small window can afford to try every way of splitting its rows into bands.
 * Replaces *@window if that pays, and returns how many windows it added at @spare.
 */
static unsigned int ssd1333_band(const struct ssd1333_cover *cover, struct ssd1333_window *window,
				 struct ssd1333_window *spare, unsigned int room)
{
	const struct ssd1333_window whole = *window;
	unsigned int best[SSD1333_SMALL_SIDE + 1];
	u32 rows[SSD1333_SMALL_SIDE], columns[SSD1333_SMALL_SIDE + 1];
	struct ssd1333_window bands[SSD1333_SMALL_SIDE + 1], *out = spare;

	if (whole.width > SSD1333_SMALL_SIDE || whole.height > SSD1333_SMALL_SIDE ||
	    ssd1333_cost(cover, whole) > room * cover->costs.window)
		return 0;

	best[0] = 0;
	for (unsigned int end = 1; end <= whole.height; end++) {
		struct ssd1333_window band = whole;
		u32 any = 0;

		rows[end - 1] = ssd1333_row_of(cover, whole, end - 1);
		best[end] = UINT_MAX;
		for (band.height = 1; band.height <= end; band.height++) {
			unsigned int start = end - band.height, cost;

			any |= rows[start];
			band.y = whole.y + start;
			cost = best[start] + ssd1333_cover_band(cover, any, band, NULL);
			if (cost < best[end]) {
				best[end] = cost;
				bands[end] = band;
				columns[end] = any;
			}
		}
	}
	if (best[whole.height] >= ssd1333_cost(cover, whole))
		return 0;

	for (unsigned int end = whole.height; end; end -= bands[end].height)
		ssd1333_cover_band(cover, columns[end], bands[end], &out);

	*window = *--out;
	return out - spare;
}

/**
 * ssd1333_refine() - make a cover cheaper, if it has few enough windows to try
 * @cover: the changes and the costs
 * @seam: no window has both this row and the one above it
 * @windows: cover the changes, before and after; room for @cover->max_parts / 2 + 1
 * @count: their number
 *
 * Return: their new number.
 */
unsigned int ssd1333_refine(const struct ssd1333_cover *cover, unsigned int seam,
			    struct ssd1333_window *windows, unsigned int count)
{
	if (count <= SSD1333_MAX_JOINED)
		count = ssd1333_join(cover, seam, windows, count);
	if (count > SSD1333_MAX_BANDED)
		return count;

	for (unsigned int i = count; i--;)
		count += ssd1333_band(cover, &windows[i], &windows[count],
				      cover->max_parts / 2 + 1 - count);

	return count;
}
