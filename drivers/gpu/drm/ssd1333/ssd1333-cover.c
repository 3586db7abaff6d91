// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds windows that cover the changed pixels at a low cost.
 *
 * The bounding box is cut in two, across or down, where that leaves the least
 * area, and so is each half in turn. A cut that does not pay for its extra
 * window is made all the same, since the next ones may. Going back up the tree
 * then keeps, for each part, the cheaper of itself and its halves; so the result
 * never costs more than the bounding box.
 */

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd1333-cover.h"

/*
 * Looking at a part takes time in proportion to its width plus its height.
 * Allowing so much of that for each part that there is room for keeps the
 * search linear in the frame's size.
 */
#define SSD1333_LINES_PER_PART	12

struct ssd1333_cut {
	struct ssd1333_window head, tail;
	int score;
};

static struct ssd1333_window ssd1333_transpose(struct ssd1333_window window)
{
	return (struct ssd1333_window){ window.y, window.x, window.height, window.width };
}

static void ssd1333_add_part(struct ssd1333_cover *cover, unsigned int index,
			     struct ssd1333_window window)
{
	cover->parts[index] = (struct ssd1333_part) {
		.window = window,
		.cost = ssd1333_cost(cover, window),
	};
}

/* Fills in the extents of a window's rows and columns, and counts its changes. */
static unsigned int ssd1333_measure(struct ssd1333_cover *cover, struct ssd1333_window window)
{
	const struct ssd1333_extent none = { U8_MAX, 0 };
	unsigned int right = window.x + window.width, bottom = window.y + window.height;
	unsigned int count = 0, x, y;

	for (y = window.y; y < bottom; y++)
		cover->rows[y] = none;
	for (x = window.x; x < right; x++)
		cover->columns[x] = none;

	for (x = round_down(window.x, BITS_PER_LONG); x < right; x += BITS_PER_LONG) {
		unsigned long mask = ~0UL, seen = 0, bits;

		if (x < window.x)
			mask <<= window.x - x;
		if (right - x < BITS_PER_LONG)
			mask &= BIT(right - x) - 1;

		for (y = window.y; y < bottom; y++) {
			bits = cover->changes[y].bits[BIT_WORD(x)] & mask;
			if (!bits)
				continue;

			count += hweight_long(bits);
			if (cover->rows[y].first == none.first)
				cover->rows[y].first = x + __ffs(bits);
			cover->rows[y].last = x + __fls(bits);

			for (bits &= ~seen, seen |= bits; bits; bits &= bits - 1)
				cover->columns[x + __ffs(bits)].first = y;
		}

		while (seen) {
			bits = cover->changes[--y].bits[BIT_WORD(x)] & seen;
			for (seen &= ~bits; bits; bits &= bits - 1)
				cover->columns[x + __ffs(bits)].last = y;
		}
	}

	return count;
}

/* Tries each cut between two of @lines, which are the rows of the tight @window. */
static bool ssd1333_try_cuts(struct ssd1333_cover *cover, const struct ssd1333_extent *lines,
			     struct ssd1333_window window, struct ssd1333_cut *best)
{
	const int top = window.y, bottom = window.y + window.height;
	int left = U8_MAX, right = 0, start = bottom, y;
	bool found = false;

	/* tails[y] bounds the changes from row y down. */
	for (y = bottom - 1; y > top; y--) {
		if (lines[y].first <= lines[y].last) {
			left = min_t(int, left, lines[y].first);
			right = max_t(int, right, lines[y].last);
			start = y;
		}
		cover->tails[y] = (struct ssd1333_window) {
			left, start, right - left + 1, bottom - start,
		};
	}

	for (left = U8_MAX, right = 0, y = top; y < bottom - 1; y++) {
		struct ssd1333_window head, tail = cover->tails[y + 1];
		int head_area, tail_area, score;

		if (lines[y].first > lines[y].last)
			continue;

		left = min_t(int, left, lines[y].first);
		right = max_t(int, right, lines[y].last);
		head = (struct ssd1333_window){ left, top, right - left + 1, y - top + 1 };
		head_area = ssd1333_area(head);
		tail_area = ssd1333_area(tail);

		/* Lean towards even halves: shaving off a sliver costs a whole window. */
		score = (head_area + tail_area) * 16 + abs(head_area - tail_area);
		if (score < best->score) {
			*best = (struct ssd1333_cut){ head, tail, score };
			found = true;
		}
	}

	return found;
}

/* Adds the two halves of a part at @index, unless no cutting can make it cheaper. */
static bool ssd1333_halve(struct ssd1333_cover *cover, struct ssd1333_window window,
			  unsigned int index)
{
	unsigned int unchanged = ssd1333_area(window) - ssd1333_measure(cover, window);
	struct ssd1333_cut cut = { .score = INT_MAX };

	if (unchanged * cover->cpp <= cover->costs.window)
		return false;

	ssd1333_try_cuts(cover, cover->rows, window, &cut);
	if (ssd1333_try_cuts(cover, cover->columns, ssd1333_transpose(window), &cut)) {
		cut.head = ssd1333_transpose(cut.head);
		cut.tail = ssd1333_transpose(cut.tail);
	}

	ssd1333_add_part(cover, index, cut.head);
	ssd1333_add_part(cover, index + 1, cut.tail);
	return true;
}

/* Adds the bounding box of the changes in some rows at @index, if there are any. */
static bool ssd1333_add_root(struct ssd1333_cover *cover, unsigned int index,
			     unsigned int start, unsigned int end)
{
	unsigned int top = end, bottom = 0, left = U8_MAX, right = 0;

	for (unsigned int word = 0; word < SSD1333_ROW_WORDS; word++) {
		unsigned long any = 0;

		for (unsigned int y = start; y < end; y++) {
			if (!cover->changes[y].bits[word])
				continue;
			any |= cover->changes[y].bits[word];
			top = min(top, y);
			bottom = max(bottom, y);
		}
		if (any) {
			left = min_t(unsigned int, left, word * BITS_PER_LONG + __ffs(any));
			right = word * BITS_PER_LONG + __fls(any);
		}
	}
	if (top == end)
		return false;

	ssd1333_add_part(cover, index, (struct ssd1333_window) {
		left, top, right - left + 1, bottom - top + 1,
	});
	cover->parts[index].wanted = true;
	return true;
}

/**
 * ssd1333_cover() - choose windows
 * @cover: the changes and the costs
 * @rows: the rows of @cover->changes to look at
 * @seam: the row at which the RAM wraps round; no window has both it and the one above
 * @windows: receives the windows; needs room for @cover->max_parts / 2 + 1
 *
 * Return: the number of @windows.
 */
unsigned int ssd1333_cover(struct ssd1333_cover *cover, struct ssd1333_span rows,
			   unsigned int seam, struct ssd1333_window *windows)
{
	int effort = cover->max_parts * SSD1333_LINES_PER_PART;
	struct ssd1333_part *parts = cover->parts, *part;
	unsigned int used = 0, count = 0;

	seam = clamp(seam, rows.start, rows.end);
	used += ssd1333_add_root(cover, used, rows.start, seam);
	used += ssd1333_add_root(cover, used, seam, rows.end);

	/* Breadth first, so that it is the fine cuts that are lost when we must stop. */
	for (part = parts; part < parts + used && used + 2 <= cover->max_parts && effort > 0;
	     part++) {
		if (ssd1333_area(part->window) * cover->cpp <= cover->costs.window)
			continue;

		effort -= part->window.width + part->window.height;
		if (ssd1333_halve(cover, part->window, used)) {
			part->halves = used;
			used += 2;
		}
	}

	for (part = parts + used; part-- > parts;) {
		unsigned int halved = parts[part->halves].cost + parts[part->halves + 1].cost;

		if (part->halves && halved < part->cost)
			part->cost = halved;
		else
			part->halves = 0;
	}

	for (part = parts; part < parts + used; part++) {
		if (!part->wanted)
			continue;

		if (part->halves) {
			parts[part->halves].wanted = true;
			parts[part->halves + 1].wanted = true;
		} else {
			windows[count++] = part->window;
		}
	}

	return count;
}
