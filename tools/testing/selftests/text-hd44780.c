// SPDX-License-Identifier: GPL-2.0-only
/* The same seeded streams through the kernel's hd44780 and through us2066. */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "text.h"

#define DEV		"spi0.0"
#define CHUNKS		(soak() ? 500 : 50)
#define CHUNK_TOKENS	12

static const struct setup {
	const char *name;
	const char *glass;
	unsigned int columns, rows;
	bool raw;
} setups[] = {
	{ "16x2-raw", "nhd-0216aw", 16, 2, true },
	{ "20x2-ascii", "nhd-0220cw", 20, 2, false },
	{ "20x4-raw", "nhd-0420cw", 20, 4, true },
};

/* What an onlooker can tell. A glyph counts by its dots, not by its code. */
struct look {
	bool lit, cursor, blink;
	int cursor_row, cursor_col;
	uint64_t cells[OLED_MAX_ROWS][OLED_MAX_COLS];
};

struct chunk {
	char bytes[CHUNK_TOKENS * 32];
	size_t len;
	struct look look;
};

/* The column follows the core's, so that the known differences can be left out. */
struct stream {
	const struct setup *setup;
	struct chunk *chunk;
	unsigned int x;
};

static void put(struct stream *s, const char *bytes)
{
	s->chunk->len += sprintf(s->chunk->bytes + s->chunk->len, "%s", bytes);
}

static void put_character(struct stream *s)
{
	unsigned char c;

	do
		c = s->setup->raw ? random32() : random_below(4) ? ' ' + random_below(95) :
		    random_below(16);
	while (c && strchr("\b\n\f\r\e", c));

	s->chunk->bytes[s->chunk->len++] = c;
	s->x += s->x < s->setup->columns;
}

static void put_glyph(struct stream *s, unsigned int slot, unsigned int rows)
{
	put(s, format("\e[LG%u", slot));
	while (rows--)
		put(s, format(random_below(2) ? "%02x" : "%02X", random_below(256)));
	put(s, ";");
}

static void put_one_of(struct stream *s, const char *prefix, const char *letters)
{
	put(s, format("%s%c", prefix, letters[random_below(strlen(letters))]));
}

static void put_token(struct stream *s)
{
	static const char *const restarts[] = { "\f", "\e[2J", "\e[H", "\e[LI\e[H" };
	/* In UTF-8 the last is a known difference. */
	static const char *const nonsense[] = {
		"\e[Lx;", "\e[Lxy1;", "\e[LG8ff;", "\e[LZ............cut here.",
	};
	const struct setup *setup = s->setup;
	/* An HD44780 with two rows has its counter one cell off after a full row. */
	bool may_go_back = s->x && (s->x < setup->columns || setup->rows == 4);

	switch (random_below(20)) {
	case 0:
		put_one_of(s, "", "\n\n\r");
		/* In UTF-8, an LF right after a CR is a known difference. */
		put(s, setup->raw ? "" : "\e[L+");
		s->x = 0;
		break;
	case 1:
		put(s, random_below(2) ? "\e[Lx\n" : restarts[random_below(ARRAY_SIZE(restarts))]);
		s->x = 0;
		break;
	case 2:
	case 3:
		s->x = random_below(setup->columns + 1);
		put(s, format("\e[Ly%ux%u;", random_below(setup->rows), s->x));
		break;
	case 4:
		put(s, format("\e[Ly%u;", random_below(setup->rows)));
		break;
	case 5:
	case 6:
		if (may_go_back || !s->x)
			put(s, random_below(2) ? "\b" : "\e[Ll");
		s->x -= may_go_back;
		break;
	case 7:
		put(s, "\e[Lr");
		s->x += s->x < setup->columns;
		break;
	case 8:
	case 9:
		put_one_of(s, "\e[L", "DDDDdCCcBb+-*k");
		break;
	case 10:
		/* With four rows, an HD44780 shifts text from one row into another. */
		put_one_of(s, "\e[L", setup->rows == 2 ? "LR" : "k");
		break;
	case 11:
		put_glyph(s, random_below(8), random_below(9));
		break;
	case 12:
		put(s, nonsense[random_below(ARRAY_SIZE(nonsense) - !setup->raw)]);
		break;
	default:
		for (unsigned int n = 1 + random_below(8); n; n--)
			put_character(s);
	}
}

static struct chunk *make_chunks(const struct setup *setup)
{
	struct chunk *chunks = calloc(CHUNKS, sizeof(*chunks));
	struct stream s = { .setup = setup, .chunk = chunks };

	CHECK(chunks);
	/* A glyph that was never defined is noise on the one and blank on the other. */
	for (unsigned int slot = 0; slot < OLED_GLYPHS; slot++)
		put_glyph(&s, slot, OLED_GLYPH_ROWS);

	while (++s.chunk < chunks + CHUNKS)
		for (unsigned int i = 0; i < CHUNK_TOKENS; i++)
			put_token(&s);
	return chunks;
}

static void take_look(const char *panel, struct look *look)
{
	const struct oled_screen *screen = sim_screen(panel);

	memset(look, 0, sizeof(*look));
	look->lit = screen->lit;
	if (!look->lit)
		return;

	look->cursor = screen->cursor;
	look->blink = screen->blink;
	if (look->cursor || look->blink) {
		look->cursor_row = screen->cursor_row;
		look->cursor_col = screen->cursor_col;
	}

	for (unsigned int i = 0; i < screen->rows * screen->cols; i++) {
		unsigned int code = screen->code[i / screen->cols][i % screen->cols];
		uint64_t *cell = &look->cells[i / screen->cols][i % screen->cols];

		*cell = code < 16 ? 1 : code;
		for (unsigned int row = 0; code < 16 && row < OLED_GLYPH_ROWS; row++)
			*cell = *cell << 5 | (screen->cgram[code % 8][row] & 0x1f);
	}
}

static void describe(const char *whose, const struct look *look, const struct setup *setup)
{
	note("%s: lit %d, cursor %d, blink %d at %d,%d", whose, look->lit, look->cursor,
	     look->blink, look->cursor_row, look->cursor_col);
	for (unsigned int row = 0; row < setup->rows; row++) {
		const char *line = "";

		for (unsigned int column = 0; column < setup->columns; column++)
			line = format("%s %02llx", line,
				      (unsigned long long)look->cells[row][column]);
		note("%s", line);
	}
}

static void wait_for_look(const struct chunk *chunk, size_t number, const struct setup *setup)
{
	struct look ours;
	double since = 0;

	do {
		take_look(DEV, &ours);
		if (!memcmp(&ours, &chunk->look, sizeof(ours)))
			return;
	} while (keep_waiting(&since));

	describe("hd44780", &chunk->look, setup);
	describe("us2066", &ours, setup);
	fail("the screens differ after chunk %zu", number);
}

TEST_EACH(the_screens_agree, setups)
{
	struct chunk *chunks = make_chunks(param);
	size_t lit = 0;
	int fd;

	hd44780_start(param->columns, param->rows);
	fd = lcd_open();
	for (size_t i = 0; i < CHUNKS; i++) {
		CHECK_EQ(write(fd, chunks[i].bytes, chunks[i].len), chunks[i].len);
		take_look("hd44780", &chunks[i].look);
		lit += chunks[i].look.lit;
	}
	close(fd);
	overlay_remove_all();
	CHECK_RANGE(lit, CHUNKS / 3, CHUNKS);

	/* ROM B has ASCII in its usual place. */
	text_start(TEXT_SPI, param->glass, format(",panel=%s,rom=B", param->glass));
	text_set(DEV, "encoding", param->raw ? "raw" : "utf-8");
	fd = lcd_open();
	for (size_t i = 0; i < CHUNKS; i++) {
		CHECK_EQ(write(fd, chunks[i].bytes, chunks[i].len), chunks[i].len);
		wait_for_look(&chunks[i], i, param);
	}
}
