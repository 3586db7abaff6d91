// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, as a backlight device. */

#include <linux/backlight.h>
#include <linux/device.h>

#include "ssd1333.h"

static int ssd1333_backlight_update_status(struct backlight_device *bd)
{
	struct ssd1333_screen *screen = bl_get_data(bd);
	int brightness = backlight_get_brightness(bd);
	bool switched = bd->props.power != screen->bl_power;
	const struct ssd1333_level *level = NULL;
	int ret;

	if (brightness)
		level = &screen->levels[bd->props.max_brightness - brightness];

	screen->bl_power = bd->props.power;
	ret = ssd1333_screen_set_level(screen, level);

	/* After an error, sysfs would go back to the old bl_power, while we retry the new one. */
	return switched ? 0 : ret;
}

/* Our own framebuffer's blanking comes through the CRTC, and no other's concerns us. */
static bool ssd1333_backlight_controls_device(struct backlight_device *bd, struct device *display)
{
	return false;
}

static const struct backlight_ops ssd1333_backlight_ops = {
	.update_status = ssd1333_backlight_update_status,
	.controls_device = ssd1333_backlight_controls_device,
};

int ssd1333_backlight_init(struct ssd1333_screen *screen)
{
	struct backlight_properties props = { .type = BACKLIGHT_RAW };
	struct device *dev = screen->dev;
	struct backlight_device *bd;
	u8 brightness;
	int ret;

	props.max_brightness = ssd1333_make_levels(&screen->config.panel, screen->levels);

	brightness = props.max_brightness;
	ret = ssd1333_read_number(dev, "default-brightness", 0, props.max_brightness, &brightness);
	if (ret)
		return ret;

	props.brightness = brightness;
	bd = devm_backlight_device_register(dev, dev_name(dev), dev, screen,
					    &ssd1333_backlight_ops, &props);
	if (IS_ERR(bd))
		return dev_err_probe(dev, PTR_ERR(bd), "cannot register the backlight\n");

	/* What fails here is tried again, so it is no reason to give the panel up. */
	backlight_update_status(bd);

	return 0;
}
