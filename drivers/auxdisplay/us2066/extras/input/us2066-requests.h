/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes that change one thing, and leave the rest. Nothing here locks or sleeps. */
#ifndef US2066_REQUESTS_H
#define US2066_REQUESTS_H

#include <linux/types.h>

#include "../us2066-text.h"

/**
 * struct us2066_write - the bytes of one write() that are still to be taken
 * @bytes: the next
 * @len: how many there are
 * @utf8: they are UTF-8, whatever the module's encoding
 * @requests: how many requests they began with
 * @rows: a bit for each row that those have replaced
 */
struct us2066_write {
	const u8 *bytes;
	size_t len;
	bool utf8;
	unsigned int requests;
	u8 rows;
};

int us2066_take_requests(struct us2066_text *text, const struct us2066_config *config,
			 struct us2066_write *write);

#endif
