// SPDX-License-Identifier: GPL-2.0-only
/* The US2066 driver's parsers, and its layout of plain text. */

#include <kunit/test.h>
#include <linux/module.h>

#include "auxdisplay/us2066/us2066-charset.c"
#include "auxdisplay/us2066/us2066-parse.c"
#include "auxdisplay/us2066/us2066-rom.c"
#include "auxdisplay/us2066/us2066-screen.c"

struct bytes {
	const char *data;
	size_t len;
};

#define BYTES(string)	{ .data = (string), .len = sizeof(string) - 1 }

static const struct utf8_case {
	const char *name;
	struct bytes bytes;
	int result;
	u32 c;
} utf8_cases[] = {
	{ "ascii", BYTES("Az"), 1, 'A' },
	{ "two bytes", BYTES("\xc3\xa9"), 2, 0xe9 },
	{ "three bytes", BYTES("\xe2\x82\xac"), 3, 0x20ac },
	{ "four bytes", BYTES("\xf0\x9f\x94\x94"), 4, 0x1f514 },
	{ "the last character", BYTES("\xf4\x8f\xbf\xbf"), 4, 0x10ffff },
	{ "past the last", BYTES("\xf4\x90\x80\x80"), -EILSEQ },
	{ "no such lead", BYTES("\xf5"), -EILSEQ },
	{ "lone continuation", BYTES("\xb0"), -EILSEQ },
	{ "overlong in two", BYTES("\xc1\xbf"), -EILSEQ },
	{ "overlong in three", BYTES("\xe0\x9f\xbf"), -EILSEQ },
	{ "overlong in four", BYTES("\xf0\x8f\xbf\xbf"), -EILSEQ },
	{ "surrogate", BYTES("\xed\xa0\x80"), -EILSEQ },
	{ "interrupted", BYTES("\xe2\x82!"), -EILSEQ },
	{ "unfinished", BYTES("\xe2\x82"), -EAGAIN },
};

static void utf8_name(const struct utf8_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(utf8, utf8_cases, utf8_name);

static void utf8_is_decoded(struct kunit *test)
{
	const struct utf8_case *param = test->param_value;
	u32 c = 0;

	KUNIT_EXPECT_EQ(test, us2066_utf8_decode(param->bytes.data, param->bytes.len, &c),
			param->result);
	KUNIT_EXPECT_EQ(test, c, param->c);
}

static void utf8_survives_a_round_trip(struct kunit *test)
{
	u8 bytes[US2066_UTF8_MAX];
	u32 c, back;

	for (c = 0; c <= 0x10ffff; c += c < 0x11000 ? 1 : 0x3ff) {
		int len = us2066_utf8_encode(c, bytes);

		if (c >= 0xd800 && c <= 0xdfff)
			continue;
		if (us2066_utf8_decode(bytes, len, &back) != len || back != c) {
			KUNIT_FAIL(test, "U+%04X", c);
			return;
		}
	}
}

static const struct us2066_config six_by_two = { .rows = 2, .lines = 2, .columns = 6 };

static const struct layout_case {
	const char *name;
	struct bytes bytes;
	const char *shown;
} layout_cases[] = {
	{ "two lines", BYTES("ab\ncd"), "ab    /cd    /" },
	{ "a final newline", BYTES("ab\ncd\n"), "ab    /cd    /" },
	{ "an empty first line", BYTES("\ncd"), "      /cd    /" },
	{ "CR LF", BYTES("ab\r\ncd\r\n"), "ab    /cd    /" },
	{ "CR", BYTES("ab\rcd"), "ab    /cd    /" },
	{ "too many lines", BYTES("a\nb\nc\n"), "a     /b     /" },
	{ "a full line", BYTES("abcdef\ng"), "abcdef/g     /" },
	{ "a line past the memory",
	  BYTES("0123456789012345678901234567890123456789xxxxx"), "012345/      /" },
	{ "a tab", BYTES("a\tb"), "a b   /      /" },
	{ "UTF-8", BYTES("5€ é🔔"), "5€ é🔔 /      /" },
	{ "a byte-order mark", BYTES("\xef\xbb\xbfhi"), "hi    /      /" },
	{ "Latin-1", BYTES("\xe9t\xe9 \xb0"), "été ° /      /" },
	{ "a cut sequence", BYTES("\xe2\xa3"), "â£    /      /" },
	{ "a combining accent", BYTES("e\xcc\x81x\xcc\x81"), "éx    /      /" },
	{ "an accent on nothing", BYTES("e\n\xcc\x81z"), "e     /z     /" },
	{ "UTF-16LE", BYTES("\xff\xfeh\0\xac\x20\r\0\n\0i\0"), "h€    /i     /" },
	{ "UTF-16BE", BYTES("\xfe\xff\0h\xd8\x3d\xdd\x14"), "h🔔    /      /" },
	{ "a lone surrogate", BYTES("\xfe\xff\xd8\x3d\0hi"), "�hi   /      /" },
	{ "glyph codes", BYTES("\1\7\13"), "\1\7\3   /      /" },
};

static void layout_name(const struct layout_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(layout, layout_cases, layout_name);

static struct us2066_screen *screen_with(struct kunit *test, bool raw, struct bytes text)
{
	struct us2066_screen *screen = kunit_kmalloc(test, sizeof(*screen), GFP_KERNEL);
	struct us2066_text_position at = {};

	KUNIT_ASSERT_NOT_NULL(test, screen);
	us2066_screen_init(screen, &six_by_two);
	screen->raw = raw;
	us2066_screen_write(screen, &six_by_two, &at, text.data, text.len);

	return screen;
}

/* @wanted has a slash for each newline. */
static void expect_text(struct kunit *test, const struct us2066_screen *screen, const char *wanted)
{
	char text[US2066_TEXT_SIZE + 1] = "";

	us2066_screen_read(screen, &six_by_two, text);
	strreplace(text, '\n', '/');
	KUNIT_EXPECT_STREQ(test, &text[0], wanted);
}

static void text_is_laid_out(struct kunit *test)
{
	const struct layout_case *param = test->param_value;

	expect_text(test, screen_with(test, false, param->bytes), param->shown);
}

static void a_read_follows_the_shift(struct kunit *test)
{
	struct us2066_screen *screen;

	screen = screen_with(test, false, (struct bytes)BYTES("abcdefghij\nklm"));
	screen->terminal.shift = 1;
	screen->shift[0] = 2;
	screen->shift[1] = 37;
	expect_text(test, screen, "defghi/  klm /");
}

static void a_read_is_in_the_present_encoding(struct kunit *test)
{
	struct us2066_screen *screen;

	screen = screen_with(test, true, (struct bytes)BYTES("\xff\xfe$\x95"));
	expect_text(test, screen, "\xff\xfe$\x95  /      /");
	screen->raw = false;
	expect_text(test, screen, "}|¤�  /      /");

	screen = screen_with(test, false, (struct bytes)BYTES("$ä中\1"));
	screen->raw = true;
	expect_text(test, screen, "\xa2\x7b?\1  /      /");
}

static const struct glyph_case {
	const char *escape;
	int result;
	struct us2066_glyph_escape glyph;
} glyph_cases[] = {
	{ "G7000102041f0E0aFF;", 0, { 7, 8, { 0, 1, 2, 4, 0x1f, 0x0e, 0x0a, 0xff } } },
	{ "G001020304050607080910;", 0, { 0, 8, { 1, 2, 3, 4, 5, 6, 7, 8 } } },
	{ "G31f0;", 0, { 3, 1, { 0x1f } } },
	{ "G31fxy1f;", 0, { 3, 1, { 0x1f } } },
	{ "G2;", 0, { 2, 0 } },
	{ "G", -EAGAIN },
	{ "G01f1f", -EAGAIN },
	{ "G;", -EINVAL },
	{ "G81f;", -EINVAL },
	{ "G/1f;", -EINVAL },
};

static void glyph_name(const struct glyph_case *c, char *desc)
{
	strscpy(desc, c->escape, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(glyph, glyph_cases, glyph_name);

static void a_glyph_escape_is_parsed(struct kunit *test)
{
	const struct glyph_case *param = test->param_value;
	struct us2066_glyph_escape glyph = {};

	KUNIT_ASSERT_EQ(test, us2066_parse_glyph(param->escape, &glyph), param->result);
	if (!param->result)
		KUNIT_EXPECT_MEMEQ(test, &glyph, &param->glyph, sizeof(glyph));
}

static const struct rows_case {
	const char *name;
	const char *text;
	int result;
	int values[US2066_MAX_ROWS];
} rows_cases[] = {
	{ "one for each", "1 -19 +19\n", 0, { 1, -19, 19 } },
	{ "one for all", "7", 0, { 7, 7, 7 } },
	{ "any white space", " 08\t2  3\r\n", 0, { 8, 2, 3 } },
	{ "none", "\n", -EINVAL },
	{ "too few", "1 2", -EINVAL },
	{ "too many", "1 2 3 4 5", -EINVAL },
	{ "a word", "1 2 x", -EINVAL },
	{ "a bare sign", "-", -EINVAL },
	{ "no space between", "1-2-3", -EINVAL },
	{ "too high", "20", -ERANGE },
	{ "too low", "-20", -ERANGE },
	{ "past 32 bits", "4294967297", -ERANGE },
};

static void rows_name(const struct rows_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(rows, rows_cases, rows_name);

static void row_numbers_are_parsed(struct kunit *test)
{
	const struct rows_case *param = test->param_value;
	int values[US2066_MAX_ROWS] = {};

	KUNIT_ASSERT_EQ(test, us2066_parse_rows(param->text, 3, -19, 19, values), param->result);
	if (!param->result)
		KUNIT_EXPECT_MEMEQ(test, values, param->values, sizeof(values));
}

static struct kunit_case us2066_text_cases[] = {
	KUNIT_CASE_PARAM(utf8_is_decoded, utf8_gen_params),
	KUNIT_CASE(utf8_survives_a_round_trip),
	KUNIT_CASE_PARAM(text_is_laid_out, layout_gen_params),
	KUNIT_CASE(a_read_follows_the_shift),
	KUNIT_CASE(a_read_is_in_the_present_encoding),
	KUNIT_CASE_PARAM(a_glyph_escape_is_parsed, glyph_gen_params),
	KUNIT_CASE_PARAM(row_numbers_are_parsed, rows_gen_params),
	{}
};

static struct kunit_suite us2066_text_suite = {
	.name = "us2066-text",
	.test_cases = us2066_text_cases,
};

kunit_test_suite(us2066_text_suite);

MODULE_DESCRIPTION("Tests of the US2066 driver's parsers");
MODULE_LICENSE("GPL");
