// SPDX-License-Identifier: GPL-2.0-only
/*
 * A commit only changes the wanted frame. A work item plans against whatever is
 * there when the bus is free, so the newest frame wins, nothing queues up, and no
 * plane update waits for the bus.
 *
 * The controller is either off, or on and holding what the planner says. A bus
 * error switches it off; so enabling, waking and recovery are all the same path.
 */

#include <linux/device.h>
#include <linux/pm_runtime.h>
#include <linux/ratelimit.h>
#include <linux/vmalloc.h>

#ifdef TINY_OLED_EXTRAS
#include "extras/ssd1333-extras.h"
#endif
#include "ssd1333-sync.h"

#define SSD1333_FIRST_RETRY_MS	50U
#define SSD1333_MAX_RETRY_MS	1000U

/* The driver core wakes an idle device just before it unbinds it: do not flash. */
#define SSD1333_WAKE_MS		20

/* Outages that are logged in a minute */
#define SSD1333_LOGGED_OUTAGES	3

/* Rows beyond the panel that go in one write. An update may wait 0.23 s for it, at 100 kHz. */
#define SSD1333_HIDDEN_ROWS	8

static void ssd1333_screen_schedule(struct ssd1333_screen *screen, unsigned int ms)
{
	lockdep_assert_held(&screen->lock);

	/* This leaves a pending retry's delay as it is. */
	if (!(screen->dark & (SSD1333_ASLEEP | SSD1333_STOPPED)))
		queue_delayed_work(screen->queue, &screen->work, msecs_to_jiffies(ms));
}

static void ssd1333_damage_all(struct ssd1333_screen *screen)
{
	screen->damage = (struct ssd1333_span){ 0, screen->frame.height };
}

/* The wanted frame as it is to lie on the panel. The damage is then that frame's. */
static const struct ssd1333_frame *ssd1333_view(struct ssd1333_screen *screen)
{
	lockdep_assert_held(&screen->lock);

#ifdef TINY_OLED_EXTRAS
	if (screen->place.x || screen->place.y) {
		ssd1333_frame_move(&screen->moved, &screen->frame, screen->place.x,
				   screen->place.y);
		if (screen->damage.end)
			ssd1333_damage_all(screen);

		return &screen->moved;
	}

#endif
	return &screen->frame;
}

static const struct ssd1333_plan *ssd1333_next_plan(struct ssd1333_screen *screen, bool repaint)
{
	const struct ssd1333_frame *view;
	const struct ssd1333_plan *plan;
	bool drawn = !repaint;

	mutex_lock(&screen->lock);
#ifdef TINY_OLED_EXTRAS
	if (memcmp(&screen->place, &screen->next_place, sizeof(screen->place))) {
		screen->place = screen->next_place;
		ssd1333_damage_all(screen);
		drawn = false;
	}
#endif
	view = ssd1333_view(screen);
	plan = repaint ? ssd1333_plan_repaint(&screen->planner, view) :
			 ssd1333_plan_update(&screen->planner, view, screen->damage);
	screen->damage = (struct ssd1333_span){};
	mutex_unlock(&screen->lock);

	/* The change may have come after ssd1333_picture_changed() looked. */
	if (drawn && (plan->count || plan->scroll))
		pm_runtime_mark_last_busy(screen->dev);

	return plan;
}

/* The RAM beyond the panel makes later scrolls cheap, but gives way to any update. */
static int ssd1333_catch_up(struct ssd1333_screen *screen)
{
	int ret = 1;

	/* New damage goes first. To see it late costs only a few more rows. */
	while (ret > 0 && !data_race(screen->damage.end))
		ret = ssd1333_write_hidden(&screen->ctrl, &screen->planner, SSD1333_HIDDEN_ROWS);

	return min(ret, 0);
}

static int ssd1333_send_changes(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	bool from_scratch = !ctrl->powered;
	const struct ssd1333_tone *tone;
	int ret;

	if (from_scratch) {
		ret = ssd1333_power_on(ctrl) ?: ssd1333_configure(ctrl);
		if (ret)
			return ret;
	}

	mutex_lock(&screen->lock);
	tone = screen->tone;
	mutex_unlock(&screen->lock);

	if (from_scratch || tone != screen->shown_tone) {
		screen->shown_tone = tone;
		ret = ssd1333_set_luts(ctrl, tone->lut);
		if (ret)
			return ret;
	}

	if (from_scratch || level != screen->shown_level) {
		screen->shown_level = level;
		ret = ssd1333_set_level(ctrl, level);
		if (ret)
			return ret;
	}

	ret = ssd1333_carry_out(ctrl, &screen->planner, ssd1333_next_plan(screen, from_scratch));
	if (!ret && from_scratch)
		ret = ssd1333_light_up(ctrl);
	if (ret)
		return ret;

	return ssd1333_catch_up(screen);
}

static int ssd1333_show(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	int ret = ssd1333_send_changes(screen, level);

	/* Where reset can darken the panel, spare a failing bus another time-out. */
	if (ret && ret != -ECANCELED && ctrl->reset)
		screen->maybe_lit = !ssd1333_cut_power(ctrl);
	else if (ret && ctrl->powered)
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
static int ssd1333_update_locked(struct ssd1333_screen *screen)
{
	const struct ssd1333_level *level;
	int ret;

	lockdep_assert_held(&screen->io_lock);

	if (screen->kept)
		return 0;

	mutex_lock(&screen->lock);
	level = screen->dark ? NULL : screen->level;
	WRITE_ONCE(screen->ctrl.abandon, false);
	mutex_unlock(&screen->lock);

	ret = level ? ssd1333_show(screen, level) : ssd1333_hide(screen);

	/* ssd1333_screen_darken() has cut us short, and is next in line for the lock. */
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
	ssd1333_screen_schedule(screen, screen->retry_ms);
	mutex_unlock(&screen->lock);

	return ret;
}

/* Sends what is wanted now, and returns the bus's error if there is one. */
int ssd1333_screen_flush(struct ssd1333_screen *screen)
{
	int ret;

	mutex_lock(&screen->io_lock);
	ret = ssd1333_update_locked(screen);
	mutex_unlock(&screen->io_lock);

	return ret;
}

static bool ssd1333_picture_changed(struct ssd1333_screen *screen)
{
	const struct ssd1333_frame *view;
	bool changed;

	mutex_lock(&screen->io_lock);
	mutex_lock(&screen->lock);
	view = ssd1333_view(screen);
	changed = ssd1333_differs(&screen->planner, view, screen->damage);

	/*
	 * If the panel is off and waking will not light it, no plan will clear this damage.
	 * Clear it here, or each later update would count it as a new change.
	 */
	if (!screen->ctrl.powered && (!screen->level || screen->dark & ~SSD1333_IDLE))
		screen->damage = (struct ssd1333_span){};
	mutex_unlock(&screen->lock);
	mutex_unlock(&screen->io_lock);

	return changed;
}

static void ssd1333_restart_idle_time(struct ssd1333_screen *screen)
{
	pm_runtime_mark_last_busy(screen->dev);
	pm_runtime_put_autosuspend(screen->dev);
}

/* A flush that first wakes an idle panel, if the picture has changed */
static void ssd1333_show_drawing(struct ssd1333_screen *screen)
{
	bool changed = ssd1333_picture_changed(screen);

	/* Held across the flush, which may take longer than the idle time. */
	if (changed)
		pm_runtime_get_sync(screen->dev);

	ssd1333_screen_flush(screen);

	if (changed)
		ssd1333_restart_idle_time(screen);
}

static void ssd1333_work(struct work_struct *work)
{
	struct ssd1333_screen *screen = container_of(work, struct ssd1333_screen, work.work);

#ifdef TINY_OLED_EXTRAS
	ssd1333_extras_before_update(screen);
#endif
	ssd1333_show_drawing(screen);
}

/* Ends an idle switch-off, and starts its time anew. The caller holds neither lock. */
void ssd1333_screen_wake(struct ssd1333_screen *screen)
{
	pm_runtime_get_sync(screen->dev);
	ssd1333_restart_idle_time(screen);
}

/* Starts again from a reset, for a panel that browned out. Returns the bus's error. */
int ssd1333_screen_reinit(struct ssd1333_screen *screen)
{
	int ret;

	ssd1333_screen_wake(screen);

	mutex_lock(&screen->io_lock);
	if (screen->ctrl.powered && !screen->kept)
		screen->maybe_lit = ssd1333_power_off(&screen->ctrl);
	ret = ssd1333_update_locked(screen);
	mutex_unlock(&screen->io_lock);

	return ret;
}

/* Sends what has been drawn. After that, nothing changes the panel or its supplies. */
void ssd1333_screen_keep(struct ssd1333_screen *screen)
{
	ssd1333_show_drawing(screen);

	/* There is no later chance, so do not let one glitch decide. */
	mutex_lock(&screen->io_lock);
	if (ssd1333_update_locked(screen))
		ssd1333_update_locked(screen);
	screen->kept = true;
	mutex_unlock(&screen->io_lock);
}

/* Begins a change of the picture. The screen stays locked until ssd1333_screen_end(). */
void ssd1333_screen_begin(struct ssd1333_screen *screen)
{
	mutex_lock(&screen->lock);
}

void ssd1333_screen_draw(struct ssd1333_screen *screen, const struct ssd1333_source *src)
{
	lockdep_assert_held(&screen->lock);

	ssd1333_convert(&screen->frame, &screen->damage, screen->config.turn, src);
}

/* Unlocks the screen, and schedules an update. */
void ssd1333_screen_end(struct ssd1333_screen *screen)
{
	ssd1333_screen_schedule(screen, 0);
	mutex_unlock(&screen->lock);
}

void ssd1333_screen_clear(struct ssd1333_screen *screen)
{
	ssd1333_screen_begin(screen);
	memset(screen->frame.pixels, 0, screen->frame.pitch * screen->frame.height);
	ssd1333_damage_all(screen);
	ssd1333_screen_end(screen);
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

	if (reason & (SSD1333_ASLEEP | SSD1333_STOPPED))
		cancel_delayed_work_sync(&screen->work);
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
	ssd1333_screen_schedule(screen, reason == SSD1333_IDLE ? SSD1333_WAKE_MS : 0);
	mutex_unlock(&screen->lock);
}

/* Waits for the panel, and returns the bus's error. */
int ssd1333_screen_set_level(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	int ret;

	mutex_lock(&screen->lock);
	screen->level = level;
	mutex_unlock(&screen->lock);

	ret = ssd1333_screen_flush(screen);
#ifdef TINY_OLED_EXTRAS

	/* Only the work item tells the extras that the panel may be lit again. */
	ssd1333_screen_begin(screen);
	ssd1333_screen_end(screen);
#endif

	return ret;
}

#ifdef TINY_OLED_EXTRAS
/* Allocates the second frame that ssd1333_screen_move() needs, if there is none yet. */
int ssd1333_screen_allow_moves(struct ssd1333_screen *screen)
{
	struct ssd1333_frame *moved = &screen->moved;

	/* The caller makes one call at a time, and nothing reads this before the first move. */
	if (!moved->pixels) {
		*moved = screen->frame;
		moved->pixels = vmalloc(array_size(moved->pitch, moved->height));
	}

	return moved->pixels ? 0 : -ENOMEM;
}

/* Shows the picture @x pixels to the right and @y down. That does not wake an idle panel. */
void ssd1333_screen_move(struct ssd1333_screen *screen, int x, int y)
{
	ssd1333_screen_begin(screen);
	screen->next_place.x = x;
	screen->next_place.y = y;
	ssd1333_screen_end(screen);
}

#endif
static void ssd1333_free(void *data)
{
	struct ssd1333_screen *screen = data;

	if (screen->queue)
		destroy_workqueue(screen->queue);
	vfree(screen->frame.pixels);
#ifdef TINY_OLED_EXTRAS
	vfree(screen->moved.pixels);
#endif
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

	/* High priority, since it mostly waits, and a busy program must not keep the bus idle. */
	screen->queue = alloc_ordered_workqueue("%s", WQ_HIGHPRI, dev_name(screen->dev));
	if (!screen->queue)
		return -ENOMEM;

	ssd1333_planner_attach(&screen->planner, pixels + frame_size);
	ctrl->buf += SSD1333_HEADROOM;
	ctrl->chunk = costs.chunk;
	ctrl->config = config;

	screen->tone = &config->tones[config->gamma];
	screen->dark = SSD1333_DISABLED;
	mutex_init(&screen->lock);
	mutex_init(&screen->io_lock);
	INIT_DELAYED_WORK(&screen->work, ssd1333_work);
	ratelimit_state_init(&screen->log_limit, 60 * HZ, SSD1333_LOGGED_OUTAGES);
	/* This keeps the count of dropped messages out of the log. */
	ratelimit_set_flags(&screen->log_limit, RATELIMIT_MSG_ON_RELEASE);

	return 0;
}
