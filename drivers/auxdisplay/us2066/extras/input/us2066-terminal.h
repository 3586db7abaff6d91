/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user's bytes do to the text. Nothing here locks or sleeps. */
#ifndef US2066_TERMINAL_H
#define US2066_TERMINAL_H

#include <linux/types.h>

#include "../us2066-text.h"
#include "us2066-decoder.h"

/**
 * struct us2066_stream - what a program has left unfinished; all zeroes at its start
 * @decoder: has the start of a character or of an escape sequence
 * @after_cr: the last character was a carriage return
 * @line_end: on /dev/lcd, the column that it came from
 * @overflow: the last character was dropped, since its row was full
 * @guessed: how many cells before the cursor show @decoder's bytes as Latin-1, for now
 * @covered: what those cells held before
 */
struct us2066_stream {
	struct us2066_decoder decoder;
	bool after_cr;
	unsigned int line_end;
	bool overflow;
	unsigned int guessed;
	u32 covered[US2066_UTF8_MAX - 1];
};

/**
 * struct us2066_terminal - one writer's place in a text
 * @text: to write on
 * @config: the module
 * @plain: it takes plain lines of any length, and ignores escape sequences. Otherwise it
 *	is /dev/lcd.
 * @utf8: the bytes are UTF-8, whatever @text's encoding
 * @old_rows: for plain lines: a bit for each row that still has an earlier text's line
 * @new_rows: and for each that this write() has come to
 * @x: the column of the next character, which may be past the display's edge
 * @y: its row, likewise
 * @at_start: in plain lines, a form feed now would be dropped
 * @modes_set: an escape sequence has changed a mode without charlcd's knowing
 * @stream: see there
 */
struct us2066_terminal {
	struct us2066_text *text;
	const struct us2066_config *config;
	bool plain;
	bool utf8;
	u8 old_rows;
	u8 new_rows;
	unsigned int x;
	unsigned int y;
	bool at_start;
	bool modes_set;
	struct us2066_stream stream;
};

/* One write() is a call of begin, one of add for each byte, and one of end. */
void us2066_terminal_begin(struct us2066_terminal *term);
void us2066_terminal_add(struct us2066_terminal *term, u8 byte);
void us2066_terminal_end(struct us2066_terminal *term, bool last);

void us2066_terminal_write(struct us2066_terminal *term, const u8 *bytes, size_t len, bool last);
void us2066_terminal_blank_rest(struct us2066_terminal *term);
bool us2066_terminal_mode(struct us2066_terminal *term, char letter);

#endif
