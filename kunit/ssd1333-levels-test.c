// SPDX-License-Identifier: GPL-2.0-only
/* The steps of brightness, for the known panels and for any contrasts. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "../ssd1333-levels.h"

static int current_of(const struct ssd1333_level *level, int color)
{
	return level->contrast[color] * (level->master + 1);
}

/* Returns the dimmest level. */
static struct ssd1333_level check_levels(struct kunit *test, const struct ssd1333_panel *panel)
{
	struct ssd1333_level levels[SSD1333_MAX_LEVELS];
	unsigned int count = ssd1333_make_levels(panel, levels);

	KUNIT_ASSERT_LE(test, count, SSD1333_MAX_LEVELS);
	KUNIT_ASSERT_MEMEQ(test, levels[0].contrast, panel->contrast, SSD1333_COLORS);
	KUNIT_ASSERT_EQ(test, levels[0].master, 15);
	KUNIT_ASSERT_EQ(test, levels[0].precharge_voltage, panel->precharge_voltage);

	for (const struct ssd1333_level *level = levels + 1; level < levels + count; level++) {
		int fall = level[-1].precharge_voltage - level->precharge_voltage;

		KUNIT_ASSERT_GE(test, fall, 0);
		for (int color = 0; color < SSD1333_COLORS; color++) {
			int less = current_of(level - 1, color) - current_of(level, color);
			int other = (color + 1) % SSD1333_COLORS;

			KUNIT_ASSERT_GE(test, current_of(level, color), 4);
			KUNIT_ASSERT_GE(test, less, 0);
			fall += less;

			/* The balance is off by no more than the rounding of both contrasts. */
			KUNIT_ASSERT_LE(test,
					2 * abs(level->contrast[color] * panel->contrast[other] -
						level->contrast[other] * panel->contrast[color]),
					panel->contrast[color] + panel->contrast[other]);
		}
		KUNIT_ASSERT_GT(test, fall, 0);
	}

	return levels[count - 1];
}

static void known_panels_reach_their_floor(struct kunit *test)
{
	static const struct {
		enum ssd1333_panel_id id;
		struct ssd1333_level dimmest;
	} panels[] = {
		{ SSD1333_NHD_1_69_160128B, { { 4, 4, 9 }, 0, 8 } },
		{ SSD1333_NHD_1_91_176176B, { { 4, 4, 5 }, 0, 8 } },
		{ SSD1333_NHD_0_6_6464G, { { 11, 4, 11 }, 0, 0x17 } },
		{ SSD1333_OLED_0_96_RGB, { { 39, 32, 65 }, 1, 0 } },
	};

	for (int i = 0; i < ARRAY_SIZE(panels); i++) {
		struct ssd1333_level dimmest;

		dimmest = check_levels(test, &ssd1333_panels[panels[i].id]);
		KUNIT_EXPECT_MEMEQ(test, &dimmest, &panels[i].dimmest, sizeof(dimmest));
	}
}

static void any_contrasts_rise_steadily(struct kunit *test)
{
	struct ssd1333_panel panel = ssd1333_panels[SSD1333_GENERIC];
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (int first = 4; first <= U8_MAX; first++) {
		panel.contrast[0] = first;
		panel.contrast[1] = 4 + prandom_u32_state(&random) % 252;
		panel.contrast[2] = 4 + prandom_u32_state(&random) % 252;
		panel.precharge_voltage = first % 32;
		check_levels(test, &panel);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(known_panels_reach_their_floor),
	KUNIT_CASE(any_contrasts_rise_steadily),
	{ }
};

static struct kunit_suite suite = {
	.name = "ssd1333-levels",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the SSD1333 driver's steps of brightness");
MODULE_LICENSE("GPL");
