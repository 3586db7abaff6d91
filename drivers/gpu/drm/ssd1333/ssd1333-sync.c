// SPDX-License-Identifier: GPL-2.0-only
/*
 * A commit only changes the wanted frame. A work item plans against whatever is
 * there when the bus is free, so the newest frame wins, nothing queues up, and no
 * plane update waits for the bus.
 *
 * The controller is either off, or on and holding what the planner says. A bus
 * error switches it off; so enabling, waking and recovery are all the same path.
 * Resending takes that path in small steps, with the light on.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/pm_runtime.h>
#include <linux/vmalloc.h>

#ifdef TINY_OLED_EXTRAS
#include "extras/ssd1333-extras.h"
#endif
#include "ssd1333-sync.h"

/* The driver core wakes an idle device just before it unbinds it: do not flash. */
#define SSD1333_WAKE_MS		20

/* A change of brightness does not wait for a frame that can take longer than this. */
#define SSD1333_SLOW_FRAME_NS	(100 * NSEC_PER_MSEC)

/* Rows beyond the panel that go in one write. An update may wait 0.23 s for it, at 100 kHz. */
#define SSD1333_HIDDEN_ROWS	8

typedef int ssd1333_send_fn(struct ssd1333_screen *screen, const struct ssd1333_level *level);

/* Schedules an update in @delay jiffies, in place of any that was scheduled. */
static void ssd1333_screen_schedule(struct ssd1333_screen *screen, unsigned long delay)
{
	lockdep_assert_held(&screen->lock);

	if (!(screen->dark & (SSD1333_ASLEEP | SSD1333_STOPPED)))
		mod_delayed_work(screen->queue, &screen->work, delay);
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
	struct ssd1333_planner *planner = &screen->planner;
	int ret = 0;

	/* New damage goes first. To see it late costs only a few more rows. */
	while (!ret && !data_race(screen->damage.end) &&
	       !bitmap_empty(planner->forgotten, SSD1333_MAX_SIDE))
		ret = ssd1333_write_forgotten(&screen->ctrl, planner, SSD1333_HIDDEN_ROWS);

	return ret;
}

static void ssd1333_forget_registers(struct ssd1333_screen *screen)
{
	screen->configured = false;
	screen->shown_tone = NULL;
	screen->shown_level = NULL;
}

/* Switches the controller on if need be, and sends the registers that it may lack. */
static int ssd1333_send_registers(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	const struct ssd1333_tone *tone;
	int ret = 0;

	if (!ctrl->powered) {
		ssd1333_forget_registers(screen);
		screen->painted = false;
		ret = ssd1333_power_on(ctrl) ?: ssd1333_sleep(ctrl);
	}

	mutex_lock(&screen->lock);
	tone = screen->tone;
	mutex_unlock(&screen->lock);

	if (!ret && !screen->configured)
		ret = ssd1333_configure(ctrl, screen->painted ? screen->planner.start_line : 0);
	if (!ret && tone != screen->shown_tone)
		ret = ssd1333_set_luts(ctrl, tone->lut);
	if (!ret && level != screen->shown_level)
		ret = ssd1333_set_level(ctrl, level);

	/* After an error the controller is switched off, and so these are forgotten again. */
	screen->configured = true;
	screen->shown_tone = tone;
	screen->shown_level = level;

	return ret;
}

static int ssd1333_send_changes(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	int ret;

	ret = ssd1333_send_registers(screen, level) ?:
	      ssd1333_carry_out(ctrl, &screen->planner,
				ssd1333_next_plan(screen, !screen->painted));
	if (!ret && !screen->painted) {
		screen->painted = true;
		ssd1333_round_begin(&screen->round, ktime_get());
		ret = ssd1333_light_up(ctrl);
	}

	return ret ?: ssd1333_catch_up(screen);
}

static bool ssd1333_is_resending(const struct ssd1333_screen *screen)
{
	return screen->round.seconds && screen->ctrl.powered && screen->painted;
}

/* Takes the steps of the round that are due: one, unless a long update has held them up. */
static int ssd1333_send_again(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	struct ssd1333_round *round = &screen->round;
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	ktime_t now = ktime_get();
	unsigned int rows;
	int ret = 0;

	while (!ret && ssd1333_is_resending(screen) && !ktime_before(now, round->due)) {
		ctrl->cost = 0;
		rows = ssd1333_round_step(round, &screen->planner);
		if (rows) {
			ret = ssd1333_write_forgotten(ctrl, &screen->planner, rows);
		} else {
			ssd1333_forget_registers(screen);
			ret = ssd1333_unlock(ctrl) ?: ssd1333_send_registers(screen, level) ?:
			      ssd1333_light_up(ctrl);
		}
		ssd1333_round_pace(round, ctrl->bus, ctrl->cost, now);
	}

	return ret;
}

/* The timer runs only while the panel is lit. */
static void ssd1333_time_resending(struct ssd1333_screen *screen)
{
	s64 us = max(ktime_us_delta(screen->round.due, ktime_get()), 0LL);

	/* The first jiffy may be nearly over. */
	if (ssd1333_is_resending(screen))
		queue_delayed_work(screen->queue, &screen->resend_work,
				   us ? usecs_to_jiffies(us) + 1 : 0);
	else
		cancel_delayed_work(&screen->resend_work);
}

static const struct ssd1333_level *ssd1333_wanted_level(const struct ssd1333_screen *screen)
{
	return screen->dark ? NULL : screen->level;
}

/* Calls @send if the panel is to be lit, or else darkens it. Sees to another attempt. */
static int ssd1333_update_locked(struct ssd1333_screen *screen, ssd1333_send_fn *send)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	const struct ssd1333_level *level;
	enum ssd1333_fault fault;
	unsigned long wait;
	int ret;

	lockdep_assert_held(&screen->io_lock);

	if (screen->kept)
		return 0;

	mutex_lock(&screen->lock);
	level = ssd1333_wanted_level(screen);
	WRITE_ONCE(ctrl->abandon, false);
	mutex_unlock(&screen->lock);

	ret = level ? send(screen, level) : ssd1333_power_off(ctrl);
	fault = ctrl->vdd.failed || ctrl->vcc.failed ? SSD1333_SUPPLY_FAULT : SSD1333_BUS_FAULT;

	/* Whoever has cut us short is next in line for the lock. */
	if (ret == -ECANCELED && READ_ONCE(ctrl->abandon)) {
		ssd1333_power_off(ctrl);
		return 0;
	}

	if (ret && level)
		ssd1333_give_up(ctrl);
	ssd1333_time_resending(screen);

	mutex_lock(&screen->lock);
	if (ret) {
		wait = ssd1333_outage_note(&screen->outage, screen->dev, fault, ret, level);
		/* What was asked for during this attempt has not been tried yet. */
		ssd1333_screen_schedule(screen, level == ssd1333_wanted_level(screen) ? wait : 0);
	} else if (!level || screen->painted) {
		ssd1333_outage_end(&screen->outage, screen->dev, level);
	}
	mutex_unlock(&screen->lock);

	return ret;
}

/* Sends what is wanted now, and returns the error of the bus or a supply, if there is one. */
int ssd1333_screen_flush(struct ssd1333_screen *screen)
{
	int ret;

	mutex_lock(&screen->io_lock);
	ret = ssd1333_update_locked(screen, ssd1333_send_changes);
	mutex_unlock(&screen->io_lock);

	return ret;
}

/* This shares an ordered queue with the updates, so neither can starve the other. */
static void ssd1333_resend_work(struct work_struct *work)
{
	struct ssd1333_screen *screen = container_of(work, struct ssd1333_screen, resend_work.work);

	mutex_lock(&screen->io_lock);
	if (ssd1333_is_resending(screen))
		ssd1333_update_locked(screen, ssd1333_send_again);
	mutex_unlock(&screen->io_lock);
}

/* Sets the seconds that a round of resending takes, or 0 for none. */
void ssd1333_screen_set_resend(struct ssd1333_screen *screen, unsigned int seconds)
{
	mutex_lock(&screen->io_lock);
	/* A script that sets it again and again must not keep a round from ending. */
	if (seconds != screen->round.seconds) {
		WRITE_ONCE(screen->round.seconds, seconds);
		ssd1333_round_begin(&screen->round, ktime_get());
		cancel_delayed_work(&screen->resend_work);
		if (!screen->kept)
			ssd1333_time_resending(screen);
	}
	mutex_unlock(&screen->io_lock);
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
	 * If the panel is off and waking may not light it, no plan will clear this damage.
	 * Clear it here, or each later update would count it as a new change.
	 */
	if (!screen->ctrl.powered &&
	    (!screen->level || screen->dark & ~SSD1333_IDLE || screen->outage.fault))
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
	WRITE_ONCE(screen->ctrl.abandon, true);

	mutex_lock(&screen->io_lock);
	if (screen->ctrl.powered && !screen->kept)
		ssd1333_power_off(&screen->ctrl);
	ret = ssd1333_update_locked(screen, ssd1333_send_changes);
	mutex_unlock(&screen->io_lock);

	return ret;
}

/* Sends what has been drawn. After that, nothing changes the panel or its supplies. */
void ssd1333_screen_keep(struct ssd1333_screen *screen)
{
	ssd1333_show_drawing(screen);

	/* There is no later chance, so do not let one glitch decide. */
	mutex_lock(&screen->io_lock);
	if (ssd1333_update_locked(screen, ssd1333_send_changes))
		ssd1333_update_locked(screen, ssd1333_send_changes);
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
	ssd1333_screen_schedule(screen, ssd1333_outage_delay(&screen->outage));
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

	if (reason & (SSD1333_ASLEEP | SSD1333_STOPPED)) {
		cancel_delayed_work_sync(&screen->work);
		cancel_delayed_work_sync(&screen->resend_work);
	}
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
	ssd1333_screen_schedule(screen,
				msecs_to_jiffies(reason == SSD1333_IDLE ? SSD1333_WAKE_MS : 0));
	mutex_unlock(&screen->lock);
}

/**
 * ssd1333_screen_set_level() - change the brightness
 * @screen: the screen
 * @level: the new one, or NULL for a dark panel
 *
 * The caller holds the backlight's lock, which blanking any framebuffer takes too. So on a
 * slow bus this waits for no frame, and leaves any pixels to the work item.
 *
 * Return: 0, or the error of what was sent here.
 */
int ssd1333_screen_set_level(struct ssd1333_screen *screen, const struct ssd1333_level *level)
{
	const struct ssd1333_frame *frame = &screen->frame;
	u64 frame_ns = (u64)frame->pitch * frame->height * screen->ctrl.bus->byte_ns;
	int ret = 0;

	mutex_lock(&screen->lock);
	screen->level = level;
	if (!level)
		WRITE_ONCE(screen->ctrl.abandon, true);
	mutex_unlock(&screen->lock);

	if (!level || frame_ns <= SSD1333_SLOW_FRAME_NS) {
		ret = ssd1333_screen_flush(screen);
	} else if (mutex_trylock(&screen->io_lock)) {
		ret = ssd1333_update_locked(screen, ssd1333_send_registers);
		mutex_unlock(&screen->io_lock);
	}

	if (!ret) {
		mutex_lock(&screen->lock);
		ssd1333_screen_schedule(screen, 0);
		mutex_unlock(&screen->lock);
	}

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
	INIT_DELAYED_WORK(&screen->resend_work, ssd1333_resend_work);
	ssd1333_outage_init(&screen->outage);
	screen->round.seconds = config->resend;
	ssd1333_round_init(&screen->round, &screen->planner, ctrl->bus);

	return 0;
}
