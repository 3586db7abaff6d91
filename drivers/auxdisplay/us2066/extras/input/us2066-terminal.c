// SPDX-License-Identifier: GPL-2.0-only
/*
 * One terminal serves /dev/lcd and the module's own device. Characters are treated alike in
 * both. The control characters are not: /dev/lcd has a cursor that they and the escape
 * sequences move, as in charlcd, while the device has only lines.
 */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../us2066-numbers.h"
#include "us2066-terminal.h"

static enum us2066_encoding us2066_term_encoding(const struct us2066_terminal *term)
{
	return term->utf8 ? US2066_UTF8 : term->text->encoding;
}

/* A row keeps its old line until the new one begins, so that it does not blink. */
static void us2066_term_take_row(struct us2066_terminal *term, unsigned int y)
{
	if (term->old_rows & BIT(y))
		us2066_row_clear(&term->text->rows[y]);
	term->old_rows &= ~BIT(y);
	term->new_rows |= BIT(y);
}

/* Ends a text of plain lines: the rows that it has not reached are to be empty. */
void us2066_terminal_blank_rest(struct us2066_terminal *term)
{
	for (unsigned int y = 0; y < US2066_MAX_ROWS; y++)
		if (term->old_rows & BIT(y))
			us2066_term_take_row(term, y);
}

static void us2066_term_put(struct us2066_terminal *term, unsigned int x, u32 cell)
{
	if (term->plain) {
		us2066_term_take_row(term, term->y);
		term->text->rows[term->y].cells[x] = cell;
		term->text->rows[term->y].flows = true;
	} else {
		us2066_text_put(term->text, term->config, term->y, x, cell);
	}
}

static u32 us2066_term_get(const struct us2066_terminal *term, unsigned int x)
{
	return term->plain ? term->text->rows[term->y].cells[x] :
			     us2066_text_get(term->text, term->config, term->y, x);
}

/* The cursor stays on the last cell of a full row, unless it is sent past it. */
static void us2066_term_print(struct us2066_terminal *term, u32 c)
{
	term->stream.overflow = term->x >= (term->plain ? US2066_MAX_LINE : term->config->columns);
	if (term->stream.overflow)
		return;

	if (!term->plain)
		term->text->screen.column = term->x;
	us2066_term_put(term, term->x++, us2066_text_cell(us2066_term_encoding(term), c));
}

static void us2066_term_set_column(struct us2066_terminal *term, unsigned int x)
{
	term->x = x;
	term->text->screen.column = x;
}

static void us2066_term_blank(struct us2066_terminal *term, unsigned int y,
			      unsigned int from, unsigned int to)
{
	for (; from < to && from < term->config->columns; from++)
		us2066_text_put(term->text, term->config, y, from, ' ');
}

static void us2066_term_clear(struct us2066_terminal *term)
{
	us2066_text_clear(term->text);
	term->stream.decoder.begun = false;
	term->x = 0;
	term->y = 0;
}

/* Obeys the letter of a mode, which is a capital for "on". Returns false for any other. */
bool us2066_terminal_mode(struct us2066_terminal *term, char letter)
{
	static const struct {
		char letter;
		enum us2066_mode mode;
	} modes[] = {
		{ 'D', US2066_MODE_DISPLAY },
		{ 'C', US2066_MODE_CURSOR },
		{ 'B', US2066_MODE_BLINK },
		{ 'F', US2066_MODE_LARGE },
		{ 'N', US2066_MODE_ALL_ROWS },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		if (toupper(letter) == modes[i].letter) {
			us2066_screen_set_mode(&term->text->screen, modes[i].mode, isupper(letter));
			return true;
		}
	}

	return false;
}

/* Such as "x3y1;". One that is malformed does nothing. */
static void us2066_term_goto(struct us2066_terminal *term, const char *seq)
{
	int place[] = { term->x, term->y };

	while (*seq == 'x' || *seq == 'y') {
		int *axis = &place[*seq++ - 'x'];

		*axis = us2066_parse_digits(&seq, -1);
		if (*axis < 0)
			return;
	}

	if (*seq == ';') {
		us2066_term_set_column(term, min(place[0], US2066_CELLS));
		term->y = place[1];
	}
}

/* @seq is what follows "[L". */
static void us2066_term_charlcd(struct us2066_terminal *term, const char *seq)
{
	switch (*seq) {
	case 'x':
	case 'y':
		us2066_term_goto(term, seq);
		break;
	case 'l':
		term->x -= term->x > 0;
		break;
	case 'r':
		if (term->x < term->config->columns)
			us2066_term_set_column(term, term->x + 1);
		break;
	case 'k':
		us2066_term_blank(term, term->y, term->x, US2066_CELLS);
		us2066_term_set_column(term, term->x);
		break;
	case 'L':
	case 'R':
		us2066_screen_shift(&term->text->screen, term->config, *seq == 'L');
		break;
	case 'G':
		if (!us2066_screen_define(&term->text->screen, term->config, seq))
			us2066_term_set_column(term, term->x);
		break;
	case 'I':
		us2066_screen_reinit(&term->text->screen);
		us2066_term_clear(term);
		term->modes_set = true;
		break;
	default:
		term->modes_set |= us2066_terminal_mode(term, *seq);
	}
}

/* Part 0 is from the cursor on, 1 is up to the cursor, and 2 is both. */
static void us2066_term_erase(struct us2066_terminal *term, int part, bool other_rows)
{
	unsigned int y;

	if (part > 2)
		return;

	us2066_term_blank(term, term->y, part ? 0 : term->x,
			  part == 1 ? term->x + 1 : US2066_CELLS);

	for (y = 0; other_rows && y < term->config->rows; y++)
		if (part ? y < term->y : y > term->y)
			us2066_term_blank(term, y, 0, US2066_CELLS);
}

/* A VT100 stops its cursor at the edges. */
static void us2066_term_move(struct us2066_terminal *term, int x, int y)
{
	term->x = clamp(x, 0, term->config->columns - 1);
	term->y = clamp(y, 0, term->config->rows - 1);
}

/* @seq is what follows "[". */
static void us2066_term_vt100(struct us2066_terminal *term, const char *seq)
{
	int first = us2066_parse_digits(&seq, 0), second = 0, count = max(first, 1);
	int x = term->x, y = term->y;

	if (*seq == ';') {
		seq++;
		second = us2066_parse_digits(&seq, 0);
	}

	switch (*seq) {
	case 'H':
	case 'f':
		us2066_term_move(term, second - 1, first - 1);
		break;
	case 'A':
	case 'B':
		us2066_term_move(term, x, *seq == 'A' ? y - count : y + count);
		break;
	case 'C':
	case 'D':
		us2066_term_move(term, *seq == 'D' ? x - count : x + count, y);
		break;
	case 'G':
		us2066_term_move(term, first - 1, y);
		break;
	case 'J':
	case 'K':
		/* To charlcd, erasing the whole display is a form feed. */
		if (*seq == 'J' && first == 2)
			us2066_term_clear(term);
		else
			us2066_term_erase(term, first, *seq == 'J');
		break;
	}
}

static void us2066_term_sequence(struct us2066_terminal *term, const char *seq)
{
	if (!strncmp(seq, "[L", 2))
		us2066_term_charlcd(term, seq + 2);
	else if (seq[0] == '[')
		us2066_term_vt100(term, seq + 1);
	else if (seq[0] == 'c')
		us2066_term_clear(term);
}

/* For /dev/lcd. Returns false if @c is no control character. */
static bool us2066_term_cursor_control(struct us2066_terminal *term, u32 c)
{
	struct us2066_stream *stream = &term->stream;
	unsigned int line_end = max(term->x, stream->line_end);

	stream->line_end = 0;

	switch (c) {
	case US2066_SEQUENCE:
		us2066_term_sequence(term, stream->decoder.sequence);
		return true;
	case '\f':
		us2066_term_clear(term);
		return true;
	case '\r':
		stream->line_end = line_end;
		term->x = 0;
		return true;
	case '\n':
		us2066_term_blank(term, term->y, line_end, US2066_CELLS);
		term->x = 0;
		term->y = (term->y + 1) % term->config->rows;
		return true;
	case '\b':
		term->x -= term->x > 0;
		us2066_term_print(term, ' ');
		term->x--;
		return true;
	default:
		return false;
	}
}

/* For plain lines, where a line ends in LF, CR LF or CR. Returns as the above does. */
static bool us2066_term_line_control(struct us2066_terminal *term, u32 c)
{
	struct us2066_stream *stream = &term->stream;

	if (c == US2066_SEQUENCE || term->y == US2066_MAX_ROWS)
		return true;

	if (c == '\f' && term->at_start && us2066_term_encoding(term) != US2066_RAW)
		return true;
	if (c != '\r' && c != '\n')
		return false;

	if (c == '\r' || !stream->after_cr)
		us2066_term_take_row(term, term->y++);
	term->x = 0;
	term->at_start = false;
	stream->decoder.begun = true;
	stream->after_cr = c == '\r';

	return true;
}

static void us2066_term_take(struct us2066_terminal *term, u32 c)
{
	struct us2066_stream *stream = &term->stream;

	if (term->plain ? us2066_term_line_control(term, c) : us2066_term_cursor_control(term, c))
		return;

	if (us2066_term_encoding(term) != US2066_UTF8 || !us2066_is_zero_width(c)) {
		us2066_term_print(term, c == '\t' ? ' ' : c);
		term->at_start = false;
		stream->after_cr = false;
		stream->decoder.begun = true;
	} else if (term->x && !stream->overflow) {
		/* An accent joins the letter before it. */
		us2066_term_put(term, term->x - 1,
				us2066_compose(us2066_term_get(term, term->x - 1), c));
	}
}

static void us2066_term_decode(struct us2066_terminal *term, bool at_end)
{
	u32 c;

	while (us2066_decode(&term->stream.decoder, at_end, &c))
		us2066_term_take(term, c);
}

void us2066_terminal_add(struct us2066_terminal *term, u8 byte)
{
	if (us2066_term_encoding(term) == US2066_UTF8) {
		us2066_decoder_add(&term->stream.decoder, byte);
		us2066_term_decode(term, false);
	} else {
		us2066_term_take(term, byte);
	}
}

/*
 * If a write() to /dev/lcd ends in bytes such as 0xe4, they are either Latin-1 or the
 * start of a character. Only the next write() can tell, and none may come. So they
 * show as Latin-1 for now.
 */
static void us2066_term_guess(struct us2066_terminal *term)
{
	struct us2066_stream *stream = &term->stream;
	bool overflow = stream->overflow;

	while (!stream->decoder.utf16 && stream->guessed < stream->decoder.len &&
	       term->x < term->config->columns) {
		stream->covered[stream->guessed] = us2066_term_get(term, term->x);
		us2066_term_print(term, stream->decoder.bytes[stream->guessed++]);
	}

	/* The bytes may turn out to be an accent for the last character, which did not fit. */
	stream->overflow = overflow;
}

/* Takes the guess back, unless another writer has overwritten it. */
void us2066_terminal_begin(struct us2066_terminal *term)
{
	struct us2066_stream *stream = &term->stream;

	term->at_start = !term->x;

	while (stream->guessed) {
		stream->guessed--;
		term->x--;
		if (us2066_term_get(term, term->x) == stream->decoder.bytes[stream->guessed])
			us2066_term_put(term, term->x, stream->covered[stream->guessed]);
	}
}

/* @last says that no write() will continue this one. */
void us2066_terminal_end(struct us2066_terminal *term, bool last)
{
	if (last && us2066_term_encoding(term) == US2066_UTF8)
		us2066_term_decode(term, true);

	if (term->plain) {
		/* The marquee goes on with a line that is written again. */
		for (unsigned int y = 0; y < US2066_MAX_ROWS; y++) {
			struct us2066_row *row = &term->text->rows[y];

			if (term->new_rows & BIT(y) && us2066_row_hash(row) != row->previous)
				us2066_row_rewind(row);
		}
		term->new_rows = 0;
		return;
	}

	us2066_term_guess(term);
	if (term->x != term->config->columns)
		term->text->screen.column = term->x;
	term->text->screen.row = min_t(unsigned int, term->y, US2066_MAX_ROWS);
}

void us2066_terminal_write(struct us2066_terminal *term, const u8 *bytes, size_t len, bool last)
{
	us2066_terminal_begin(term);
	while (len--)
		us2066_terminal_add(term, *bytes++);
	us2066_terminal_end(term, last);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_terminal_write);
