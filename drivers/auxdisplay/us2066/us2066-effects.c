// SPDX-License-Identifier: GPL-2.0-only
/* The planner's part for smooth scrolling, double height, reverse and fades. */

#include "us2066-effects.h"

/* Datasheet tables 6-2 and 6-3 */
#define US2066_SCROLL_ROWS	0x10
#define US2066_SCROLL_BY	0x80
#define US2066_FADE		0x23
#define  US2066_FADE_MODE_OUT	0x20
#define  US2066_FADE_MODE_BLINK	0x30

static u8 us2066_fade_register(const struct us2066_effects *effects)
{
	u8 mode = effects->fade == US2066_FADE_OUT ? US2066_FADE_MODE_OUT : US2066_FADE_MODE_BLINK;

	return effects->fade ? mode | (effects->fade_frames / 8 - 1) : 0;
}

static void us2066_set_fade(struct us2066_batch *batch, const struct us2066_effects *held,
			    const struct us2066_effects *want, bool all)
{
	/* A fade starts again only after it has been switched off. */
	bool restart = held->fade && want->fade &&
		       (held->fade != want->fade || held->fade_starts != want->fade_starts);

	if (restart)
		us2066_command_oled(batch, US2066_FADE, 0);
	if (all || restart || us2066_fade_register(held) != us2066_fade_register(want))
		us2066_command_oled(batch, US2066_FADE, us2066_fade_register(want));
}

/* Adds the commands that turn @held into @want. With @all, those that change nothing too. */
void us2066_plan_effects(struct us2066_batch *batch, struct us2066_effects *held,
			 const struct us2066_effects *want, bool all)
{
	if (all || held->tall != want->tall)
		us2066_command_layout(batch, want->tall);
	if (all || held->scroll_rows != want->scroll_rows)
		us2066_command(batch, US2066_SPECIAL, US2066_SCROLL_ROWS | want->scroll_rows);
	if (all || held->scroll != want->scroll)
		us2066_command(batch, US2066_EXTENDED, US2066_SCROLL_BY | want->scroll);

	/* REV is written by each command that selects the extended set. */
	if (held->reverse != want->reverse) {
		us2066_command_select(batch, US2066_FUNDAMENTAL);
		batch->reverse = want->reverse;
		us2066_command_select(batch, US2066_EXTENDED);
	}

	us2066_set_fade(batch, held, want, all);
	*held = *want;
}
