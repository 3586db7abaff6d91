// SPDX-License-Identifier: GPL-2.0-only
/* WiseChip US2066 (Solomon SSD1311) character OLEDs: the device's life. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>

#include "us2066-bus.h"
#include "us2066.h"

#define US2066_IDLE_MS		600000

/*
 * No PM callback fails: an error would stop runtime PM for good, or keep the
 * whole system awake, and the work item retries anyway.
 */
static int us2066_suspend(struct device *dev)
{
	struct us2066 *us = dev_get_drvdata(dev);

	us2066_set_dark(us, &us->asleep, true);

	return 0;
}

static int us2066_resume(struct device *dev)
{
	struct us2066 *us = dev_get_drvdata(dev);

	us2066_set_dark(us, &us->asleep, false);

	return 0;
}

static int us2066_runtime_suspend(struct device *dev)
{
	struct us2066 *us = dev_get_drvdata(dev);

	us2066_set_dark(us, &us->idle, true);

	return 0;
}

static int us2066_runtime_resume(struct device *dev)
{
	us2066_wake(dev_get_drvdata(dev));

	return 0;
}

const struct dev_pm_ops us2066_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(us2066_suspend, us2066_resume)
	RUNTIME_PM_OPS(us2066_runtime_suspend, us2066_runtime_resume, NULL)
};
EXPORT_SYMBOL_GPL(us2066_pm_ops);

static void us2066_stop_action(void *us)
{
	us2066_stop(us);
}

/**
 * us2066_shutdown() - leave the glass dark for good, or as it is if the user wants that
 * @dev: the SPI or I2C device
 */
void us2066_shutdown(struct device *dev)
{
	struct us2066 *us = dev_get_drvdata(dev);

	if (READ_ONCE(us->keep_at_shutdown))
		us2066_leave(us);
	us2066_stop(us);
}
EXPORT_SYMBOL_GPL(us2066_shutdown);

static void us2066_allow_idle(void *dev)
{
	pm_runtime_allow(dev);
}

/* The idle switch-off is there, but off until power/control says "auto". */
static int us2066_init_runtime_pm(struct device *dev)
{
	int ret;

	pm_runtime_set_active(dev);
	pm_runtime_forbid(dev);
	ret = devm_add_action_or_reset(dev, us2066_allow_idle, dev);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, US2066_IDLE_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);

	return devm_pm_runtime_enable(dev);
}

/**
 * us2066_probe() - bind to a module
 * @dev: the SPI or I2C device
 * @bus: the way to the controller; must last as long as the binding
 * @name: the device's name on its bus
 *
 * All that this sets up is managed, so a bus needs no remove callback.
 *
 * Return: 0 or a negative error.
 */
int us2066_probe(struct device *dev, struct us2066_bus *bus, const char *name)
{
	struct us2066 *us;
	int ret;

	us = devm_kzalloc(dev, sizeof(*us), GFP_KERNEL);
	if (!us)
		return -ENOMEM;

	ret = us2066_config_read(dev, name, &us->config);
	if (ret)
		return ret;

	ret = us2066_ctrl_init(&us->ctrl, dev, &us->config, bus);
	if (ret)
		return ret;

	us->dev = dev;
	dev_set_drvdata(dev, us);
	us2066_sync_init(us);

	/* Undone in reverse: the front ends, then the work, then runtime PM. */
	ret = us2066_init_runtime_pm(dev);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, us2066_stop_action, us);
	if (ret)
		return ret;

	ret = us2066_writers_init(us) ?: us2066_detect(us);
	if (ret)
		return ret;

	ret = us2066_node_register(us);
	if (ret)
		return ret;

	ret = us2066_backlight_register(us);
	if (ret)
		return ret;

	/* An error here is an outage like any later one. */
	us2066_flush(us);

	return 0;
}
EXPORT_SYMBOL_GPL(us2066_probe);

static int __init us2066_init(void)
{
	us2066_node_init();

	return 0;
}
module_init(us2066_init);

static void __exit us2066_exit(void)
{
	us2066_node_exit();
}
module_exit(us2066_exit);

MODULE_DESCRIPTION("WiseChip US2066 character OLED core");
MODULE_LICENSE("GPL");
MODULE_VERSION(TINY_OLED_VERSION);
