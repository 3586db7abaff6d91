// SPDX-License-Identifier: GPL-2.0-only
/*
 * WiseChip US2066 (Solomon SSD1311) character OLEDs.
 *
 * A change passes through these stages:
 *
 *	lcd.c, backlight.c,	turn what the user did into the wanted screen
 *	sysfs.c
 *	sync.c			decides when to send it, with outage.c and resend.c
 *	plan.c, effects.c	compare it with what the controller holds
 *	command.c		turns the differences into the datasheet's commands
 *	ctrl.c			sends those, and sees to power and reset
 *	spi.c, i2c.c		frame them for the bus
 *
 * This file has the probe and the power management.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>

#ifdef TINY_OLED_EXTRAS
#include "extras/us2066-extras.h"
#endif
#include "us2066-bus.h"
#include "us2066-panels.h"
#include "us2066-sync.h"
#include "us2066.h"

#define US2066_IDLE_MS		(10 * 60 * MSEC_PER_SEC)

struct us2066 {
	struct us2066_config config;
	struct us2066_ctrl ctrl;
	struct us2066_sync sync;
};

/* Neither fails: a display that does not answer must not keep the system awake. */
static int us2066_suspend(struct device *dev)
{
	us2066_sync_darken(dev_get_drvdata(dev), US2066_ASLEEP);

	return 0;
}

static int us2066_resume(struct device *dev)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	us2066_sync_allow(sync, US2066_ASLEEP);
	us2066_sync_flush(sync);

	return 0;
}

/* Neither fails: an error would stop runtime PM for good, and the work item retries. */
static int us2066_runtime_suspend(struct device *dev)
{
	us2066_sync_darken(dev_get_drvdata(dev), US2066_IDLE);

	return 0;
}

/*
 * This leaves the painting to a flush. That one can report an error, and the
 * wake that the driver core makes just before an unbind need not light the display.
 */
static int us2066_runtime_resume(struct device *dev)
{
	us2066_sync_allow(dev_get_drvdata(dev), US2066_IDLE);

	return 0;
}

const struct dev_pm_ops us2066_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(us2066_suspend, us2066_resume)
	RUNTIME_PM_OPS(us2066_runtime_suspend, us2066_runtime_resume, NULL)
};
EXPORT_SYMBOL_GPL(us2066_pm_ops);

/* Undoes our pm_runtime_forbid(), whose reference would outlive the binding. */
static void us2066_allow_idle(void *dev)
{
	pm_runtime_allow(dev);
}

/* The idle switch-off is there, but off until power/control says "auto". */
static int us2066_idle_init(struct device *dev)
{
	pm_runtime_set_active(dev);
	pm_runtime_forbid(dev);
	pm_runtime_set_autosuspend_delay(dev, US2066_IDLE_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);

	return devm_add_action_or_reset(dev, us2066_allow_idle, dev) ?:
	       devm_pm_runtime_enable(dev);
}

static void us2066_stop(void *sync)
{
	us2066_sync_darken(sync, US2066_STOPPED);
}

/**
 * us2066_shutdown() - switch the display off for good, unless it is to stay lit
 * @dev: the SPI or I2C device
 */
void us2066_shutdown(struct device *dev)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	if (READ_ONCE(sync->keep_at_shutdown))
		us2066_sync_keep(sync);
	us2066_stop(sync);
}
EXPORT_SYMBOL_GPL(us2066_shutdown);

/**
 * us2066_probe() - bind to a module
 * @dev: the SPI or I2C device
 * @bus: the way to the controller; must last as long as the binding
 * @panel: the module's defaults, or NULL for those of the controller alone
 *
 * All that this sets up is managed, so a bus needs no remove callback.
 *
 * Return: 0 or a negative error.
 */
int us2066_probe(struct device *dev, struct us2066_bus *bus, const struct us2066_config *panel)
{
	struct us2066 *us;
	int ret;

	us = devm_kzalloc(dev, sizeof(*us), GFP_KERNEL);
	if (!us)
		return -ENOMEM;

	us->config = panel ? *panel : us2066_panels[US2066_GENERIC];
	ret = us2066_config_read(dev, &us->config);
	if (ret)
		return ret;

	ret = us2066_ctrl_init(&us->ctrl, dev, &us->config, bus);
	if (ret)
		return ret;

	us2066_sync_init(&us->sync, dev, &us->ctrl);
	dev_set_drvdata(dev, &us->sync);

	ret = us2066_idle_init(dev);
	if (ret)
		return ret;

	/* At an unbind the front ends go first, so nothing lights the display after this. */
	ret = devm_add_action_or_reset(dev, us2066_stop, &us->sync);
	if (ret)
		return ret;

	ret = us2066_sync_detect(&us->sync);
	if (ret)
		return ret;

#ifdef TINY_OLED_EXTRAS
	/* The extras' front end has /dev/lcd too, since charlcd needs a guard round it. */
	ret = us2066_extras_probe(&us->sync);
#else
	ret = us2066_lcd_register(&us->sync);
#endif
	if (ret)
		return ret;

	ret = us2066_backlight_register(&us->sync);
	if (ret)
		return ret;

	/* A bus error here is retried like any later one. */
	us2066_sync_flush(&us->sync);

	return 0;
}
EXPORT_SYMBOL_GPL(us2066_probe);

MODULE_DESCRIPTION("WiseChip US2066 character OLED driver");
MODULE_LICENSE("GPL");
