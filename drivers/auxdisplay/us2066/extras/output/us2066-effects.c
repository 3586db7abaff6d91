// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shifts for each row, smooth scrolling, double height, reverse and fades.
 *
 * The first three share one register. So this file also does the shift and the
 * large font of /dev/lcd, and the core is given a screen that has neither.
 */

#include <linux/minmax.h>

#include "us2066-effects.h"

/* Datasheet tables 6-2 and 6-3 */
#define US2066_SELECT_ROWS	0x10	/* those that shift or, if scrolling, scroll */
#define US2066_SCROLL_BY	0x80
#define US2066_FADE		0x23
#define  US2066_FADE_MODE_OUT	0x20
#define  US2066_FADE_MODE_BLINK	0x30

void us2066_effects_render(const struct us2066_config *config, const struct us2066_text *text,
			   struct us2066_effects *effects)
{
	/* The controller moves rows of the display. This is the line of text in each. */
	static const u8 lines[][US2066_MAX_ROWS] = {
		[US2066_TALL_NONE]	= { 0, 1, 2, 3 },
		[US2066_TALL_FIRST]	= { 0, 0, 1, 2 },
		[US2066_TALL_SECOND]	= { 0, 1, 1, 2 },
		[US2066_TALL_THIRD]	= { 0, 1, 2, 2 },
		[US2066_TALL_BOTH]	= { 0, 0, 1, 1 },
	};

	*effects = (struct us2066_effects){
		.tall = text->tall,
		.reverse = text->reverse,
		.fade = text->fade,
		.fade_frames = text->fade ? text->fade_frames : 0,
		.fade_starts = text->fade ? text->fade_starts : 0,
	};
	if (!text->tall && text->screen.modes & US2066_MODE_LARGE)
		effects->tall = us2066_tallest(config);

	for (unsigned int row = 0; row < US2066_MAX_ROWS; row++) {
		/* Rows that the display lacks follow its last, which saves a command. */
		unsigned int line = lines[effects->tall][min(row, config->rows - 1U)];

		effects->shift[row] = (text->screen.shift + text->shift[line]) %
				      us2066_line_length(config);
		if (text->scroll && text->scroll_rows[line])
			effects->scroll_rows |= BIT(row);
	}

	effects->scroll = effects->scroll_rows ? text->scroll : 0;
}

/* What us2066_command_init() leaves in the controller */
void us2066_effects_after_init(struct us2066_held_effects *held)
{
	*held = (struct us2066_held_effects){
		.now.scroll_rows = US2066_ALL_ROWS,
		.shift_rows = US2066_ALL_ROWS,
	};
}

static void us2066_set_register(struct us2066_batch *batch, enum us2066_set set, u8 command,
				u8 *held, u8 value)
{
	if (*held != value)
		us2066_command(batch, set, command | value);
	*held = value;
}

static void us2066_set_layout(struct us2066_batch *batch, struct us2066_held_effects *held,
			      enum us2066_tall tall, bool scrolling)
{
	if (held->now.tall != tall || held->scrolling != scrolling)
		us2066_command_layout(batch, tall, scrolling);

	held->now.tall = tall;
	held->scrolling = scrolling;
}

/* Moves a row, together with all later ones that have as far to go. */
static void us2066_shift_rows(struct us2066_batch *batch, struct us2066_held_effects *held,
			      const struct us2066_effects *want, unsigned int row)
{
	unsigned int length = us2066_line_length(batch->config);
	unsigned int from = held->now.shift[row], to = want->shift[row];
	u8 rows = 0;

	if (from == to)
		return;

	for (; row < US2066_MAX_ROWS; row++) {
		if ((held->now.shift[row] + length + to - from) % length == want->shift[row]) {
			rows |= BIT(row);
			held->now.shift[row] = want->shift[row];
		}
	}

	us2066_set_layout(batch, held, want->tall, false);
	us2066_set_register(batch, US2066_SPECIAL, US2066_SELECT_ROWS, &held->shift_rows, rows);
	us2066_command_shift(batch, from, to);
}

static void us2066_set_fade(struct us2066_batch *batch, struct us2066_effects *now,
			    const struct us2066_effects *want)
{
	u8 mode = want->fade == US2066_FADE_OUT ? US2066_FADE_MODE_OUT : US2066_FADE_MODE_BLINK;

	/* A fade starts again only after it has been switched off. */
	if (now->fade && (now->fade != want->fade || now->fade_starts != want->fade_starts)) {
		us2066_command_oled(batch, US2066_FADE, 0);
		now->fade_frames = 0;
	}
	if (want->fade && now->fade_frames != want->fade_frames)
		us2066_command_oled(batch, US2066_FADE, mode | (want->fade_frames / 8 - 1));

	now->fade = want->fade;
	now->fade_frames = want->fade_frames;
	now->fade_starts = want->fade_starts;
}

/* Adds commands to @batch, and brings @held up to date with those. */
void us2066_effects_plan(struct us2066_batch *batch, struct us2066_held_effects *held,
			 const struct us2066_effects *want)
{
	struct us2066_effects *now = &held->now;

	for (unsigned int row = 0; row < US2066_MAX_ROWS; row++)
		us2066_shift_rows(batch, held, want, row);

	/* A smooth marquee passes 0 at each cell; stay in its mode meanwhile. */
	us2066_set_layout(batch, held, want->tall, want->scroll || held->scrolling);
	if (want->scroll)
		us2066_set_register(batch, US2066_SPECIAL, US2066_SELECT_ROWS, &now->scroll_rows,
				    want->scroll_rows);
	us2066_set_register(batch, US2066_EXTENDED, US2066_SCROLL_BY, &now->scroll, want->scroll);

	/* REV is written by the command that selects the extended set. */
	if (now->reverse != want->reverse) {
		us2066_command_select(batch, US2066_FUNDAMENTAL);
		batch->extras_reverse = want->reverse;
		us2066_command_select(batch, US2066_EXTENDED);
	}
	now->reverse = want->reverse;

	us2066_set_fade(batch, now, want);
}
