/* SPDX-License-Identifier: GPL-2.0-only */
/* What the bytes written to /dev/lcd do to the screen. */
#ifndef US2066_LCD_H
#define US2066_LCD_H

#include <linux/fs.h>
#include <linux/types.h>

#include "us2066-parse.h"
#include "us2066-screen.h"

struct charlcd;
struct us2066;

/**
 * struct us2066_sequence - a UTF-8 sequence whose end has yet to arrive
 * @bytes: so far
 * @len: of @bytes, or 0
 * @x: charlcd's column before the first of them
 * @row: of the cursor at that time
 * @column: likewise
 * @cells: what the cells from there on held
 */
struct us2066_sequence {
	u8 bytes[US2066_UTF8_MAX];
	unsigned int len;
	unsigned long x;
	u8 row;
	u8 column;
	u32 cells[US2066_UTF8_MAX - 1];
};

/**
 * struct us2066_lcd - a module as charlcd's display
 * @us: the module
 * @charlcd: the core's side
 * @draft: the screen that the core's calls change
 * @reinit: the core has asked for the display to be initialised
 * @wide: the character that the byte now being printed stands for, or 0
 * @sequence: see there
 *
 * The core takes no lock, and also calls from its reboot notifier. So its calls
 * change only @draft, which becomes the screen at us2066_lcd_end(). One write()
 * thus shows whole or not at all, and "Power off." never reaches the glass.
 */
struct us2066_lcd {
	struct us2066 *us;
	struct charlcd *charlcd;
	struct us2066_screen draft;
	bool reinit;
	u32 wide;
	struct us2066_sequence sequence;
};

void us2066_lcd_init(struct us2066_lcd *lcd, struct us2066 *us, struct charlcd *charlcd);
void us2066_lcd_greet(struct us2066_lcd *lcd);
int us2066_lcd_open(struct us2066_lcd *lcd, const struct file_operations *core,
		    struct file *file);
size_t us2066_lcd_write(struct us2066_lcd *lcd, const struct file_operations *core,
			struct file *file, const char __user *buf, size_t count);

#endif
