/* SPDX-License-Identifier: GPL-2.0-only */
/* The way of a write() to /dev/lcd. The caller makes one call at a time. */
#ifndef US2066_LCD_WRITE_H
#define US2066_LCD_WRITE_H

#include <linux/fs.h>
#include <linux/types.h>

struct charlcd;
struct device;
struct us2066_extras;

int us2066_lcd_attach(struct charlcd *charlcd, struct us2066_extras *extras);
struct device *us2066_lcd_device(struct charlcd *charlcd);
void us2066_lcd_greet(struct charlcd *charlcd);

/* @fops are charlcd's own. */
int us2066_lcd_open(struct charlcd *charlcd, const struct file_operations *fops,
		    struct file *file);
size_t us2066_lcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			struct file *file, const char __user *buf, size_t count);

#endif
