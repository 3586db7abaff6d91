// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who owns /dev/lcd, and for how long.
 *
 * charlcd has one static misc device, and four ways to crash:
 *
 * - A second charlcd_register() fails, but only after it has reset the list
 *   node that the first one linked into the misc list.
 * - charlcd_unregister() clears the pointer that an open file writes through.
 * - Its file operations have no owner, so an open file pins no module.
 * - The device can be opened just before that pointer is set.
 *
 * For the first, we register only while no other driver has the device or is
 * about to take it. For the rest, our own file operations stand in front of
 * charlcd's for as long as the device is ours.
 */

#include <linux/completion.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/pagemap.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/sysfs.h>

#include "../charlcd.h"
#include "us2066-device.h"
#include "us2066-lcd-write.h"

/* Bytes that show as one change; between these, an unbind gets its turn. */
#define US2066_WRITE_CHUNK	SZ_4K

/* Drivers that call charlcd_register() without looking */
static const struct of_device_id us2066_rivals[] = {
	{ .compatible = "hit,hd44780" },
	{ .compatible = "modtronix,lcd2s" },
	{ }
};

/* Serialises registering and unregistering. Taken before the misc core's lock. */
static DEFINE_MUTEX(us2066_register_lock);
static struct miscdevice *us2066_charlcd_device;
static const struct file_operations *us2066_charlcd_fops;
static DECLARE_COMPLETION(us2066_registered);

/*
 * Protects the two pointers below and what charlcd keeps, though charlcd's reboot
 * notifier does not take it. Taken after the misc core's lock, and before a
 * module's. The owner changes under both locks.
 */
static DEFINE_MUTEX(us2066_node_lock);
static struct charlcd *us2066_owner;
static struct file *us2066_opener;

/*
 * charlcd admits one file at a time. A file loses that place at an unbind, so
 * that it keeps nobody from the next module, and takes it back if it is free.
 */
static int us2066_node_admit(struct file *file)
{
	int ret;

	lockdep_assert_held(&us2066_node_lock);

	if (!us2066_owner)
		return -ENODEV;
	if (us2066_opener == file)
		return 0;

	ret = us2066_lcd_open(us2066_owner, us2066_charlcd_fops, file);
	if (!ret)
		us2066_opener = file;

	return ret;
}

static void us2066_node_dismiss(void)
{
	lockdep_assert_held(&us2066_node_lock);

	if (us2066_opener)
		us2066_charlcd_fops->release(file_inode(us2066_opener), us2066_opener);
	us2066_opener = NULL;
}

static int us2066_node_open(struct inode *inode, struct file *file)
{
	int ret;

	/* What is left of charlcd_register() does not need the misc core's lock. */
	wait_for_completion(&us2066_registered);

	mutex_lock(&us2066_node_lock);
	ret = us2066_node_admit(file);
	mutex_unlock(&us2066_node_lock);

	return ret;
}

static int us2066_node_release(struct inode *inode, struct file *file)
{
	mutex_lock(&us2066_node_lock);
	if (us2066_opener == file)
		us2066_node_dismiss();
	mutex_unlock(&us2066_node_lock);

	return 0;
}

static ssize_t us2066_node_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *ppos)
{
	ssize_t done = 0;
	int ret;

	while (done < count) {
		size_t chunk = min_t(size_t, count - done, US2066_WRITE_CHUNK);

		/* A page may never arrive, so wait for it while holding no lock. */
		chunk -= fault_in_readable(buf + done, chunk);
		if (!chunk)
			return done ?: -EFAULT;

		mutex_lock(&us2066_node_lock);
		ret = us2066_node_admit(file);
		if (!ret)
			done += us2066_lcd_write(us2066_owner, us2066_charlcd_fops, file,
						 buf + done, chunk);
		mutex_unlock(&us2066_node_lock);
		if (ret || signal_pending(current))
			return done ?: ret ?: -ERESTARTSYS;

		cond_resched();
	}

	return done;
}

static const struct file_operations us2066_node_fops = {
	.owner = THIS_MODULE,
	.open = us2066_node_open,
	.release = us2066_node_release,
	.write = us2066_node_write,
};

/* misc_register() calls this under the lock that every open takes. */
static int us2066_node_interpose(struct device *dev)
{
	if (dev->devt != MKDEV(MISC_MAJOR, LCD_MINOR))
		return 0;

	us2066_charlcd_device = dev_get_drvdata(dev);
	us2066_charlcd_fops = us2066_charlcd_device->fops;
	us2066_charlcd_device->fops = &us2066_node_fops;

	return 0;
}

static void us2066_node_step_aside(void)
{
	if (us2066_charlcd_device)
		us2066_charlcd_device->fops = us2066_charlcd_fops;
	us2066_charlcd_device = NULL;
}

static int us2066_trial_open(struct inode *inode, struct file *file)
{
	return -ENODEV;
}

/*
 * Tries the minor with a device of our own, which is harmless if it is taken.
 * That is also the only way to learn the misc class.
 */
static int us2066_node_try_minor(struct class_interface *watcher)
{
	static const struct file_operations fops = {
		.owner = THIS_MODULE,
		.open = us2066_trial_open,
	};
	struct miscdevice trial = { .minor = LCD_MINOR, .name = "us2066-trial", .fops = &fops };
	int ret;

	ret = misc_register(&trial);
	if (ret)
		return ret;

	watcher->class = trial.this_device->class;
	misc_deregister(&trial);

	return 0;
}

static bool us2066_rival_expected(void)
{
	struct device_node *np;

	for_each_matching_node(np, us2066_rivals) {
		if (of_device_is_available(np)) {
			of_node_put(np);
			return true;
		}
	}

	return false;
}

/* Returns -EBUSY if /dev/lcd is another display's. */
static int us2066_node_take(struct charlcd *lcd)
{
	struct class_interface watcher = { .add_dev = us2066_node_interpose };
	int ret;

	if (us2066_owner || us2066_rival_expected())
		return -EBUSY;

	ret = us2066_node_try_minor(&watcher);
	if (ret)
		return ret;

	ret = class_interface_register(&watcher);
	if (ret)
		return ret;

	reinit_completion(&us2066_registered);

	ret = charlcd_register(lcd);
	if (ret) {
		us2066_node_step_aside();
	} else {
		us2066_lcd_greet(lcd);
		mutex_lock(&us2066_node_lock);
		us2066_owner = lcd;
		mutex_unlock(&us2066_node_lock);
	}

	complete_all(&us2066_registered);
	class_interface_unregister(&watcher);

	/* Nothing else tells a program which of several modules it would write to. */
	return ret ?: sysfs_create_link(&us2066_lcd_device(lcd)->kobj,
					&us2066_charlcd_device->this_device->kobj, "lcd");
}

static void us2066_node_give_up(void)
{
	struct charlcd *lcd = us2066_owner;

	mutex_lock(&us2066_node_lock);
	us2066_node_dismiss();
	us2066_owner = NULL;
	mutex_unlock(&us2066_node_lock);

	sysfs_remove_link(&us2066_lcd_device(lcd)->kobj, "lcd");
	charlcd_unregister(lcd);
	us2066_node_step_aside();
}

static void us2066_node_unregister(void *data)
{
	struct charlcd *lcd = data;

	mutex_lock(&us2066_register_lock);
	if (us2066_owner == lcd)
		us2066_node_give_up();
	mutex_unlock(&us2066_register_lock);

	charlcd_free(lcd);
}

/* Succeeds also if the module has to do without /dev/lcd. */
int us2066_guard_register(struct us2066_extras *extras)
{
	struct us2066_sync *sync = extras->sync;
	struct charlcd *lcd;
	int ret;

	if (!IS_REACHABLE(CONFIG_CHARLCD)) {
		dev_info(sync->dev, "no /dev/lcd, as the kernel lacks CONFIG_CHARLCD: use the module's own device\n");
		return 0;
	}

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	ret = us2066_lcd_attach(lcd, extras);
	if (ret) {
		charlcd_free(lcd);
		return ret;
	}

	ret = devm_add_action_or_reset(sync->dev, us2066_node_unregister, lcd);
	if (ret)
		return ret;

	mutex_lock(&us2066_register_lock);
	ret = us2066_node_take(lcd);
	mutex_unlock(&us2066_register_lock);

	if (ret == -EBUSY)
		dev_info(sync->dev, "/dev/lcd belongs to another display: use the module's own device\n");
	else if (ret)
		return dev_err_probe(sync->dev, ret, "cannot register /dev/lcd\n");

	return 0;
}

/* An overlay has added a rival, which can work only through /dev/lcd. */
static int us2066_node_notify(struct notifier_block *block, unsigned long action, void *data)
{
	struct of_reconfig_data *change = data;

	if (of_reconfig_get_state_change(action, change) != OF_RECONFIG_CHANGE_ADD ||
	    !of_match_node(us2066_rivals, change->dn))
		return NOTIFY_DONE;

	mutex_lock(&us2066_register_lock);
	if (us2066_owner) {
		dev_info(us2066_lcd_device(us2066_owner),
			 "leaving /dev/lcd to %pOFn: use the module's own device\n", change->dn);
		us2066_node_give_up();
	}
	mutex_unlock(&us2066_register_lock);

	return NOTIFY_OK;
}

static struct notifier_block us2066_node_notifier = {
	.notifier_call = us2066_node_notify,
	.priority = 1,	/* ahead of the buses, which create the device */
};

/* Without CONFIG_OF_DYNAMIC the notifier is refused, and is not needed. */
static int __init us2066_node_init(void)
{
	if (IS_REACHABLE(CONFIG_CHARLCD))
		of_reconfig_notifier_register(&us2066_node_notifier);

	return 0;
}
module_init(us2066_node_init);

static void __exit us2066_node_exit(void)
{
	if (IS_REACHABLE(CONFIG_CHARLCD))
		of_reconfig_notifier_unregister(&us2066_node_notifier);
}
module_exit(us2066_node_exit);
