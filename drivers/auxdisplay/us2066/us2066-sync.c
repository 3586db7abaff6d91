// SPDX-License-Identifier: GPL-2.0-only
/*
 * A writer only changes the wanted screen. A work item sends the difference later,
 * so a program that clears the display and writes it anew causes no flicker.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>

#include "us2066-bus.h"
#include "us2066-extras.h"
#include "us2066-sync.h"

/* A flush waits for the writer to pause, but not for ever. */
#define US2066_QUIET_MS		20
#define US2066_LATEST_MS	80

#define US2066_FIRST_RETRY_MS	50U
#define US2066_MAX_RETRY_MS	1000U

/* Outages that are logged in a minute */
#define US2066_LOGGED_OUTAGES	3

/* One lost acknowledgment does not make a module absent. */
#define US2066_PROBE_ATTEMPTS	3

/* Schedules a flush in @delay jiffies, in place of any that was scheduled. */
void us2066_sync_queue(struct us2066_sync *sync, unsigned long delay)
{
	lockdep_assert_held(&sync->lock);

	if (!(sync->dark & US2066_STOPPED))
		mod_delayed_work(system_freezable_wq, &sync->work, delay);
}

static void us2066_log_outage(struct us2066_sync *sync, int err)
{
	if (err && !sync->outage_logged && __ratelimit(&sync->log_limit)) {
		dev_err(sync->dev, "cannot reach the display (%pe), retrying\n", ERR_PTR(err));
		sync->outage_logged = true;
	} else if (!err && sync->outage_logged) {
		dev_info(sync->dev, "the display answers again\n");
		sync->outage_logged = false;
	}
}

static void us2066_take_image(struct us2066_sync *sync, struct us2066_image *image)
{
	lockdep_assert_held(&sync->lock);

	us2066_screen_render(&sync->screen, sync->config, image);
	image->brightness = sync->brightness;

	if (sync->screen.reinit)
		sync->ctrl->initialized = false;
	sync->screen.reinit = false;
}

/*
 * The first image, and the first after a sleep or a bus error, all take the same
 * way: initialise, then let the planner paint on a blank screen.
 */
static int us2066_show(struct us2066_sync *sync, const struct us2066_image *image)
{
	struct us2066_ctrl *ctrl = sync->ctrl;
	bool from_scratch = !ctrl->initialized;
	int ret;

	if (from_scratch) {
		ret = us2066_ctrl_initialize(ctrl);
		if (ret)
			return ret;

		us2066_plan_after_init(&sync->held);
	}

	us2066_plan_contents(&ctrl->batch, ctrl->bus->max_gap, &sync->held, image);
	us2066_extras_plan(sync, from_scratch);
	us2066_plan_finish(&ctrl->batch, &sync->held, image);

	return us2066_ctrl_send(ctrl);
}

static int us2066_update_locked(struct us2066_sync *sync)
{
	struct us2066_image image;
	unsigned int dark;
	int ret;

	if (us2066_extras_keep_display(sync))
		return 0;

	mutex_lock(&sync->lock);
	us2066_take_image(sync, &image);
	dark = sync->dark;
	mutex_unlock(&sync->lock);

	ret = dark ? us2066_ctrl_power_off(sync->ctrl) : us2066_show(sync, &image);

	/* Going dark may succeed without the bus, and once stopped we do not retry. */
	if (!dark || (ret && !(dark & US2066_STOPPED)))
		us2066_log_outage(sync, ret);

	mutex_lock(&sync->lock);
	if (ret) {
		sync->retry_ms = clamp(2 * sync->retry_ms, US2066_FIRST_RETRY_MS,
				       US2066_MAX_RETRY_MS);
		us2066_sync_queue(sync, msecs_to_jiffies(sync->retry_ms));
	} else {
		sync->retry_ms = 0;
		if (sync->dirty)
			us2066_sync_queue(sync, msecs_to_jiffies(US2066_QUIET_MS));
	}
	mutex_unlock(&sync->lock);

	return ret;
}

/* Makes the display what is wanted now. After an error, it sees to another attempt. */
int us2066_sync_update(struct us2066_sync *sync)
{
	int ret;

	mutex_lock(&sync->io_lock);
	ret = us2066_update_locked(sync);
	mutex_unlock(&sync->io_lock);

	return ret;
}

/* Sends what has changed, and waits for that. Returns 0 or the error of the bus. */
int us2066_sync_flush(struct us2066_sync *sync)
{
	mutex_lock(&sync->lock);
	sync->dirty = false;
	mutex_unlock(&sync->lock);

	if (us2066_has_extras())
		return us2066_extras_update(sync);

	return us2066_sync_update(sync);
}

static void us2066_work(struct work_struct *work)
{
	us2066_sync_flush(container_of(to_delayed_work(work), struct us2066_sync, work));
}

/* Gives the wanted screen, which is locked until us2066_sync_end(). */
struct us2066_screen *us2066_sync_begin(struct us2066_sync *sync)
{
	mutex_lock(&sync->lock);

	return &sync->screen;
}

/* Unlocks the screen, and schedules a flush of the change. */
void us2066_sync_end(struct us2066_sync *sync)
{
	unsigned long now = jiffies, quiet = msecs_to_jiffies(US2066_QUIET_MS);

	if (!sync->dirty)
		sync->deadline = now + msecs_to_jiffies(US2066_LATEST_MS);
	sync->dirty = true;

	/* During an outage, the next attempt takes the change along. */
	if (!sync->retry_ms && time_before_eq(now + quiet, sync->deadline))
		us2066_sync_queue(sync, quiet);
	mutex_unlock(&sync->lock);
}

void us2066_sync_set_brightness(struct us2066_sync *sync, u8 brightness)
{
	us2066_sync_begin(sync);
	sync->brightness = brightness;
	us2066_sync_end(sync);
}

/* Switches the display off, and waits for that. @reason holds until us2066_sync_allow(). */
void us2066_sync_darken(struct us2066_sync *sync, enum us2066_dark reason)
{
	mutex_lock(&sync->lock);
	sync->dark |= reason;
	mutex_unlock(&sync->lock);

	us2066_sync_update(sync);

	if (reason == US2066_STOPPED)
		cancel_delayed_work_sync(&sync->work);
}

/* Withdraws a reason to be dark. If that was the last, the display lights shortly. */
void us2066_sync_allow(struct us2066_sync *sync, enum us2066_dark reason)
{
	mutex_lock(&sync->lock);
	sync->dark &= ~reason;
	us2066_sync_queue(sync, msecs_to_jiffies(US2066_QUIET_MS));
	mutex_unlock(&sync->lock);
}

/* Nothing can be read back, so only I2C can detect an absent module, by its silence. */
int us2066_sync_detect(struct us2066_sync *sync)
{
	unsigned int attempts = US2066_PROBE_ATTEMPTS;
	struct us2066_image image;
	bool absent = true;
	int ret, shown;

	mutex_lock(&sync->io_lock);
	mutex_lock(&sync->lock);
	us2066_take_image(sync, &image);
	mutex_unlock(&sync->lock);

	ret = us2066_ctrl_power_on(sync->ctrl);
	while (!ret && absent && attempts--) {
		shown = us2066_show(sync, &image);
		absent = shown == -ENXIO || shown == -EREMOTEIO;
	}
	mutex_unlock(&sync->io_lock);

	if (ret)
		return dev_err_probe(sync->dev, ret, "cannot enable the supplies\n");
	if (absent)
		return dev_err_probe(sync->dev, -ENXIO,
				     "no display answers: check the address, the wiring and the supply\n");

	return 0;
}

void us2066_sync_init(struct us2066_sync *sync, struct device *dev, struct us2066_ctrl *ctrl)
{
	sync->dev = dev;
	sync->ctrl = ctrl;
	sync->config = ctrl->config;
	sync->brightness = ctrl->config->brightness;
	us2066_screen_init(&sync->screen);

	mutex_init(&sync->lock);
	mutex_init(&sync->io_lock);
	INIT_DELAYED_WORK(&sync->work, us2066_work);
	ratelimit_state_init(&sync->log_limit, 60 * HZ, US2066_LOGGED_OUTAGES);
	/* This keeps the count of dropped messages out of the log. */
	ratelimit_set_flags(&sync->log_limit, RATELIMIT_MSG_ON_RELEASE);
}
