// SPDX-License-Identifier: GPL-2.0-only
/* The charlcd operations, and the way of a write() to them. */

#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "charlcd.h"
#include "us2066-lcd.h"
#include "us2066.h"

#define US2066_CHARLCD_PREFIX	(0x1b << 16 | '[' << 8 | 'L')

static struct us2066_terminal *us2066_terminal(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = charlcd->drvdata;

	return &lcd->draft.terminal;
}

/* The core erases to the end of a line without moving addr.x, so keep our own. */
static int us2066_lcd_print(struct charlcd *charlcd, int c)
{
	struct us2066_lcd *lcd = charlcd->drvdata;
	struct us2066_terminal *terminal = &lcd->draft.terminal;

	us2066_screen_put(&lcd->draft, &lcd->us->config, terminal->row, terminal->column++,
			  us2066_screen_cell(&lcd->draft, (u8)c));

	return 0;
}

static int us2066_lcd_gotoxy(struct charlcd *charlcd, unsigned int x, unsigned int y)
{
	struct us2066_terminal *terminal = us2066_terminal(charlcd);

	/*
	 * The core keeps the user's numbers as unsigned long, cuts them down to
	 * pass them here, and counts up from (int)addr.x to erase a line: from
	 * 2^31, that would be two thousand million calls.
	 */
	if (charlcd->addr.x > US2066_CELLS) {
		charlcd->addr.x = US2066_CELLS;
		x = US2066_CELLS;
	}

	terminal->column = x;
	terminal->row = min_t(unsigned long, charlcd->addr.y, US2066_MAX_ROWS);

	return 0;
}

static int us2066_lcd_home(struct charlcd *charlcd)
{
	charlcd->addr.x = 0;
	charlcd->addr.y = 0;

	return us2066_lcd_gotoxy(charlcd, 0, 0);
}

static int us2066_lcd_clear_display(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = charlcd->drvdata;

	us2066_screen_clear(&lcd->draft);

	return us2066_lcd_home(charlcd);
}

static int us2066_lcd_init_display(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = charlcd->drvdata;

	us2066_term_init_display(&lcd->term);
	lcd->term.modes_set = false;

	return us2066_lcd_home(charlcd);
}

/* The core moves addr.x after this returns. */
static int us2066_lcd_shift_cursor(struct charlcd *charlcd, enum charlcd_shift_dir dir)
{
	us2066_terminal(charlcd)->column = charlcd->addr.x + (dir == CHARLCD_SHIFT_LEFT ? -1 : 1);

	return 0;
}

static int us2066_lcd_shift_display(struct charlcd *charlcd, enum charlcd_shift_dir dir)
{
	struct us2066_lcd *lcd = charlcd->drvdata;

	us2066_term_shift(&lcd->term, dir == CHARLCD_SHIFT_LEFT);

	return 0;
}

static int us2066_lcd_display(struct charlcd *charlcd, enum charlcd_onoff on)
{
	us2066_terminal(charlcd)->on = on == CHARLCD_ON;

	return 0;
}

static int us2066_lcd_cursor(struct charlcd *charlcd, enum charlcd_onoff on)
{
	us2066_terminal(charlcd)->cursor = on == CHARLCD_ON;

	return 0;
}

static int us2066_lcd_blink(struct charlcd *charlcd, enum charlcd_onoff on)
{
	us2066_terminal(charlcd)->blink = on == CHARLCD_ON;

	return 0;
}

static int us2066_lcd_fontsize(struct charlcd *charlcd, enum charlcd_fontsize size)
{
	us2066_terminal(charlcd)->large = size == CHARLCD_FONTSIZE_LARGE;

	return 0;
}

static int us2066_lcd_lines(struct charlcd *charlcd, enum charlcd_lines lines)
{
	us2066_terminal(charlcd)->one_line = lines == CHARLCD_LINES_1;

	return 0;
}

/* Called for each byte of the escape; returns whether that was the last. */
static int us2066_lcd_redefine_char(struct charlcd *charlcd, char *escape)
{
	struct us2066_lcd *lcd = charlcd->drvdata;
	int ret = us2066_term_define(&lcd->term, escape);

	if (ret)
		return ret != -EAGAIN;

	us2066_lcd_gotoxy(charlcd, charlcd->addr.x, charlcd->addr.y);

	return 1;
}

/*
 * There is no backlight operation. With CONFIG_CHARLCD_BL_FLASH, as on a
 * Raspberry Pi, the core would switch it off 4 s after it registers.
 */
static const struct charlcd_ops us2066_lcd_ops = {
	.print = us2066_lcd_print,
	.gotoxy = us2066_lcd_gotoxy,
	.home = us2066_lcd_home,
	.clear_display = us2066_lcd_clear_display,
	.init_display = us2066_lcd_init_display,
	.shift_cursor = us2066_lcd_shift_cursor,
	.shift_display = us2066_lcd_shift_display,
	.display = us2066_lcd_display,
	.cursor = us2066_lcd_cursor,
	.blink = us2066_lcd_blink,
	.fontsize = us2066_lcd_fontsize,
	.lines = us2066_lcd_lines,
	.redefine_char = us2066_lcd_redefine_char,
};

void us2066_lcd_init(struct us2066_lcd *lcd, struct us2066 *us, struct charlcd *charlcd)
{
	lcd->us = us;
	lcd->charlcd = charlcd;
	lcd->term = (struct us2066_term){ .screen = &lcd->draft, .config = &us->config };
	us2066_screen_init(&lcd->draft, &us->config);

	charlcd->ops = &us2066_lcd_ops;
	charlcd->height = us->config.rows;
	charlcd->width = us->config.columns;
	charlcd->drvdata = lcd;
}

/* Shows the message that charlcd_register() printed, as the first screen. */
void us2066_lcd_greet(struct us2066_lcd *lcd)
{
	lcd->term.reinit = false;
	if (lcd->us->config.no_greeting)
		us2066_lcd_clear_display(lcd->charlcd);

	mutex_lock(&lcd->us->lock);
	lcd->us->screen = lcd->draft;
	mutex_unlock(&lcd->us->lock);
}

static void us2066_lcd_begin(struct us2066_lcd *lcd)
{
	mutex_lock(&lcd->us->lock);
	lcd->draft = lcd->us->screen;
}

static void us2066_lcd_end(struct us2066_lcd *lcd)
{
	struct us2066 *us = lcd->us;

	us->screen = lcd->draft;
	us->reinit |= lcd->term.reinit;
	lcd->term.reinit = false;
	us2066_flush_soon(us);
	mutex_unlock(&us->lock);
}

/* The core clears the screen at the first open. What a program left unfinished ends here. */
int us2066_lcd_open(struct us2066_lcd *lcd, const struct file_operations *core,
		    struct file *file)
{
	int ret;

	us2066_lcd_begin(lcd);
	ret = core->open(file_inode(file), file);
	if (!ret)
		lcd->term.stream = (struct us2066_stream){};
	us2066_lcd_end(lcd);

	return ret;
}

static size_t us2066_lcd_write_core(struct us2066_lcd *lcd, const struct file_operations *core,
				    struct file *file, const char __user *buf, size_t count)
{
	loff_t position = 0;
	size_t done;
	char byte;

	lcd->term.stream = (struct us2066_stream){};

	for (done = 0; done < count; done++) {
		if (get_user(byte, buf + done) || core->write(file, buf + done, 1, &position) < 0)
			break;

		/* The core passes on no mode that it believes to be set already. */
		lcd->recent = lcd->recent << 8 | (u8)byte;
		if (lcd->term.modes_set && lcd->recent >> 8 == US2066_CHARLCD_PREFIX)
			us2066_term_mode(&lcd->term, byte);
	}

	return done;
}

/* The cursor stays the core's, so that the encoding can change between two writes. */
static size_t us2066_lcd_write_term(struct us2066_lcd *lcd, const char __user *buf, size_t count)
{
	struct us2066_term *term = &lcd->term;
	size_t done;
	char byte;

	term->x = lcd->charlcd->addr.x;
	term->y = min_t(unsigned long, lcd->charlcd->addr.y, U16_MAX);

	us2066_term_begin(term);
	for (done = 0; done < count && !get_user(byte, buf + done); done++)
		us2066_term_add(term, byte);
	us2066_term_end(term);

	lcd->charlcd->addr.x = term->x;
	lcd->charlcd->addr.y = term->y;

	return done;
}

/**
 * us2066_lcd_write() - act on the user's bytes, as one change
 * @lcd: the display
 * @core: the core's own file operations
 * @file: which the core has opened
 * @buf: the bytes
 * @count: of @buf
 *
 * Return: how many were taken. It stops at a page that is not in memory.
 */
size_t us2066_lcd_write(struct us2066_lcd *lcd, const struct file_operations *core,
			struct file *file, const char __user *buf, size_t count)
{
	size_t done;

	us2066_lcd_begin(lcd);
	pagefault_disable();
	if (lcd->draft.encoding == US2066_UTF8)
		done = us2066_lcd_write_term(lcd, buf, count);
	else
		done = us2066_lcd_write_core(lcd, core, file, buf, count);
	pagefault_enable();
	us2066_lcd_end(lcd);

	return done;
}
