/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads and writes of the module's own device, and of the file "text" in sysfs. */
#ifndef US2066_WRITERS_H
#define US2066_WRITERS_H

#include <linux/fs.h>
#include <linux/types.h>

#include "output/us2066-readback.h"

struct us2066_extras;

/**
 * struct us2066_writer - an open file. It is all zeroes at first, and under the driver's lock.
 * @file: only ever compared
 * @offset: at which its last write ended
 * @text: the number of the last text that it began, or 0 if that was only a row
 * @open: its next write may add to that text
 * @until: jiffies until which it may
 * @added: its last write added to a text
 * @failed: and the bus failed then
 * @hash: of that write's bytes, by which to know it if it is tried again
 */
struct us2066_writer {
	const struct file *file;
	loff_t offset;
	u64 text;
	bool open;
	unsigned long until;
	bool added;
	bool failed;
	u32 hash;
};

int us2066_writers_init(struct us2066_extras *extras);
int us2066_writer_write(struct us2066_extras *extras, struct us2066_writer *writer,
			struct file *file, const u8 *buf, loff_t offset, size_t count);
void us2066_writer_close(struct us2066_extras *extras, struct us2066_writer *writer);
void us2066_writers_finish(struct us2066_extras *extras);
size_t us2066_read_rows(struct us2066_extras *extras, u8 bytes[US2066_TEXT_SIZE]);

#endif
