// SPDX-License-Identifier: GPL-2.0-only
/* The steps from what the controller holds to the wanted image. */

#include <linux/string.h>

#include "us2066-plan.h"

/*
 * The cursor follows the address counter, so the SSD1311 datasheet advises
 * hiding it during a redraw. That costs two writes, and over a few cells it is
 * back long before the next frame is scanned.
 */
#define US2066_BRIEF_REDRAW	4

struct us2066_planner {
	const struct us2066_config *config;
	const struct us2066_image *want;
	struct us2066_state *held;
	struct us2066_plan *plan;
};

/* What us2066_command_init() leaves in the controller */
void us2066_state_init(struct us2066_state *state)
{
	*state = (struct us2066_state){
		.image.scroll_rows = US2066_ALL_ROWS,
		.shift_rows = US2066_ALL_ROWS,
	};
	memset(state->image.codes, ' ', US2066_CELLS);
}

static void us2066_add(struct us2066_planner *p, enum us2066_step_kind kind, u8 first, u8 second)
{
	p->plan->steps[p->plan->count++] = (struct us2066_step){ kind, { first, second } };
}

static void us2066_set(struct us2066_planner *p, enum us2066_step_kind kind, u8 *held, u8 value)
{
	if (*held != value)
		us2066_add(p, kind, value, 0);
	*held = value;
}

static bool us2066_glyph_differs(const struct us2066_planner *p, unsigned int slot,
				 unsigned int row)
{
	const struct us2066_image *held = &p->held->image;

	if (!(p->want->glyphs_valid & BIT(slot)))
		return false;

	return !(held->glyphs_valid & BIT(slot)) ||
	       held->glyphs[slot][row] != p->want->glyphs[slot][row];
}

static unsigned int us2066_count_changes(const struct us2066_planner *p)
{
	unsigned int count = 0, i;

	for (i = 0; i < US2066_CELLS; i++)
		count += p->held->image.codes[i] != p->want->codes[i];
	for (i = 0; i < US2066_GLYPHS * US2066_GLYPH_ROWS; i++)
		count += us2066_glyph_differs(p, i / US2066_GLYPH_ROWS, i % US2066_GLYPH_ROWS);

	return count;
}

static void us2066_plan_glyph(struct us2066_planner *p, unsigned int slot)
{
	struct us2066_image *held = &p->held->image;
	unsigned int first = 0, end = US2066_GLYPH_ROWS;

	while (first < end && !us2066_glyph_differs(p, slot, first))
		first++;
	while (first < end && !us2066_glyph_differs(p, slot, end - 1))
		end--;
	if (first == end)
		return;

	us2066_add(p, US2066_STEP_GLYPH, slot * US2066_GLYPH_ROWS + first, end - first);
	memcpy(held->glyphs[slot], p->want->glyphs[slot], US2066_GLYPH_ROWS);
	held->glyphs_valid |= BIT(slot);
	held->cursor = US2066_NO_CELL;
}

/* No run passes the end of its line: the datasheet leaves some wraps open. */
static void us2066_plan_line(struct us2066_planner *p, unsigned int start, unsigned int limit,
			     unsigned int max_gap)
{
	struct us2066_image *held = &p->held->image;
	const u8 *codes = p->want->codes;
	unsigned int end, i;

	for (; start < limit; start = end) {
		end = start + 1;
		if (held->codes[start] == codes[start])
			continue;

		for (i = end; i < limit && i <= end + max_gap; i++)
			if (held->codes[i] != codes[i])
				end = i + 1;

		us2066_add(p, US2066_STEP_CELLS, start, end - start);
		memcpy(&held->codes[start], &codes[start], end - start);
		held->cursor = end < limit ? end : US2066_NO_CELL;
	}
}

static void us2066_plan_layout(struct us2066_planner *p, bool scrolling)
{
	if (p->held->image.tall != p->want->tall || p->held->scrolling != scrolling)
		us2066_add(p, US2066_STEP_LAYOUT, p->want->tall, scrolling);

	p->held->image.tall = p->want->tall;
	p->held->scrolling = scrolling;
}

/* Cells that a row has yet to move left */
static unsigned int us2066_distance(const struct us2066_planner *p, unsigned int row)
{
	unsigned int length = us2066_line_length(p->config);

	return (length + p->want->shift[row] - p->held->image.shift[row]) % length;
}

/* Moves a row the short way round, with all others that have as far to go. */
static void us2066_plan_shift(struct us2066_planner *p, unsigned int row)
{
	unsigned int length = us2066_line_length(p->config);
	unsigned int distance = us2066_distance(p, row);
	u8 rows = 0;

	if (!distance)
		return;

	for (; row < US2066_MAX_ROWS; row++) {
		if (us2066_distance(p, row) == distance) {
			rows |= BIT(row);
			p->held->image.shift[row] = p->want->shift[row];
		}
	}

	us2066_plan_layout(p, false);
	us2066_set(p, US2066_STEP_ROWS, &p->held->shift_rows, rows);
	if (distance <= length / 2)
		us2066_add(p, US2066_STEP_SHIFT_LEFT, distance, 0);
	else
		us2066_add(p, US2066_STEP_SHIFT_RIGHT, length - distance, 0);
}

static void us2066_plan_scroll(struct us2066_planner *p)
{
	struct us2066_image *held = &p->held->image;
	const struct us2066_image *want = p->want;

	/* A smooth marquee passes 0 at each cell; stay in its mode meanwhile. */
	us2066_plan_layout(p, want->scroll || p->held->scrolling);
	if (want->scroll)
		us2066_set(p, US2066_STEP_ROWS, &held->scroll_rows, want->scroll_rows);
	us2066_set(p, US2066_STEP_SCROLL, &held->scroll, want->scroll);
}

static void us2066_plan_light(struct us2066_planner *p)
{
	struct us2066_image *held = &p->held->image;
	const struct us2066_image *want = p->want;

	if (held->reverse != want->reverse)
		us2066_add(p, US2066_STEP_REVERSE, want->reverse, 0);
	held->reverse = want->reverse;

	if (want->brightness)
		us2066_set(p, US2066_STEP_CONTRAST, &held->brightness, want->brightness);

	/* A fade starts again only after it has been switched off. */
	if (held->fade && (held->fade != want->fade || held->fade_starts != want->fade_starts)) {
		us2066_add(p, US2066_STEP_FADE, US2066_FADE_OFF, 0);
		held->fade_frames = 0;
	}
	if (want->fade && held->fade_frames != want->fade_frames)
		us2066_add(p, US2066_STEP_FADE, want->fade, want->fade_frames);

	held->fade = want->fade;
	held->fade_frames = want->fade_frames;
	held->fade_starts = want->fade_starts;
}

/**
 * us2066_plan() - find the steps that make the controller show an image
 * @config: the module
 * @max_gap: unchanged cells that cost the bus no more than a new address
 * @held: what the controller holds; afterwards, what it will hold
 * @want: the image
 * @plan: the result; empty if there is nothing to do
 *
 * No plan clears the display, so a cell that stays the same never flickers.
 */
void us2066_plan(const struct us2066_config *config, unsigned int max_gap,
		 struct us2066_state *held, const struct us2066_image *want,
		 struct us2066_plan *plan)
{
	struct us2066_planner p = { .config = config, .want = want, .held = held, .plan = plan };
	unsigned int length = us2066_line_length(config), i;
	u8 show = want->brightness ? want->show : 0;

	plan->count = 0;

	if (!show)
		us2066_set(&p, US2066_STEP_SHOW, &held->image.show, 0);
	else if (us2066_count_changes(&p) > US2066_BRIEF_REDRAW)
		us2066_set(&p, US2066_STEP_SHOW, &held->image.show,
			   held->image.show & US2066_SHOW_TEXT);

	for (i = 0; i < US2066_GLYPHS; i++)
		us2066_plan_glyph(&p, i);
	for (i = 0; i < config->rows; i++)
		us2066_plan_line(&p, i * length, (i + 1) * length, max_gap);
	for (i = 0; i < US2066_MAX_ROWS; i++)
		us2066_plan_shift(&p, i);

	us2066_plan_scroll(&p);
	us2066_plan_light(&p);

	if (want->cursor != US2066_NO_CELL)
		us2066_set(&p, US2066_STEP_CURSOR, &held->image.cursor, want->cursor);
	us2066_set(&p, US2066_STEP_SHOW, &held->image.show, show);
}
