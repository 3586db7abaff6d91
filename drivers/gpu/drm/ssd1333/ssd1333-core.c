// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM driver for Solomon SSD1333 and SSD1357 colour OLED panels.
 *
 * A change passes through these stages:
 *
 *	kms.c, backlight.c,	turn what the user did into the wanted picture
 *	sysfs.c			and brightness
 *	sync.c			decides when to send those, with outage.c and resend.c
 *	plan.c			compares the picture with what the controller holds
 *	ctrl.c			sends the datasheet's commands, and sees to power and reset
 *	spi.c, i2c.c		frame them for the bus
 *
 * This file has the probe and the power management.
 */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/regulator/consumer.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>

#ifdef TINY_OLED_EXTRAS
#include "extras/ssd1333-extras.h"
#endif
#include "ssd1333.h"

#define SSD1333_PROBE_TRIES	3
#define SSD1333_IDLE_MS		(10 * 60 * MSEC_PER_SEC)

DEFINE_DRM_GEM_FOPS(ssd1333_fops);

static const struct drm_driver ssd1333_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
#ifdef TINY_OLED_EXTRAS
	.prime_handle_to_fd = ssd1333_extras_export,
#endif
	.fops = &ssd1333_fops,
	.name = "ssd1333",
	.desc = "Solomon SSD1333 family",
	.major = 1,
};

/* A supply that firmware does not name is always on, and needs no waits. */
static int ssd1333_get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	*supply = devm_regulator_get_optional(dev, name);
	if (PTR_ERR(*supply) == -ENODEV)
		*supply = NULL;
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "%s-supply: cannot get it\n", name);

	return 0;
}

static int ssd1333_get_wires(struct device *dev, struct ssd1333_ctrl *ctrl)
{
	ctrl->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(ctrl->reset))
		return dev_err_probe(dev, PTR_ERR(ctrl->reset), "reset-gpios: cannot get it\n");

	return ssd1333_get_supply(dev, "vdd", &ctrl->vdd.regulator) ?:
	       ssd1333_get_supply(dev, "vcc", &ctrl->vcc.regulator);
}

/* Nothing can be read back, but I2C acknowledges. This also darkens a panel left lit. */
static int ssd1333_detect(struct ssd1333_screen *screen)
{
	struct ssd1333_ctrl *ctrl = &screen->ctrl;
	struct device *dev = screen->dev;
	int ret, tries = SSD1333_PROBE_TRIES;

	ret = ssd1333_power_on(ctrl);
	if (ret)
		return dev_err_probe(dev, ret, "vdd-supply or vcc-supply: cannot switch it on\n");

	do {
		ret = ssd1333_sleep(ctrl);
	} while (ret && --tries);

	ssd1333_power_off(ctrl);

	/* Other errors do not fail the probe: the work item retries. */
	if (ret == -ENXIO || ret == -EREMOTEIO)
		return dev_err_probe(dev, -ENXIO,
				     "no answer from the panel: check its power, its address, and that D1 and D2 both go to SDA\n");

	return 0;
}

/* Undoes our pm_runtime_forbid(), whose reference would outlive the binding. */
static void ssd1333_allow_idle(void *dev)
{
	pm_runtime_allow(dev);
}

/* The idle switch-off is there, but off until power/control says "auto". */
static int ssd1333_idle_init(struct device *dev)
{
	pm_runtime_set_active(dev);
	pm_runtime_forbid(dev);
	pm_runtime_set_autosuspend_delay(dev, SSD1333_IDLE_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);

	return devm_add_action_or_reset(dev, ssd1333_allow_idle, dev) ?:
	       devm_pm_runtime_enable(dev);
}

static int ssd1333_register(struct ssd1333_device *ssd1333)
{
	struct drm_device *drm = &ssd1333->drm;
	int ret;

	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;

	drm_client_setup_with_fourcc(drm, ssd1333->screen.config.fbdev_format);
#ifdef TINY_OLED_EXTRAS

	ret = ssd1333_extras_probe(ssd1333);
	if (ret) {
		ssd1333_remove(drm->dev);
		return ret;
	}
#endif

	/*
	 * The fbdev emulation sets its mode only when the console takes it, or on a
	 * hotplug event. Without one, writes to a second /dev/fbN would show nothing.
	 */
	drm_kms_helper_hotplug_event(drm);

	return 0;
}

static void ssd1333_stop(void *screen)
{
	ssd1333_screen_darken(screen, SSD1333_STOPPED);
}

int ssd1333_probe(struct device *dev, struct ssd1333_bus *bus, const struct ssd1333_panel *panel)
{
	struct ssd1333_device *ssd1333;
	struct ssd1333_screen *screen;
	int ret;

	ssd1333 = devm_drm_dev_alloc(dev, &ssd1333_drm_driver, struct ssd1333_device, drm);
	if (IS_ERR(ssd1333))
		return PTR_ERR(ssd1333);

	dev_set_drvdata(dev, ssd1333);
	screen = &ssd1333->screen;
	screen->dev = dev;
	screen->ctrl.bus = bus;

	ret = ssd1333_read_config(dev, panel, &screen->config);
	if (ret)
		return ret;

	ret = ssd1333_get_wires(dev, &screen->ctrl);
	if (ret)
		return ret;

	ret = ssd1333_screen_init(screen);
	if (ret)
		return ret;

	ret = ssd1333_detect(screen);
	if (ret)
		return ret;

	ret = ssd1333_idle_init(dev);
	if (ret)
		return ret;

	/* If a later step fails, this switches the panel off and stops its work. */
	ret = devm_add_action_or_reset(dev, ssd1333_stop, screen);
	if (ret)
		return ret;

	ret = ssd1333_backlight_init(screen);
	if (ret)
		return ret;

	ret = ssd1333_kms_init(ssd1333);
	if (ret)
		return ret;

	return ssd1333_register(ssd1333);
}
EXPORT_SYMBOL_GPL(ssd1333_probe);

void ssd1333_remove(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	ssd1333_stop(&ssd1333->screen);
	drm_dev_unplug(&ssd1333->drm);
	drm_atomic_helper_shutdown(&ssd1333->drm);
}
EXPORT_SYMBOL_GPL(ssd1333_remove);

/* The console can still commit after this, so disabling the CRTC would not last. */
void ssd1333_shutdown(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	if (READ_ONCE(ssd1333->keep_at_shutdown))
		ssd1333_screen_keep(&ssd1333->screen);
	ssd1333_stop(&ssd1333->screen);
}
EXPORT_SYMBOL_GPL(ssd1333_shutdown);

static int ssd1333_suspend(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	int ret;

	ret = drm_mode_config_helper_suspend(&ssd1333->drm);
	if (!ret)
		ssd1333_screen_darken(&ssd1333->screen, SSD1333_ASLEEP);

	return ret;
}

static int ssd1333_resume(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	ssd1333_screen_allow(&ssd1333->screen, SSD1333_ASLEEP);

	return drm_mode_config_helper_resume(&ssd1333->drm);
}

/* Neither fails: an error would stop runtime PM for good, and the work item retries. */
static int ssd1333_runtime_suspend(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	ssd1333_screen_darken(&ssd1333->screen, SSD1333_IDLE);

	return 0;
}

static int ssd1333_runtime_resume(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	ssd1333_screen_allow(&ssd1333->screen, SSD1333_IDLE);

	return 0;
}

const struct dev_pm_ops ssd1333_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(ssd1333_suspend, ssd1333_resume)
	RUNTIME_PM_OPS(ssd1333_runtime_suspend, ssd1333_runtime_resume, NULL)
};
EXPORT_SYMBOL_GPL(ssd1333_pm_ops);

MODULE_DESCRIPTION("DRM driver for the Solomon SSD1333 family of colour OLED panels");
MODULE_LICENSE("GPL");
