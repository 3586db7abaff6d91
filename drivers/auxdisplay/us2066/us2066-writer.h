/* SPDX-License-Identifier: GPL-2.0-only */
/* Which writes to the text file belong to one text. */
#ifndef US2066_WRITER_H
#define US2066_WRITER_H

#include <linux/workqueue.h>

#include "us2066-text.h"

/* The longest pause between two pieces of one text */
#define US2066_CONTINUE_MS	100

struct file;
struct us2066;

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
 * struct us2066_writers - all under the module's lock
 * @recent: the files that began the last few texts
 * @latest: the index of the one that has the screen
 * @text: how far that one has got
 * @held: a reference to its file, if that has sent more lines than there are rows
 * @surplus: the screen that those lines make
 * @work: decides whether it is shown
 */
struct us2066_writers {
	struct us2066_writer recent[4];
	unsigned int latest;
	struct us2066_text text;
	struct file *held;
	struct us2066_screen surplus;
	struct delayed_work work;
};

int us2066_writers_init(struct us2066 *us);
int us2066_write_text(struct us2066 *us, struct file *file, const char *buf, loff_t offset,
		      size_t count);

#endif
