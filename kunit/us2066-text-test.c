// SPDX-License-Identifier: GPL-2.0-only
/* What the bytes of plain lines and of /dev/lcd do to the wanted screen. */

#include <kunit/test.h>
#include <linux/module.h>

#include "us2066-input.h"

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
	{ "UTF-16 from a shell", BYTES("\xff\xfeh\0\n"), "h     /      /" },
	{ "a mark that comes late", BYTES("a\xff\xfez"), "aÿþz  /      /" },
	{ "a leading form feed", BYTES("\fab\ncd"), "ab    /cd    /" },
	{ "a later form feed", BYTES("a\f"), "a\4    /      /" },
	{ "a clearing, then a form feed", BYTES("\e[H\e[2J\fab"), "ab    /      /" },
	{ "a sequence in CR LF", BYTES("ab\r\e[0m\ncd"), "ab    /cd    /" },
	{ "voicing", BYTES("か\xe3\x82\x99"), "が     /      /" },
};

static void layout_name(const struct layout_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(layout, layout_cases, layout_name);

static struct us2066_text *text_with(struct kunit *test, enum us2066_encoding encoding,
				     struct bytes bytes)
{
	struct us2066_text *want = kunit_kmalloc(test, sizeof(*want), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, want);
	us2066_text_init(want, &six_by_two);
	want->encoding = encoding;
	write_text(want, bytes.data, bytes.len);

	return want;
}

/* @wanted has a slash for each newline. */
static void expect_text(struct kunit *test, const struct us2066_text *want, const char *wanted)
{
	char text[US2066_TEXT_SIZE + 1] = "";

	us2066_text_read(want, &six_by_two, text);
	strreplace(text, '\n', '/');
	KUNIT_EXPECT_STREQ(test, &text[0], wanted);
}

static void text_is_laid_out(struct kunit *test)
{
	const struct layout_case *param = test->param_value;

	expect_text(test, text_with(test, US2066_UTF8, param->bytes), param->shown);
}

static void a_read_follows_the_shift(struct kunit *test)
{
	struct us2066_text *want;

	want = text_with(test, US2066_UTF8, (struct bytes)BYTES("abcdefghij\nklm"));
	want->screen.shift = 1;
	want->screen.settings.shift[0] = 2;
	want->screen.settings.shift[1] = 37;
	expect_text(test, want, "defghi/  klm /");
}

static void a_read_is_in_the_present_encoding(struct kunit *test)
{
	struct us2066_text *want;

	want = text_with(test, US2066_RAW, (struct bytes)BYTES("\xff\xfe$\x95"));
	expect_text(test, want, "\xff\xfe$\x95  /      /");
	want->encoding = US2066_UTF8;
	expect_text(test, want, "}|¤�  /      /");

	want = text_with(test, US2066_UTF8, (struct bytes)BYTES("$ä中\1"));
	want->encoding = US2066_RAW;
	expect_text(test, want, "\xa2\x7b?\1  /      /");
}

static void hd44780_codes_are_their_characters(struct kunit *test)
{
	struct us2066_text *want;

	want = text_with(test, US2066_HD44780,
			 (struct bytes)BYTES("\f\xdf\xff\\~\xe4\xb6\n[_$\xf4\x08"));
	expect_text(test, want, "\xdf\xff\\~\xe4\xb6/[_$\xf4");
	want->rows[1].cells[4] = ' ';
	want->encoding = US2066_UTF8;
	expect_text(test, want, "°█¥→µｶ/[_$Ω  /");

	want = text_with(test, US2066_RAW, (struct bytes)BYTES("\f\e[m"));
	expect_text(test, want, "\4\e[m  /      /");
}

/* Each is dropped, by both ways to write. */
static const struct sequence {
	const char *name;
	const char *bytes;
} sequences[] = {
	{ "a colour", "\e[01;32m" },
	{ "a long colour", "\e[38;2;255;255;255;48;2;100;100;100;1;4m" },
	{ "a long position", "\e[0000000000000000000000000002;1H" },
	{ "tput sgr0 on xterm", "\e(B\e[m" },
	{ "tput sgr0 on linux", "\e[m\017" },
	{ "a private mode", "\e[?25l\e[?1049h" },
	{ "a cursor's shape", "\e[2 q" },
	{ "keypad and saving", "\e=\e>\e7" },
	{ "a title up to BEL", "\e]0;pi@höst: ~\a" },
	{ "a title up to ST", "\e]2;title\e\\" },
	{ "a title for want", "\ekbash\e\\" },
	{ "a link", "\e]8;;file:///tmp\e\\" },
	{ "a device string", "\eP+q544e\e\\" },
	{ "one cut short by the next", "\e[3\e[0m" },
	{ "a backlight", "\e[L+" },
	{ "one unknown to charlcd", "\e[LZ" },
};

static void sequence_name(const struct sequence *sequence, char *desc)
{
	strscpy(desc, sequence->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(sequence, sequences, sequence_name);

/* In one write, and in one for each byte */
static void expect_term(struct kunit *test, struct bytes bytes, const char *wanted)
{
	size_t step, at;

	for (step = bytes.len; step; step = step > 1) {
		struct us2066_terminal term = {
			.text = text_with(test, US2066_UTF8, (struct bytes){}),
			.config = &six_by_two,
		};

		for (at = 0; at < bytes.len; at += step)
			us2066_terminal_write(&term, bytes.data + at, step, false);
		expect_text(test, term.text, wanted);
	}
}

static void a_useless_sequence_is_dropped(struct kunit *test)
{
	const struct sequence *param = test->param_value;
	char data[80];
	struct bytes bytes = { data, scnprintf(data, sizeof(data), "a%sbc", param->bytes) };

	expect_text(test, text_with(test, US2066_UTF8, bytes), "abc   /      /");
	expect_term(test, bytes, "abc   /      /");
}

static const struct layout_case term_cases[] = {
	{ "CR LF", BYTES("Hello\r\nWorld\r\n"), "Hello /World /" },
	{ "CR LF blanks the rest", BYTES("abcdef\e[Hxy\r\r\n"), "xy    /      /" },
	{ "CR alone", BYTES("abcdef\rxy\n"), "xy    /      /" },
	{ "UTF-16LE", BYTES("\xff\xfeh\0\xac\x20\r\0\n\0i\0"), "h€    /i     /" },
	{ "UTF-16BE after FF", BYTES("x\f\xfe\xff\0h\xd8\x3d\xdd\x14"), "h🔔    /      /" },
	{ "a mark that comes late", BYTES("a\xff\xfez"), "aÿþz  /      /" },
	{ "Latin-1 at the end", BYTES("abcdef\ra\xe4\xa3"), "aä£def/      /" },
	{ "UTF-8 over text", BYTES("abcdef\ra€"), "a€cdef/      /" },
	{ "an accent past the row", BYTES("abcdeea\xcc\x81"), "abcdee/      /" },
	{ "the same after a move", BYTES("abcdeea\e[D\xcc\x81"), "abcdee/      /" },
	{ "a position", BYTES("\e[2;3HA\e[;2fB\e[2HC"), " B    /C A   /" },
	{ "a position past the glass", BYTES("\e[99;9999999999HA"), "      /     A/" },
	{ "moves", BYTES("\e[B\e[3CA\e[A\e[2DB\e[6GC"), "  B  C/   A  /" },
	{ "erase to the right", BYTES("abcdef\e[1;3H\e[K"), "ab    /      /" },
	{ "erase to the left", BYTES("abcdef\e[1;3H\e[1K"), "   def/      /" },
	{ "erase the line", BYTES("abcdef\e[1;3H\e[2Kx"), "  x   /      /" },
	{ "erase below", BYTES("abcdef\nghi\e[1;3H\e[J"), "ab    /      /" },
	{ "erase above", BYTES("abcdef\nghi\e[2;2H\e[1J"), "      /  i   /" },
	{ "clear", BYTES("abc\ndef\e[H\e[2J\e[3Jx"), "x     /      /" },
	{ "a reset", BYTES("abc\ndef\ecx"), "x     /      /" },
	{ "a form feed ends a sequence", BYTES("a\e[1\fB"), "B     /      /" },
	{ "a newline ends a title", BYTES("a\e]0;b\nc"), "a     /c     /" },
};

KUNIT_ARRAY_PARAM(term, term_cases, layout_name);

static void the_terminal_obeys(struct kunit *test)
{
	const struct layout_case *param = test->param_value;

	expect_term(test, param->bytes, param->shown);
}

static struct kunit_case us2066_text_cases[] = {
	KUNIT_CASE_PARAM(text_is_laid_out, layout_gen_params),
	KUNIT_CASE(a_read_follows_the_shift),
	KUNIT_CASE(a_read_is_in_the_present_encoding),
	KUNIT_CASE(hd44780_codes_are_their_characters),
	KUNIT_CASE_PARAM(a_useless_sequence_is_dropped, sequence_gen_params),
	KUNIT_CASE_PARAM(the_terminal_obeys, term_gen_params),
	{}
};

static struct kunit_suite us2066_text_suite = {
	.name = "us2066-text",
	.test_cases = us2066_text_cases,
};

kunit_test_suite(us2066_text_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the US2066 driver's two ways to write");
MODULE_LICENSE("GPL");
