// SPDX-License-Identifier: GPL-2.0-only
/* The device's own files: see sysfs-driver-ssd1333 in Documentation/ABI. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "ssd1333.h"

static ssize_t gamma_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", ssd1333_gamma_names[READ_ONCE(ssd1333->gamma)]);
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
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	const struct ssd1333_tone *tone = &ssd1333->screen.config.tones[READ_ONCE(ssd1333->gamma)];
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
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", ssd1333->screen.config.depth);
}
static DEVICE_ATTR_RO(depth);

static ssize_t keep_at_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(ssd1333->keep_at_shutdown));
}

static ssize_t keep_at_shutdown_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	bool keep;

	if (kstrtobool(buf, &keep))
		return -EINVAL;

	WRITE_ONCE(ssd1333->keep_at_shutdown, keep);
	return count;
}
static DEVICE_ATTR_RW(keep_at_shutdown);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	bool wanted;
	int ret;

	ret = kstrtobool(buf, &wanted);
	if (!ret && wanted)
		ret = ssd1333_screen_reinit(&ssd1333->screen);

	return ret ?: count;
}
static DEVICE_ATTR_WO(reinit);

static ssize_t resend_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(ssd1333->screen.round.seconds));
}

static ssize_t resend_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	unsigned int seconds;
	int ret;

	ret = kstrtouint(buf, 10, &seconds);
	if (ret)
		return ret;
	if (seconds > SSD1333_MAX_RESEND)
		return -ERANGE;

	ssd1333_screen_set_resend(&ssd1333->screen, seconds);
	return count;
}
static DEVICE_ATTR_RW(resend);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD1333_NO_FAULT] = "none",
		[SSD1333_BUS_FAULT] = "bus",
		[SSD1333_SUPPLY_FAULT] = "supply",
	};
	struct ssd1333_device *ssd1333 = dev_get_drvdata(dev);
	enum ssd1333_fault fault;

	mutex_lock(&ssd1333->screen.lock);
	fault = ssd1333->screen.outage.fault;
	mutex_unlock(&ssd1333->screen.lock);

	return sysfs_emit(buf, "%s\n", names[fault]);
}
static DEVICE_ATTR_RO(fault);

static struct attribute *ssd1333_attrs[] = {
	&dev_attr_depth.attr,
	&dev_attr_fault.attr,
	&dev_attr_gamma.attr,
	&dev_attr_keep_at_shutdown.attr,
	&dev_attr_reinit.attr,
	&dev_attr_resend.attr,
	&dev_attr_tone.attr,
	NULL
};

static const struct attribute_group ssd1333_group = {
	.attrs = ssd1333_attrs,
};

const struct attribute_group *ssd1333_groups[] = {
	&ssd1333_group,
	NULL
};
EXPORT_SYMBOL_GPL(ssd1333_groups);
