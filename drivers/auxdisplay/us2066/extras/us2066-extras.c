// SPDX-License-Identifier: GPL-2.0-only
/* The probe of the second front end, and its files in sysfs. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "us2066-device.h"
#include "us2066-extras.h"
#include "us2066-writers.h"

static struct us2066_extras *us2066_extras_of(struct device *dev)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	return sync->extras;
}

static ssize_t text_read(struct file *file, struct kobject *kobj,
			 const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	u8 text[US2066_TEXT_SIZE];
	size_t len = us2066_read_rows(us2066_extras_of(kobj_to_dev(kobj)), text);

	return memory_read_from_buffer(buf, count, &offset, text, len);
}

/* Only a binary attribute is told the file and the offset. */
static ssize_t text_write(struct file *file, struct kobject *kobj,
			  const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct us2066_extras *extras = us2066_extras_of(kobj_to_dev(kobj));
	int ret = us2066_writer_write(extras, NULL, file, buf, offset, count);

	return ret ? ret : count;
}
static BIN_ATTR_RW(text, 0);

static u8 us2066_text_member(struct us2066_extras *extras, const u8 *member)
{
	u8 value;

	mutex_lock(&extras->sync->lock);
	value = *member;
	mutex_unlock(&extras->sync->lock);

	return value;
}

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *extras = us2066_extras_of(dev);
	u8 encoding = us2066_text_member(extras, &extras->text.encoding);

	return sysfs_emit(buf, "%s\n", us2066_encoding_names[encoding]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct us2066_extras *extras = us2066_extras_of(dev);
	int encoding = sysfs_match_string(us2066_encoding_names, buf);

	if (encoding < 0)
		return encoding;

	us2066_edit(extras)->encoding = encoding;

	return us2066_sync_end_now(extras->sync) ?: count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t marquee_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *extras = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us2066_text_member(extras, &extras->text.marquee));
}

static ssize_t marquee_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct us2066_extras *extras = us2066_extras_of(dev);
	u8 speed;
	int ret;

	ret = kstrtou8(buf, 10, &speed);
	if (ret)
		return ret;
	if (speed > US2066_MAX_MARQUEE)
		return -ERANGE;

	us2066_text_set_marquee(us2066_edit(extras), speed);

	return us2066_sync_end_now(extras->sync) ?: count;
}
static DEVICE_ATTR_RW(marquee);

static struct attribute *us2066_extras_attrs[] = {
	&dev_attr_encoding.attr,
	&dev_attr_marquee.attr,
	NULL
};

static const struct bin_attribute *const us2066_extras_bin_attrs[] = {
	&bin_attr_text,
	NULL
};

static const struct attribute_group us2066_extras_group = {
	.attrs = us2066_extras_attrs,
	.bin_attrs = compat_bin_attrs(us2066_extras_bin_attrs),
};

/* The driver's work item outlasts our memory. */
static void us2066_detach(void *data)
{
	struct us2066_sync *sync = data;

	mutex_lock(&sync->lock);
	sync->extras = NULL;
	mutex_unlock(&sync->lock);
}

int us2066_extras_probe(struct us2066_sync *sync)
{
	struct device *dev = sync->dev;
	struct us2066_extras *extras;
	int ret;

	extras = devm_kzalloc(dev, sizeof(*extras), GFP_KERNEL);
	if (!extras)
		return -ENOMEM;

	extras->sync = sync;
	ret = us2066_output_init(extras);
	if (ret)
		return ret;

	us2066_text_init(&extras->text, sync->config);

	mutex_lock(&sync->lock);
	sync->extras = extras;
	mutex_unlock(&sync->lock);

	return devm_add_action_or_reset(dev, us2066_detach, sync) ?:
	       us2066_writers_init(extras) ?:
	       us2066_guard_register(extras) ?:
	       us2066_chardev_register(extras) ?:
	       devm_device_add_group(dev, &us2066_extras_group);
}
