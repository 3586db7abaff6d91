/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight class as it is since Linux 6.10. */
#ifndef TINY_OLED_COMPAT_BACKLIGHT_H
#define TINY_OLED_COMPAT_BACKLIGHT_H

#include <linux/backlight.h>

#ifndef HAVE_BACKLIGHT_CONTROLS_DEVICE

struct compat_backlight_ops {
	unsigned int options;
	int (*update_status)(struct backlight_device *bd);
	int (*get_brightness)(struct backlight_device *bd);
	bool (*controls_device)(struct backlight_device *bd, struct device *display);
};

struct compat_backlight {
	struct backlight_ops ops;
	const struct compat_backlight_ops *driver;
};

static inline int compat_backlight_check_fb(struct backlight_device *bd, struct fb_info *info)
{
	const struct compat_backlight *bl = container_of(bd->ops, struct compat_backlight, ops);

	return !bl->driver->controls_device || bl->driver->controls_device(bd, info->device);
}

static inline struct backlight_device *
compat_backlight_register(struct device *dev, const char *name, struct device *parent, void *data,
			  const struct compat_backlight_ops *ops,
			  const struct backlight_properties *props)
{
	struct compat_backlight *bl = devm_kzalloc(dev, sizeof(*bl), GFP_KERNEL);

	if (!bl)
		return ERR_PTR(-ENOMEM);

	bl->driver = ops;
	bl->ops.options = ops->options;
	bl->ops.update_status = ops->update_status;
	bl->ops.get_brightness = ops->get_brightness;
	bl->ops.check_fb = compat_backlight_check_fb;

	return devm_backlight_device_register(dev, name, parent, data, &bl->ops, props);
}

#define backlight_ops			compat_backlight_ops
#define devm_backlight_device_register	compat_backlight_register

#endif

#endif
