/* SPDX-License-Identifier: GPL-2.0-only */
/* The text as bytes again, for a read. Nothing here locks or sleeps. */
#ifndef US2066_READBACK_H
#define US2066_READBACK_H

#include <linux/types.h>

#include "../us2066-charset.h"
#include "../us2066-text.h"

#define US2066_MAX_COLUMNS	20

/* A character for each cell, and a newline for each row */
#define US2066_TEXT_SIZE	(US2066_MAX_ROWS * (US2066_UTF8_MAX * US2066_MAX_COLUMNS + 1))

size_t us2066_utf8_encode(u32 c, u8 *bytes);
size_t us2066_text_read(const struct us2066_text *text, const struct us2066_config *config,
			u8 bytes[US2066_TEXT_SIZE]);

#endif
