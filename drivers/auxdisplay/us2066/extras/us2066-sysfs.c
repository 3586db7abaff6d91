// SPDX-License-Identifier: GPL-2.0-only
/* The files of Documentation/ABI/sysfs-driver-us2066. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/fs.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../us2066-extras.h"
#include "input/us2066-numbers.h"
#include "output/us2066-readback.h"
#include "us2066-device.h"
#include "us2066-text-file.h"

static const char *const us2066_fades[] = {
	[US2066_FADE_OFF] = "off",
	[US2066_FADE_OUT] = "out",
	[US2066_FADE_BLINK] = "blink",
};

static const char *const us2066_talls[] = {
	[US2066_TALL_NONE] = "off",
	[US2066_TALL_FIRST] = "first",
	[US2066_TALL_SECOND] = "second",
	[US2066_TALL_THIRD] = "third",
	[US2066_TALL_BOTH] = "both",
};

/* @member is one of the text's, which this reads under the lock. */
static void us2066_copy(struct us2066_extras *us, void *to, const void *member, size_t size)
{
	mutex_lock(&us->sync->lock);
	memcpy(to, member, size);
	mutex_unlock(&us->sync->lock);
}

static u8 us2066_get(struct us2066_extras *us, const u8 *member)
{
	u8 value;

	us2066_copy(us, &value, member, sizeof(value));

	return value;
}

/* Ends a us2066_edit(), and gives the result of the write(). */
static ssize_t us2066_commit(struct us2066_extras *us, size_t count)
{
	int ret = us2066_edit_send(us);

	return ret ? ret : count;
}

static ssize_t us2066_store(struct us2066_extras *us, u8 *member, u8 value, size_t count)
{
	us2066_edit(us);
	*member = value;

	return us2066_commit(us, count);
}

static ssize_t text_read(struct file *file, struct kobject *kobj,
			 const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(kobj_to_dev(kobj));
	u8 text[US2066_TEXT_SIZE];
	size_t len;

	mutex_lock(&us->sync->lock);
	len = us2066_text_read(&us->text, us->sync->config, text);
	mutex_unlock(&us->sync->lock);

	return memory_read_from_buffer(buf, count, &offset, text, len);
}

/* Only a binary attribute is told the file and the offset. */
static ssize_t text_write(struct file *file, struct kobject *kobj,
			  const struct bin_attribute *attr, char *buf, loff_t offset, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(kobj_to_dev(kobj));
	int ret = us2066_text_file_write(us, file, buf, offset, count);

	return ret ? ret : count;
}
static BIN_ATTR_RW(text, 0);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us->sync->config->rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us->sync->config->columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%s\n", us2066_encoding_names[us2066_get(us, &us->text.encoding)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	int encoding = sysfs_match_string(us2066_encoding_names, buf);

	return encoding < 0 ? encoding : us2066_store(us, &us->text.encoding, encoding, count);
}
static DEVICE_ATTR_RW(encoding);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%s\n", us2066_rom_names[us2066_get(us, &us->text.rom)]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	int rom = sysfs_match_string(us2066_rom_names, buf);

	return rom < 0 ? rom : us2066_store(us, &us->text.rom, rom, count);
}
static DEVICE_ATTR_RW(rom);

static ssize_t marquee_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us2066_get(us, &us->text.marquee));
}

static ssize_t marquee_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	unsigned int row;
	u8 speed;
	int ret;

	ret = kstrtou8(buf, 10, &speed);
	if (ret)
		return ret;
	if (speed > US2066_MAX_MARQUEE)
		return -ERANGE;

	us2066_edit(us);
	for (row = 0; !speed && row < US2066_MAX_ROWS; row++)
		us2066_row_rewind(&us->text.rows[row]);
	us->text.marquee = speed;

	return us2066_commit(us, count);
}
static DEVICE_ATTR_RW(marquee);

static ssize_t reverse_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us2066_get(us, &us->text.reverse));
}

static ssize_t reverse_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	bool reverse;

	if (kstrtobool(buf, &reverse))
		return -EINVAL;

	return us2066_store(us, &us->text.reverse, reverse, count);
}
static DEVICE_ATTR_RW(reverse);

static ssize_t fade_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%s\n", us2066_fades[us2066_get(us, &us->text.fade)]);
}

static ssize_t fade_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	int fade = sysfs_match_string(us2066_fades, buf);

	if (fade < 0)
		return fade;

	us2066_edit(us);
	us->text.fade = fade;
	us->text.fade_starts++;

	return us2066_commit(us, count);
}
static DEVICE_ATTR_RW(fade);

static ssize_t fade_frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us2066_get(us, &us->text.fade_frames));
}

static ssize_t fade_frames_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	u8 frames;
	int ret;

	ret = kstrtou8(buf, 10, &frames);
	if (ret)
		return ret;
	if (frames < 8 || frames > 128)
		return -ERANGE;
	if (frames % 8)
		return -EINVAL;

	return us2066_store(us, &us->text.fade_frames, frames, count);
}
static DEVICE_ATTR_RW(fade_frames);

static ssize_t double_height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%s\n", us2066_talls[us2066_get(us, &us->text.tall)]);
}

static ssize_t double_height_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	int tall = sysfs_match_string(us2066_talls, buf);

	if (tall < 0)
		return tall;
	if (!us2066_tall_fits(us->sync->config, tall))
		return -ERANGE;

	return us2066_store(us, &us->text.tall, tall, count);
}
static DEVICE_ATTR_RW(double_height);

static ssize_t us2066_show_rows(struct us2066_extras *us, const u8 *member, char *buf)
{
	unsigned int rows = us->sync->config->rows, row;
	u8 values[US2066_MAX_ROWS];
	int len = 0;

	us2066_copy(us, values, member, sizeof(values));
	for (row = 0; row < rows; row++)
		len += sysfs_emit_at(buf, len, "%u%c", values[row], row + 1 < rows ? ' ' : '\n');

	return len;
}

/* A negative value counts back from the end of the line. */
static ssize_t us2066_store_rows(struct us2066_extras *us, u8 *member, int min, int max,
				 const char *buf, size_t count)
{
	int numbers[US2066_MAX_ROWS];
	unsigned int row;
	int ret;

	ret = us2066_parse_rows(buf, us->sync->config->rows, min, max, numbers);
	if (ret)
		return ret;

	us2066_edit(us);
	for (row = 0; row < us->sync->config->rows; row++)
		member[row] = (numbers[row] + max + 1) % (max + 1);

	return us2066_commit(us, count);
}

static ssize_t shift_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return us2066_show_rows(us, us->text.shift, buf);
}

static ssize_t shift_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	int max = us2066_line_length(us->sync->config) - 1;

	return us2066_store_rows(us, us->text.shift, -max, max, buf, count);
}
static DEVICE_ATTR_RW(shift);

static ssize_t scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%u\n", us2066_get(us, &us->text.scroll));
}

static ssize_t scroll_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	u8 dots;
	int ret;

	ret = kstrtou8(buf, 10, &dots);
	if (ret)
		return ret;
	if (dots > US2066_MAX_SCROLL)
		return -ERANGE;

	return us2066_store(us, &us->text.scroll, dots, count);
}
static DEVICE_ATTR_RW(scroll);

static ssize_t scroll_rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return us2066_show_rows(us, us->text.scroll_rows, buf);
}

static ssize_t scroll_rows_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return us2066_store_rows(us, us->text.scroll_rows, 0, 1, buf, count);
}
static DEVICE_ATTR_RW(scroll_rows);

static ssize_t keep_at_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(us->keep_at_shutdown));
}

static ssize_t keep_at_shutdown_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);
	bool keep;

	if (kstrtobool(buf, &keep))
		return -EINVAL;

	WRITE_ONCE(us->keep_at_shutdown, keep);
	return count;
}
static DEVICE_ATTR_RW(keep_at_shutdown);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct us2066_extras *us = us2066_extras_of(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	us2066_edit(us);
	us->text.screen.reinit = true;

	return us2066_commit(us, count);
}
static DEVICE_ATTR_WO(reinit);

static struct attribute *us2066_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_marquee.attr,
	&dev_attr_reverse.attr,
	&dev_attr_fade.attr,
	&dev_attr_fade_frames.attr,
	&dev_attr_double_height.attr,
	&dev_attr_shift.attr,
	&dev_attr_scroll.attr,
	&dev_attr_scroll_rows.attr,
	&dev_attr_keep_at_shutdown.attr,
	&dev_attr_reinit.attr,
	NULL
};

static const struct bin_attribute *const us2066_bin_attrs[] = {
	&bin_attr_text,
	NULL
};

static const struct attribute_group us2066_group = {
	.attrs = us2066_attrs,
	.bin_attrs = compat_bin_attrs(us2066_bin_attrs),
};

const struct attribute_group *us2066_extras_groups[] = {
	&us2066_group,
	NULL
};
EXPORT_SYMBOL_GPL(us2066_extras_groups);
