// SPDX-License-Identifier: GPL-2.0-only
/* Overlays at run time. Only the Raspberry Pi's kernel has an interface for it. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

static ssize_t apply_write(struct file *file, const char __user *user, size_t len,
			   loff_t *pos)
{
	int id = 0, ret;
	void *fdt;

	if (len > SZ_256K)
		return -EFBIG;

	fdt = vmemdup_user(user, len);
	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

	ret = of_overlay_fdt_apply(fdt, len, &id, NULL);
	kvfree(fdt);
	if (ret) {
		/* It may be applied in part. */
		of_overlay_remove(&id);
		return ret;
	}

	WRITE_ONCE(*(int *)file->private_data, id);
	return len;
}

static ssize_t apply_read(struct file *file, char __user *user, size_t len,
			  loff_t *pos)
{
	char text[16];

	snprintf(text, sizeof(text), "%d\n", READ_ONCE(*(int *)file->private_data));
	return simple_read_from_buffer(user, len, pos, text, strlen(text));
}

static const struct file_operations apply_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = apply_read,
	.write = apply_write,
};

static int remove_overlay(char *line)
{
	int id;

	/* With no overlay support, there is none to remove. */
	if (!strcmp(line, "all"))
		return IS_ENABLED(CONFIG_OF_OVERLAY) ? of_overlay_remove_all() : 0;

	return kstrtoint(line, 10, &id) ?: of_overlay_remove(&id);
}

void sim_overlay_init(struct dentry *root)
{
	static int last_id;

	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		debugfs_create_file("overlay-apply", 0600, root, &last_id,
				    &apply_fops);
	sim_debugfs_add_command("overlay-remove", remove_overlay);
}
