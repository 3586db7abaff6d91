// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner's part for the shift of each row, smooth scrolling, double height, reverse
 * and fades. The first three share one register.
 */

#include "us2066-effects.h"

/* Datasheet tables 6-2 and 6-3 */
#define US2066_SELECT_ROWS	0x10	/* those that shift or, if scrolling, scroll */
#define US2066_SCROLL_BY	0x80
#define US2066_FADE		0x23
#define  US2066_FADE_MODE_OUT	0x20
#define  US2066_FADE_MODE_BLINK	0x30

static void us2066_set_register(struct us2066_batch *batch, enum us2066_set set, u8 command,
				u8 *held, u8 value)
{
	if (*held != value)
		us2066_command(batch, set, command | value);
	*held = value;
}

static void us2066_set_layout(struct us2066_batch *batch, struct us2066_shifter *shifter,
			      struct us2066_effects *held, enum us2066_tall tall, bool scrolling)
{
	if (held->tall != tall || shifter->scrolling != scrolling)
		us2066_command_layout(batch, tall, scrolling);

	held->tall = tall;
	shifter->scrolling = scrolling;
}

/* Moves a row, together with all later ones that have as far to go. */
static void us2066_shift_rows(struct us2066_batch *batch, struct us2066_shifter *shifter,
			      struct us2066_effects *held, const struct us2066_effects *want,
			      unsigned int row)
{
	unsigned int length = us2066_line_length(batch->config);
	unsigned int from = held->shift[row], to = want->shift[row];
	u8 rows = 0;

	if (from == to)
		return;

	for (; row < US2066_MAX_ROWS; row++) {
		if ((held->shift[row] + length + to - from) % length == want->shift[row]) {
			rows |= BIT(row);
			held->shift[row] = want->shift[row];
		}
	}

	us2066_set_layout(batch, shifter, held, want->tall, false);
	us2066_set_register(batch, US2066_SPECIAL, US2066_SELECT_ROWS, &shifter->rows, rows);
	us2066_command_shift(batch, from, to);
}

static void us2066_set_fade(struct us2066_batch *batch, struct us2066_effects *held,
			    const struct us2066_effects *want)
{
	u8 mode = want->fade == US2066_FADE_OUT ? US2066_FADE_MODE_OUT : US2066_FADE_MODE_BLINK;

	/* A fade starts again only after it has been switched off. */
	if (held->fade && (held->fade != want->fade || held->fade_starts != want->fade_starts)) {
		us2066_command_oled(batch, US2066_FADE, 0);
		held->fade_frames = 0;
	}
	if (want->fade && held->fade_frames != want->fade_frames)
		us2066_command_oled(batch, US2066_FADE, mode | (want->fade_frames / 8 - 1));

	held->fade = want->fade;
	held->fade_frames = want->fade_frames;
	held->fade_starts = want->fade_starts;
}

/* Adds commands to @batch, and brings @shifter and @held up to date with those. */
void us2066_plan_effects(struct us2066_batch *batch, struct us2066_shifter *shifter,
			 struct us2066_effects *held, const struct us2066_effects *want)
{
	for (unsigned int row = 0; row < US2066_MAX_ROWS; row++)
		us2066_shift_rows(batch, shifter, held, want, row);

	/* A smooth marquee passes 0 at each cell; stay in its mode meanwhile. */
	us2066_set_layout(batch, shifter, held, want->tall, want->scroll || shifter->scrolling);
	if (want->scroll)
		us2066_set_register(batch, US2066_SPECIAL, US2066_SELECT_ROWS, &held->scroll_rows,
				    want->scroll_rows);
	us2066_set_register(batch, US2066_EXTENDED, US2066_SCROLL_BY, &held->scroll, want->scroll);

	/* REV is written by the command that selects the extended set. */
	if (held->reverse != want->reverse) {
		us2066_command_select(batch, US2066_FUNDAMENTAL);
		batch->reverse = want->reverse;
		us2066_command_select(batch, US2066_EXTENDED);
	}
	held->reverse = want->reverse;

	us2066_set_fade(batch, held, want);
}
