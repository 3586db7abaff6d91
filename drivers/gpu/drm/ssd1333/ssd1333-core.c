// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for Solomon SSD1333, SSD1351 and SSD1357 colour OLED panels: the device's life. */

#include <linux/dma-mapping.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/regulator/consumer.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>

#include "ssd1333.h"

/* Takes effect only once the user writes "auto" to power/control. */
#define SSD1333_IDLE_MS		(10 * 60 * MSEC_PER_SEC)

#define SSD1333_PROBE_TRIES	3

DEFINE_DRM_GEM_FOPS(ssd1333_fops);

static const struct drm_driver ssd1333_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.prime_handle_to_fd = ssd1333_prime_handle_to_fd,
	.fops = &ssd1333_fops,
	.name = "ssd1333",
	.desc = "Solomon SSD1333, SSD1351 and SSD1357",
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

	return ssd1333_get_supply(dev, "vdd", &ctrl->vdd) ?:
	       ssd1333_get_supply(dev, "vcc", &ctrl->vcc);
}

/* Nothing can be read back, but I2C acknowledges. This also darkens a panel left lit. */
static int ssd1333_detect(struct device *dev, struct ssd1333_ctrl *ctrl)
{
	int ret, tries = SSD1333_PROBE_TRIES;

	ret = ssd1333_power_on(ctrl);
	if (ret)
		return dev_err_probe(dev, ret, "vdd-supply or vcc-supply: cannot switch it on\n");

	do {
		ret = ssd1333_sleep(ctrl);
	} while (ret && --tries);

	ssd1333_power_off(ctrl);

	/* Any other error is an outage like a later one. */
	if (ret == -ENXIO || ret == -EREMOTEIO)
		return dev_err_probe(dev, -ENXIO,
				     "no answer from the panel: check its power, its address, and that D1 and D2 both go to SDA\n");

	return 0;
}

static void ssd1333_stop(void *screen)
{
	ssd1333_screen_darken(screen, SSD1333_STOPPED);
}

/* Undoes our pm_runtime_forbid(), whose reference would outlive the binding. */
static void ssd1333_idle_fini(void *dev)
{
	pm_runtime_disable(dev);
	pm_runtime_dont_use_autosuspend(dev);
	pm_runtime_allow(dev);
}

static int ssd1333_idle_init(struct device *dev)
{
	pm_runtime_set_active(dev);
	pm_runtime_forbid(dev);
	pm_runtime_set_autosuspend_delay(dev, SSD1333_IDLE_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_enable(dev);

	return devm_add_action_or_reset(dev, ssd1333_idle_fini, dev);
}

int ssd1333_probe(struct device *dev, struct ssd1333_bus *bus, const struct ssd1333_panel *panel)
{
	struct ssd1333_device *ssd1333;
	struct ssd1333_screen *screen;
	int ret;

	ssd1333 = devm_drm_dev_alloc(dev, &ssd1333_drm_driver, struct ssd1333_device, drm);
	if (IS_ERR(ssd1333))
		return PTR_ERR(ssd1333);

	/* We do no DMA, but shared buffers are mapped. The widest mask never bounces them. */
	if (!dev->dma_mask)
		dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));

	dev_set_drvdata(dev, ssd1333);
	screen = &ssd1333->screen;
	screen->dev = dev;
	screen->ctrl.bus = bus;

	/* At unbind the backlight goes, then the panel and its work, then runtime PM. */
	ret = ssd1333_read_config(dev, panel, &screen->config) ?:
	      ssd1333_get_wires(dev, &screen->ctrl) ?:
	      ssd1333_screen_init(screen) ?:
	      ssd1333_detect(dev, &screen->ctrl) ?:
	      ssd1333_idle_init(dev) ?:
	      devm_add_action_or_reset(dev, ssd1333_stop, screen) ?:
	      ssd1333_screen_set_orbit(screen, screen->config.orbit) ?:
	      ssd1333_backlight_init(ssd1333) ?:
	      ssd1333_kms_init(ssd1333) ?:
	      drm_dev_register(&ssd1333->drm, 0);
	if (ret) {
		/* A failed drm_dev_register() leaves this set, and the clean-up then warns. */
		ssd1333->drm.registered = false;
		return ret;
	}

	drm_client_setup_with_fourcc(&ssd1333->drm, screen->config.fbdev_bpp == 32 ?
				     DRM_FORMAT_XRGB8888 : DRM_FORMAT_RGB565);
	ssd1333_fbdev_tune(ssd1333);

	/*
	 * The fbdev emulation sets its mode when the console takes it, or on a
	 * hotplug event. Without one, writes to a second /dev/fbN would show nothing.
	 */
	drm_kms_helper_hotplug_event(&ssd1333->drm);

	return 0;
}
EXPORT_SYMBOL_GPL(ssd1333_probe);

void ssd1333_remove(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	ssd1333_stop(&ssd1333->screen);
	drm_dev_unplug(&ssd1333->drm);

	/* The fbdev emulation holds this while it waits for a vblank, and warns if none comes. */
	mutex_lock(&ssd1333->drm.master_mutex);
	drm_atomic_helper_shutdown(&ssd1333->drm);
	mutex_unlock(&ssd1333->drm.master_mutex);
}
EXPORT_SYMBOL_GPL(ssd1333_remove);

/* The console can still commit after this, so disabling the CRTC would not last. */
void ssd1333_shutdown(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	if (READ_ONCE(ssd1333->keep_at_shutdown))
		ssd1333_screen_leave(&ssd1333->screen);
	else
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

MODULE_DESCRIPTION("DRM driver for Solomon SSD1333, SSD1351 and SSD1357 colour OLED panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TINY_OLED_VERSION);
