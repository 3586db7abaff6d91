/* SPDX-License-Identifier: GPL-2.0-only */
/* Driver core interfaces whose callbacks have changed since Linux 6.1. */
#ifndef TINY_OLED_COMPAT_AUXDISPLAY_H
#define TINY_OLED_COMPAT_AUXDISPLAY_H

#include <linux/device.h>
#include <linux/sysfs.h>

/* Until 6.16, the callbacks of a binary attribute got it without const. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define COMPAT_BIN_CALLBACK(name)							\
static ssize_t compat_##name(struct file *file, struct kobject *kobj,			\
			     struct bin_attribute *attr, char *buf, loff_t offset,	\
			     size_t count)						\
{											\
	return name(file, kobj, attr, buf, offset, count);				\
}

/* The first declaration takes the caller's "static". */
#undef BIN_ATTR_RW
#define BIN_ATTR_RW(name, size)								\
struct bin_attribute bin_attr_##name;							\
COMPAT_BIN_CALLBACK(name##_read)							\
COMPAT_BIN_CALLBACK(name##_write)							\
static BIN_ATTR(name, 0644, compat_##name##_read, compat_##name##_write, size)

/* So did a group's list of them, to which nothing writes. */
#define compat_bin_attrs(list)	((struct bin_attribute **)(list))
#else
#define compat_bin_attrs(list)	(list)
#endif

/* Until 6.4, add_dev() also got the class interface. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
struct compat_class_interface {
	struct class_interface interface;
	struct class *class;
	int (*add_dev)(struct device *dev);
};

static inline int compat_class_add_dev(struct device *dev, struct class_interface *interface)
{
	return container_of(interface, struct compat_class_interface, interface)->add_dev(dev);
}

static inline int compat_class_interface_register(struct compat_class_interface *compat)
{
	compat->interface.class = compat->class;
	compat->interface.add_dev = compat_class_add_dev;

	return class_interface_register(&compat->interface);
}

static inline void compat_class_interface_unregister(struct compat_class_interface *compat)
{
	class_interface_unregister(&compat->interface);
}

#define class_interface			compat_class_interface
#define class_interface_register	compat_class_interface_register
#define class_interface_unregister	compat_class_interface_unregister
#endif

#endif
