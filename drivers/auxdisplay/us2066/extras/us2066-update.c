// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the files of output/ before each update. They turn the Unicode text into the
 * driver's screen of ROM codes. This file also keeps the marquee's pace.
 */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "output/us2066-marquee.h"
#include "us2066-device.h"
#include "us2066-extras.h"

/**
 * struct us2066_output - changed under both of the driver's locks
 * @page: the text as codes and glyphs
 * @to_come: a hash of the scrolling lines, so that a change out of sight counts
 * @stepping: the marquee runs
 * @step_due: jiffies of its next step
 * @step_carry: the fraction of a jiffy that @step_due leaves out
 */
struct us2066_output {
	struct us2066_page page;
	u32 to_come;
	bool stepping;
	unsigned long step_due;
	unsigned int step_carry;
};

/* The choice of characters depends on the ROM, and on which cells the effects bring into view. */
void us2066_take_settings(struct us2066_extras *extras)
{
	const struct us2066_settings *settings = &extras->sync->screen.settings;

	lockdep_assert_held(&extras->sync->lock);

	extras->edited |= !!memcmp(&extras->text.screen.settings, settings, sizeof(*settings));
	extras->text.screen.settings = *settings;
}

/* Gives the driver its screen. Returns whether that differs from the last, in sight or not. */
static bool us2066_fill_screen(struct us2066_extras *extras)
{
	struct us2066_output *out = extras->output;
	struct us2066_sync *sync = extras->sync;
	u32 before = out->to_come;

	out->to_come = us2066_marquee_view(sync->config, &extras->text, &out->page, &sync->screen);

	return us2066_sync_render(sync) || out->to_come != before;
}

/* Counts from the last step's due time, but does not catch up after a delay. */
static void us2066_time_next_step(struct us2066_output *out, unsigned int speed)
{
	out->step_carry += HZ;
	out->step_due += out->step_carry / speed;
	out->step_carry %= speed;

	if (time_before_eq(out->step_due, jiffies))
		out->step_due = jiffies + 1;
}

/* The marquee runs only while there is something to see. */
static void us2066_run_marquee(struct us2066_extras *extras)
{
	struct us2066_output *out = extras->output;
	unsigned int speed = extras->text.marquee;
	struct us2066_sync *sync = extras->sync;
	bool was_stepping = out->stepping && sync->ctrl->initialized;

	out->stepping = speed && out->page.scrolling && !sync->dark && sync->brightness &&
			sync->want.show && sync->want.effects.fade != US2066_FADE_OUT;
	if (!out->stepping)
		return;

	if (was_stepping && time_after_eq(jiffies, out->step_due)) {
		us2066_marquee_step(&extras->text, &out->page);
		us2066_fill_screen(extras);
		us2066_time_next_step(out, speed);
	}

	/*
	 * A text that comes to sysfs line by line briefly lacks its long row, which stops the
	 * marquee. If it stopped only just now, keep the old time for the next step.
	 */
	if (!was_stepping &&
	    !time_in_range(out->step_due, jiffies - msecs_to_jiffies(US2066_CONTINUE_MS),
			   jiffies + HZ)) {
		out->step_due = jiffies;
		us2066_time_next_step(out, speed);
	}

	/* If this update fails, the driver's retry takes the place of the step. */
	us2066_sync_queue(sync, max_t(long, out->step_due - jiffies, 0));
}

bool us2066_extras_before_update(struct us2066_sync *sync)
{
	struct us2066_extras *extras = sync->extras;
	bool changed;

	if (!extras)
		return false;

	sync->screen.reinit |= extras->text.screen.reinit;
	extras->text.screen.reinit = false;

	us2066_take_settings(extras);
	if (extras->edited)
		us2066_assign_glyphs(sync->config, &extras->text, &extras->output->page);
	extras->edited = false;

	/* A step of the marquee is no change by the user, so it comes after this. */
	changed = us2066_fill_screen(extras);
	us2066_run_marquee(extras);

	return changed;
}

int us2066_output_init(struct us2066_extras *extras)
{
	extras->output = devm_kzalloc(extras->sync->dev, sizeof(*extras->output), GFP_KERNEL);

	return extras->output ? 0 : -ENOMEM;
}
