// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which writes make one text.
 *
 * bash's echo and printf write line by line, and a long text comes in blocks. So a write
 * that is one line, or a block, leaves its text open for a moment, and the same file's next
 * write adds to it. Any other write is a whole text.
 *
 * Each write is sent at once, so that it is not late and can report the bus's error. Only
 * the rows below an open text wait: they keep their old lines until it is finished, or
 * else they would blink. sysfs reports no close, so there they are emptied at once.
 */

#include <linux/device.h>
#include <linux/jhash.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "input/us2066-requests.h"
#include "input/us2066-terminal.h"
#include "us2066-device.h"
#include "us2066-writers.h"

/* What the C library, a pipe and sysfs all cut a long text into, at the least */
#define US2066_BLOCK	SZ_4K

/**
 * struct us2066_writers - all under the driver's lock
 * @extras: the module
 * @texts: how many have been begun. The last has the screen.
 * @term: how far that one has got
 * @spared: a bit for each row that a request has replaced since it began
 * @work: finishes it when its time is up
 * @timed: @work was queued for this text, and not for one that came before
 * @guests: stand in for the last few files in sysfs, which have no data of their own
 * @next_guest: the one of those to use next
 */
struct us2066_writers {
	struct us2066_extras *extras;
	u64 texts;
	struct us2066_terminal term;
	u8 spared;
	struct delayed_work work;
	bool timed;
	struct us2066_writer guests[4];
	unsigned int next_guest;
};

/* Empties the rows that the last text has not reached. The caller holds the driver's lock. */
void us2066_writers_finish(struct us2066_extras *extras)
{
	struct us2066_writers *writers = extras->writers;

	lockdep_assert_held(&extras->sync->lock);

	writers->term.old_rows &= ~writers->spared;
	us2066_terminal_blank_rest(&writers->term);
	cancel_delayed_work(&writers->work);
}

static bool us2066_rows_wait(const struct us2066_writers *writers)
{
	return writers->term.old_rows & GENMASK(writers->extras->sync->config->rows - 1, 0);
}

/* Finishes the last text, if it is @writer's or there is no @writer, and sends that. */
void us2066_writer_close(struct us2066_extras *extras, struct us2066_writer *writer)
{
	struct us2066_writers *writers = extras->writers;

	us2066_sync_begin(extras->sync);
	if (!us2066_rows_wait(writers) ||
	    !(writer ? writer->text == writers->texts : writers->timed)) {
		mutex_unlock(&extras->sync->lock);
		return;
	}

	extras->edited = true;
	us2066_writers_finish(extras);
	us2066_sync_end_now(extras->sync);
}

static void us2066_finish_work(struct work_struct *work)
{
	us2066_writer_close(container_of(work, struct us2066_writers, work.work)->extras, NULL);
}

/* A new file may have a closed one's memory, but its offset of 0 then begins a new text. */
static struct us2066_writer *us2066_guest(struct us2066_writers *writers, const struct file *file)
{
	struct us2066_writer *guest;

	for (unsigned int i = 0; i < ARRAY_SIZE(writers->guests); i++)
		if (writers->guests[i].file == file)
			return &writers->guests[i];

	guest = &writers->guests[writers->next_guest++ % ARRAY_SIZE(writers->guests)];
	*guest = (struct us2066_writer){};

	return guest;
}

static void us2066_begin_text(struct us2066_writers *writers, struct us2066_writer *writer,
			      bool utf8, bool rows_may_wait)
{
	struct us2066_text *text = &writers->extras->text;

	writer->text = ++writers->texts;
	writers->spared = 0;
	writers->term = (struct us2066_terminal){
		.text = text, .config = writers->extras->sync->config, .plain = true, .utf8 = utf8,
		.old_rows = rows_may_wait ? GENMASK(US2066_MAX_ROWS - 1, 0) : 0,
	};

	if (rows_may_wait)
		text->screen.shift = 0;
	else
		us2066_text_clear(text);
}

static int us2066_take_write(struct us2066_writers *writers, struct us2066_writer *writer,
			     struct us2066_write write, bool adjoins, bool rows_may_wait)
{
	bool more = write.len >= US2066_BLOCK ||
		    memchr(write.bytes, '\n', write.len) == write.bytes + write.len - 1;
	struct us2066_extras *extras = writers->extras;
	bool new_page;
	int ret;

	ret = us2066_take_requests(&extras->text, extras->sync->config, &write);
	if (ret)
		return ret;

	writer->added = false;
	writers->spared |= write.rows;
	writers->term.old_rows |= write.rows;
	if (write.requests && !write.rows && !write.len)
		return 0;

	new_page = write.len && write.bytes[0] == '\f' && extras->text.encoding != US2066_RAW;
	writer->added = adjoins && writer->open && time_before_eq(jiffies, writer->until) &&
			!new_page && !write.rows && !write.utf8;
	writer->open = more;
	/* However long a file is, its blocks are one text. */
	if (!writer->added || write.len >= US2066_BLOCK)
		writer->until = jiffies + msecs_to_jiffies(US2066_CONTINUE_MS);

	/* A row has room for one line. Those after it belong to no text, and so are dropped. */
	if (write.rows)
		writer->text = 0;
	else if (!writer->added)
		us2066_begin_text(writers, writer, write.utf8, rows_may_wait);

	/* So is the rest of a text that another has replaced. */
	if (!writer->text || writer->text != writers->texts)
		return 0;

	writers->timed = false;
	us2066_terminal_write(&writers->term, write.bytes, write.len, !more);
	if (!more)
		us2066_writers_finish(extras);

	return 0;
}

/**
 * us2066_writer_write() - take a write, and wait for the wire
 * @extras: the module
 * @writer: the open file's data, or NULL for a file in sysfs
 * @file: that is written to
 * @buf: the bytes
 * @offset: in the file
 * @count: of @buf; at least 1
 *
 * Return: 0; the error of a bad request, which changes nothing; or that of the bus, and the
 * text is kept all the same.
 */
int us2066_writer_write(struct us2066_extras *extras, struct us2066_writer *writer,
			struct file *file, const u8 *buf, loff_t offset, size_t count)
{
	struct us2066_writers *writers = extras->writers;
	struct us2066_sync *sync = extras->sync;
	u32 hash = jhash(buf, count, 0);
	bool has_close = writer, again;
	unsigned long began;
	int ret = 0;

	us2066_edit(extras);
	writer = writer ?: us2066_guest(writers, file);

	/* A write that has failed on the bus is in the text already. Do not add it twice. */
	again = offset && writer->failed && writer->hash == hash;
	if (!again || !writer->added || writer->text != writers->texts)
		ret = us2066_take_write(writers, writer, (struct us2066_write){ buf, count },
					offset && offset == writer->offset && !again, has_close);
	if (ret) {
		mutex_unlock(&sync->lock);
		return ret;
	}

	writer->file = file;
	writer->offset = offset + count;
	writer->hash = hash;

	began = jiffies;
	ret = us2066_sync_end_now(sync);

	/* bash goes on with its next line after an error. At offset 0, that would be a new text. */
	if (ret && file->f_pos == offset)
		file->f_pos += count;

	mutex_lock(&sync->lock);
	if (writer->file == file) {
		writer->failed = ret;
		/* The writer could not send its next line while it waited for the bus. */
		writer->until += jiffies - began;
		if (writer->text == writers->texts && us2066_rows_wait(writers)) {
			writers->timed = true;
			mod_delayed_work(system_freezable_wq, &writers->work,
					 max_t(long, writer->until - jiffies, 0) + 1);
		}
	}
	mutex_unlock(&sync->lock);

	return ret;
}

/* Returns the length of @bytes. */
size_t us2066_read_rows(struct us2066_extras *extras, u8 bytes[US2066_TEXT_SIZE])
{
	size_t len;

	mutex_lock(&extras->sync->lock);
	us2066_take_settings(extras);
	len = us2066_text_read(&extras->text, extras->sync->config, bytes);
	mutex_unlock(&extras->sync->lock);

	return len;
}

/* A flush could wait for ever: USB unbinds some adapters while the work's queue is frozen. */
static void us2066_writers_end(void *work)
{
	cancel_delayed_work_sync(work);
}

int us2066_writers_init(struct us2066_extras *extras)
{
	struct device *dev = extras->sync->dev;

	extras->writers = devm_kzalloc(dev, sizeof(*extras->writers), GFP_KERNEL);
	if (!extras->writers)
		return -ENOMEM;

	extras->writers->extras = extras;
	INIT_DELAYED_WORK(&extras->writers->work, us2066_finish_work);

	return devm_add_action_or_reset(dev, us2066_writers_end, &extras->writers->work);
}
