// SPDX-License-Identifier: GPL-2.0-only
/*
 * A writer only changes the wanted screen. A work item sends the difference later,
 * so a program that clears the display and writes it anew causes no flicker.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/string.h>

#ifdef TINY_OLED_EXTRAS
#include "extras/us2066-extras.h"
#endif
#include "us2066-bus.h"
#include "us2066-sync.h"

/* A flush waits for the writer to pause, but not for ever. */
#define US2066_QUIET_MS		20
#define US2066_LATEST_MS	80

/* One lost acknowledgment does not make a module absent. */
#define US2066_PROBE_ATTEMPTS	3

/* Schedules a flush in @delay jiffies, in place of any that was scheduled. */
void us2066_sync_queue(struct us2066_sync *sync, unsigned long delay)
{
	lockdep_assert_held(&sync->lock);

	if (!(sync->dark & US2066_STOPPED))
		mod_delayed_work(system_freezable_wq, &sync->work, delay);
}

/* Makes the image that the next update sends. Returns whether its text or effects are new. */
bool us2066_sync_render(struct us2066_sync *sync)
{
	struct us2066_image before;

	lockdep_assert_held(&sync->io_lock);
	lockdep_assert_held(&sync->lock);

	sync->want.brightness = sync->brightness;
	before = sync->want;
	us2066_screen_render(&sync->screen, sync->config, &sync->want);

	return memcmp(&before, &sync->want, sizeof(before));
}

/* Returns whether the user has changed the screen, or wants it painted afresh. */
static bool us2066_take_screen(struct us2066_sync *sync)
{
	bool changed = false;

	mutex_lock(&sync->io_lock);
	mutex_lock(&sync->lock);
#ifdef TINY_OLED_EXTRAS
	changed |= us2066_extras_before_update(sync);
#endif
	changed |= us2066_sync_render(sync);
	if (sync->screen.reinit) {
		sync->ctrl->initialized = false;
		changed = true;
	}
	sync->screen.reinit = false;
	sync->dirty = false;
	mutex_unlock(&sync->lock);
	mutex_unlock(&sync->io_lock);

	return changed;
}

/*
 * The first image, and the first after a sleep, a bus error or a change of ROM, all take
 * the same way: initialise, then let the planner paint on a blank screen. With @again,
 * it first forgets a part of what the controller holds.
 */
static int us2066_show(struct us2066_sync *sync, bool again)
{
	struct us2066_ctrl *ctrl = sync->ctrl;
	int ret;

	if (!ctrl->initialized || sync->held.rom != sync->want.rom) {
		ret = us2066_ctrl_initialize(ctrl, sync->want.rom);
		if (ret)
			return ret;

		us2066_plan_after_init(&sync->held, sync->want.rom);
		us2066_round_begin(&sync->round, sync->config, ktime_get());
	}

	if (again)
		us2066_round_step(&sync->round, &ctrl->batch, &sync->held, &sync->want);
	us2066_plan(&ctrl->batch, ctrl->bus->max_gap, &sync->held, &sync->want);
	if (again)
		us2066_round_pace(&sync->round, sync->config,
				  (u64)ctrl->batch.count * ctrl->bus->write_ns, ktime_get());

	return us2066_ctrl_send(ctrl);
}

static bool us2066_is_resending(const struct us2066_sync *sync)
{
	return sync->round.seconds && sync->ctrl->initialized && sync->held.show && !sync->kept;
}

/* The timer runs only while the display is lit. */
static void us2066_time_resending(struct us2066_sync *sync)
{
	s64 us = max(ktime_us_delta(sync->round.due, ktime_get()), 0LL);

	if (us2066_is_resending(sync))
		queue_delayed_work(system_freezable_wq, &sync->resend_work, usecs_to_jiffies(us));
	else
		cancel_delayed_work(&sync->resend_work);
}

static int us2066_update_locked(struct us2066_sync *sync, bool again)
{
	struct us2066_ctrl *ctrl = sync->ctrl;
	enum us2066_fault fault;
	bool on;
	int ret;

	if (sync->kept)
		return 0;

	mutex_lock(&sync->lock);
	on = !sync->dark && sync->want.brightness;
	mutex_unlock(&sync->lock);

	ret = on ? us2066_show(sync, again) : us2066_ctrl_power_off(ctrl);
	fault = ctrl->vdd.failed || ctrl->vcc.failed ? US2066_SUPPLY_FAULT : US2066_BUS_FAULT;
	us2066_time_resending(sync);

	mutex_lock(&sync->lock);
	if (!ret) {
		us2066_outage_end(&sync->outage, sync->dev, on);
		if (sync->dirty && !again)
			us2066_sync_queue(sync, msecs_to_jiffies(US2066_QUIET_MS));
	} else if (!(sync->dark & US2066_STOPPED)) {
		us2066_sync_queue(sync,
				  us2066_outage_note(&sync->outage, sync->dev, fault, ret, on));
	}
	mutex_unlock(&sync->lock);

	return ret;
}

/* This works from the image of the last flush, since a writer may be half-way through the next. */
static void us2066_resend_work(struct work_struct *work)
{
	struct us2066_sync *sync = container_of(work, struct us2066_sync, resend_work.work);

	mutex_lock(&sync->io_lock);
	if (us2066_is_resending(sync)) {
		/* An update that held the lock meanwhile has queued this for the same step. */
		cancel_delayed_work(&sync->resend_work);
		us2066_update_locked(sync, true);
	}
	mutex_unlock(&sync->io_lock);
}

/* Sets the seconds that a round of resending takes, or 0 for none. */
void us2066_sync_set_resend(struct us2066_sync *sync, unsigned int seconds)
{
	mutex_lock(&sync->io_lock);
	/* A script that sets it again and again must not keep a round from ending. */
	if (seconds != sync->round.seconds) {
		WRITE_ONCE(sync->round.seconds, seconds);
		us2066_round_begin(&sync->round, sync->config, ktime_get());
		cancel_delayed_work(&sync->resend_work);
		us2066_time_resending(sync);
	}
	mutex_unlock(&sync->io_lock);
}

/* Makes the display what is wanted now. After an error, it sees to another attempt. */
static int us2066_update(struct us2066_sync *sync)
{
	int ret;

	mutex_lock(&sync->io_lock);
	ret = us2066_update_locked(sync, false);
	mutex_unlock(&sync->io_lock);

	return ret;
}

/**
 * us2066_sync_flush() - send what is wanted now, and wait for that
 * @sync: the display. Runtime PM's callbacks take its locks, so hold neither.
 *
 * Only a screen that has changed wakes an idle display.
 *
 * Return: 0, or the bus's error, after which the work item tries again.
 */
int us2066_sync_flush(struct us2066_sync *sync)
{
	int ret;

	if (!us2066_take_screen(sync))
		return us2066_update(sync);

	/* This fails only while runtime PM is disabled, and then the display is not idle. */
	pm_runtime_get_sync(sync->dev);
	ret = us2066_update(sync);
	pm_runtime_mark_last_busy(sync->dev);
	pm_runtime_put_autosuspend(sync->dev);

	return ret;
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

	if (time_before_eq(now + quiet, sync->deadline))
		us2066_sync_queue(sync, max(quiet, us2066_outage_delay(&sync->outage)));
	mutex_unlock(&sync->lock);
}

/* Unlocks the screen, sends the change, and returns the bus's error. */
int us2066_sync_end_now(struct us2066_sync *sync)
{
	mutex_unlock(&sync->lock);

	return us2066_sync_flush(sync);
}

/* Sends what has been written. After that, nothing changes the display or its supplies. */
void us2066_sync_keep(struct us2066_sync *sync)
{
	/* The work item may have seen a change, but not yet woken an idle display for it. */
	cancel_delayed_work_sync(&sync->work);

	/* There is no later chance, so do not let one glitch decide. */
	if (us2066_sync_flush(sync))
		us2066_sync_flush(sync);

	mutex_lock(&sync->io_lock);
	sync->kept = true;
	mutex_unlock(&sync->io_lock);
}

/* Switches the display off, and waits for that. @reason holds until us2066_sync_allow(). */
void us2066_sync_darken(struct us2066_sync *sync, enum us2066_dark reason)
{
	mutex_lock(&sync->lock);
	sync->dark |= reason;
	mutex_unlock(&sync->lock);

	us2066_update(sync);

	if (reason == US2066_STOPPED) {
		cancel_delayed_work_sync(&sync->work);
		cancel_delayed_work_sync(&sync->resend_work);
	}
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
	bool absent = true;
	int ret, shown;

	us2066_take_screen(sync);

	mutex_lock(&sync->io_lock);
	ret = us2066_ctrl_power_on(sync->ctrl);
	while (!ret && absent && attempts--) {
		shown = us2066_show(sync, false);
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
	us2066_screen_init(&sync->screen, sync->config);

	mutex_init(&sync->lock);
	mutex_init(&sync->io_lock);
	INIT_DELAYED_WORK(&sync->work, us2066_work);
	INIT_DELAYED_WORK(&sync->resend_work, us2066_resend_work);
	us2066_outage_init(&sync->outage);
	sync->round.seconds = ctrl->config->resend;
}
