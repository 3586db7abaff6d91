// SPDX-License-Identifier: GPL-2.0-only
/* The module's own character device, and how its open files outlive an unbind. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/rwsem.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "us2066-device.h"
#include "us2066-writers.h"

/* A longer write is cut short, and the writer then sends the rest. */
#define US2066_MOST_WRITTEN	SZ_64K

/**
 * struct us2066_chardev - lasts as long as the binding, or its last open file
 * @misc: the device
 * @users: the binding, and each open file
 * @gate: held for reading by whoever uses @extras, and never while waiting for the user's
 *	memory. It is taken before the driver's locks.
 * @extras: the module, or NULL after the unbind
 */
struct us2066_chardev {
	struct miscdevice misc;
	struct kref users;
	struct rw_semaphore gate;
	struct us2066_extras *extras;
};

struct us2066_client {
	struct us2066_chardev *chardev;
	struct us2066_writer writer;
};

static void us2066_chardev_free(struct kref *users)
{
	kfree(container_of(users, struct us2066_chardev, users));
}

/* The misc core calls this under the lock that misc_deregister() takes. */
static int us2066_chardev_open(struct inode *inode, struct file *file)
{
	struct us2066_client *client = kzalloc(sizeof(*client), GFP_KERNEL);

	if (!client)
		return -ENOMEM;

	client->chardev = container_of(file->private_data, struct us2066_chardev, misc);
	kref_get(&client->chardev->users);
	file->private_data = client;

	return 0;
}

static int us2066_chardev_release(struct inode *inode, struct file *file)
{
	struct us2066_client *client = file->private_data;
	struct us2066_chardev *chardev = client->chardev;

	down_read(&chardev->gate);
	if (chardev->extras)
		us2066_writer_close(chardev->extras, &client->writer);
	up_read(&chardev->gate);

	kref_put(&chardev->users, us2066_chardev_free);
	kfree(client);

	return 0;
}

static ssize_t us2066_chardev_read(struct file *file, char __user *buf, size_t count,
				   loff_t *ppos)
{
	struct us2066_client *client = file->private_data;
	struct us2066_chardev *chardev = client->chardev;
	u8 rows[US2066_TEXT_SIZE];
	ssize_t len = -ENODEV;

	down_read(&chardev->gate);
	if (chardev->extras)
		len = us2066_read_rows(chardev->extras, rows);
	up_read(&chardev->gate);

	return len < 0 ? len : simple_read_from_buffer(buf, count, ppos, rows, len);
}

/* The pieces of a writev() are one write. Some C libraries send a line that way. */
static ssize_t us2066_chardev_write(struct kiocb *iocb, struct iov_iter *from)
{
	size_t count = min_t(size_t, iov_iter_count(from), US2066_MOST_WRITTEN);
	struct us2066_client *client = iocb->ki_filp->private_data;
	struct us2066_chardev *chardev = client->chardev;
	int ret = -EFAULT;
	u8 *bytes;

	if (!count)
		return 0;

	bytes = kvmalloc(count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	if (copy_from_iter_full(bytes, count, from)) {
		down_read(&chardev->gate);
		ret = chardev->extras ? us2066_writer_write(chardev->extras, &client->writer,
							    iocb->ki_filp, bytes, iocb->ki_pos,
							    count) : -ENODEV;
		up_read(&chardev->gate);
	}

	kvfree(bytes);
	if (ret)
		return ret;

	iocb->ki_pos += count;
	return count;
}

static const struct file_operations us2066_chardev_fops = {
	.owner = THIS_MODULE,
	.open = us2066_chardev_open,
	.release = us2066_chardev_release,
	.read = us2066_chardev_read,
	.write_iter = us2066_chardev_write,
	.llseek = default_llseek,
};

static void us2066_chardev_unregister(void *data)
{
	struct us2066_chardev *chardev = data;

	misc_deregister(&chardev->misc);

	down_write(&chardev->gate);
	chardev->extras = NULL;
	up_write(&chardev->gate);

	kref_put(&chardev->users, us2066_chardev_free);
}

/* In sysfs it has the name of the link that udev makes, so that one leads to the other. */
int us2066_chardev_register(struct us2066_extras *extras)
{
	struct device *dev = extras->sync->dev;
	struct us2066_chardev *chardev;
	const char *name, *nodename;
	int ret;

	name = devm_kasprintf(dev, GFP_KERNEL, "%s-text", dev_name(dev));
	nodename = devm_kasprintf(dev, GFP_KERNEL, "us2066-%s", dev_name(dev));
	if (!name || !nodename)
		return -ENOMEM;

	chardev = kzalloc(sizeof(*chardev), GFP_KERNEL);
	if (!chardev)
		return -ENOMEM;

	chardev->misc = (struct miscdevice){
		.minor = MISC_DYNAMIC_MINOR, .name = name, .nodename = nodename,
		.fops = &us2066_chardev_fops, .parent = dev,
	};
	kref_init(&chardev->users);
	init_rwsem(&chardev->gate);
	chardev->extras = extras;

	ret = misc_register(&chardev->misc);
	if (ret) {
		kfree(chardev);
		return dev_err_probe(dev, ret, "cannot register /dev/%s\n", nodename);
	}

	return devm_add_action_or_reset(dev, us2066_chardev_unregister, chardev);
}
