// SPDX-License-Identifier: GPL-2.0-only
/* Each input goes to every parser of the text driver, and on to the wire's commands. */

#include <assert.h>
#include <iconv.h>
#include <stdio.h>

#include "extras/input/us2066-requests.h"
#include "extras/input/us2066-terminal.h"
#include "extras/output/us2066-marquee.h"
#include "extras/output/us2066-readback.h"
#include "us2066-numbers.h"

/* The C library is the judge of what is valid. */
static void check_utf8(const char *data, size_t size)
{
	static iconv_t converter;
	size_t left = size, room = sizeof(u32);
	u32 ours = 0, theirs = 0;
	char *in = (char *)data, *out = (char *)&theirs;
	int len = us2066_utf8_decode((const u8 *)data, size, &ours);

	if (!converter)
		converter = iconv_open("UTF-32LE", "UTF-8");
	assert(converter != (iconv_t)-1);

	iconv(converter, &in, &left, &out, &room);
	assert(room ? len < 0 : len == (int)(size - left) && ours == theirs);
}

static void check_glyph(const char *data)
{
	const struct us2066_config config = { .font_width = 8 };
	struct us2066_screen screen = {};
	unsigned int slot = data[1] - '0';

	if (us2066_screen_define(&screen, &config, data) || !screen.defined)
		return;

	assert(screen.defined == BIT(slot));
	for (unsigned int i = 0; i < US2066_GLYPH_ROWS; i++) {
		const char *digits = data + 2 + 2 * i;
		char wanted[3];

		if (!isxdigit(digits[0]) || !isxdigit(digits[1]))
			break;
		snprintf(wanted, sizeof(wanted), "%02x", screen.glyphs[slot][i]);
		assert(!strncasecmp(wanted, digits, 2));
	}
}

static void check_rows(const char *data, unsigned int rows)
{
	int values[US2066_MAX_ROWS];
	char *next = (char *)data;
	long value = 0;

	if (us2066_parse_rows(data, rows, -19, 19, values))
		return;

	for (unsigned int row = 0; row < rows; row++) {
		if (*skip_spaces(next))
			value = strtol(next, &next, 10);
		assert(values[row] == value && labs(value) <= 19);
	}
	assert(!*skip_spaces(next));
}

static struct us2066_text text;
static struct us2066_page page;

static size_t write_and_read(const struct us2066_config *config, const u8 *bytes, size_t size,
			     u8 *back)
{
	struct us2066_terminal term = { .text = &text, .config = config, .plain = true };

	us2066_text_clear(&text);
	us2066_terminal_write(&term, bytes, size, true);
	return us2066_text_read(&text, config, back);
}

/* The controller gets the image, no cell shows a stale slot, and a second look sends nothing. */
static void check_screen(const struct us2066_config *config, unsigned int max_gap)
{
	struct us2066_image held, image = { .brightness = 1 };
	struct us2066_batch batch = { .config = config };
	struct us2066_screen screen = { .settings = text.screen.settings };

	us2066_plan_after_init(&held, config->rom);

	for (unsigned int look = 0; look < 2; look++) {
		us2066_assign_glyphs(config, &text, &page);
		for (unsigned int i = 0; !look && i < 3 * max_gap; i++)
			us2066_marquee_step(&text, &page);
		us2066_marquee_view(config, &text, &page, &screen);
		for (unsigned int i = 0; i < US2066_CELLS; i++)
			assert(screen.codes[i] >= US2066_GLYPHS ||
			       screen.defined & BIT(screen.codes[i]));

		batch.count = 0;
		us2066_screen_render(&screen, config, &image);
		us2066_plan(&batch, max_gap, &held, &image);
		assert(!memcmp(held.codes, image.codes, US2066_CELLS));
	}
	assert(!batch.count);
}

/* What is read can be written again. */
static void check_text(const char *data, size_t size, const struct us2066_config *config)
{
	u8 first[US2066_TEXT_SIZE], second[US2066_TEXT_SIZE];
	size_t len;

	us2066_text_init(&text, config);
	text.screen.defined = size;
	len = write_and_read(config, (const u8 *)data, size, first);
	check_screen(config, size % 5);

	assert(write_and_read(config, first, len, second) == len);
	assert(!memcmp(first, second, len));
}

static size_t type_and_read(const struct us2066_config *config, const char *data, size_t size,
			    size_t step, u8 *back)
{
	struct us2066_terminal term = { .text = &text, .config = config };

	us2066_text_init(&text, config);
	text.encoding = US2066_UTF8;
	for (size_t at = 0; at < size; at += step) {
		us2066_terminal_write(&term, (const u8 *)data + at, step, false);
		assert(term.x <= US2066_CELLS);
	}
	return us2066_text_read(&text, config, back);
}

/* How a stream is cut into writes makes no difference. */
static void check_term(const char *data, size_t size, const struct us2066_config *config)
{
	u8 whole[US2066_TEXT_SIZE], pieces[US2066_TEXT_SIZE];
	size_t len = type_and_read(config, data, size, size, whole);

	assert(type_and_read(config, data, size, 1, pieces) == len);
	assert(!memcmp(whole, pieces, len));
	check_screen(config, size % 5);
}

/* Requests change no row but those that they name, and a bad one changes nothing. */
static void check_requests(const u8 *bytes, size_t size, const struct us2066_config *config)
{
	struct us2066_write write = { .bytes = bytes, .len = size };
	static struct us2066_text before;

	before = text;
	if (us2066_take_requests(&text, config, &write)) {
		assert(!memcmp(&before, &text, sizeof(text)));
		return;
	}

	assert(write.bytes + write.len == bytes + size && write.rows < BIT(config->rows));
	assert(text.screen.shift == before.screen.shift && text.encoding == before.encoding);
	for (unsigned int row = 0; row < US2066_MAX_ROWS; row++)
		assert(write.rows & BIT(row) ||
		       !memcmp(before.rows[row].cells, text.rows[row].cells,
			       sizeof(text.rows[row].cells)));
	if (write.requests)
		check_screen(config, size % 5);
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size)
{
	const struct us2066_config config = {
		.rows = 1 + size % 4,
		.lines = 1 + size % 4,
		.columns = US2066_MAX_COLUMNS,
		.rom = size % US2066_ROMS,
		.font_width = 5,
		.encoding = size % 7 < US2066_ENCODINGS ? size % 7 : US2066_UTF8,
		.marquee = size % 11 < 6,
	};
	char *data;

	if (!size)
		return 0;

	/* Some of the parsers take a string. */
	data = memcpy(calloc(1, size + 1), bytes, size);

	for (size_t i = 0; i < size; i++)
		check_utf8(data + i, size - i);
	if (data[0] == 'G')
		check_glyph(data);
	check_rows(data, config.rows);
	check_text(data, size, &config);
	check_requests(bytes, size, &config);
	check_term(data, size, &config);
	free(data);

	return 0;
}
