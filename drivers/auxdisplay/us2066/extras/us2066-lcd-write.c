// SPDX-License-Identifier: GPL-2.0-only
/*
 * UTF-8 goes to our own terminal, because of two faults of charlcd. It takes any escape
 * sequence that it does not know for the start of a longer one. And it reads only the
 * user's memory, so it cannot be given a stream that we have decoded or filtered.
 *
 * The other encodings go through charlcd to the operations of the core. charlcd calls
 * those one by one, and also from its reboot notifier. So they change only a draft, which
 * becomes the text when a write() ends. A write() thus shows whole or not at all, and
 * charlcd's "Power off." does not replace the user's last text. The two can mix only if
 * a forced reboot comes in the middle of a write().
 */

#include <linux/minmax.h>
#include <linux/uaccess.h>

#include "../us2066-extras.h"
#include "charlcd.h"
#include "input/us2066-terminal.h"
#include "us2066-device.h"
#include "us2066-lcd-write.h"

#define US2066_CHARLCD_PREFIX	(0x1b << 16 | '[' << 8 | 'L')

/**
 * struct us2066_lcd - a module as charlcd's display
 * @extras: the module
 * @core_ops: the operations of the core
 * @ops: those, but with cells that take any character
 * @draft: the text that @ops change
 * @term: changes @draft in charlcd's place while the encoding is UTF-8
 * @recent: the last four bytes that charlcd has had
 */
struct us2066_lcd {
	struct us2066_extras *extras;
	const struct charlcd_ops *core_ops;
	struct charlcd_ops ops;
	struct us2066_text draft;
	struct us2066_terminal term;
	u32 recent;
};

static struct us2066_lcd *to_us2066_lcd(struct charlcd *charlcd)
{
	return container_of((struct charlcd_ops *)charlcd->ops, struct us2066_lcd, ops);
}

struct us2066_screen *us2066_extras_lcd_screen(struct charlcd *charlcd)
{
	return &to_us2066_lcd(charlcd)->draft.screen;
}

static int us2066_draft_print(struct charlcd *charlcd, int c)
{
	struct us2066_lcd *lcd = to_us2066_lcd(charlcd);
	struct us2066_text *draft = &lcd->draft;

	us2066_text_put(draft, lcd->term.config, draft->screen.row, draft->screen.column++,
			us2066_text_cell(draft, (u8)c));

	return 0;
}

static int us2066_draft_clear(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = to_us2066_lcd(charlcd);

	us2066_text_clear(&lcd->draft);

	return lcd->core_ops->clear_display(charlcd);
}

/* After this, charlcd knows the modes again. */
static int us2066_draft_init(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = to_us2066_lcd(charlcd);

	lcd->term.modes_set = false;

	return lcd->core_ops->init_display(charlcd);
}

int us2066_lcd_attach(struct charlcd *charlcd, struct us2066_extras *extras,
		      const struct charlcd_ops *ops)
{
	const struct us2066_config *config = extras->sync->config;
	struct us2066_lcd *lcd;

	lcd = devm_kzalloc(extras->sync->dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->extras = extras;
	lcd->core_ops = ops;
	lcd->ops = *ops;
	lcd->ops.print = us2066_draft_print;
	lcd->ops.clear_display = us2066_draft_clear;
	lcd->ops.init_display = us2066_draft_init;
	lcd->term = (struct us2066_terminal){ .text = &lcd->draft, .config = config };
	us2066_text_init(&lcd->draft, config, &extras->policy);

	charlcd->ops = &lcd->ops;
	charlcd->height = config->rows;
	charlcd->width = config->columns;
	charlcd->drvdata = extras->sync;

	return 0;
}

/* Takes the message that charlcd_register() printed for the first text. */
void us2066_lcd_greet(struct charlcd *charlcd)
{
	struct us2066_lcd *lcd = to_us2066_lcd(charlcd);

	lcd->draft.screen.reinit = false;
	if (lcd->extras->policy.no_greeting)
		us2066_draft_clear(charlcd);

	*us2066_edit(lcd->extras) = lcd->draft;
	mutex_unlock(&lcd->extras->sync->lock);
}

static void us2066_draft_begin(struct us2066_lcd *lcd)
{
	lcd->draft = *us2066_edit(lcd->extras);
}

static void us2066_draft_end(struct us2066_lcd *lcd)
{
	lcd->extras->text = lcd->draft;
	us2066_sync_end(lcd->extras->sync);
}

/* charlcd clears the screen at the first open. What a program left unfinished ends here. */
int us2066_lcd_open(struct charlcd *charlcd, const struct file_operations *fops,
		    struct file *file)
{
	struct us2066_lcd *lcd = to_us2066_lcd(charlcd);
	int ret;

	us2066_draft_begin(lcd);
	ret = fops->open(file_inode(file), file);
	if (!ret)
		lcd->term.stream = (struct us2066_stream){};
	us2066_draft_end(lcd);

	return ret;
}

static size_t us2066_write_to_charlcd(struct us2066_lcd *lcd, const struct file_operations *fops,
				      struct file *file, const char __user *buf, size_t count)
{
	loff_t position = 0;
	size_t done;
	char byte;

	lcd->term.stream = (struct us2066_stream){};

	for (done = 0; done < count; done++) {
		if (get_user(byte, buf + done) || fops->write(file, buf + done, 1, &position) < 0)
			break;

		/*
		 * charlcd skips a mode's escape if its own flags match already. Those are
		 * stale if our terminal has changed a mode, so obey the escape here too.
		 */
		lcd->recent = lcd->recent << 8 | (u8)byte;
		if (lcd->term.modes_set && lcd->recent >> 8 == US2066_CHARLCD_PREFIX)
			us2066_terminal_mode(&lcd->term, byte);
	}

	return done;
}

/* The cursor stays charlcd's, so that the encoding can change between two writes. */
static size_t us2066_write_to_terminal(struct charlcd *charlcd, const char __user *buf,
				       size_t count)
{
	struct us2066_terminal *term = &to_us2066_lcd(charlcd)->term;
	size_t done;
	char byte;

	term->x = charlcd->addr.x;
	term->y = min_t(unsigned long, charlcd->addr.y, U16_MAX);

	us2066_terminal_begin(term);
	for (done = 0; done < count && !get_user(byte, buf + done); done++)
		us2066_terminal_add(term, byte);
	us2066_terminal_end(term, false);

	charlcd->addr.x = term->x;
	charlcd->addr.y = term->y;

	return done;
}

/* Returns how many bytes were taken. It stops at a page that is not in memory. */
size_t us2066_lcd_write(struct charlcd *charlcd, const struct file_operations *fops,
			struct file *file, const char __user *buf, size_t count)
{
	struct us2066_lcd *lcd = to_us2066_lcd(charlcd);
	size_t done;

	us2066_draft_begin(lcd);
	pagefault_disable();
	if (lcd->draft.encoding == US2066_UTF8)
		done = us2066_write_to_terminal(charlcd, buf, count);
	else
		done = us2066_write_to_charlcd(lcd, fops, file, buf, count);
	pagefault_enable();
	us2066_draft_end(lcd);

	return done;
}
