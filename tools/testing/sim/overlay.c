// SPDX-License-Identifier: GPL-2.0-only
/* Overlays at run time. Only the Raspberry Pi's kernel has an interface for it. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define MAX_OVERLAYS	64

/*
 * The ids of those applied, oldest first. of_overlay_remove_all() would spare
 * us the list, but in Linux 6.12 it writes to each overlay after freeing it.
 */
static int ids[MAX_OVERLAYS];
static unsigned int applied;
/* Protects both */
static DEFINE_MUTEX(overlay_lock);

static int apply_overlay(void *fdt, size_t len)
{
	int id = 0, ret;

	if (applied == MAX_OVERLAYS)
		return -ENOSPC;

	ret = of_overlay_fdt_apply(fdt, len, &id, NULL);
	/* One that failed may be applied in part. */
	if (ret)
		of_overlay_remove(&id);
	else
		ids[applied++] = id;

	return ret;
}

static ssize_t apply_write(struct file *file, const char __user *user, size_t len,
			   loff_t *pos)
{
	void *fdt;
	int ret;

	if (len > SZ_256K)
		return -EFBIG;

	fdt = vmemdup_user(user, len);
	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

	mutex_lock(&overlay_lock);
	ret = apply_overlay(fdt, len);
	mutex_unlock(&overlay_lock);
	kvfree(fdt);

	return ret ?: len;
}

static ssize_t apply_read(struct file *file, char __user *user, size_t len,
			  loff_t *pos)
{
	char text[16];

	mutex_lock(&overlay_lock);
	snprintf(text, sizeof(text), "%d\n", applied ? ids[applied - 1] : 0);
	mutex_unlock(&overlay_lock);

	return simple_read_from_buffer(user, len, pos, text, strlen(text));
}

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.read = apply_read,
	.write = apply_write,
};

static int remove_nth(unsigned int n)
{
	int ret = of_overlay_remove(&ids[n]);

	/* The id is zeroed if the overlay is gone, which it can be despite an error. */
	if (!ids[n])
		memmove(&ids[n], &ids[n + 1], (--applied - n) * sizeof(*ids));

	return ret;
}

static int remove_overlay(char *line)
{
	bool all = !strcmp(line, "all");
	int id = 0, ret = all ? 0 : -ENOENT;
	unsigned int n;

	if (!all && kstrtoint(line, 10, &id))
		return -EINVAL;

	mutex_lock(&overlay_lock);
	for (n = applied; n--;) {
		if (all)
			ret = ret ?: remove_nth(n);
		else if (ids[n] == id)
			ret = remove_nth(n);
	}
	mutex_unlock(&overlay_lock);

	return ret;
}

void sim_overlay_init(struct dentry *root)
{
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		debugfs_create_file("overlay-apply", 0600, root, NULL, &apply_fops);
	sim_debugfs_add_command("overlay-remove", remove_overlay);
}
