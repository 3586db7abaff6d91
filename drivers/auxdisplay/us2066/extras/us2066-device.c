// SPDX-License-Identifier: GPL-2.0-only
/* The probe of the extras, the idle switch-off, and a text that outlasts the shutdown. */

#include <linux/pm_runtime.h>

#include "../us2066-extras.h"
#include "us2066-device.h"
#include "us2066-text-file.h"

#define US2066_IDLE_MS		600000

/* Neither fails: an error would stop runtime PM for good, and the work item retries. */
int us2066_extras_idle(struct device *dev)
{
	us2066_sync_darken(dev_get_drvdata(dev), US2066_EXTRAS_IDLE);

	return 0;
}

/*
 * This leaves the painting to a flush. That one can report an error, and the
 * wake that the driver core makes just before an unbind need not light the display.
 */
int us2066_extras_wake(struct device *dev)
{
	us2066_sync_allow(dev_get_drvdata(dev), US2066_EXTRAS_IDLE);

	return 0;
}

static void us2066_allow_idle(void *dev)
{
	pm_runtime_allow(dev);
}

/* The idle switch-off is there, but off until power/control says "auto". */
static int us2066_idle_init(struct device *dev)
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

void us2066_extras_shutdown(struct us2066_sync *sync)
{
	if (!READ_ONCE(sync->extras->keep_at_shutdown))
		return;

	/* There is no later chance, so do not let one glitch decide. */
	if (us2066_sync_flush(sync))
		us2066_sync_flush(sync);

	mutex_lock(&sync->io_lock);
	sync->extras->kept = true;
	mutex_unlock(&sync->io_lock);
}

bool us2066_extras_keep_display(struct us2066_sync *sync)
{
	lockdep_assert_held(&sync->io_lock);

	return sync->extras->kept;
}

int us2066_extras_probe(struct us2066_sync *sync, struct us2066_config *config)
{
	struct us2066_extras *extras;
	int ret;

	extras = devm_kzalloc(sync->dev, sizeof(*extras), GFP_KERNEL);
	if (!extras)
		return -ENOMEM;

	ret = us2066_policy_read(sync->dev, &extras->policy);
	if (ret)
		return ret;

	extras->sync = sync;
	sync->extras = extras;
	us2066_text_init(&extras->text, config, &extras->policy);

	return us2066_output_init(extras, config) ?:
	       us2066_text_file_init(extras) ?:
	       us2066_idle_init(sync->dev);
}
