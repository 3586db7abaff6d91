// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares the wanted frame with a copy of the controller's RAM, and plans the
 * cheaper of writing the changes in place and scrolling first.
 *
 * The RAM is a ring of rows, of which the panel shows those from the start line
 * on. A scroll by n, either way, is thus a move of the start line by n modulo
 * the RAM's height.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "ssd1333-plan.h"

/* The search has room for one part for so many bytes of a frame. */
#define SSD1333_BYTES_PER_PART	128

/**
 * ssd1333_costs() - work out what each kind of write costs on a bus
 * @transfer: what it charges for a transfer, in bytes
 * @max_transfer: the most bytes that it takes in one
 * @frame: gives the size and the depth
 *
 * Return: the costs. Pixels are gathered into chunks of a third of a frame, or a
 * quarter at one byte a pixel, which keeps all our buffers within three frames. A
 * chunk ends with a whole pixel, since no source says that I2C may cut one.
 */
struct ssd1333_costs ssd1333_costs(unsigned int transfer, size_t max_transfer,
				   const struct ssd1333_frame *frame)
{
	size_t share = DIV_ROUND_UP(frame->width * frame->height, frame->cpp == 1 ? 4 : 3);
	struct ssd1333_costs costs = {
		.transfer = transfer,
		.chunk = min(max_transfer / frame->cpp, share) * frame->cpp ?: max_transfer,
	};
	unsigned int one = ssd1333_cost_of_bytes(&costs, 1);
	unsigned int two = ssd1333_cost_of_bytes(&costs, 2);

	/* An opcode and its parameters are separate transfers. */
	costs.window = 3 * one + 2 * two;
	costs.scroll = 2 * one;

	return costs;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_costs);

static void *ssd1333_take(void *memory, size_t *used, size_t size)
{
	size_t offset = *used;

	*used += ALIGN(size, sizeof(long));
	return memory ? memory + offset : NULL;
}

static size_t ssd1333_lay_out(struct ssd1333_planner *planner, void *memory)
{
	struct ssd1333_cover *cover = &planner->cover;
	size_t windows = (cover->max_parts / 2 + 1) * sizeof(struct ssd1333_window);
	size_t used = 0;

	planner->ram.pixels = ssd1333_take(memory, &used, planner->ram.pitch * planner->ram.height);
	planner->hashes = ssd1333_take(memory, &used, 2 * planner->height * sizeof(u32));
	planner->plans[0].windows = ssd1333_take(memory, &used, windows);
	planner->plans[1].windows = ssd1333_take(memory, &used, windows);
	cover->changes = ssd1333_take(memory, &used, planner->height * sizeof(*cover->changes));
	cover->parts = ssd1333_take(memory, &used, cover->max_parts * sizeof(*cover->parts));

	return used;
}

/**
 * ssd1333_planner_init() - set a planner up for frames like @frame
 * @planner: the planner
 * @frame: gives the size and the depth
 * @ram_rows: rows in the controller's RAM
 * @may_scroll: whether plans may move the start line
 * @costs: the bus's costs
 *
 * Return: how much memory ssd1333_planner_attach() needs.
 */
size_t ssd1333_planner_init(struct ssd1333_planner *planner, const struct ssd1333_frame *frame,
			    unsigned int ram_rows, bool may_scroll,
			    const struct ssd1333_costs *costs)
{
	bool hold_hidden = may_scroll && 2 * ram_rows <= 3 * frame->height;

	memset(planner, 0, sizeof(*planner));
	ssd1333_frame_init(&planner->ram, frame->width, hold_hidden ? ram_rows : frame->height,
			   frame->cpp);
	planner->height = frame->height;
	planner->ram_rows = ram_rows;
	planner->may_scroll = may_scroll;
	planner->cover.cpp = frame->cpp;
	planner->cover.costs = *costs;
	planner->cover.max_parts = 2 + frame->width * frame->height * min(frame->cpp, 2U) /
				       SSD1333_BYTES_PER_PART;

	return ssd1333_lay_out(planner, NULL);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_planner_init);

/**
 * ssd1333_planner_attach() - give a planner its memory
 * @planner: the planner
 * @memory: zeroed, and aligned for unsigned long
 */
void ssd1333_planner_attach(struct ssd1333_planner *planner, void *memory)
{
	ssd1333_lay_out(planner, memory);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_planner_attach);

/* Inlined for each @cpp, which takes the choice out of the loop. */
static __always_inline void ssd1333_mark(unsigned long *bits, const u8 *new, const u8 *old,
					 unsigned int x, unsigned int end, const unsigned int cpp)
{
	while (x < end) {
		unsigned int stop = min_t(unsigned int, end, round_up(x + 1, BITS_PER_LONG));
		unsigned long *word = &bits[BIT_WORD(x)], bit = BIT_MASK(x), found = 0;

		for (size_t at = x * cpp; at < stop * cpp; at += cpp, bit <<= 1) {
			if ((cpp != 2 && new[at + cpp - 1] != old[at + cpp - 1]) ||
			    (cpp != 1 && get_unaligned((u16 *)&new[at]) !=
					 get_unaligned((u16 *)&old[at])))
				found |= bit;
		}
		*word = found;
		x = stop;
	}
}

static void ssd1333_compare_row(struct ssd1333_changes *changes,
				const struct ssd1333_frame *frame, const u8 *new, const u8 *old)
{
	const unsigned long *new_words = (const void *)new, *old_words = (const void *)old;
	unsigned int first = 0, end = frame->pitch / sizeof(long);

	while (new_words[first] == old_words[first]) {
		if (++first == end)
			return;
	}
	while (new_words[end - 1] == old_words[end - 1])
		end--;

	first = first * sizeof(long) / frame->cpp;
	end = min_t(unsigned int, DIV_ROUND_UP(end * sizeof(long), frame->cpp), frame->width);

	if (frame->cpp == 1)
		ssd1333_mark(changes->bits, new, old, first, end, 1);
	else if (frame->cpp == 2)
		ssd1333_mark(changes->bits, new, old, first, end, 2);
	else
		ssd1333_mark(changes->bits, new, old, first, end, 3);
}

/*
 * What row @y of the panel shows once the picture has moved up by @shift rows,
 * counted from the present top: an index for ssd1333_held_row(), or negative if
 * we hold no copy of it.
 */
static int ssd1333_shifted(const struct ssd1333_planner *planner, int y, int shift)
{
	int rows = planner->ram.height;

	y += shift;
	if (y >= 0 && y < rows)
		return y;
	if (rows < planner->ram_rows)
		return -1;

	return y < 0 ? y + rows : y - rows;
}

/* Marks what must be sent after a shift. Returns how many pixels that is. */
static unsigned int ssd1333_compare(struct ssd1333_planner *planner,
				    const struct ssd1333_frame *frame, struct ssd1333_span rows,
				    int shift)
{
	unsigned int count = 0;

	for (unsigned int y = rows.start; y < rows.end; y++) {
		struct ssd1333_changes *changes = &planner->cover.changes[y];
		int held = ssd1333_shifted(planner, y, shift);

		*changes = (struct ssd1333_changes){};
		if (held < 0)
			bitmap_set(changes->bits, 0, frame->width);
		else
			ssd1333_compare_row(changes, frame, ssd1333_frame_row(frame, y),
					    ssd1333_held_row(planner, held));
		count += bitmap_weight(changes->bits, SSD1333_MAX_SIDE);
	}

	return count;
}

/* A collision costs only a worse plan, so this is chosen for speed. */
static u32 ssd1333_hash_row(const struct ssd1333_frame *frame, const u8 *row)
{
	const unsigned long *word = (const void *)row, *end = (const void *)row + frame->pitch;
	unsigned long hash = 0;

	while (word < end)
		hash = ((hash << 5 | hash >> (BITS_PER_LONG - 5)) ^ *word++) * GOLDEN_RATIO_PRIME;

	return hash_long(hash, 32);
}

/*
 * The shift that puts the most rows right, less those that it spoils; 0 if none
 * helps. Of equally good shifts the shortest wins.
 */
static int ssd1333_find_shift(struct ssd1333_planner *planner, const struct ssd1333_frame *frame)
{
	const int height = planner->height;
	u32 *new = planner->hashes, *old = new + height;
	int best = 0, best_rows = 0;

	for (int y = 0; y < height; y++) {
		new[y] = ssd1333_hash_row(frame, ssd1333_frame_row(frame, y));
		old[y] = ssd1333_hash_row(frame, ssd1333_held_row(planner, y));
		best_rows += new[y] == old[y];
	}

	/* A longer shift keeps too few rows in view to win. */
	for (int distance = 1; height - distance > best_rows; distance++) {
		int up = 0, down = 0;

		for (int y = 0; y < height - distance; y++) {
			up += new[y] == old[y + distance];
			down += new[y + distance] == old[y];
		}
		if (max(up, down) > best_rows) {
			best_rows = max(up, down);
			best = up >= down ? distance : -distance;
		}
	}

	return best;
}

static unsigned int ssd1333_wrap(int row, unsigned int rows)
{
	return (row + rows) % rows;
}

static void ssd1333_choose_windows(struct ssd1333_planner *planner, struct ssd1333_plan *plan,
				   struct ssd1333_span rows, int shift)
{
	unsigned int start_line = ssd1333_wrap(planner->start_line + shift, planner->ram_rows);
	unsigned int seam = planner->ram_rows - start_line;
	struct ssd1333_cover *cover = &planner->cover;

	plan->scroll = ssd1333_wrap(shift, planner->ram_rows);
	plan->count = ssd1333_cover(cover, rows, seam, plan->windows);
	plan->count = ssd1333_refine(cover, seam, plan->windows, plan->count);

	plan->cost = shift ? cover->costs.scroll : 0;
	for (unsigned int i = 0; i < plan->count; i++)
		plan->cost += ssd1333_cost(cover, plan->windows[i]);
}

/* Brings our copy to what the controller will hold once @plan is carried out. */
static void ssd1333_adopt(struct ssd1333_planner *planner, const struct ssd1333_frame *frame,
			  const struct ssd1333_plan *plan, int shift)
{
	planner->top = ssd1333_wrap(planner->top + shift, planner->ram.height);
	planner->start_line = ssd1333_wrap(planner->start_line + shift, planner->ram_rows);

	for (unsigned int i = 0; i < plan->count; i++) {
		struct ssd1333_window window = plan->windows[i];
		unsigned int offset = window.x * frame->cpp;

		for (unsigned int y = window.y; y < window.y + window.height; y++)
			memcpy(ssd1333_held_row(planner, y) + offset,
			       ssd1333_frame_row(frame, y) + offset, window.width * frame->cpp);
	}
}

/**
 * ssd1333_differs() - whether a frame is other than the one last planned
 * @planner: the planner
 * @frame: the wanted frame
 * @damage: its rows that may have changed since
 *
 * Return: true if a pixel differs.
 */
bool ssd1333_differs(const struct ssd1333_planner *planner, const struct ssd1333_frame *frame,
		     struct ssd1333_span damage)
{
	for (unsigned int y = damage.start; y < damage.end; y++) {
		if (memcmp(ssd1333_frame_row(frame, y), ssd1333_held_row(planner, y), frame->pitch))
			return true;
	}

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_differs);

/**
 * ssd1333_plan_update() - plan the writes for a new frame
 * @planner: the planner, which assumes that the plan will be sent
 * @frame: the wanted frame
 * @damage: its rows that may have changed since the last plan
 *
 * The windows' pixels are then in ssd1333_held_row(), so @frame is free to change.
 *
 * Return: the plan, which lasts until the next.
 */
const struct ssd1333_plan *ssd1333_plan_update(struct ssd1333_planner *planner,
					       const struct ssd1333_frame *frame,
					       struct ssd1333_span damage)
{
	struct ssd1333_plan *in_place = &planner->plans[0], *scrolled = &planner->plans[1];
	const struct ssd1333_costs *costs = &planner->cover.costs;
	const struct ssd1333_span all = { 0, planner->height };
	unsigned int least = ssd1333_compare(planner, frame, damage, 0) * frame->cpp;
	int shift = 0;

	if (planner->may_scroll && least > costs->scroll)
		shift = ssd1333_find_shift(planner, frame);

	if (shift) {
		ssd1333_compare(planner, frame, all, shift);
		ssd1333_choose_windows(planner, scrolled, all, shift);
	}

	/* No plan in place can cost less than its changed pixels. */
	if (!shift || scrolled->cost > least) {
		if (shift)
			ssd1333_compare(planner, frame, damage, 0);
		ssd1333_choose_windows(planner, in_place, damage, 0);
		if (!shift || in_place->cost <= scrolled->cost) {
			ssd1333_adopt(planner, frame, in_place, 0);
			return in_place;
		}
	}

	ssd1333_adopt(planner, frame, scrolled, shift);
	return scrolled;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_plan_update);

/* No longer trusts that the controller holds @count rows of the copy, which is a ring. */
void ssd1333_forget_rows(struct ssd1333_planner *planner, unsigned int first, unsigned int count)
{
	while (count--)
		__set_bit(first++ % planner->ram.height, planner->forgotten);
}

/**
 * ssd1333_plan_repaint() - plan for a controller that was just initialised
 * @planner: the planner, which forgets all that it knew
 * @frame: the wanted frame
 *
 * Return: a plan that writes the rows on the panel. The hidden ones are assumed to
 * be black, and left to ssd1333_plan_forgotten().
 */
const struct ssd1333_plan *ssd1333_plan_repaint(struct ssd1333_planner *planner,
						const struct ssd1333_frame *frame)
{
	struct ssd1333_plan *plan = &planner->plans[0];
	struct ssd1333_frame *ram = &planner->ram;
	size_t shown = frame->height * frame->pitch;

	planner->top = 0;
	planner->start_line = 0;
	bitmap_zero(planner->forgotten, SSD1333_MAX_SIDE);
	ssd1333_forget_rows(planner, frame->height, ram->height - frame->height);
	memcpy(ram->pixels, frame->pixels, shown);
	memset(ram->pixels + shown, 0, ram->height * ram->pitch - shown);

	plan->windows[0] = (struct ssd1333_window){ 0, 0, frame->width, frame->height };
	plan->count = 1;
	plan->scroll = 0;

	return plan;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_plan_repaint);

/**
 * ssd1333_plan_forgotten() - plan for some of the rows that the controller may lack
 * @planner: the planner, which assumes that the window will be sent
 * @most: rows that the window may have
 * @window: the result
 *
 * Hidden ones can wait while the start line stands still, and no longer.
 *
 * Return: false if there are none.
 */
bool ssd1333_plan_forgotten(struct ssd1333_planner *planner, unsigned int most,
			    struct ssd1333_window *window)
{
	unsigned int rows = planner->ram.height, first = find_first_bit(planner->forgotten, rows);
	unsigned int y = ssd1333_wrap(first - planner->top, rows);
	unsigned int to_seam = planner->ram_rows - (planner->start_line + y) % planner->ram_rows;
	unsigned int run = find_next_zero_bit(planner->forgotten, rows, first) - first;

	*window = (struct ssd1333_window) {
		.y = y,
		.width = planner->ram.width,
		.height = min(min(most, run), min(rows - y, to_seam)),
	};
	bitmap_clear(planner->forgotten, first, window->height);

	return window->height;
}
