// SPDX-License-Identifier: GPL-2.0-only
/*
 * UTF-8 goes to our own terminal, because of two faults of charlcd. It takes any escape
 * sequence that it does not know for the start of a longer one. And it reads only the
 * user's memory, so it cannot be given a stream that we have decoded or filtered.
 *
 * The other encodings go through charlcd to the driver's operations. charlcd calls
 * those one by one, and also from its reboot notifier. So they change only a draft, which
 * becomes the text when a write() ends. A write() thus shows whole or not at all, and
 * charlcd's "Power off." does not replace the user's last text. The two can mix only if
 * a forced reboot comes in the middle of a write().
 */

#include <linux/minmax.h>
#include <linux/uaccess.h>

#include "../charlcd.h"
#include "../us2066.h"
#include "input/us2066-terminal.h"
#include "us2066-device.h"
#include "us2066-lcd-write.h"
#include "us2066-writers.h"

#define US2066_CHARLCD_PREFIX	(0x1b << 16 | '[' << 8 | 'L')

/**
 * struct us2066_draft - a module as charlcd's display
 * @extras: the module
 * @target: has the driver's operations change @text's screen
 * @driver_ops: those operations
 * @ops: the same, but with cells that take any character
 * @text: what @ops change
 * @term: changes @text in charlcd's place while the encoding is UTF-8
 * @recent: the last four bytes that charlcd has had
 */
struct us2066_draft {
	struct us2066_extras *extras;
	struct us2066_lcd target;
	const struct charlcd_ops *driver_ops;
	struct charlcd_ops ops;
	struct us2066_text text;
	struct us2066_terminal term;
	u32 recent;
};

static struct us2066_draft *to_us2066_draft(struct charlcd *charlcd)
{
	return container_of(charlcd->drvdata, struct us2066_draft, target);
}

struct device *us2066_lcd_device(struct charlcd *charlcd)
{
	return to_us2066_draft(charlcd)->extras->sync->dev;
}

static int us2066_draft_print(struct charlcd *charlcd, int c)
{
	struct us2066_draft *draft = to_us2066_draft(charlcd);
	struct us2066_text *text = &draft->text;

	us2066_text_put(text, draft->term.config, text->screen.row, text->screen.column++,
			us2066_text_cell(text->encoding, (u8)c));

	return 0;
}

/*
 * The column is the user's own number. To erase a line, charlcd counts up from it as
 * an int: from 2^31, that would be two thousand million calls.
 */
static int us2066_draft_gotoxy(struct charlcd *charlcd, unsigned int x, unsigned int y)
{
	charlcd->addr.x = min_t(unsigned long, charlcd->addr.x, US2066_CELLS);

	return to_us2066_draft(charlcd)->driver_ops->gotoxy(charlcd, x, y);
}

static int us2066_draft_clear(struct charlcd *charlcd)
{
	struct us2066_draft *draft = to_us2066_draft(charlcd);

	us2066_text_clear(&draft->text);

	return draft->driver_ops->clear_display(charlcd);
}

/* After this, charlcd knows the modes again. */
static int us2066_draft_init(struct charlcd *charlcd)
{
	struct us2066_draft *draft = to_us2066_draft(charlcd);

	draft->term.modes_set = false;

	return draft->driver_ops->init_display(charlcd);
}

int us2066_lcd_attach(struct charlcd *charlcd, struct us2066_extras *extras)
{
	const struct us2066_config *config = extras->sync->config;
	struct us2066_draft *draft;

	draft = devm_kzalloc(extras->sync->dev, sizeof(*draft), GFP_KERNEL);
	if (!draft)
		return -ENOMEM;

	draft->extras = extras;
	draft->target = (struct us2066_lcd){ .config = config, .screen = &draft->text.screen };
	draft->term = (struct us2066_terminal){ .text = &draft->text, .config = config };
	us2066_text_init(&draft->text, config);

	us2066_lcd_init(charlcd, &draft->target);
	draft->driver_ops = charlcd->ops;
	draft->ops = *charlcd->ops;
	draft->ops.print = us2066_draft_print;
	draft->ops.gotoxy = us2066_draft_gotoxy;
	draft->ops.clear_display = us2066_draft_clear;
	draft->ops.init_display = us2066_draft_init;
	charlcd->ops = &draft->ops;

	return 0;
}

/* Takes the message that charlcd_register() printed for the first text. */
void us2066_lcd_greet(struct charlcd *charlcd)
{
	struct us2066_draft *draft = to_us2066_draft(charlcd);

	draft->text.screen.reinit = false;
	if (draft->target.config->no_greeting)
		us2066_draft_clear(charlcd);

	*us2066_edit(draft->extras) = draft->text;
	mutex_unlock(&draft->extras->sync->lock);
}

static void us2066_draft_begin(struct us2066_draft *draft)
{
	us2066_edit(draft->extras);
	us2066_writers_finish(draft->extras);
	draft->text = draft->extras->text;
}

static void us2066_draft_end(struct us2066_draft *draft)
{
	draft->extras->text = draft->text;
	us2066_sync_end(draft->extras->sync);
}

/* charlcd clears the screen at the first open. What a program left unfinished ends here. */
int us2066_lcd_open(struct charlcd *charlcd, const struct file_operations *fops,
		    struct file *file)
{
	struct us2066_draft *draft = to_us2066_draft(charlcd);
	int ret;

	us2066_draft_begin(draft);
	ret = fops->open(file_inode(file), file);
	if (!ret)
		draft->term.stream = (struct us2066_stream){};
	us2066_draft_end(draft);

	return ret;
}

static size_t us2066_write_to_charlcd(struct us2066_draft *draft,
				      const struct file_operations *fops, struct file *file,
				      const char __user *buf, size_t count)
{
	loff_t position = 0;
	size_t done;
	char byte;

	draft->term.stream = (struct us2066_stream){};

	for (done = 0; done < count; done++) {
		if (get_user(byte, buf + done) || fops->write(file, buf + done, 1, &position) < 0)
			break;

		/*
		 * charlcd skips a mode's escape if its own flags match already. Those are
		 * stale if our terminal has changed a mode, so obey the escape here too.
		 */
		draft->recent = draft->recent << 8 | (u8)byte;
		if (draft->term.modes_set && draft->recent >> 8 == US2066_CHARLCD_PREFIX)
			us2066_terminal_mode(&draft->term, byte);
	}

	return done;
}

/* The cursor stays charlcd's, so that the encoding can change between two writes. */
static size_t us2066_write_to_terminal(struct charlcd *charlcd, const char __user *buf,
				       size_t count)
{
	struct us2066_terminal *term = &to_us2066_draft(charlcd)->term;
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
	struct us2066_draft *draft = to_us2066_draft(charlcd);
	size_t done;

	us2066_draft_begin(draft);
	pagefault_disable();
	if (draft->text.encoding == US2066_UTF8)
		done = us2066_write_to_terminal(charlcd, buf, count);
	else
		done = us2066_write_to_charlcd(draft, fops, file, buf, count);
	pagefault_enable();
	us2066_draft_end(draft);

	return done;
}
