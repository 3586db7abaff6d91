// SPDX-License-Identifier: GPL-2.0-only
/* The orbit's tour, at every radius. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../ssd1333-limits.h"
#include "ssd1333-orbit.h"

static void a_round_visits_each_position_once(struct kunit *test)
{
	for (int radius = 1; radius <= SSD1333_MAX_ORBIT; radius++) {
		struct ssd1333_orbit orbit = { .radius = radius };
		int side = 2 * radius + 1;
		u8 *visits = kunit_kzalloc(test, side * side, GFP_KERNEL);

		KUNIT_ASSERT_NOT_NULL(test, visits);
		for (int step = 0; step < side * side; step++) {
			int x = orbit.x, y = orbit.y;

			ssd1333_orbit_step(&orbit);
			KUNIT_ASSERT_EQ(test, max(abs(orbit.x - x), abs(orbit.y - y)), 1);
			KUNIT_ASSERT_LE(test, max(abs(orbit.x), abs(orbit.y)), radius);
			x = orbit.x + radius;
			y = orbit.y + radius;
			KUNIT_ASSERT_EQ(test, visits[y * side + x]++, 0);
		}
		KUNIT_EXPECT_FALSE(test, orbit.x || orbit.y);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_round_visits_each_position_once),
	{ }
};

static struct kunit_suite suite = {
	.name = "ssd1333-orbit",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("KUnit tests of the SSD1333 driver's orbit");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_LICENSE("GPL");
