// SPDX-License-Identifier: GPL-2.0-only
/*
 * A request is an escape sequence at the very start of a write, or straight after another
 * request. Anywhere else it is dropped like any other, so a text cannot set one off once
 * something has come before it. These are the requests, in the manner of charlcd's escapes:
 *
 *	ESC [ L y ROW ; LINE	replaces a row
 *	ESC [ L G SLOT HEX ;	defines a glyph
 *	ESC [ L M SPEED ;	sets the marquee
 *
 * Before them all may come ESC % G, which is ISO 2022's "this is UTF-8".
 */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../us2066-numbers.h"
#include "us2066-requests.h"
#include "us2066-terminal.h"

static void us2066_pass(struct us2066_write *write, size_t count)
{
	write->bytes += count;
	write->len -= count;
}

static bool us2066_begins(const struct us2066_write *write, const char *start)
{
	return write->len >= strlen(start) && !memcmp(write->bytes, start, strlen(start));
}

static bool us2066_skip(struct us2066_write *write, const char *start)
{
	bool found = us2066_begins(write, start);

	if (found)
		us2066_pass(write, strlen(start));

	return found;
}

/* Returns the number in a request such as "y1;", or an error. */
static int us2066_argument(const char *request, int most)
{
	int value;

	request++;
	value = us2066_parse_digits(&request, -1);
	if (value < 0 || *request != ';')
		return -EINVAL;

	return value > most ? -ERANGE : value;
}

static int us2066_request_row(struct us2066_text *text, const struct us2066_config *config,
			      const char *request, struct us2066_write *write)
{
	int row = us2066_argument(request, config->rows - 1);
	size_t len = 0;

	if (row < 0)
		return row;

	while (len < write->len && write->bytes[len] != '\n' && write->bytes[len] != '\r')
		len++;

	if (text) {
		struct us2066_terminal term = {
			.text = text, .config = config, .plain = true, .utf8 = write->utf8,
			.y = row, .old_rows = BIT(row), .stream.decoder.begun = true,
		};

		us2066_terminal_write(&term, write->bytes, len, true);
		us2066_terminal_blank_rest(&term);
	}

	us2066_pass(write, len);
	write->rows |= BIT(row);
	return 0;
}

static int us2066_request_glyph(struct us2066_text *text, const struct us2066_config *config,
				const char *request)
{
	unsigned int digits = 0;

	if (request[1] < '0' || request[1] >= '0' + US2066_GLYPHS)
		return isdigit(request[1]) ? -ERANGE : -EINVAL;

	while (isxdigit(request[2 + digits]))
		digits++;
	if (request[2 + digits] != ';' || !digits || digits % 2 || digits > 2 * US2066_GLYPH_ROWS)
		return -EINVAL;

	return text ? us2066_screen_define(&text->screen, config, request) : 0;
}

static int us2066_request_marquee(struct us2066_text *text, const char *request)
{
	int speed = us2066_argument(request, US2066_MAX_MARQUEE);

	if (speed >= 0 && text)
		us2066_text_set_marquee(text, speed);

	return min(speed, 0);
}

/* With no @text, this only checks them. */
static int us2066_obey(struct us2066_text *text, const struct us2066_config *config,
		       struct us2066_write *write)
{
	int ret = 0;

	write->utf8 = us2066_skip(write, "\e%G");

	while (!ret && (us2066_begins(write, "\e[Ly") || us2066_begins(write, "\e[LG") ||
			us2066_begins(write, "\e[LM"))) {
		char request[US2066_ESCAPE_MAX + 1] = "";
		const u8 *end;

		us2066_skip(write, "\e[L");
		end = memchr(write->bytes, ';', min_t(size_t, write->len, US2066_ESCAPE_MAX));
		if (!end)
			return -EINVAL;

		memcpy(request, write->bytes, end + 1 - write->bytes);
		us2066_pass(write, end + 1 - write->bytes);

		if (request[0] == 'y')
			ret = us2066_request_row(text, config, request, write);
		else if (request[0] == 'G')
			ret = us2066_request_glyph(text, config, request);
		else
			ret = us2066_request_marquee(text, request);

		us2066_skip(write, "\r");
		us2066_skip(write, "\n");
		write->requests++;
	}

	return ret;
}

/**
 * us2066_take_requests() - obey the requests that a write begins with, if it has any
 * @text: to change
 * @config: the module
 * @write: has the bytes, and is left with those that follow the requests
 *
 * Return: 0; or -EINVAL or -ERANGE for a bad request, and then none is obeyed.
 */
int us2066_take_requests(struct us2066_text *text, const struct us2066_config *config,
			 struct us2066_write *write)
{
	struct us2066_write trial = *write;

	return us2066_obey(NULL, config, &trial) ?: us2066_obey(text, config, write);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_take_requests);
