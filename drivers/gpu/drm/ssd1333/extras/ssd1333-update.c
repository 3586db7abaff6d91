// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the extras add to an update of the panel. It waits for a drawing's end, moves the
 * picture along its orbit, and tells runtime PM when the user has changed the picture.
 * A step of the orbit is no such change.
 */

#include <linux/delay.h>
#include <linux/pm_runtime.h>
#include <linux/vmalloc.h>

#include "../ssd1333-extras.h"
#include "ssd1333-device.h"

#define SSD1333_ORBIT_STEP	(60 * HZ)

/* The driver core wakes an idle device just before it unbinds it: do not flash. */
#define SSD1333_WAKE_MS		20

int ssd1333_extras_idle(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	ssd1333_screen_darken(&ssd1333->screen, SSD1333_EXTRAS_IDLE);

	return 0;
}

int ssd1333_extras_wake(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	struct ssd1333_screen *screen = &ssd1333->screen;

	mutex_lock(&screen->lock);
	screen->dark &= ~SSD1333_EXTRAS_IDLE;
	ssd1333_screen_schedule(screen, SSD1333_WAKE_MS);
	mutex_unlock(&screen->lock);

	return 0;
}

/* Ends an idle switch-off, and starts its time anew. The caller holds neither lock. */
void ssd1333_extras_activity(struct ssd1333_screen *screen)
{
	pm_runtime_get_sync(screen->dev);
	pm_runtime_mark_last_busy(screen->dev);
	pm_runtime_put_autosuspend(screen->dev);
}

/* The wanted frame as it is to lie on the panel. The damage is then that frame's. */
static const struct ssd1333_frame *ssd1333_view(struct ssd1333_screen *screen)
{
	struct ssd1333_orbit *orbit = &screen->extras->orbit;

	lockdep_assert_held(&screen->lock);

	if (!orbit->radius)
		return &screen->frame;

	ssd1333_orbit_draw(orbit, &screen->frame);
	if (screen->damage.end)
		screen->damage = (struct ssd1333_span){ 0, screen->frame.height };

	return &orbit->frame;
}

/* Gives the frame to plan for. Only here does the orbit move. */
void ssd1333_extras_move(struct ssd1333_screen *screen, const struct ssd1333_frame **frame)
{
	struct ssd1333_extras *extras = screen->extras;

	if (extras->orbit.radius) {
		if (extras->step_due)
			ssd1333_orbit_step(&extras->orbit);
		queue_delayed_work(screen->queue, &extras->orbit_work, SSD1333_ORBIT_STEP);
	}

	extras->plan_moves = extras->step_due || extras->moved;
	if (extras->plan_moves)
		screen->damage = (struct ssd1333_span){ 0, screen->frame.height };
	extras->step_due = false;
	extras->moved = false;

	*frame = ssd1333_view(screen);
}

/* A write to sysfs can send a change before ssd1333_extras_update() has seen it. */
void ssd1333_extras_planned(struct ssd1333_screen *screen, const struct ssd1333_plan *plan,
			    bool repaint)
{
	if (!repaint && !screen->extras->plan_moves && (plan->count || plan->scroll))
		pm_runtime_mark_last_busy(screen->dev);
}

/* Gives the controller the grey table of the picture's tone, now or when it is switched on. */
int ssd1333_extras_send_tone(struct ssd1333_screen *screen)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	const u8 *before = ctrl->lut;

	mutex_lock(&screen->lock);
	ctrl->lut = screen->extras->tone->lut;
	mutex_unlock(&screen->lock);

	return ctrl->powered && ctrl->lut != before ? ssd1333_set_luts(ctrl) : 0;
}

/* Sets the brightness and waits for the panel, so that the write can report the bus's error. */
int ssd1333_extras_send_level(struct ssd1333_screen *screen, const struct ssd1333_level *level,
			      int bl_power)
{
	bool switched = bl_power != screen->extras->bl_power;
	int ret;

	mutex_lock(&screen->lock);
	screen->level = level;
	mutex_unlock(&screen->lock);

	ret = ssd1333_screen_flush(screen);
	screen->extras->bl_power = bl_power;

	/* After an error, sysfs would go back to the old bl_power, while we retry the new one. */
	return switched ? 0 : ret;
}

/* A tick is too coarse for this, so it sleeps instead of queuing the work anew. */
static void ssd1333_wait_for_drawing(struct ssd1333_screen *screen)
{
	struct ssd1333_extras *extras = screen->extras;
	ktime_t since = ktime_get();
	unsigned int us;

	mutex_lock(&screen->lock);
	while (!(screen->dark & ~SSD1333_EXTRAS_IDLE)) {
		us = ssd1333_settle_us(&extras->settle, since, ktime_get(),
				       ssd1333_fbdev_busy(extras->fbdev),
				       screen->frame.width * screen->frame.height);
		if (!us)
			break;

		mutex_unlock(&screen->lock);
		usleep_range(us, us + 100);
		mutex_lock(&screen->lock);
	}
	extras->settle = (struct ssd1333_settle){};
	mutex_unlock(&screen->lock);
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
	if (!screen->ctrl.powered && (!screen->level || screen->dark & ~SSD1333_EXTRAS_IDLE))
		screen->damage = (struct ssd1333_span){};
	mutex_unlock(&screen->lock);
	mutex_unlock(&screen->io_lock);

	return changed;
}

/* The body of the core's work item */
void ssd1333_extras_update(struct ssd1333_screen *screen)
{
	bool changed;

	ssd1333_wait_for_drawing(screen);
	changed = ssd1333_picture_changed(screen);

	/* Held across the update, which may take longer than the idle time. */
	if (changed)
		pm_runtime_get_sync(screen->dev);

	ssd1333_screen_flush(screen);

	if (changed) {
		pm_runtime_mark_last_busy(screen->dev);
		pm_runtime_put_autosuspend(screen->dev);
	}
}

/* Starts again from a reset, for a panel that browned out. Returns the bus's error. */
int ssd1333_reinit(struct ssd1333_screen *screen)
{
	int ret;

	ssd1333_extras_activity(screen);

	mutex_lock(&screen->io_lock);
	if (screen->ctrl.powered && !screen->extras->kept)
		screen->maybe_lit = ssd1333_power_off(&screen->ctrl);
	ret = ssd1333_screen_sync(screen);
	mutex_unlock(&screen->io_lock);

	return ret;
}

static void ssd1333_orbit_work(struct work_struct *work)
{
	struct ssd1333_extras *extras = container_of(work, struct ssd1333_extras, orbit_work.work);

	mutex_lock(&extras->screen->lock);
	extras->step_due = true;
	ssd1333_screen_schedule(extras->screen, 0);
	mutex_unlock(&extras->screen->lock);
}

/* Has the picture wander by @radius pixels each way, starting from its own place. */
int ssd1333_set_orbit(struct ssd1333_extras *extras, unsigned int radius)
{
	struct ssd1333_screen *screen = extras->screen;
	struct ssd1333_orbit orbit = { .radius = radius, .frame = screen->frame };

	orbit.frame.pixels = radius ? vmalloc(array_size(orbit.frame.pitch, orbit.frame.height)) :
				      NULL;
	if (radius && !orbit.frame.pixels)
		return -ENOMEM;

	mutex_lock(&screen->lock);
	/* A script that sets it again and again must not keep the picture at home. */
	if (radius != extras->orbit.radius) {
		swap(extras->orbit, orbit);
		extras->moved = true;
		ssd1333_screen_schedule(screen, 0);
	}
	mutex_unlock(&screen->lock);

	vfree(orbit.frame.pixels);
	return 0;
}

static void ssd1333_update_fini(void *data)
{
	struct ssd1333_extras *extras = data;

	cancel_delayed_work_sync(&extras->orbit_work);
	vfree(extras->orbit.frame.pixels);
}

int ssd1333_update_init(struct ssd1333_extras *extras)
{
	INIT_DELAYED_WORK(&extras->orbit_work, ssd1333_orbit_work);

	return devm_add_action_or_reset(extras->screen->dev, ssd1333_update_fini, extras);
}
