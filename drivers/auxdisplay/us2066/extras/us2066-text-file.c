// SPDX-License-Identifier: GPL-2.0-only
/*
 * A write to the text file replaces the screen, unless it is the rest of a text that was
 * cut up on the way: bash's echo and printf write line by line, and sysfs takes a page at
 * a time.
 *
 * A line past the last row is either one too many from a script, or the next screen from
 * a program that keeps the file open. Only a close tells the two apart, and the kernel's
 * sysfs reports none. So such lines are set aside for a moment, while we hold a reference
 * to the file. They are shown if ours is not the only reference then.
 */

#include <linux/device.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "input/us2066-terminal.h"
#include "us2066-device.h"

/* A file that sends more lines than this is a program's, and wants the screen back. */
#define US2066_MAX_DROPPED	32

/**
 * struct us2066_writer - an open file that has written lately
 * @file: only ever compared
 * @offset: at which its last write ended
 * @until: jiffies; a later write has nothing to do with that one
 * @lines: how many single lines its text has had
 * @more: its next write continues that text
 * @by_lines: that text is the file's first, and has come a line at a time
 */
struct us2066_writer {
	const struct file *file;
	loff_t offset;
	unsigned long until;
	unsigned int lines;
	bool more;
	bool by_lines;
};

/**
 * struct us2066_writers - all under the driver's lock
 * @extras: the module
 * @recent: the files that began the last few texts
 * @latest: the index of the one that has the screen
 * @term: how far that one has got
 * @held: a reference to its file, if that has sent more lines than there are rows
 * @surplus: the screen that those lines make
 * @work: decides whether it is shown
 */
struct us2066_writers {
	struct us2066_extras *extras;
	struct us2066_writer recent[4];
	unsigned int latest;
	struct us2066_terminal term;
	struct file *held;
	struct us2066_text surplus;
	struct delayed_work work;
};

static void us2066_let_go(struct us2066_writers *writers)
{
	if (writers->held)
		fput(writers->held);
	writers->held = NULL;
}

static void us2066_surplus_work(struct work_struct *work)
{
	struct us2066_writers *writers = container_of(work, struct us2066_writers, work.work);
	struct us2066_text *text = us2066_edit(writers->extras);
	struct us2066_sync *sync = writers->extras->sync;
	bool still_open = writers->held && file_count(writers->held) > 1;

	us2066_let_go(writers);
	if (still_open) {
		memcpy(text->rows, writers->surplus.rows, sizeof(text->rows));
		us2066_sync_end(sync);
	} else {
		mutex_unlock(&sync->lock);
	}
}

static struct us2066_writer *us2066_find_writer(struct us2066_writers *writers,
						const struct file *file, loff_t offset)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(writers->recent); i++) {
		struct us2066_writer *writer = &writers->recent[i];

		if (writer->file == file && writer->offset == offset &&
		    time_before_eq(jiffies, writer->until))
			return writer;
	}

	return NULL;
}

/* Gives the screen to @file. */
static struct us2066_writer *us2066_new_writer(struct us2066_writers *writers,
					       const struct file *file, loff_t offset)
{
	/*
	 * Forget older entries with this address: the file was rewound, or is a new one that
	 * has a closed file's memory.
	 */
	for (unsigned int i = 0; i < ARRAY_SIZE(writers->recent); i++) {
		if (writers->recent[i].file == file)
			writers->recent[i].file = NULL;
	}

	us2066_let_go(writers);
	writers->latest = (writers->latest + 1) % ARRAY_SIZE(writers->recent);
	writers->recent[writers->latest] = (struct us2066_writer){
		.file = file, .by_lines = !offset
	};

	return &writers->recent[writers->latest];
}

static struct us2066_writer *us2066_take_piece(struct us2066_writers *writers,
					       struct us2066_text *text, struct file *file,
					       const char *buf, loff_t offset, size_t count)
{
	bool full = count == PAGE_SIZE, line = memchr(buf, '\n', count) == buf + count - 1;
	const struct us2066_config *config = writers->extras->sync->config;
	struct us2066_writer *writer = us2066_find_writer(writers, file, offset);

	if (writer && writer != &writers->recent[writers->latest]) {
		/* The rest of a text that another has replaced is dropped. */
		if (writer->more || (writer->by_lines && !memchr(buf, '\n', count - 1))) {
			writer->lines += line;
			writer->more = full || (line && writer->lines < config->rows);
			writer->by_lines &= line && writer->lines < US2066_MAX_DROPPED;
			return writer;
		}
		writer = NULL;
	}

	if (!writer) {
		writer = us2066_new_writer(writers, file, offset);
	} else if (writer->by_lines && !writer->more) {
		writer->by_lines = false;
		writers->held = get_file(file);
		writers->surplus = *text;
		mod_delayed_work(system_freezable_wq, &writers->work,
				 msecs_to_jiffies(US2066_CONTINUE_MS));
	}

	if (writers->held)
		text = &writers->surplus;
	if (!writer->more) {
		writers->term = (struct us2066_terminal){ .config = config, .plain = true };
		us2066_text_clear(text);
		writer->lines = 0;
	}
	writers->term.text = text;
	us2066_terminal_write(&writers->term, buf, count, !full && !line);

	writer->lines += line;
	writer->more = full || (line && writers->term.y < config->rows);
	writer->by_lines &= line;

	return writer;
}

/**
 * us2066_text_file_write() - take a write to the text file, and wait for the wire
 * @extras: the module
 * @file: that is written to
 * @buf: the bytes
 * @offset: in the file
 * @count: of @buf
 *
 * Return: 0, or the error of the bus. The text is kept even then.
 */
int us2066_text_file_write(struct us2066_extras *extras, struct file *file, const char *buf,
			   loff_t offset, size_t count)
{
	struct us2066_writer *writer;
	int ret;

	writer = us2066_take_piece(extras->writers, us2066_edit(extras), file, buf, offset, count);
	writer->offset = offset + count;
	ret = us2066_sync_end_now(extras->sync);

	/*
	 * The text is kept after a bus error, so advance the position all the same. A next
	 * line at offset 0 would look like a new file that has this one's memory.
	 */
	if (ret && file->f_pos == offset)
		file->f_pos += count;

	mutex_lock(&extras->sync->lock);
	if (writer->file == file)
		writer->until = jiffies + msecs_to_jiffies(US2066_CONTINUE_MS);
	mutex_unlock(&extras->sync->lock);

	return ret;
}

/* A flush could wait for ever: USB unbinds some adapters while the work's queue is frozen. */
static void us2066_writers_end(void *data)
{
	struct us2066_writers *writers = data;

	cancel_delayed_work_sync(&writers->work);
	us2066_let_go(writers);
}

int us2066_text_file_init(struct us2066_extras *extras)
{
	struct device *dev = extras->sync->dev;

	extras->writers = devm_kzalloc(dev, sizeof(*extras->writers), GFP_KERNEL);
	if (!extras->writers)
		return -ENOMEM;

	extras->writers->extras = extras;
	INIT_DELAYED_WORK(&extras->writers->work, us2066_surplus_work);

	return devm_add_action_or_reset(dev, us2066_writers_end, extras->writers);
}
