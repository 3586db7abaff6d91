// SPDX-License-Identifier: GPL-2.0-only
/* The device's own files: see Documentation/ABI/sysfs-driver-ssd1333. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <drm/clients/drm_fbdev_helper.h>
#include <drm/drm_modeset_lock.h>

#include "../ssd1333-extras.h"
#include "ssd1333-device.h"

static struct ssd1333_extras *ssd1333_extras_of(struct device *dev)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	return ssd1333->screen.extras;
}

static ssize_t gamma_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);

	return sysfs_emit(buf, "%s\n", ssd1333_gamma_names[READ_ONCE(extras->gamma)]);
}

static ssize_t gamma_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int gamma = sysfs_match_string(ssd1333_gamma_names, buf);

	if (gamma < 0)
		return gamma;

	return ssd1333_set_gamma(dev_get_drvdata(dev), gamma) ?: count;
}
static DEVICE_ATTR_RW(gamma);

static ssize_t tone_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);
	const struct ssd1333_tone *tone = &extras->policy.tones[READ_ONCE(extras->gamma)];
	int len = 0;

	for (unsigned int color = 0; color < SSD1333_COLORS; color++) {
		for (unsigned int value = 0; value < SSD1333_GAMMA_SIZE; value++)
			len += sysfs_emit_at(buf, len, "%u%c", tone->seen[color][value],
					     value < U8_MAX ? ' ' : '\n');
	}

	return len;
}
static DEVICE_ATTR_RO(tone);

static ssize_t depth_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ssd1333_extras_of(dev)->policy.depth);
}
static DEVICE_ATTR_RO(depth);

static ssize_t fbdev_shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	struct drm_fb_helper *helper = ssd1333->drm.fb_helper;
	struct drm_plane *plane = &ssd1333->plane;
	bool shown;
	int ret;

	ret = drm_modeset_lock_single_interruptible(&plane->mutex);
	if (ret)
		return ret;

	shown = helper && plane->state->fb && plane->state->fb == helper->fb;
	drm_modeset_unlock(&plane->mutex);

	return sysfs_emit(buf, "%d\n", shown);
}
static DEVICE_ATTR_RO(fbdev_shown);

static ssize_t keep_at_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(extras->keep_at_shutdown));
}

static ssize_t keep_at_shutdown_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);
	bool keep;

	if (kstrtobool(buf, &keep))
		return -EINVAL;

	WRITE_ONCE(extras->keep_at_shutdown, keep);
	return count;
}
static DEVICE_ATTR_RW(keep_at_shutdown);

static ssize_t orbit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(extras->orbit.radius));
}

static ssize_t orbit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);
	unsigned int radius;
	int ret;

	ret = kstrtouint(buf, 10, &radius);
	if (!ret && radius > SSD1333_MAX_ORBIT)
		ret = -ERANGE;

	return ret ?: ssd1333_set_orbit(extras, radius) ?: count;
}
static DEVICE_ATTR_RW(orbit);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd1333_extras *extras = ssd1333_extras_of(dev);
	bool wanted;
	int ret;

	ret = kstrtobool(buf, &wanted);
	if (!ret && wanted)
		ret = ssd1333_reinit(extras->screen);

	return ret ?: count;
}
static DEVICE_ATTR_WO(reinit);

static struct attribute *ssd1333_attrs[] = {
	&dev_attr_depth.attr,
	&dev_attr_fbdev_shown.attr,
	&dev_attr_gamma.attr,
	&dev_attr_keep_at_shutdown.attr,
	&dev_attr_orbit.attr,
	&dev_attr_reinit.attr,
	&dev_attr_tone.attr,
	NULL
};

static const struct attribute_group ssd1333_group = {
	.attrs = ssd1333_attrs,
};

const struct attribute_group *ssd1333_extras_groups[] = {
	&ssd1333_group,
	NULL
};
EXPORT_SYMBOL_GPL(ssd1333_extras_groups);
