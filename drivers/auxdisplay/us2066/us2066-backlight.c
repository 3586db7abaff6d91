// SPDX-License-Identifier: GPL-2.0-only
/* The contrast, as a backlight device. */

#include <linux/backlight.h>
#include <linux/device.h>

#include "us2066.h"

static int us2066_backlight_update(struct backlight_device *bd)
{
	struct us2066_sync *sync = bl_get_data(bd);
	bool switched = bd->props.power != sync->bl_power;
	int ret;

	sync->bl_power = bd->props.power;
	us2066_sync_begin(sync);
	sync->brightness = backlight_get_brightness(bd);
	ret = us2066_sync_end_now(sync);

	/* After an error, sysfs would go back to the old bl_power, while we retry the new one. */
	return switched ? 0 : ret;
}

/* Without this, the blanking of any framebuffer would darken the text. */
static bool us2066_backlight_controls(struct backlight_device *bd, struct device *display)
{
	return false;
}

static const struct backlight_ops us2066_backlight_ops = {
	.update_status = us2066_backlight_update,
	.controls_device = us2066_backlight_controls,
};

int us2066_backlight_register(struct us2066_sync *sync)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = sync->config->brightness,
		.max_brightness = US2066_MAX_BRIGHTNESS,
	};
	struct device *dev = sync->dev;
	struct backlight_device *bd;

	bd = devm_backlight_device_register(dev, dev_name(dev), dev, sync,
					    &us2066_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(dev, PTR_ERR(bd), "cannot register the backlight\n");

	return 0;
}
