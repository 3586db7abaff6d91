// SPDX-License-Identifier: GPL-2.0-only
/*
 * A write to the text file replaces the screen, unless it is the rest of a text that was
 * cut up on the way: bash's echo and printf write line by line, and sysfs takes a page at
 * a time.
 *
 * A line past the last row is either one too many from a script, or the next screen from
 * a program that keeps the file open. Only a close tells the two apart, and sysfs reports
 * none. So such lines are set aside for a moment, and shown if the file is still open then.
 */

#include <linux/device.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "us2066-sync.h"

/* A file that sends more lines than this is a program's, and wants the screen back. */
#define US2066_MAX_DROPPED	32

static void us2066_let_go(struct us2066_writers *writers)
{
	if (writers->held)
		fput(writers->held);
	writers->held = NULL;
}

static void us2066_surplus_work(struct work_struct *work)
{
	struct us2066 *us = container_of(work, struct us2066, writers.work.work);
	struct us2066_writers *writers = &us->writers;

	mutex_lock(&us->lock);
	if (writers->held && file_count(writers->held) > 1) {
		memcpy(us->screen.rows, writers->surplus.rows, sizeof(us->screen.rows));
		us2066_flush_soon(us);
	}
	us2066_let_go(writers);
	mutex_unlock(&us->lock);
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
	/* It has been rewound, or has the memory of a file that was closed. */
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

static struct us2066_writer *us2066_take_piece(struct us2066 *us, struct file *file,
					       const char *buf, loff_t offset, size_t count)
{
	bool full = count == PAGE_SIZE, line = memchr(buf, '\n', count) == buf + count - 1;
	struct us2066_writers *writers = &us->writers;
	struct us2066_writer *writer = us2066_find_writer(writers, file, offset);
	struct us2066_screen *screen;

	if (writer && writer != &writers->recent[writers->latest]) {
		/* The rest of a text that another has replaced is dropped. */
		if (writer->more || (writer->by_lines && !memchr(buf, '\n', count - 1))) {
			writer->lines += line;
			writer->more = full || (line && writer->lines < us->config.rows);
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
		writers->surplus = us->screen;
		mod_delayed_work(system_freezable_wq, &writers->work,
				 msecs_to_jiffies(US2066_CONTINUE_MS));
	}

	screen = writers->held ? &writers->surplus : &us->screen;
	if (!writer->more) {
		us2066_text_start(&writers->text, screen);
		writer->lines = 0;
	}
	us2066_text_write(&writers->text, screen, buf, count, !full && !line);

	writer->lines += line;
	writer->more = full || (line && writers->text.row < us->config.rows);
	writer->by_lines &= line;

	return writer;
}

/**
 * us2066_write_text() - take a write to the text file, and wait for the wire
 * @us: the module
 * @file: that is written to
 * @buf: the bytes
 * @offset: in the file
 * @count: of @buf
 *
 * Return: 0, or the error of the bus. The text is kept even then.
 */
int us2066_write_text(struct us2066 *us, struct file *file, const char *buf, loff_t offset,
		      size_t count)
{
	struct us2066_writer *writer;
	int ret;

	mutex_lock(&us->lock);
	writer = us2066_take_piece(us, file, buf, offset, count);
	writer->offset = offset + count;
	mutex_unlock(&us->lock);

	ret = us2066_flush(us);

	/*
	 * An error keeps the text, so move past it all the same. At offset 0, the next line
	 * could not be told from a new file that was given the memory of this one.
	 */
	if (ret && file->f_pos == offset)
		file->f_pos += count;

	mutex_lock(&us->lock);
	if (writer->file == file)
		writer->until = jiffies + msecs_to_jiffies(US2066_CONTINUE_MS);
	mutex_unlock(&us->lock);

	return ret;
}

static void us2066_writers_end(void *work)
{
	flush_delayed_work(work);
}

int us2066_writers_init(struct us2066 *us)
{
	INIT_DELAYED_WORK(&us->writers.work, us2066_surplus_work);

	return devm_add_action_or_reset(us->dev, us2066_writers_end, &us->writers.work);
}
