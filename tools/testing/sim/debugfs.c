// SPDX-License-Identifier: GPL-2.0-only
/* The files under /sys/kernel/debug/oled-sim. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "sim.h"

#define LINE_MAX	512
#define PPM_HEADER_MAX	24

static struct dentry *root, *panels;

static ssize_t run_line(struct file *file, const char __user *user, size_t len,
			int (*run)(void *data, char *line))
{
	char *line;
	int ret;

	if (len > LINE_MAX)
		return -E2BIG;

	line = memdup_user_nul(user, len);
	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = run(file->private_data, strim(line));
	kfree(line);

	return ret ?: len;
}

static int run_command(void *data, char *line)
{
	int (*run)(char *line) = data;

	return run(line);
}

static ssize_t command_write(struct file *file, const char __user *user,
			     size_t len, loff_t *pos)
{
	return run_line(file, user, len, run_command);
}

static const struct file_operations command_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = command_write,
};

void sim_debugfs_add_command(const char *name, int (*run)(char *line))
{
	debugfs_create_file(name, 0200, root, run, &command_fops);
}

static int run_control(void *panel, char *line)
{
	int ret;

	spin_lock(&sim_lock);
	ret = sim_panel_control(panel, line);
	spin_unlock(&sim_lock);

	return ret;
}

static ssize_t control_write(struct file *file, const char __user *user,
			     size_t len, loff_t *pos)
{
	return run_line(file, user, len, run_control);
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

struct picture {
	u16 light[3][256];
	size_t size;
	u8 data[];
};

/* In place, and so from the end: each byte of @data becomes two, high first. */
static void widen(u8 *data, size_t size, const u16 light[3][256])
{
	while (size--) {
		u16 value = light[size % 3][data[size]];

		data[2 * size] = value >> 8;
		data[2 * size + 1] = value;
	}
}

/* For "glass" and "light". The picture is of the moment when the file is opened. */
static int glass_open(struct inode *inode, struct file *file)
{
	bool as_light = !strcmp(file_dentry(file)->d_name.name, "light");
	struct sim_panel *p = inode->i_private;
	unsigned int width = oled_model_width(p->model);
	unsigned int height = oled_model_height(p->model);
	size_t size = 3 * width * height, header;
	struct picture *picture;

	picture = kvmalloc(struct_size(picture, data, PPM_HEADER_MAX + (size << as_light)),
			   GFP_KERNEL);
	if (!picture)
		return -ENOMEM;

	header = scnprintf(picture->data, PPM_HEADER_MAX, "P6\n%u %u\n%u\n",
			   width, height, as_light ? U16_MAX : U8_MAX);
	picture->size = header + (size << as_light);
	spin_lock(&sim_lock);
	oled_model_glass(p->model, picture->data + header);
	if (as_light)
		oled_model_light(p->model, max_t(s64, ktime_get_ns() - p->synced_at, 0),
				 picture->light);
	spin_unlock(&sim_lock);
	if (as_light)
		widen(picture->data + header, size, picture->light);

	file->private_data = picture;
	return 0;
}

static ssize_t glass_read(struct file *file, char __user *user, size_t len,
			  loff_t *pos)
{
	struct picture *picture = file->private_data;

	return simple_read_from_buffer(user, len, pos, picture->data,
				       picture->size);
}

static int glass_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE,
	.open = glass_open,
	.read = glass_read,
	.release = glass_release,
	.llseek = default_llseek,
};

static void show_state(struct sim_panel *p, struct seq_file *s)
{
	oled_model_show_state(p->model, s);
}

static void show_stats(struct sim_panel *p, struct seq_file *s)
{
	seq_printf(s, "bytes %llu\ntransfers %llu\nmessages %llu\nwire_ns %llu\n",
		   p->stats.bytes, p->stats.transfers, p->stats.messages,
		   p->stats.wire_ns);
	seq_printf(s, "largest %u\nfaults %u\nhz %u\nmode %u\n", p->stats.largest,
		   p->stats.faults, p->stats.hz, p->stats.mode);
	oled_model_show_counters(p->model, s);
}

static void show_violations(struct sim_panel *p, struct seq_file *s)
{
	oled_model_show_violations(p->model, s);
}

static void show_screen(struct sim_panel *p, struct seq_file *s)
{
	struct oled_screen screen;

	if (!oled_model_screen(p->model, &screen))
		seq_write(s, &screen, sizeof(screen));
}

static void show_text(struct sim_panel *p, struct seq_file *s)
{
	char text[OLED_TEXT_SIZE];

	if (!oled_model_text(p->model, text))
		seq_puts(s, text);
}

static const struct view {
	const char *name;
	void (*show)(struct sim_panel *p, struct seq_file *s);
} views[] = {
	{ "state", show_state },
	{ "stats", show_stats },
	{ "violations", show_violations },
	{ "trace", sim_trace_show },
	{ "screen", show_screen },
	{ "text", show_text },
};

static int view_show(struct seq_file *s, void *unused)
{
	const struct view *view = views;

	while (strcmp(view->name, file_dentry(s->file)->d_name.name))
		view++;

	spin_lock(&sim_lock);
	view->show(s->private, s);
	spin_unlock(&sim_lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(view);

void sim_debugfs_add_panel(struct sim_panel *p)
{
	unsigned int i;

	p->dir = debugfs_create_dir(p->name, panels);
	debugfs_create_file("control", 0200, p->dir, p, &control_fops);
	debugfs_create_file("glass", 0400, p->dir, p, &glass_fops);
	debugfs_create_file("light", 0400, p->dir, p, &glass_fops);
	for (i = 0; i < ARRAY_SIZE(views); i++)
		debugfs_create_file(views[i].name, 0400, p->dir, p, &view_fops);
}

static int pins_show(struct seq_file *s, void *unused)
{
	sim_gpio_show(s);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(pins);

struct dentry *sim_debugfs_init(void)
{
	root = debugfs_create_dir("oled-sim", NULL);
	panels = debugfs_create_dir("panels", root);
	debugfs_create_file("pins", 0400, root, NULL, &pins_fops);
	sim_debugfs_add_command("pin-control", sim_gpio_control);
	sim_debugfs_add_command("plug", sim_plug);
	sim_debugfs_add_command("unplug", sim_unplug);

	return root;
}
