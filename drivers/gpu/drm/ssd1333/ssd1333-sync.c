// SPDX-License-Identifier: GPL-2.0-only
/*
 * A commit only changes the wanted frame. A work item plans against whatever is
 * there when the bus is free, so the newest frame wins, nothing queues up, and no
 * commit waits for the wire.
 *
 * The controller is either off, or on and holding what the planner says. A bus
 * error switches it off; so enabling, waking and recovery are all the same path.
 */

#include <linux/console.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/pm_runtime.h>
#include <linux/ratelimit.h>
#include <linux/vmalloc.h>

#include "ssd1333-sync.h"

#define SSD1333_FIRST_RETRY_MS	50U
#define SSD1333_MAX_RETRY_MS	1000U

/* Outages that are logged in a minute */
#define SSD1333_LOGGED_OUTAGES	3

#define SSD1333_ORBIT_STEP	(60 * HZ)

/* Hidden rows in a window: an update may wait 0.23 s for that, on I2C at 100 kHz. */
#define SSD1333_HIDDEN_ROWS	8

/* The driver core wakes an idle device just before it unbinds it: do not flash. */
#define SSD1333_WAKE_MS		20

/* The console may be held up between two strokes, but one that rests longer has ended. */
#define SSD1333_CONSOLE_PAUSE_MS	20

static void ssd1333_schedule(struct ssd1333_screen *screen, unsigned int ms)
{
	lockdep_assert_held(&screen->lock);

	/* This leaves a pending retry's delay as it is. */
	if (!(screen->dark & (SSD1333_ASLEEP | SSD1333_STOPPED)))
		queue_delayed_work(screen->queue, &screen->work, msecs_to_jiffies(ms));
}

/* The wanted frame as it is to lie on the glass. The damage is then that frame's. */
static const struct ssd1333_frame *ssd1333_view(struct ssd1333_screen *screen)
{
	lockdep_assert_held(&screen->lock);

	if (!screen->orbit.radius)
		return &screen->frame;

	ssd1333_orbit_draw(&screen->orbit, &screen->frame);
	if (screen->damage.end)
		screen->damage = (struct ssd1333_span){ 0, screen->frame.height };

	return &screen->orbit.frame;
}

static const struct ssd1333_plan *ssd1333_next_plan(struct ssd1333_screen *screen, bool repaint)
{
	const struct ssd1333_frame *view;
	const struct ssd1333_plan *plan;
	bool moves;

	mutex_lock(&screen->lock);

	/* Only here does the orbit move, so that its steps never pass for a change. */
	if (screen->orbit.radius) {
		if (screen->step_due)
			ssd1333_orbit_step(&screen->orbit);
		queue_delayed_work(screen->queue, &screen->orbit_work, SSD1333_ORBIT_STEP);
	}
	moves = screen->step_due || screen->moved;
	if (moves)
		screen->damage = (struct ssd1333_span){ 0, screen->frame.height };
	screen->step_due = false;
	screen->moved = false;

	view = ssd1333_view(screen);
	plan = repaint ? ssd1333_plan_repaint(&screen->planner, view) :
			 ssd1333_plan_update(&screen->planner, view, screen->damage);
	screen->damage = (struct ssd1333_span){};
	mutex_unlock(&screen->lock);

	/* A write to sysfs can send a change before the work has seen it. */
	if (!repaint && !moves && (plan->count || plan->scroll))
		pm_runtime_mark_last_busy(screen->dev);

	return plan;
}

/* The RAM beyond the glass makes later scrolls cheap, but gives way to any update. */
static int ssd1333_catch_up(struct ssd1333_screen *screen)
{
	int ret = 1;

	/* New damage goes first. To see it late costs only a few more rows. */
	while (ret > 0 && !data_race(screen->damage.end))
		ret = ssd1333_write_hidden(&screen->ctrl, &screen->planner, SSD1333_HIDDEN_ROWS);

	return min(ret, 0);
}

static int ssd1333_show(struct ssd1333_screen *screen, const struct ssd1333_level *level,
			const struct ssd1333_tone *tone)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	bool from_scratch = !ctrl->powered;
	int ret = 0;

	if (from_scratch)
		ret = ssd1333_power_on(ctrl) ?: ssd1333_configure(ctrl);
	if (!ret && (from_scratch || tone != screen->shown_tone))
		ret = ssd1333_set_luts(ctrl, tone->lut);
	if (!ret && (from_scratch || level != screen->shown_level))
		ret = ssd1333_set_level(ctrl, level);
	if (!ret)
		ret = ssd1333_carry_out(ctrl, &screen->planner,
					ssd1333_next_plan(screen, from_scratch));
	if (!ret && from_scratch)
		ret = ssd1333_light_up(ctrl);
	if (!ret)
		ret = ssd1333_catch_up(screen);

	screen->shown_level = level;
	screen->shown_tone = tone;

	/* Where reset can darken the panel, spare a failing bus another time-out. */
	if (ret && ret != -ECANCELED && ctrl->reset)
		ssd1333_cut_power(ctrl);
	else if (ret)
		screen->maybe_lit = ssd1333_power_off(ctrl);

	return ret;
}

static int ssd1333_hide(struct ssd1333_screen *screen)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	int ret = 0;

	if (screen->maybe_lit && !ctrl->powered)
		ret = ssd1333_power_on(ctrl);

	ret = ret ?: ssd1333_power_off(ctrl);
	screen->maybe_lit = ret;

	return ret;
}

static void ssd1333_log_outage(struct ssd1333_screen *screen, int err)
{
	if (err && !screen->outage_logged && __ratelimit(&screen->log_limit)) {
		dev_err(screen->dev, "cannot reach the panel (%pe); retrying\n", ERR_PTR(err));
		screen->outage_logged = true;
	} else if (!err && screen->outage_logged) {
		dev_info(screen->dev, "the panel is back\n");
		screen->outage_logged = false;
	}
}

/* Makes the panel what is wanted now, or sees to it that we try again. */
static int ssd1333_sync(struct ssd1333_screen *screen)
{
	const struct ssd1333_level *level;
	const struct ssd1333_tone *tone;
	int ret;

	lockdep_assert_held(&screen->io_lock);

	if (screen->left)
		return 0;

	mutex_lock(&screen->lock);
	level = screen->dark ? NULL : screen->level;
	tone = screen->tone;
	/* Only idleness ends at a change. Lighting up repaints, damage or none. */
	if (!screen->level || screen->dark & ~SSD1333_IDLE)
		screen->damage = (struct ssd1333_span){};
	WRITE_ONCE(screen->ctrl.abandon, false);
	mutex_unlock(&screen->lock);

	ret = level ? ssd1333_show(screen, level, tone) : ssd1333_hide(screen);

	/* Whoever cut us short is next in line for the lock. */
	if (ret == -ECANCELED && READ_ONCE(screen->ctrl.abandon))
		return 0;

	/* Going dark may succeed without the bus. */
	if (ret || level)
		ssd1333_log_outage(screen, ret);

	if (!ret) {
		screen->retry_ms = 0;
		return 0;
	}

	screen->retry_ms = clamp(2 * screen->retry_ms, SSD1333_FIRST_RETRY_MS,
				 SSD1333_MAX_RETRY_MS);

	mutex_lock(&screen->lock);
	cancel_delayed_work(&screen->work);
	ssd1333_schedule(screen, screen->retry_ms);
	mutex_unlock(&screen->lock);

	return ret;
}

/* Sends what is wanted now, and returns the bus's error if there is one. */
int ssd1333_screen_flush(struct ssd1333_screen *screen)
{
	int ret;

	mutex_lock(&screen->io_lock);
	ret = ssd1333_sync(screen);
	mutex_unlock(&screen->io_lock);

	return ret;
}

/**
 * ssd1333_screen_wake() - end an idle switch-off, and start its time anew
 * @screen: the screen, none of whose locks the caller holds
 */
void ssd1333_screen_wake(struct ssd1333_screen *screen)
{
	pm_runtime_get_sync(screen->dev);
	pm_runtime_mark_last_busy(screen->dev);
	pm_runtime_put_autosuspend(screen->dev);
}

/* The lock alone would not tell our console from a monitor's. */
bool ssd1333_screen_console_at_work(struct ssd1333_screen *screen)
{
	return is_console_locked() &&
	       jiffies - READ_ONCE(screen->console_drew) <=
	       msecs_to_jiffies(SSD1333_CONSOLE_PAUSE_MS);
}

static bool ssd1333_more_is_coming(struct ssd1333_screen *screen)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(screen->sources); i++) {
		if (screen->sources[i] && work_busy(screen->sources[i]))
			return true;
	}

	return ssd1333_screen_console_at_work(screen);
}

/* A tick is too coarse for this, so it sleeps instead of queuing the work anew. */
static void ssd1333_wait_for_drawing(struct ssd1333_screen *screen)
{
	ktime_t since = ktime_get();
	unsigned int us;

	mutex_lock(&screen->lock);
	while (!(screen->dark & ~SSD1333_IDLE)) {
		us = ssd1333_settle_us(&screen->settle, since, ktime_get(),
				       ssd1333_more_is_coming(screen),
				       screen->frame.width * screen->frame.height);
		if (!us)
			break;

		mutex_unlock(&screen->lock);
		usleep_range(us, us + 100);
		mutex_lock(&screen->lock);
	}
	screen->settle = (struct ssd1333_settle){};
	mutex_unlock(&screen->lock);
}

static void ssd1333_work(struct work_struct *work)
{
	struct ssd1333_screen *screen = container_of(work, struct ssd1333_screen, work.work);
	const struct ssd1333_frame *view;
	bool changed;

	ssd1333_wait_for_drawing(screen);

	mutex_lock(&screen->io_lock);
	mutex_lock(&screen->lock);
	view = ssd1333_view(screen);
	changed = ssd1333_differs(&screen->planner, view, screen->damage);
	mutex_unlock(&screen->lock);
	mutex_unlock(&screen->io_lock);

	/* Held across the update, which may take longer than the idle time. */
	if (changed)
		pm_runtime_get_sync(screen->dev);

	ssd1333_screen_flush(screen);

	if (changed) {
		pm_runtime_mark_last_busy(screen->dev);
		pm_runtime_put_autosuspend(screen->dev);
	}
}

static void ssd1333_orbit_work(struct work_struct *work)
{
	struct ssd1333_screen *screen = container_of(work, struct ssd1333_screen, orbit_work.work);

	mutex_lock(&screen->lock);
	screen->step_due = true;
	ssd1333_schedule(screen, 0);
	mutex_unlock(&screen->lock);
}

/**
 * ssd1333_screen_watch() - have updates wait while the fbdev emulation is busy
 * @screen: the screen, which must be stopped before the two go
 * @pages: its work that collects what was drawn through mmap()
 * @damage: its work that commits
 */
void ssd1333_screen_watch(struct ssd1333_screen *screen, struct work_struct *pages,
			  struct work_struct *damage)
{
	mutex_lock(&screen->lock);
	screen->sources[0] = pages;
	screen->sources[1] = damage;
	mutex_unlock(&screen->lock);
}

/**
 * ssd1333_screen_begin() - begin a change of the picture
 * @screen: the screen, which stays locked until ssd1333_screen_end()
 * @tone: of the pixels. If it is not the last one, all of them must be drawn.
 */
void ssd1333_screen_begin(struct ssd1333_screen *screen, const struct ssd1333_tone *tone)
{
	mutex_lock(&screen->lock);
	screen->tone = tone;
}

void ssd1333_screen_draw(struct ssd1333_screen *screen, const struct ssd1333_source *src)
{
	lockdep_assert_held(&screen->lock);

	ssd1333_convert(&screen->frame, &screen->damage, screen->config.turn, src);
}

/**
 * ssd1333_screen_end() - have the changed picture sent
 * @screen: the screen
 * @drawer: who has changed it
 * @pixels: how many were drawn
 */
void ssd1333_screen_end(struct ssd1333_screen *screen, enum ssd1333_drawer drawer,
			unsigned int pixels)
{
	ssd1333_settle_note(&screen->settle, ktime_get(), drawer, pixels,
			    screen->frame.width * screen->frame.height);
	ssd1333_schedule(screen, 0);
	mutex_unlock(&screen->lock);
}

void ssd1333_screen_clear(struct ssd1333_screen *screen)
{
	mutex_lock(&screen->lock);
	memset(screen->frame.pixels, 0, screen->frame.pitch * screen->frame.height);
	screen->damage = (struct ssd1333_span){ 0, screen->frame.height };
	ssd1333_screen_end(screen, SSD1333_BY_FLIP, 0);
}

/**
 * ssd1333_screen_darken() - switch the panel off, and wait for that
 * @screen: the screen
 * @reason: holds until ssd1333_screen_allow()
 */
void ssd1333_screen_darken(struct ssd1333_screen *screen, enum ssd1333_dark reason)
{
	mutex_lock(&screen->lock);
	screen->dark |= reason;
	/* A repaint on I2C takes seconds. */
	WRITE_ONCE(screen->ctrl.abandon, true);
	mutex_unlock(&screen->lock);

	/* After this there may be no later chance, so do not let one glitch decide. */
	if (ssd1333_screen_flush(screen))
		ssd1333_screen_flush(screen);

	if (reason & (SSD1333_ASLEEP | SSD1333_STOPPED)) {
		cancel_delayed_work_sync(&screen->work);
		cancel_delayed_work_sync(&screen->orbit_work);
	}
}

/**
 * ssd1333_screen_leave() - send what has been drawn, and then nothing more
 * @screen: the screen, which keeps its light and its supplies for good
 */
void ssd1333_screen_leave(struct ssd1333_screen *screen)
{
	/* A write() returns before the fbdev emulation has brought it to us. */
	if (screen->sources[0]) {
		flush_delayed_work(to_delayed_work(screen->sources[0]));
		flush_work(screen->sources[1]);
	}
	/* That is what wakes an idle panel. */
	flush_delayed_work(&screen->work);

	mutex_lock(&screen->io_lock);
	if (ssd1333_sync(screen))
		ssd1333_sync(screen);
	screen->left = true;
	mutex_unlock(&screen->io_lock);

	ssd1333_screen_darken(screen, SSD1333_STOPPED);
}

/**
 * ssd1333_screen_allow() - withdraw a reason to be dark
 * @screen: the screen, which lights in its own time if that was the last
 * @reason: the reason
 */
void ssd1333_screen_allow(struct ssd1333_screen *screen, enum ssd1333_dark reason)
{
	mutex_lock(&screen->lock);
	screen->dark &= ~reason;
	ssd1333_schedule(screen, reason == SSD1333_IDLE ? SSD1333_WAKE_MS : 0);
	mutex_unlock(&screen->lock);
}

int ssd1333_screen_set_level(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	mutex_lock(&screen->lock);
	screen->level = level;
	mutex_unlock(&screen->lock);

	return ssd1333_screen_flush(screen);
}

/**
 * ssd1333_screen_set_orbit() - have the picture wander, starting from its own place
 * @screen: the screen
 * @radius: by how many pixels each way, or 0
 *
 * Return: 0 or -ENOMEM.
 */
int ssd1333_screen_set_orbit(struct ssd1333_screen *screen, unsigned int radius)
{
	struct ssd1333_orbit orbit = { .radius = radius, .frame = screen->frame };

	orbit.frame.pixels = radius ? vmalloc(array_size(orbit.frame.pitch, orbit.frame.height)) :
				      NULL;
	if (radius && !orbit.frame.pixels)
		return -ENOMEM;

	mutex_lock(&screen->lock);
	/* A script that sets it again and again must not keep the picture at home. */
	if (radius != screen->orbit.radius) {
		swap(screen->orbit, orbit);
		screen->moved = true;
		ssd1333_schedule(screen, 0);
	}
	mutex_unlock(&screen->lock);

	vfree(orbit.frame.pixels);
	return 0;
}

/**
 * ssd1333_screen_reinit() - start again from a reset, for a panel that browned out
 * @screen: the screen
 *
 * Return: 0 once the picture is back, or the bus's error.
 */
int ssd1333_screen_reinit(struct ssd1333_screen *screen)
{
	int ret;

	ssd1333_screen_wake(screen);

	mutex_lock(&screen->io_lock);
	ssd1333_hide(screen);
	ret = ssd1333_sync(screen);
	mutex_unlock(&screen->io_lock);

	return ret;
}

static void ssd1333_free(void *data)
{
	struct ssd1333_screen *screen = data;

	if (screen->queue)
		destroy_workqueue(screen->queue);
	vfree(screen->frame.pixels);
	vfree(screen->orbit.frame.pixels);
}

/**
 * ssd1333_screen_init() - give a screen its buffers, which last until unbind
 * @screen: has its device, configuration and bus
 *
 * Return: 0 or -ENOMEM.
 */
int ssd1333_screen_init(struct ssd1333_screen *screen)
{
	const struct ssd1333_config *config = &screen->config;
	const struct ssd1333_panel *panel = &config->panel;
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	size_t frame_size, planner_size;
	struct ssd1333_costs costs;
	void *pixels;

	frame_size = ssd1333_frame_init(&screen->frame, panel->width, panel->height, config->cpp);
	costs = ssd1333_costs(ctrl->bus->transfer_cost, ctrl->bus->max_transfer, &screen->frame);
	planner_size = ssd1333_planner_init(&screen->planner, &screen->frame, panel->chip->side,
					    config->may_scroll, &costs);

	ctrl->buf = devm_kmalloc(screen->dev, SSD1333_HEADROOM + costs.chunk, GFP_KERNEL);
	if (!ctrl->buf)
		return -ENOMEM;

	/* kmalloc() would round this up to a power of two. */
	pixels = vzalloc(frame_size + planner_size);
	screen->frame.pixels = pixels;
	if (!pixels || devm_add_action_or_reset(screen->dev, ssd1333_free, screen))
		return -ENOMEM;

	/* It mostly waits for the bus, and a busy program must not keep the bus idle. */
	screen->queue = alloc_ordered_workqueue("%s", WQ_HIGHPRI, dev_name(screen->dev));
	if (!screen->queue)
		return -ENOMEM;

	ssd1333_planner_attach(&screen->planner, pixels + frame_size);
	ctrl->buf += SSD1333_HEADROOM;
	ctrl->chunk = costs.chunk;
	ctrl->config = config;

	screen->dark = SSD1333_DISABLED;
	screen->tone = &config->tones[config->gamma];
	screen->console_drew = jiffies - HZ;
	mutex_init(&screen->lock);
	mutex_init(&screen->io_lock);
	INIT_DELAYED_WORK(&screen->work, ssd1333_work);
	INIT_DELAYED_WORK(&screen->orbit_work, ssd1333_orbit_work);
	ratelimit_state_init(&screen->log_limit, 60 * HZ, SSD1333_LOGGED_OUTAGES);
	ratelimit_set_flags(&screen->log_limit, RATELIMIT_MSG_ON_RELEASE);

	return 0;
}
