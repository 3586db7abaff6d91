// SPDX-License-Identifier: GPL-2.0-only
/* The device's own files: see sysfs-driver-us2066 in Documentation/ABI. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "us2066-bus.h"
#include "us2066-numbers.h"
#include "us2066-sync.h"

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

static struct us2066_settings us2066_settings(struct device *dev)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);
	struct us2066_settings settings;

	mutex_lock(&sync->lock);
	settings = sync->screen.settings;
	mutex_unlock(&sync->lock);

	return settings;
}

/* Gives the settings, which are locked until us2066_send(). */
static struct us2066_settings *us2066_change(struct device *dev)
{
	return &us2066_sync_begin(dev_get_drvdata(dev))->settings;
}

/* Gives the result of a write() of @count bytes. */
static ssize_t us2066_send(struct device *dev, size_t count)
{
	int ret = us2066_sync_end_now(dev_get_drvdata(dev));

	return ret ? ret : count;
}

static const struct us2066_config *us2066_config(struct device *dev)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	return sync->config;
}

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", us2066_config(dev)->rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", us2066_config(dev)->columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", us2066_rom_names[us2066_settings(dev).rom]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	int rom = sysfs_match_string(us2066_rom_names, buf);

	if (rom < 0)
		return rom;

	us2066_change(dev)->rom = rom;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(rom);

static ssize_t reverse_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", us2066_settings(dev).reverse);
}

static ssize_t reverse_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	bool reverse;

	if (kstrtobool(buf, &reverse))
		return -EINVAL;

	us2066_change(dev)->reverse = reverse;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(reverse);

static ssize_t fade_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", us2066_fades[us2066_settings(dev).fade]);
}

static ssize_t fade_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	int fade = sysfs_match_string(us2066_fades, buf);
	struct us2066_settings *settings;

	if (fade < 0)
		return fade;

	settings = us2066_change(dev);
	settings->fade = fade;
	settings->fade_starts++;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(fade);

static ssize_t fade_frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", us2066_settings(dev).fade_frames);
}

static ssize_t fade_frames_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	u8 frames;
	int ret;

	ret = kstrtou8(buf, 10, &frames);
	if (ret)
		return ret;
	if (frames < 8 || frames > 128)
		return -ERANGE;
	if (frames % 8)
		return -EINVAL;

	us2066_change(dev)->fade_frames = frames;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(fade_frames);

static ssize_t double_height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", us2066_talls[us2066_settings(dev).tall]);
}

static ssize_t double_height_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	int tall = sysfs_match_string(us2066_talls, buf);

	if (tall < 0)
		return tall;
	if (!us2066_tall_fits(us2066_config(dev), tall))
		return -ERANGE;

	us2066_change(dev)->tall = tall;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(double_height);

static ssize_t us2066_show_rows(struct device *dev, const u8 *values, char *buf)
{
	unsigned int rows = us2066_config(dev)->rows;
	int len = 0;

	for (unsigned int row = 0; row < rows; row++)
		len += sysfs_emit_at(buf, len, "%u%c", values[row], row + 1 < rows ? ' ' : '\n');

	return len;
}

static ssize_t shift_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct us2066_settings settings = us2066_settings(dev);

	return us2066_show_rows(dev, settings.shift, buf);
}

/* A negative value counts back from the end of the line. */
static ssize_t shift_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	const struct us2066_config *config = us2066_config(dev);
	int length = us2066_line_length(config), cells[US2066_MAX_ROWS];
	struct us2066_settings *settings;
	int ret;

	ret = us2066_parse_rows(buf, config->rows, 1 - length, length - 1, cells);
	if (ret)
		return ret;

	settings = us2066_change(dev);
	for (unsigned int row = 0; row < config->rows; row++)
		settings->shift[row] = (cells[row] + length) % length;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(shift);

static ssize_t scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", us2066_settings(dev).scroll);
}

static ssize_t scroll_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	u8 dots;
	int ret;

	ret = kstrtou8(buf, 10, &dots);
	if (ret)
		return ret;
	if (dots > US2066_MAX_SCROLL)
		return -ERANGE;

	us2066_change(dev)->scroll = dots;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(scroll);

static ssize_t scroll_rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct us2066_settings settings = us2066_settings(dev);

	return us2066_show_rows(dev, settings.scroll_rows, buf);
}

static ssize_t scroll_rows_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	unsigned int rows = us2066_config(dev)->rows;
	struct us2066_settings *settings;
	int ret, moves[US2066_MAX_ROWS];

	ret = us2066_parse_rows(buf, rows, 0, 1, moves);
	if (ret)
		return ret;

	settings = us2066_change(dev);
	for (unsigned int row = 0; row < rows; row++)
		settings->scroll_rows[row] = moves[row];
	return us2066_send(dev, count);
}
static DEVICE_ATTR_RW(scroll_rows);

static ssize_t keep_at_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(sync->keep_at_shutdown));
}

static ssize_t keep_at_shutdown_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);
	bool keep;

	if (kstrtobool(buf, &keep))
		return -EINVAL;

	WRITE_ONCE(sync->keep_at_shutdown, keep);
	return count;
}
static DEVICE_ATTR_RW(keep_at_shutdown);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	us2066_sync_begin(dev_get_drvdata(dev))->reinit = true;
	return us2066_send(dev, count);
}
static DEVICE_ATTR_WO(reinit);

static ssize_t resend_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(sync->round.seconds));
}

static ssize_t resend_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);
	unsigned int seconds;
	int ret;

	ret = kstrtouint(buf, 10, &seconds);
	if (ret)
		return ret;
	if (seconds > US2066_MAX_RESEND)
		return -ERANGE;

	us2066_sync_set_resend(sync, seconds);
	return count;
}
static DEVICE_ATTR_RW(resend);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[US2066_NO_FAULT] = "none",
		[US2066_BUS_FAULT] = "bus",
		[US2066_SUPPLY_FAULT] = "supply",
	};
	struct us2066_sync *sync = dev_get_drvdata(dev);
	enum us2066_fault fault;

	mutex_lock(&sync->lock);
	fault = sync->outage.fault;
	mutex_unlock(&sync->lock);

	return sysfs_emit(buf, "%s\n", names[fault]);
}
static DEVICE_ATTR_RO(fault);

static struct attribute *us2066_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_double_height.attr,
	&dev_attr_fade.attr,
	&dev_attr_fade_frames.attr,
	&dev_attr_fault.attr,
	&dev_attr_keep_at_shutdown.attr,
	&dev_attr_reinit.attr,
	&dev_attr_resend.attr,
	&dev_attr_reverse.attr,
	&dev_attr_rom.attr,
	&dev_attr_rows.attr,
	&dev_attr_scroll.attr,
	&dev_attr_scroll_rows.attr,
	&dev_attr_shift.attr,
	NULL
};

static const struct attribute_group us2066_group = {
	.attrs = us2066_attrs,
};

const struct attribute_group *us2066_groups[] = {
	&us2066_group,
	NULL
};
EXPORT_SYMBOL_GPL(us2066_groups);
