// SPDX-License-Identifier: GPL-2.0-only
/* The grey table and the levels that give a picture its tone. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../ssd1333-tone.h"

static struct ssd1333_tone *tone_of(struct kunit *test, enum ssd1333_gamma gamma, bool fixed_lut)
{
	struct ssd1333_tone *tone = kunit_kzalloc(test, sizeof(*tone), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, tone);
	ssd1333_tone_init(tone, &ssd1333_panels[SSD1333_NHD_1_69_160128B], 2, gamma, fixed_lut);

	return tone;
}

/* Worked out from IEC 61966-2-1 for a white of 120 clocks, with each entry above the last */
static void srgb_bends_every_entry_below_white(struct kunit *test)
{
	static const u8 wanted[SSD1333_LUT_SIZE] = {
		1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
		17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32,
		33, 34, 35, 37, 39, 41, 44, 46, 49, 51, 54, 57, 60, 63, 66, 69,
		72, 77, 80, 83, 87, 90, 94, 99, 103, 107, 111, 115, 120, 122, 124,
	};

	KUNIT_EXPECT_MEMEQ(test, &tone_of(test, SSD1333_SRGB, false)->lut[0], &wanted[0],
			   sizeof(wanted));
}

static void a_fixed_table_stays_and_half_a_value_takes_a_fifth_of_it(struct kunit *test)
{
	const struct ssd1333_tone *tone = tone_of(test, SSD1333_SRGB, true);

	for (unsigned int i = 0; i < SSD1333_LUT_SIZE; i++)
		KUNIT_EXPECT_EQ(test, tone->lut[i], 2 * i);

	/* The light of 132 is 23%, and level 8 has 28 of red's 120 clocks. */
	KUNIT_EXPECT_EQ(test, tone->level[0][132], 8);
	KUNIT_EXPECT_EQ(test, tone->seen[0][132], 133);
}

static void native_takes_the_top_bits(struct kunit *test)
{
	const struct ssd1333_tone *tone = tone_of(test, SSD1333_NATIVE, false);

	for (unsigned int value = 0; value < SSD1333_GAMMA_SIZE; value++) {
		KUNIT_ASSERT_EQ(test, tone->level[0][value], value >> 3);
		KUNIT_ASSERT_EQ(test, tone->level[1][value], value >> 2);
		KUNIT_ASSERT_EQ(test, tone->level[2][value], value >> 3);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(srgb_bends_every_entry_below_white),
	KUNIT_CASE(a_fixed_table_stays_and_half_a_value_takes_a_fifth_of_it),
	KUNIT_CASE(native_takes_the_top_bits),
	{ }
};

static struct kunit_suite suite = {
	.name = "ssd1333-tone",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("KUnit tests of the SSD1333 driver's tone");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_LICENSE("GPL");
