/* SPDX-License-Identifier: GPL-2.0-only */
/* The US2066 driver's pure code from the user's bytes to the wanted text, and back. */
#ifndef US2066_INPUT_H
#define US2066_INPUT_H

#include <kunit/visibility.h>

/* A suite has its own copy of these files, which is to export nothing. */
#undef EXPORT_SYMBOL_IF_KUNIT
#define EXPORT_SYMBOL_IF_KUNIT(symbol)	static_assert(!__is_constexpr(symbol))

#include "auxdisplay/us2066/extras/generated/us2066-tables.c"
#include "auxdisplay/us2066/extras/input/us2066-decoder.c"
#include "auxdisplay/us2066/extras/input/us2066-numbers.c"
#include "auxdisplay/us2066/extras/input/us2066-terminal.c"
#include "auxdisplay/us2066/extras/output/us2066-readback.c"
#include "auxdisplay/us2066/extras/us2066-charset.c"
#include "auxdisplay/us2066/extras/us2066-rom.c"
#include "auxdisplay/us2066/extras/us2066-text.c"
#include "auxdisplay/us2066/us2066-screen.c"

struct bytes {
	const char *data;
	size_t len;
};

#define BYTES(string)	{ .data = (string), .len = sizeof(string) - 1 }

/* As one write to the text file does */
static inline void write_text(struct us2066_text *text, const char *bytes, size_t len)
{
	struct us2066_terminal term = { .text = text, .plain = true };

	us2066_text_clear(text);
	us2066_terminal_write(&term, bytes, len, true);
}

#endif
