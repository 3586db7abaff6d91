/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes to the file "text" in sysfs. */
#ifndef US2066_TEXT_FILE_H
#define US2066_TEXT_FILE_H

#include <linux/types.h>

struct file;
struct us2066_extras;

int us2066_text_file_init(struct us2066_extras *extras);
int us2066_text_file_write(struct us2066_extras *extras, struct file *file, const char *buf,
			   loff_t offset, size_t count);

#endif
