// SPDX-License-Identifier: GPL-2.0-only
/* The windows that the planner chooses for a few typical changes. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "../ssd1333-plan.h"

#define WIDTH		64
#define HEIGHT		48
#define RAM_ROWS	64

/* A transfer costs as much as this many bytes, as on SPI at 10 MHz. */
#define TRANSFER	12

/* A panel that shows noise, in 65k colours */
struct panel {
	struct ssd1333_planner planner;
	struct ssd1333_frame frame;
};

static int panel_start(struct kunit *test)
{
	struct panel *p = kunit_kzalloc(test, sizeof(*p), GFP_KERNEL);
	size_t frame_size, planner_size;
	struct ssd1333_costs costs;
	struct rnd_state random;

	if (!p)
		return -ENOMEM;

	frame_size = ssd1333_frame_init(&p->frame, WIDTH, HEIGHT, 2);
	costs = ssd1333_costs(TRANSFER, SIZE_MAX, &p->frame);
	planner_size = ssd1333_planner_init(&p->planner, &p->frame, RAM_ROWS, true, &costs);
	p->frame.pixels = kunit_kzalloc(test, frame_size + planner_size, GFP_KERNEL);
	if (!p->frame.pixels)
		return -ENOMEM;

	prandom_seed_state(&random, 1333);
	prandom_bytes_state(&random, p->frame.pixels, frame_size);
	ssd1333_planner_attach(&p->planner, p->frame.pixels + frame_size);
	ssd1333_plan_repaint(&p->planner, &p->frame);
	test->priv = p;

	return 0;
}

static void change_pixel(struct panel *p, unsigned int x, unsigned int y)
{
	ssd1333_frame_row(&p->frame, y)[2 * x] ^= 1;
}

static const struct ssd1333_plan *plan_update(struct panel *p)
{
	return ssd1333_plan_update(&p->planner, &p->frame, (struct ssd1333_span){ 0, HEIGHT });
}

static bool has_window(const struct ssd1333_plan *plan, unsigned int x, unsigned int y,
		       unsigned int width, unsigned int height)
{
	for (unsigned int i = 0; i < plan->count; i++) {
		const struct ssd1333_window *w = &plan->windows[i];

		if (w->x == x && w->y == y && w->width == width && w->height == height)
			return true;
	}

	return false;
}

static void far_changes_get_a_window_each_and_once(struct kunit *test)
{
	const struct ssd1333_plan *plan;
	struct panel *p = test->priv;

	change_pixel(p, 1, 2);
	change_pixel(p, 60, 40);
	plan = plan_update(p);
	KUNIT_EXPECT_EQ(test, plan->count, 2);
	KUNIT_EXPECT_TRUE(test, has_window(plan, 1, 2, 1, 1));
	KUNIT_EXPECT_TRUE(test, has_window(plan, 60, 40, 1, 1));

	KUNIT_EXPECT_EQ(test, plan_update(p)->count, 0);
}

static void near_changes_share_a_window(struct kunit *test)
{
	const struct ssd1333_plan *plan;
	struct panel *p = test->priv;

	change_pixel(p, 10, 20);
	change_pixel(p, 13, 22);
	plan = plan_update(p);
	KUNIT_EXPECT_EQ(test, plan->count, 1);
	KUNIT_EXPECT_TRUE(test, has_window(plan, 10, 20, 4, 3));
}

static void a_scroll_sends_only_the_new_rows(struct kunit *test)
{
	const struct ssd1333_plan *plan;
	struct panel *p = test->priv;

	memmove(p->frame.pixels, ssd1333_frame_row(&p->frame, 8), (HEIGHT - 8) * p->frame.pitch);
	memset(ssd1333_frame_row(&p->frame, HEIGHT - 8), 0x55, 8 * p->frame.pitch);
	plan = plan_update(p);
	KUNIT_EXPECT_EQ(test, plan->scroll, 8);
	KUNIT_EXPECT_EQ(test, plan->count, 1);
	KUNIT_EXPECT_TRUE(test, has_window(plan, 0, HEIGHT - 8, WIDTH, 8));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(far_changes_get_a_window_each_and_once),
	KUNIT_CASE(near_changes_share_a_window),
	KUNIT_CASE(a_scroll_sends_only_the_new_rows),
	{}
};

static struct kunit_suite suite = {
	.name = "ssd1333-windows",
	.init = panel_start,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the SSD1333 driver's planner");
MODULE_LICENSE("GPL");
