// SPDX-License-Identifier: GPL-2.0-only
/* The US2066 driver's parsers of UTF-8 and of numbers. */

#include <kunit/test.h>
#include <linux/module.h>

#include "us2066-input.h"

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

static struct kunit_case us2066_parse_cases[] = {
	KUNIT_CASE_PARAM(utf8_is_decoded, utf8_gen_params),
	KUNIT_CASE(utf8_survives_a_round_trip),
	KUNIT_CASE_PARAM(row_numbers_are_parsed, rows_gen_params),
	{}
};

static struct kunit_suite us2066_parse_suite = {
	.name = "us2066-parse",
	.test_cases = us2066_parse_cases,
};

kunit_test_suite(us2066_parse_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the US2066 driver's parsers");
MODULE_LICENSE("GPL");
