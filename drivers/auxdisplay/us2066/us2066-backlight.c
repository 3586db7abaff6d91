// SPDX-License-Identifier: GPL-2.0-only
/* The contrast, as a backlight device. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/limits.h>

#include "us2066.h"

static int us2066_backlight_update(struct backlight_device *bd)
{
	struct us2066 *us = bl_get_data(bd);
	bool switched = bd->props.power != us->bl_power;
	int ret;

	us->bl_power = bd->props.power;

	mutex_lock(&us->lock);
	us->screen.brightness = backlight_get_brightness(bd);
	mutex_unlock(&us->lock);

	ret = us2066_flush(us);

	/* After an error the core would take bl_power back, but we keep it and try again. */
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

int us2066_backlight_register(struct us2066 *us)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.brightness = us->config.brightness,
		.max_brightness = U8_MAX,
	};
	struct backlight_device *bd;

	bd = devm_backlight_device_register(us->dev, dev_name(us->dev), us->dev, us,
					    &us2066_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(us->dev, PTR_ERR(bd), "cannot register the backlight\n");

	return 0;
}
