// SPDX-License-Identifier: GPL-2.0-only
/* The charlcd operations, and UTF-8 on top of a core that knows only bytes. */

#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "charlcd.h"
#include "us2066-charset.h"
#include "us2066-lcd.h"
#include "us2066.h"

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
			  us2066_screen_cell(&lcd->draft, lcd->wide ?: (u8)c));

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

/* The modes are those that the core assumes afterwards. */
static int us2066_lcd_init_display(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = charlcd->drvdata;

	lcd->draft.terminal = (struct us2066_terminal){ .on = true, .cursor = true, .blink = true };
	lcd->reinit = true;

	return us2066_lcd_clear_display(charlcd);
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
	unsigned int length = us2066_line_length(&lcd->us->config);
	u8 *shift = &lcd->draft.terminal.shift;

	*shift = (*shift + (dir == CHARLCD_SHIFT_LEFT ? 1 : length - 1)) % length;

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
	struct us2066_glyph_escape glyph;
	unsigned int row;
	int ret;

	ret = us2066_parse_glyph(escape, &glyph);
	if (ret)
		return ret != -EAGAIN;

	/* An HD44780 ignores the top bits, which here would make dots blink. */
	for (row = 0; row < glyph.len; row++)
		lcd->draft.glyphs[glyph.slot][row] = glyph.rows[row] &
						     GENMASK(lcd->us->config.font_width - 1, 0);
	if (glyph.len)
		lcd->draft.defined |= BIT(glyph.slot);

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
	us2066_screen_init(&lcd->draft, &us->config);

	charlcd->ops = &us2066_lcd_ops;
	charlcd->height = us->config.rows;
	charlcd->width = us->config.columns;
	charlcd->drvdata = lcd;
}

/* Shows the message that charlcd_register() printed, as the first screen. */
void us2066_lcd_greet(struct us2066_lcd *lcd)
{
	lcd->reinit = false;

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
	us->reinit |= lcd->reinit;
	lcd->reinit = false;
	us2066_flush_soon(us);
	mutex_unlock(&us->lock);
}

/* The core clears the screen at the first open. */
int us2066_lcd_open(struct us2066_lcd *lcd, const struct file_operations *core,
		    struct file *file)
{
	int ret;

	us2066_lcd_begin(lcd);
	ret = core->open(file_inode(file), file);
	if (!ret)
		lcd->sequence.len = 0;
	us2066_lcd_end(lcd);

	return ret;
}

static void us2066_sequence_start(struct us2066_lcd *lcd)
{
	struct us2066_sequence *sequence = &lcd->sequence;
	unsigned int i;

	sequence->x = lcd->charlcd->addr.x;
	sequence->row = lcd->draft.terminal.row;
	sequence->column = lcd->draft.terminal.column;
	for (i = 0; i < ARRAY_SIZE(sequence->cells); i++)
		sequence->cells[i] = us2066_screen_get(&lcd->draft, &lcd->us->config,
						       sequence->row, sequence->column + i);
}

static void us2066_sequence_undo(struct us2066_lcd *lcd)
{
	const struct us2066_sequence *sequence = &lcd->sequence;
	unsigned int i;

	lcd->charlcd->addr.x = sequence->x;
	lcd->draft.terminal.column = sequence->column;
	for (i = 0; i < ARRAY_SIZE(sequence->cells); i++)
		us2066_screen_put(&lcd->draft, &lcd->us->config, sequence->row,
				  sequence->column + i, sequence->cells[i]);
}

/*
 * Returns the character of several bytes that @byte completes, or 0.
 *
 * Whether a byte is Latin-1 or starts a sequence may show only in the next
 * write(), or never. So each is printed as Latin-1 at once, and the last of a
 * sequence takes back the ones before it.
 */
static u32 us2066_sequence_add(struct us2066_lcd *lcd, u8 byte)
{
	struct us2066_sequence *sequence = &lcd->sequence;
	int ret = -EILSEQ;
	u32 c;

	if (sequence->len) {
		sequence->bytes[sequence->len++] = byte;
		ret = us2066_utf8_decode(sequence->bytes, sequence->len, &c);
	}
	if (ret == -EAGAIN)
		return 0;

	sequence->len = 0;
	if (ret > 0) {
		us2066_sequence_undo(lcd);
		return c;
	}

	if (us2066_utf8_decode(&byte, 1, &c) == -EAGAIN) {
		sequence->bytes[sequence->len++] = byte;
		us2066_sequence_start(lcd);
	}

	return 0;
}

/* The core can read only the user's memory. Returns false if the page is not there. */
static bool us2066_lcd_feed(struct us2066_lcd *lcd, const struct file_operations *core,
			    struct file *file, const char __user *from)
{
	const struct us2066_sequence before = lcd->sequence;
	loff_t position = 0;
	ssize_t ret = 0;
	char byte;

	if (get_user(byte, from))
		return false;

	if (lcd->draft.raw)
		lcd->sequence.len = 0;
	else
		lcd->wide = us2066_sequence_add(lcd, byte);

	if (us2066_is_zero_width(lcd->wide))
		us2066_screen_accent(&lcd->draft, &lcd->us->config, lcd->draft.terminal.row,
				     lcd->charlcd->addr.x - 1, lcd->wide);
	else
		ret = core->write(file, from, 1, &position);

	lcd->wide = 0;

	/* The page went between our read and the core's, and the byte will come again. */
	if (ret < 0)
		lcd->sequence = before;

	return ret >= 0;
}

/**
 * us2066_lcd_write() - pass the user's bytes through the core, as one change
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
	size_t done = 0;

	us2066_lcd_begin(lcd);
	pagefault_disable();
	while (done < count && us2066_lcd_feed(lcd, core, file, buf + done))
		done++;
	pagefault_enable();
	us2066_lcd_end(lcd);

	return done;
}
