/* SPDX-License-Identifier: GPL-2.0-only */
/* The US2066 driver's pure code from the user's bytes to the wanted text, and back. */
#ifndef US2066_INPUT_H
#define US2066_INPUT_H

#include "../us2066-numbers.h"
#include "input/us2066-terminal.h"
#include "output/us2066-readback.h"

struct bytes {
	const char *data;
	size_t len;
};

#define BYTES(string)	{ .data = (string), .len = sizeof(string) - 1 }

/* As one write to the module's own device does */
static inline void write_text(struct us2066_text *text, const char *bytes, size_t len)
{
	struct us2066_terminal term = { .text = text, .plain = true };

	us2066_text_clear(text);
	us2066_terminal_write(&term, bytes, len, true);
}

#endif
