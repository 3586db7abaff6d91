// SPDX-License-Identifier: GPL-2.0-only
/* What the extras add to the probe, the unbind and the shutdown. */

#include <linux/dma-mapping.h>
#include <linux/pm_runtime.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "../ssd1333-extras.h"
#include "ssd1333-device.h"

/* Takes effect only once the user writes "auto" to power/control. */
#define SSD1333_IDLE_MS		(10 * 60 * MSEC_PER_SEC)

/* Comes after the core has read its own properties, and before it acts on any. */
int ssd1333_extras_read_config(struct ssd1333_device *ssd1333, const struct ssd1333_panel *panel)
{
	struct ssd1333_screen *screen = &ssd1333->screen;
	struct ssd1333_extras *extras;
	int ret;

	extras = drmm_kzalloc(&ssd1333->drm, sizeof(*extras), GFP_KERNEL);
	if (!extras)
		return -ENOMEM;

	ret = ssd1333_read_policy(screen->dev, panel, &screen->config, &extras->policy);
	if (ret)
		return ret;

	extras->screen = screen;
	extras->gamma = extras->policy.gamma;
	extras->tone = &extras->policy.tones[extras->gamma];
	screen->extras = extras;

	return 0;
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

/* At an unbind, all that this sets up is undone after the core's work has stopped. */
int ssd1333_extras_start(struct ssd1333_screen *screen)
{
	struct ssd1333_extras *extras = screen->extras;

	/* We do no DMA, but prime.c maps buffers. The widest mask never bounces them. */
	if (!screen->dev->dma_mask)
		dma_coerce_mask_and_coherent(screen->dev, DMA_BIT_MASK(64));

	return ssd1333_update_init(extras) ?:
	       ssd1333_idle_init(screen->dev) ?:
	       ssd1333_set_orbit(extras, extras->policy.orbit);
}

/* Registers the DRM device and its /dev/fbN, in the core's place. */
int ssd1333_extras_register(struct ssd1333_device *ssd1333)
{
	struct ssd1333_screen *screen = &ssd1333->screen;
	bool deep = screen->extras->policy.fbdev_bpp == 32;
	struct drm_device *drm = &ssd1333->drm;
	struct ssd1333_fbdev *fbdev;
	int ret;

	drm->mode_config.preferred_depth = deep ? 24 : 16;

	ret = drm_dev_register(drm, 0);
	if (ret) {
		/* A fault of the kernel: it leaves this set, and its clean-up then warns. */
		drm->registered = false;
		return ret;
	}

	drm_client_setup_with_fourcc(drm, deep ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_RGB565);
	fbdev = ssd1333_fbdev_tune(drm);

	mutex_lock(&screen->lock);
	screen->extras->fbdev = fbdev;
	mutex_unlock(&screen->lock);

	/*
	 * A fault of the kernel: the fbdev emulation sets its mode only when the console
	 * takes it, or on a hotplug event. So writes to a second /dev/fbN would show nothing.
	 */
	drm_kms_helper_hotplug_event(drm);

	return 0;
}

/*
 * Ends the DRM device at an unbind. A fault of the kernel: the fbdev emulation warns if
 * the CRTC goes off while it waits for a vblank. It holds master_mutex as it waits.
 */
void ssd1333_extras_unplug(struct ssd1333_device *ssd1333)
{
	drm_dev_unplug(&ssd1333->drm);

	mutex_lock(&ssd1333->drm.master_mutex);
	drm_atomic_helper_shutdown(&ssd1333->drm);
	mutex_unlock(&ssd1333->drm.master_mutex);
}

/* Sends what has been drawn, if that is to stay on the panel. */
void ssd1333_extras_shutdown(struct ssd1333_screen *screen)
{
	struct ssd1333_extras *extras = screen->extras;

	if (!READ_ONCE(extras->keep_at_shutdown))
		return;

	ssd1333_fbdev_flush(extras->fbdev);
	/* That is what wakes an idle panel. */
	flush_delayed_work(&screen->work);

	/* There is no later chance, so do not let one glitch decide. */
	mutex_lock(&screen->io_lock);
	if (ssd1333_screen_sync(screen))
		ssd1333_screen_sync(screen);
	extras->kept = true;
	mutex_unlock(&screen->io_lock);
}

/* Whether the panel is to keep its light and its supplies, whatever is asked for */
bool ssd1333_extras_keep_picture(struct ssd1333_screen *screen)
{
	lockdep_assert_held(&screen->io_lock);

	return screen->extras->kept;
}
