// SPDX-License-Identifier: GPL-2.0-only
/* Passes on what the driver tells the extras, and has their files in sysfs. */

#include <linux/delay.h>
#include <linux/kstrtox.h>
#include <linux/reboot.h>
#include <linux/sysfs.h>

#include <drm/clients/drm_fbdev_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_lock.h>

#include "../ssd1333.h"
#include "ssd1333-extras.h"
#include "ssd1333-fbdev.h"
#include "ssd1333-orbit.h"
#include "ssd1333-prime.h"
#include "ssd1333-settle.h"

#define SSD1333_ORBIT_STEP	(60 * HZ)

/**
 * struct ssd1333_extras - a panel's extras; they live as long as its DRM device
 * @ssd1333: the device
 * @fbdev: the state of fbdev.c, or NULL
 * @reboot: has the last drawing committed, in case that is to stay on the panel
 * @settle: the commits that the next update is to show; under the screen's lock
 * @orbit_work: takes the orbit's next step; only a lit panel queues it
 * @orbit_lock: protects @orbit, and is taken before the screen's locks
 * @orbit: where the picture lies on the panel
 */
struct ssd1333_extras {
	struct ssd1333_device *ssd1333;
	struct ssd1333_fbdev *fbdev;
	struct notifier_block reboot;
	struct ssd1333_settle settle;
	struct delayed_work orbit_work;
	struct mutex orbit_lock; /* see above */
	struct ssd1333_orbit orbit;
};

void ssd1333_extras_commit(struct ssd1333_screen *screen, const struct drm_plane_state *old,
			   const struct drm_plane_state *new, bool in_place)
{
	unsigned int picture = screen->frame.width * screen->frame.height, pixels = 0;
	struct drm_atomic_helper_damage_iter iter;
	struct ssd1333_extras *extras;
	enum ssd1333_drawer drawer;
	struct drm_rect clip;

	ssd1333_prime_sync_for_cpu(new->fb);

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	while (pixels < picture && drm_atomic_helper_damage_iter_next(&iter, &clip))
		pixels += drm_rect_width(&clip) * drm_rect_height(&clip);

	mutex_lock(&screen->lock);
	extras = screen->extras;
	/* The console may commit before our probe. */
	if (extras) {
		drawer = ssd1333_fbdev_drawer(extras->fbdev);
		ssd1333_settle_note(&extras->settle, ktime_get(),
				    in_place ? drawer : SSD1333_BY_FLIP, pixels, picture);
	}
	mutex_unlock(&screen->lock);
}

/* A tick is too coarse for this, so it sleeps instead of using a timer. */
static void ssd1333_wait_for_drawing(struct ssd1333_screen *screen)
{
	struct ssd1333_extras *extras = screen->extras;
	ktime_t since = ktime_get();
	unsigned int us;

	lockdep_assert_held(&screen->lock);

	while (!(screen->dark & ~SSD1333_IDLE)) {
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
}

void ssd1333_extras_before_update(struct ssd1333_screen *screen)
{
	struct ssd1333_extras *extras;

	mutex_lock(&screen->lock);
	extras = screen->extras;
	if (extras) {
		ssd1333_wait_for_drawing(screen);
		if (READ_ONCE(extras->orbit.radius) && screen->level && !screen->dark)
			queue_delayed_work(screen->queue, &extras->orbit_work, SSD1333_ORBIT_STEP);
	}
	mutex_unlock(&screen->lock);
}

static void ssd1333_orbit_work(struct work_struct *work)
{
	struct ssd1333_extras *extras = container_of(work, struct ssd1333_extras, orbit_work.work);

	mutex_lock(&extras->orbit_lock);
	if (extras->orbit.radius) {
		ssd1333_orbit_step(&extras->orbit);
		ssd1333_screen_move(&extras->ssd1333->screen, extras->orbit.x, extras->orbit.y);
	}
	mutex_unlock(&extras->orbit_lock);
}

/* Has the picture wander by @radius pixels each way, starting from its own place. */
static int ssd1333_set_orbit(struct ssd1333_extras *extras, unsigned int radius)
{
	struct ssd1333_screen *screen = &extras->ssd1333->screen;
	int ret;

	mutex_lock(&extras->orbit_lock);
	ret = radius ? ssd1333_screen_allow_moves(screen) : 0;
	/* A script that sets it again and again must not keep the picture at home. */
	if (!ret && radius != extras->orbit.radius) {
		WRITE_ONCE(extras->orbit.radius, radius);
		extras->orbit.x = 0;
		extras->orbit.y = 0;
		ssd1333_screen_move(screen, 0, 0);
	}
	mutex_unlock(&extras->orbit_lock);

	return ret;
}

static ssize_t orbit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(ssd1333->screen.extras->orbit.radius));
}

static ssize_t orbit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	unsigned int radius;
	int ret;

	ret = kstrtouint(buf, 10, &radius);
	if (!ret && radius > SSD1333_MAX_ORBIT)
		ret = -ERANGE;

	return ret ?: ssd1333_set_orbit(ssd1333->screen.extras, radius) ?: count;
}
static DEVICE_ATTR_RW(orbit);

static ssize_t fbdev_shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	struct drm_plane *plane = &ssd1333->plane;
	struct drm_fb_helper *helper;
	int ret, idx;

	/* This file goes later than the fbdev emulation does. */
	if (!drm_dev_enter(&ssd1333->drm, &idx))
		return -ENODEV;

	helper = ssd1333->drm.fb_helper;
	ret = drm_modeset_lock_single_interruptible(&plane->mutex);
	if (!ret) {
		ret = sysfs_emit(buf, "%d\n",
				 helper && plane->state->fb && plane->state->fb == helper->fb);
		drm_modeset_unlock(&plane->mutex);
	}
	drm_dev_exit(idx);

	return ret;
}
static DEVICE_ATTR_RO(fbdev_shown);

static struct attribute *ssd1333_extras_attrs[] = {
	&dev_attr_fbdev_shown.attr,
	&dev_attr_orbit.attr,
	NULL
};

static const struct attribute_group ssd1333_extras_group = {
	.attrs = ssd1333_extras_attrs,
};

/* The kernel calls this before it shuts the devices down. */
static int ssd1333_before_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	struct ssd1333_extras *extras = container_of(block, struct ssd1333_extras, reboot);
	struct ssd1333_device *ssd1333 = extras->ssd1333;
	int idx;

	if (READ_ONCE(ssd1333->keep_at_shutdown) && drm_dev_enter(&ssd1333->drm, &idx)) {
		ssd1333_fbdev_flush(extras->fbdev);
		drm_dev_exit(idx);
	}

	return NOTIFY_DONE;
}

/* The screen has been stopped by now, so no update queues the work again. */
static void ssd1333_end_orbit(void *work)
{
	cancel_delayed_work_sync(work);
}

int ssd1333_extras_probe(struct ssd1333_device *ssd1333)
{
	struct ssd1333_screen *screen = &ssd1333->screen;
	struct device *dev = screen->dev;
	struct ssd1333_extras *extras;

	extras = drmm_kzalloc(&ssd1333->drm, sizeof(*extras), GFP_KERNEL);
	if (!extras)
		return -ENOMEM;

	extras->ssd1333 = ssd1333;
	extras->fbdev = ssd1333_fbdev_tune(&ssd1333->drm);
	extras->reboot.notifier_call = ssd1333_before_reboot;
	mutex_init(&extras->orbit_lock);
	INIT_DELAYED_WORK(&extras->orbit_work, ssd1333_orbit_work);

	mutex_lock(&screen->lock);
	screen->extras = extras;
	mutex_unlock(&screen->lock);

	return devm_add_action_or_reset(dev, ssd1333_end_orbit, &extras->orbit_work) ?:
	       ssd1333_set_orbit(extras, screen->config.orbit) ?:
	       devm_register_reboot_notifier(dev, &extras->reboot) ?:
	       devm_device_add_group(dev, &ssd1333_extras_group);
}
