// SPDX-License-Identifier: GPL-2.0-only
/* When the wanted screen goes to the controller, and when the controller has power. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/ratelimit.h>

#include "us2066-sync.h"

/*
 * A flush waits for the writer to pause, so that it does not fall between a
 * clear and the text that follows, but not for ever.
 */
#define US2066_QUIET_MS		20
#define US2066_LATEST_MS	80

#define US2066_FIRST_RETRY_MS	50U
#define US2066_MAX_RETRY_MS	1000U

/* One lost acknowledgment does not make a module absent. */
#define US2066_PROBE_ATTEMPTS	3

static void us2066_queue(struct us2066 *us, unsigned long delay)
{
	lockdep_assert_held(&us->lock);

	if (!us->stopped)
		mod_delayed_work(system_freezable_wq, &us->work, delay);
}

static void us2066_log_outage(struct us2066 *us, int err)
{
	if (err && !us->outage_logged && __ratelimit(&us->log_limit)) {
		dev_err(us->dev, "cannot reach the display (%pe), retrying\n", ERR_PTR(err));
		us->outage_logged = true;
	} else if (!err && us->outage_logged) {
		dev_info(us->dev, "the display answers again\n");
		us->outage_logged = false;
	}
}

/* Counts from the last step's due time, but does not catch up after a delay. */
static void us2066_plan_step(struct us2066 *us)
{
	us->step_carry += HZ;
	us->step_due += us->step_carry / us->screen.marquee;
	us->step_carry %= us->screen.marquee;

	if (time_before_eq(us->step_due, jiffies))
		us->step_due = jiffies + 1;
}

/* The marquee runs only while there is something to see. */
static void us2066_pace_marquee(struct us2066 *us, bool powered)
{
	const struct us2066_image *image = &us->image;
	bool was_stepping = us->stepping;

	us->stepping = powered && us->screen.marquee && us->page.scrolling && image->brightness &&
		       image->show && image->fade != US2066_FADE_OUT;

	/* A text that comes line by line lacks its long row for a moment: keep the beat. */
	if (us->stepping && !was_stepping &&
	    !time_in_range(us->step_due, jiffies - msecs_to_jiffies(US2066_CONTINUE_MS),
			   jiffies + HZ)) {
		us->step_due = jiffies;
		us2066_plan_step(us);
	}
}

/* Brings the controller into line, and sees to another attempt if that fails. */
static int us2066_sync(struct us2066 *us)
{
	bool dark = us->idle || us->asleep || us->stopped;
	int ret;

	lockdep_assert_held(&us->io_lock);

	if (us->left)
		return 0;

	ret = dark ? us2066_ctrl_power_off(&us->ctrl) : us2066_ctrl_show(&us->ctrl, &us->image);
	if (ret || !dark)
		us2066_log_outage(us, ret);

	mutex_lock(&us->lock);
	us2066_pace_marquee(us, !ret && !dark);
	if (ret) {
		us->retry_ms = clamp(2 * us->retry_ms, US2066_FIRST_RETRY_MS, US2066_MAX_RETRY_MS);
		us2066_queue(us, msecs_to_jiffies(us->retry_ms));
	} else {
		us->retry_ms = 0;
		if (us->dirty)
			us2066_queue(us, msecs_to_jiffies(US2066_QUIET_MS));
		else if (us->stepping)
			us2066_queue(us, max_t(long, us->step_due - jiffies, 0));
	}
	mutex_unlock(&us->lock);

	return ret;
}

/* Returns whether the picture has changed, or is to be painted afresh. A step is neither. */
static bool us2066_take_screen(struct us2066 *us, bool written)
{
	bool changed;

	mutex_lock(&us->io_lock);
	mutex_lock(&us->lock);

	us->reinit |= us->config.rom != us->screen.rom;
	us->config.rom = us->screen.rom;

	if (written || us->dirty || us->reinit)
		us2066_typeset(&us->config, &us->screen, &us->page);
	changed = us2066_render(&us->config, &us->screen, &us->page, &us->image) || us->reinit;

	/* The page may be older than a write that has just stopped the marquee. */
	if (us->stepping && us->screen.marquee && us->page.scrolling &&
	    time_after_eq(jiffies, us->step_due)) {
		us2066_marquee_step(&us->screen, &us->page);
		us2066_render(&us->config, &us->screen, &us->page, &us->image);
		us2066_plan_step(us);
	}

	if (us->reinit)
		us2066_ctrl_forget(&us->ctrl);
	us->reinit = false;
	us->dirty = false;

	mutex_unlock(&us->lock);
	mutex_unlock(&us->io_lock);

	return changed;
}

/* @written is false for a mere step or retry, which can use the page as it is. */
static int us2066_send(struct us2066 *us, bool written)
{
	bool active = us2066_take_screen(us, written);
	int ret;

	/* This fails only while runtime PM is disabled, when nothing is to wake. */
	if (active)
		pm_runtime_get_sync(us->dev);

	mutex_lock(&us->io_lock);
	ret = us2066_sync(us);
	mutex_unlock(&us->io_lock);

	if (active) {
		pm_runtime_mark_last_busy(us->dev);
		pm_runtime_put_autosuspend(us->dev);
	}

	return ret;
}

/**
 * us2066_flush() - send what has changed, and wait for the wire
 * @us: the module, with neither lock held
 *
 * Return: 0, or the error of the bus. The change is kept and retried.
 */
int us2066_flush(struct us2066 *us)
{
	return us2066_send(us, true);
}

/**
 * us2066_flush_soon() - have what has changed sent shortly
 * @us: the module, with its lock held
 */
void us2066_flush_soon(struct us2066 *us)
{
	unsigned long now = jiffies, quiet = msecs_to_jiffies(US2066_QUIET_MS);

	if (!us->dirty)
		us->deadline = now + msecs_to_jiffies(US2066_LATEST_MS);
	us->dirty = true;

	/* During an outage, the next attempt takes the change along. */
	if (!us->retry_ms && time_before_eq(now + quiet, us->deadline))
		us2066_queue(us, quiet);
}

static void us2066_work(struct work_struct *work)
{
	us2066_send(container_of(to_delayed_work(work), struct us2066, work), false);
}

/**
 * us2066_set_dark() - give or withdraw a reason to be dark, and act on it
 * @us: the module, with neither lock held
 * @reason: its idle or its asleep
 * @dark: whether that holds
 */
void us2066_set_dark(struct us2066 *us, bool *reason, bool dark)
{
	mutex_lock(&us->io_lock);
	*reason = dark;
	us2066_sync(us);
	mutex_unlock(&us->io_lock);
}

/*
 * Ends idleness, but leaves the painting to a flush. That one can report an error,
 * and the wake that the driver core makes just before an unbind need not light the glass.
 */
void us2066_wake(struct us2066 *us)
{
	mutex_lock(&us->io_lock);
	us->idle = false;
	mutex_unlock(&us->io_lock);

	mutex_lock(&us->lock);
	us2066_queue(us, msecs_to_jiffies(US2066_QUIET_MS));
	mutex_unlock(&us->lock);
}

/* Sends what has been written. After that the light and the supplies stay as they are. */
void us2066_leave(struct us2066 *us)
{
	if (us2066_flush(us))
		us2066_flush(us);

	mutex_lock(&us->io_lock);
	us->left = true;
	mutex_unlock(&us->io_lock);
}

void us2066_stop(struct us2066 *us)
{
	/* Written under both locks, so that either is enough to read it. */
	mutex_lock(&us->io_lock);
	mutex_lock(&us->lock);
	us->stopped = true;
	mutex_unlock(&us->lock);
	if (!us->left)
		us2066_ctrl_power_off(&us->ctrl);
	mutex_unlock(&us->io_lock);

	cancel_delayed_work_sync(&us->work);
}

/* Nothing is read, so a module can be missed only where the bus acknowledges. */
int us2066_detect(struct us2066 *us)
{
	unsigned int attempts = US2066_PROBE_ATTEMPTS;
	bool absent = true;
	int ret, shown;

	mutex_lock(&us->io_lock);
	ret = us2066_ctrl_power_on(&us->ctrl);
	while (!ret && absent && attempts--) {
		shown = us2066_ctrl_show(&us->ctrl, &us->image);
		absent = shown == -ENXIO || shown == -EREMOTEIO;
	}
	mutex_unlock(&us->io_lock);

	if (ret)
		return dev_err_probe(us->dev, ret, "cannot enable the supplies\n");
	if (absent)
		return dev_err_probe(us->dev, -ENXIO,
				     "no display answers: check the address, the wiring and the supply\n");

	return 0;
}

void us2066_sync_init(struct us2066 *us)
{
	mutex_init(&us->lock);
	mutex_init(&us->io_lock);
	INIT_DELAYED_WORK(&us->work, us2066_work);
	ratelimit_state_init(&us->log_limit, 60 * HZ, 3);
	ratelimit_set_flags(&us->log_limit, RATELIMIT_MSG_ON_RELEASE);
	us2066_screen_init(&us->screen, &us->config);
	us2066_render(&us->config, &us->screen, &us->page, &us->image);
}
