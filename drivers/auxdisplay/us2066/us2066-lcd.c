// SPDX-License-Identifier: GPL-2.0-only
/* The charlcd operations, behind /dev/lcd. They change the wanted screen, and use no bus. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/reboot.h>

#include "../charlcd.h"
#include "us2066.h"

static const struct us2066_config *us2066_lcd_config(struct charlcd *lcd)
{
	struct us2066_lcd *target = lcd->drvdata;

	return target->config;
}

static struct us2066_screen *us2066_lcd_begin(struct charlcd *lcd)
{
	struct us2066_lcd *target = lcd->drvdata;

	if (target->sync)
		us2066_sync_begin(target->sync);

	return target->screen;
}

static int us2066_lcd_end(struct charlcd *lcd)
{
	struct us2066_lcd *target = lcd->drvdata;

	if (target->sync)
		us2066_sync_end(target->sync);

	return 0;
}

/* charlcd erases to the end of a line without moving addr.x, so the screen has its own. */
static int us2066_lcd_print(struct charlcd *lcd, int c)
{
	us2066_screen_print(us2066_lcd_begin(lcd), us2066_lcd_config(lcd), c);

	return us2066_lcd_end(lcd);
}

/* @x and @y have only the low bits of the user's numbers, so the limits go by addr. */
static int us2066_lcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct us2066_screen *screen = us2066_lcd_begin(lcd);

	screen->column = lcd->addr.x < US2066_CELLS ? x : US2066_CELLS;
	screen->row = min_t(unsigned long, lcd->addr.y, US2066_MAX_ROWS);

	return us2066_lcd_end(lcd);
}

static int us2066_lcd_home(struct charlcd *lcd)
{
	lcd->addr.x = 0;
	lcd->addr.y = 0;

	return us2066_lcd_gotoxy(lcd, 0, 0);
}

static int us2066_lcd_clear_display(struct charlcd *lcd)
{
	us2066_screen_clear(us2066_lcd_begin(lcd));
	us2066_lcd_end(lcd);

	return us2066_lcd_home(lcd);
}

static int us2066_lcd_init_display(struct charlcd *lcd)
{
	us2066_screen_reinit(us2066_lcd_begin(lcd));
	us2066_lcd_end(lcd);

	return lcd->ops->clear_display(lcd);
}

/* charlcd moves addr.x after this returns. */
static int us2066_lcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	unsigned long x = lcd->addr.x + (dir == CHARLCD_SHIFT_LEFT ? -1 : 1);

	us2066_lcd_begin(lcd)->column = min_t(unsigned long, x, US2066_CELLS);

	return us2066_lcd_end(lcd);
}

static int us2066_lcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	us2066_screen_shift(us2066_lcd_begin(lcd), us2066_lcd_config(lcd),
			    dir == CHARLCD_SHIFT_LEFT);

	return us2066_lcd_end(lcd);
}

static int us2066_lcd_set_mode(struct charlcd *lcd, enum us2066_mode mode, bool on)
{
	us2066_screen_set_mode(us2066_lcd_begin(lcd), mode, on);

	return us2066_lcd_end(lcd);
}

static int us2066_lcd_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return us2066_lcd_set_mode(lcd, US2066_MODE_DISPLAY, on == CHARLCD_ON);
}

static int us2066_lcd_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return us2066_lcd_set_mode(lcd, US2066_MODE_CURSOR, on == CHARLCD_ON);
}

static int us2066_lcd_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return us2066_lcd_set_mode(lcd, US2066_MODE_BLINK, on == CHARLCD_ON);
}

static int us2066_lcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return us2066_lcd_set_mode(lcd, US2066_MODE_LARGE, size == CHARLCD_FONTSIZE_LARGE);
}

static int us2066_lcd_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return us2066_lcd_set_mode(lcd, US2066_MODE_ALL_ROWS, lines == CHARLCD_LINES_2);
}

/* Called for each byte of the escape; returns whether that was the last. */
static int us2066_lcd_redefine_char(struct charlcd *lcd, char *escape)
{
	int ret = us2066_screen_define(us2066_lcd_begin(lcd), us2066_lcd_config(lcd), escape);

	us2066_lcd_end(lcd);

	/* On an HD44780, this moves the cursor from a full row's last cell to the next. */
	if (!ret)
		us2066_lcd_gotoxy(lcd, lcd->addr.x, lcd->addr.y);

	return ret != -EAGAIN;
}

/*
 * There is no backlight operation. An OLED without light shows nothing, and with
 * CONFIG_CHARLCD_BL_FLASH, charlcd would switch it off after 4 s.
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

/* Makes @lcd ready for charlcd_register(). */
void us2066_lcd_init(struct charlcd *lcd, struct us2066_lcd *target)
{
	lcd->ops = &us2066_lcd_ops;
	lcd->height = target->config->rows;
	lcd->width = target->config->columns;
	lcd->drvdata = target;
}

#ifndef TINY_OLED_EXTRAS
struct us2066_lcd_node {
	struct us2066_lcd target;
	struct notifier_block reboot;
};

/* A text that is to stay is the user's, and not the message that charlcd prints next. */
static int us2066_lcd_before_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	struct us2066_sync *sync = container_of(block, struct us2066_lcd_node, reboot)->target.sync;

	if (READ_ONCE(sync->keep_at_shutdown))
		us2066_sync_keep(sync);

	return NOTIFY_DONE;
}

static void us2066_lcd_unregister(void *lcd)
{
	charlcd_unregister(lcd);
	charlcd_free(lcd);
}

int us2066_lcd_register(struct us2066_sync *sync)
{
	struct us2066_lcd_node *node;
	struct charlcd *lcd;
	int ret;

	node = devm_kzalloc(sync->dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;

	node->target = (struct us2066_lcd){ sync->config, &sync->screen, sync };
	node->reboot.notifier_call = us2066_lcd_before_reboot;
	node->reboot.priority = 1;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	us2066_lcd_init(lcd, &node->target);
	ret = charlcd_register(lcd);
	if (ret) {
		charlcd_free(lcd);
		return dev_err_probe(sync->dev, ret, "cannot register /dev/lcd\n");
	}

	return devm_add_action_or_reset(sync->dev, us2066_lcd_unregister, lcd) ?:
	       devm_register_reboot_notifier(sync->dev, &node->reboot);
}
#endif
