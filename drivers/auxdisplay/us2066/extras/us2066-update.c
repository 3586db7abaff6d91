// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the files of output/ before each update. They turn the Unicode text into the
 * screen of ROM codes that the core then sends, and into the effects.
 *
 * This file also keeps the marquee's pace, and tells runtime PM when the user has
 * changed what the display shows. A step of the marquee is no such change.
 */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/string.h>

#include "../us2066-extras.h"
#include "output/us2066-effects.h"
#include "output/us2066-marquee.h"
#include "us2066-device.h"

/**
 * struct us2066_view - all that the user can see. Two of the same are equal byte for byte.
 * @to_come: a hash of the scrolling lines, so that a change out of sight counts
 * @image: what the core sends
 * @effects: what we add
 */
struct us2066_view {
	u32 to_come;
	struct us2066_image image;
	struct us2066_effects effects;
};

/**
 * struct us2066_output - changed under the core's io_lock
 * @config: the module. Its ROM changes under both of the core's locks.
 * @page: the text as codes and glyphs
 * @view: as of the last update
 * @held: the effects that the controller has
 * @stepping: the marquee runs
 * @step_due: jiffies of its next step
 * @step_carry: the fraction of a jiffy that @step_due leaves out
 */
struct us2066_output {
	struct us2066_config *config;
	struct us2066_page page;
	struct us2066_view view;
	struct us2066_held_effects held;
	bool stepping;
	unsigned long step_due;
	unsigned int step_carry;
};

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
static void us2066_pace_marquee(struct us2066_extras *extras, bool sent)
{
	struct us2066_output *out = extras->output;
	unsigned int speed = extras->text.marquee;
	struct us2066_sync *sync = extras->sync;
	bool was_stepping = out->stepping;

	out->stepping = sent && !sync->dark && speed && out->page.scrolling && sync->brightness &&
			out->view.image.show && out->view.effects.fade != US2066_FADE_OUT;
	if (!out->stepping)
		return;

	/*
	 * A text that comes line by line briefly lacks its long row, which stops the marquee.
	 * If it stopped only just now, keep the old time for the next step.
	 */
	if (!was_stepping &&
	    !time_in_range(out->step_due, jiffies - msecs_to_jiffies(US2066_CONTINUE_MS),
			   jiffies + HZ)) {
		out->step_due = jiffies;
		us2066_time_next_step(out, speed);
	}

	/* Otherwise a flush is on its way already. */
	if (!sync->dirty && !sync->retry_ms)
		us2066_sync_queue(sync, max_t(long, out->step_due - jiffies, 0));
}

/* Gives the core its screen. Returns whether that looks different from the last. */
static bool us2066_fill_screen(struct us2066_extras *extras)
{
	struct us2066_screen *screen = &extras->sync->screen;
	struct us2066_output *out = extras->output;
	const struct us2066_view before = out->view;

	out->view.to_come = us2066_marquee_view(out->config, &extras->text, &out->page, screen);
	us2066_screen_render(screen, out->config, &out->view.image);
	us2066_effects_render(out->config, &extras->text, &out->view.effects);

	return memcmp(&before, &out->view, offsetofend(struct us2066_view, effects));
}

/* Returns whether the user has changed the picture, or wants it painted afresh. */
static bool us2066_take_text(struct us2066_extras *extras)
{
	struct us2066_output *out = extras->output;
	struct us2066_text *text = &extras->text;
	struct us2066_sync *sync = extras->sync;
	bool reinit = text->screen.reinit || out->config->rom != text->rom;
	bool changed;

	out->config->rom = text->rom;
	text->screen.reinit = false;
	sync->screen.reinit |= reinit;

	if (extras->edited)
		us2066_assign_glyphs(out->config, text, &out->page);
	extras->edited = false;
	changed = us2066_fill_screen(extras) || reinit;

	if (out->stepping && sync->ctrl->initialized && text->marquee && out->page.scrolling &&
	    time_after_eq(jiffies, out->step_due)) {
		us2066_marquee_step(text, &out->page);
		us2066_fill_screen(extras);
		us2066_time_next_step(out, text->marquee);
	}

	return changed;
}

static void us2066_lock_both(struct us2066_sync *sync)
{
	mutex_lock(&sync->io_lock);
	mutex_lock(&sync->lock);
}

static void us2066_unlock_both(struct us2066_sync *sync)
{
	mutex_unlock(&sync->lock);
	mutex_unlock(&sync->io_lock);
}

int us2066_extras_update(struct us2066_sync *sync)
{
	bool changed;
	int ret;

	us2066_lock_both(sync);
	changed = us2066_take_text(sync->extras);
	us2066_unlock_both(sync);

	/*
	 * No lock is held here, since the callbacks of runtime PM take them. This fails only
	 * while runtime PM is disabled, and then the display is not idle.
	 */
	if (changed)
		pm_runtime_get_sync(sync->dev);

	ret = us2066_sync_update(sync);

	us2066_lock_both(sync);
	us2066_pace_marquee(sync->extras, !ret && sync->ctrl->initialized);
	us2066_unlock_both(sync);

	if (changed) {
		pm_runtime_mark_last_busy(sync->dev);
		pm_runtime_put_autosuspend(sync->dev);
	}

	return ret;
}

int us2066_extras_send_brightness(struct us2066_sync *sync, u8 brightness, int bl_power)
{
	bool switched = bl_power != sync->extras->bl_power;
	int ret;

	mutex_lock(&sync->lock);
	sync->brightness = brightness;
	mutex_unlock(&sync->lock);

	ret = us2066_sync_flush(sync);
	sync->extras->bl_power = bl_power;

	/* After an error, sysfs would go back to the old bl_power, while we retry the new one. */
	return switched ? 0 : ret;
}

void us2066_extras_plan(struct us2066_sync *sync, bool from_scratch)
{
	struct us2066_output *out = sync->extras->output;

	if (from_scratch) {
		us2066_effects_after_init(&out->held);
		out->stepping = false;
	}
	us2066_effects_plan(&sync->ctrl->batch, &out->held, &out->view.effects);
}

int us2066_output_init(struct us2066_extras *extras, struct us2066_config *config)
{
	extras->output = devm_kzalloc(extras->sync->dev, sizeof(*extras->output), GFP_KERNEL);
	if (!extras->output)
		return -ENOMEM;

	extras->output->config = config;
	us2066_fill_screen(extras);

	return 0;
}
