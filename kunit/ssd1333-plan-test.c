// SPDX-License-Identifier: GPL-2.0-only
/*
 * Conversion, planner and controller together, against the model: after each of
 * a seeded series of updates the glass equals the picture, the wire carried what
 * the plan said, and that is no more than the bounding box would have cost.
 */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/sched.h>

#include "../ssd1333-ctrl.h"
#include "model/model.h"

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of the random updates");

static unsigned int updates = 8;
module_param(updates, uint, 0444);
MODULE_PARM_DESC(updates, "Random updates for each panel, rotation and depth");

struct bench {
	struct kunit *test;
	struct oled_model *model;
	struct ssd1333_bus bus;
	struct ssd1333_config config;
	struct ssd1333_ctrl ctrl;
	struct ssd1333_planner planner;
	struct ssd1333_frame frame;
	struct ssd1333_span damage;
	size_t memory;
	struct rnd_state random;
	unsigned int degrees, width, height;
	unsigned int cost;
	__le32 *picture;
	u8 *glass, *before;
};

static int bench_write(struct ssd1333_bus *bus, bool data, u8 *buf, size_t len)
{
	struct bench *b = container_of(bus, struct bench, bus);

	KUNIT_EXPECT_LE(b->test, len, bus->max_transfer);
	b->cost += len + bus->transfer_cost;
	oled_model_set_pin(b->model, OLED_PIN_DC, data);
	oled_model_spi_write(b->model, 10000000, 0, buf, len);
	oled_model_spi_deselect(b->model);

	return 0;
}

static void *allocate(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

static unsigned int below(struct bench *b, unsigned int limit)
{
	return prandom_u32_state(&b->random) % limit;
}

/* The simulator's names for the first of the driver's panels */
static const char * const glasses[] = {
	[SSD1333_NHD_1_69_160128B] = "nhd-1.69-160128b",
	[SSD1333_NHD_1_91_176176B] = "nhd-1.91-176176b",
	[SSD1333_NHD_0_6_6464G] = "nhd-0.6-6464g",
	[SSD1333_OLED_0_96_RGB] = "oled-0.96-rgb",
};

struct setup {
	enum ssd1333_panel_id id;
	unsigned int degrees, cpp, transfer_cost;
	size_t max_transfer;
};

static struct bench *bench_start(struct kunit *test, const struct setup *setup)
{
	const struct ssd1333_panel *panel = &ssd1333_panels[setup->id];
	size_t pixels = panel->width * panel->height, frame_size, planner_size;
	struct bench *b = allocate(test, sizeof(*b));
	struct ssd1333_costs costs;
	char spec[48];

	snprintf(spec, sizeof(spec), "glass=%s", glasses[setup->id]);
	b->model = oled_model_create(spec, OLED_BUS_SPI, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, b->model);
	test->priv = b->model;

	b->test = test;
	b->degrees = setup->degrees;
	b->width = b->degrees % 180 ? panel->height : panel->width;
	b->height = pixels / b->width;
	b->picture = allocate(test, 4 * pixels);
	b->glass = allocate(test, 3 * pixels);
	b->before = allocate(test, 3 * pixels);
	b->bus.write = bench_write;
	b->bus.transfer_cost = setup->transfer_cost;
	b->bus.max_transfer = setup->max_transfer;
	b->config.panel = *panel;
	b->config.turn = ssd1333_orient(b->degrees, false, false);
	b->config.cpp = setup->cpp;

	frame_size = ssd1333_frame_init(&b->frame, panel->width, panel->height, setup->cpp);
	costs = ssd1333_costs(setup->transfer_cost, setup->max_transfer, &b->frame);
	planner_size = ssd1333_planner_init(&b->planner, &b->frame, panel->chip->side, true,
					    &costs);
	b->frame.pixels = allocate(test, frame_size);
	ssd1333_planner_attach(&b->planner, allocate(test, planner_size));
	b->ctrl.bus = &b->bus;
	b->ctrl.config = &b->config;
	b->ctrl.buf = allocate(test, costs.chunk);
	b->ctrl.chunk = costs.chunk;
	b->memory = frame_size + planner_size + costs.chunk;

	KUNIT_ASSERT_EQ(test, ssd1333_configure(&b->ctrl, 0), 0);
	KUNIT_ASSERT_EQ(test, ssd1333_carry_out(&b->ctrl, &b->planner,
						ssd1333_plan_repaint(&b->planner, &b->frame)), 0);
	KUNIT_ASSERT_EQ(test, ssd1333_light_up(&b->ctrl), 0);
	KUNIT_ASSERT_EQ(test, ssd1333_write_forgotten(&b->ctrl, &b->planner, SSD1333_MAX_SIDE), 0);

	return b;
}

static void bench_stop(struct kunit *test)
{
	if (test->priv)
		oled_model_destroy(test->priv);
	test->priv = NULL;
}

static void damage(struct bench *b, unsigned int x, unsigned int y, unsigned int width,
		   unsigned int height)
{
	struct ssd1333_source src = { .cpp = 4, .x = x, .count = width };

	for (src.y = y; src.y < y + height; src.y++) {
		src.pixels = &b->picture[src.y * b->width + x];
		ssd1333_convert(&b->frame, &b->damage, b->config.turn, &src);
	}
}

/* Gives about one pixel in @sparseness a random colour. */
static void scatter(struct bench *b, unsigned int x, unsigned int y, unsigned int width,
		    unsigned int height, unsigned int sparseness)
{
	for (unsigned int i = 0; i < width * height; i += 1 + below(b, 2 * sparseness - 1))
		b->picture[(y + i / width) * b->width + x + i % width] =
			cpu_to_le32(prandom_u32_state(&b->random));
	damage(b, x, y, width, height);
}

/* Moves the picture by whole rows or columns, and leaves what is uncovered as it was. */
static void shift(struct bench *b, int right, int down)
{
	int by = down * (int)b->width + right;

	memmove(b->picture + max(by, 0), b->picture + max(-by, 0),
		4 * (b->width * b->height - abs(by)));
	damage(b, 0, 0, b->width, b->height);
}

static void check_glass(struct bench *b)
{
	static const u32 masks[] = { 0xe0e0c0, 0xf8fcf8, 0xfcfcfc };
	const unsigned int width = b->frame.width, height = b->frame.height;
	const u8 *seen = b->glass;

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++, seen += 3) {
			unsigned int at = b->degrees == 0 ? y * width + x :
					  b->degrees == 90 ? x * height + height - 1 - y :
					  b->degrees == 180 ? (height - y) * width - 1 - x :
					  (width - 1 - x) * height + y;
			u32 wrong = le32_to_cpu(b->picture[at]) ^
				    (seen[0] << 16 | seen[1] << 8 | seen[2]);

			if (wrong & masks[b->frame.cpp - 1])
				KUNIT_ASSERT_EQ_MSG(b->test, wrong, 0, "at %u,%u", x, y);
		}
	}
}

static unsigned int window_cost(struct bench *b, unsigned int pixels)
{
	unsigned int bytes = pixels * b->frame.cpp;
	unsigned int transfers = 5 + DIV_ROUND_UP(bytes, b->ctrl.chunk);

	return pixels ? 7 + bytes + transfers * b->bus.transfer_cost : 0;
}

/* Of what changed on the glass. A window cannot lie across the end of the RAM. */
static unsigned int bounding_box_cost(struct bench *b, unsigned int start_line)
{
	unsigned int left = UINT_MAX, right = 0, top = UINT_MAX, bottom = 0, seam;
	const unsigned int width = b->frame.width;

	for (unsigned int y = 0; y < b->frame.height; y++) {
		const u8 *new = b->glass + 3 * y * width, *old = b->before + 3 * y * width;
		unsigned int first = 0, last = 3 * width - 1;

		if (!memcmp(new, old, 3 * width))
			continue;
		while (new[first] == old[first])
			first++;
		while (new[last] == old[last])
			last--;
		left = min(left, first / 3);
		right = max(right, last / 3 + 1);
		top = min(top, y);
		bottom = y + 1;
	}
	if (!bottom)
		return 0;

	seam = clamp(b->config.panel.chip->side - start_line, top, bottom);
	return window_cost(b, (right - left) * (seam - top)) +
	       window_cost(b, (right - left) * (bottom - seam));
}

/* Returns the cost. */
static unsigned int update(struct bench *b)
{
	unsigned int start_line = oled_model_get(b->model, "start_line");
	bool differs = ssd1333_differs(&b->planner, &b->frame, b->damage);
	const struct ssd1333_plan *plan = ssd1333_plan_update(&b->planner, &b->frame, b->damage);

	b->damage = (struct ssd1333_span){};
	b->cost = 0;
	KUNIT_ASSERT_EQ(b->test, ssd1333_carry_out(&b->ctrl, &b->planner, plan), 0);
	KUNIT_ASSERT_STREQ(b->test, oled_model_violation(b->model, 0), "");

	swap(b->glass, b->before);
	oled_model_glass(b->model, b->glass);
	check_glass(b);
	KUNIT_ASSERT_EQ(b->test, b->cost, plan->cost);
	KUNIT_ASSERT_EQ(b->test, differs, b->cost > 0);
	KUNIT_ASSERT_LE(b->test, b->cost, bounding_box_cost(b, start_line));
	cond_resched();

	return b->cost;
}

static void random_change(struct bench *b)
{
	unsigned int width = 1 + below(b, b->width), height = 1 + below(b, b->height);
	int distance = (int)below(b, 2 * b->frame.height - 1) - (int)b->frame.height + 1;

	switch (below(b, 6)) {
	case 0:
		distance /= 6;
		fallthrough;
	case 1:
		/* Along the glass's columns, which the start line can follow */
		shift(b, b->degrees % 180 ? distance : 0, b->degrees % 180 ? 0 : distance);
		return;
	case 2:
		width = 1 + width / 8;
		height = 1 + height / 8;
	}
	scatter(b, below(b, b->width - width + 1), below(b, b->height - height + 1), width, height,
		1 << below(b, 9));
}

static void panel_name(const char * const *glass, char *name)
{
	strscpy(name, *glass, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(panel, glasses, panel_name);

static enum ssd1333_panel_id panel_id(struct kunit *test)
{
	return (const char * const *)test->param_value - glasses;
}

static void random_updates(struct kunit *test)
{
	for (unsigned int i = 0; i < 4 * 3; i++) {
		/* SPI at 10 MHz and I2C at 100 kHz in turn */
		struct setup setup = {
			panel_id(test), i / 3 * 90, 1 + i % 3,
			i % 2 ? 3 : 12, i % 2 ? 1111 : SIZE_MAX,
		};
		struct bench *b = bench_start(test, &setup);

		prandom_seed_state(&b->random, seed * 12 + i);
		scatter(b, 0, 0, b->width, b->height, 1 + i % 4 * 5);
		update(b);
		for (unsigned int n = 0; n < updates; n++) {
			for (int changes = below(b, 3); changes >= 0; changes--)
				random_change(b);
			update(b);
		}
		bench_stop(test);
	}
}

static void buffers_are_within_three_frames(struct kunit *test)
{
	for (unsigned int cpp = 1; cpp <= 3; cpp++) {
		struct setup setup = { panel_id(test), 0, cpp, 12, SIZE_MAX };
		struct bench *b = bench_start(test, &setup);

		KUNIT_EXPECT_LE(test, b->memory, 3 * b->width * b->height * cpp);
		bench_stop(test);
	}
}

static struct bench *black_160x128(struct kunit *test)
{
	return bench_start(test, &(struct setup){ SSD1333_NHD_1_69_160128B, 0, 2, 12, SIZE_MAX });
}

static void fill(struct bench *b, unsigned int x, unsigned int y, unsigned int width,
		 unsigned int height, u32 color)
{
	for (unsigned int i = 0; i < width * height; i++)
		b->picture[(y + i / width) * b->width + x + i % width] = cpu_to_le32(color);
	damage(b, 0, 0, b->width, b->height);
}

/* No single cut of a hollow box gains anything. */
static void a_border_is_sent_without_its_inside(struct kunit *test)
{
	struct bench *b = black_160x128(test);

	fill(b, 10, 10, 100, 100, 0xffffff);
	fill(b, 11, 11, 98, 98, 0);
	KUNIT_EXPECT_LE(test, update(b), 6 * 79 + 2 * (100 * 100 - 98 * 98));
}

/* Top, bottom and two sides; the bounding box would cost 657. */
static void a_small_ring_takes_four_windows(struct kunit *test)
{
	struct bench *b = black_160x128(test);

	fill(b, 55, 10, 17, 17, 0xffffff);
	fill(b, 57, 12, 13, 13, 0);
	KUNIT_EXPECT_EQ(test, update(b), 4 * 79 + 2 * (17 * 17 - 13 * 13));
}

static void hidden_rows_are_remembered(struct kunit *test)
{
	struct bench *b = black_160x128(test);

	prandom_seed_state(&b->random, seed);
	scatter(b, 0, 0, 160, 100, 1);
	update(b);

	/* Black rows come into view, and the RAM is black there already. */
	shift(b, 0, -20);
	KUNIT_EXPECT_EQ(test, update(b), 26);
	KUNIT_EXPECT_EQ(test, oled_model_get(b->model, "start_line"), 20);
}

static void a_scroll_under_a_fixed_header(struct kunit *test)
{
	struct bench *b = black_160x128(test);

	prandom_seed_state(&b->random, seed);
	scatter(b, 0, 10, 160, 118, 1);
	fill(b, 0, 0, 160, 10, 0x0000ff);
	update(b);

	shift(b, 0, -8);
	fill(b, 0, 0, 160, 10, 0x0000ff);
	scatter(b, 0, 120, 160, 8, 1);
	KUNIT_EXPECT_EQ(test, update(b), 26 + 2 * (79 + 8 * 160 * 2));
}

/* Most rows match after a shift, but the few that do not are the dear ones. */
static void a_scroll_that_does_not_pay(struct kunit *test)
{
	struct bench *b = black_160x128(test);

	prandom_seed_state(&b->random, seed);
	scatter(b, 0, 0, 160, 30, 1);
	for (unsigned int y = 30; y < 128; y++)
		fill(b, 0, y, 1, 1, y << 10);
	update(b);

	for (unsigned int y = 30; y < 128; y++)
		fill(b, 0, y, 1, 1, (y + 1) << 10);
	KUNIT_EXPECT_EQ(test, update(b), 79 + 98 * 2);
	KUNIT_EXPECT_EQ(test, oled_model_get(b->model, "start_line"), 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(random_updates, panel_gen_params),
	KUNIT_CASE_PARAM(buffers_are_within_three_frames, panel_gen_params),
	KUNIT_CASE(a_border_is_sent_without_its_inside),
	KUNIT_CASE(a_small_ring_takes_four_windows),
	KUNIT_CASE(hidden_rows_are_remembered),
	KUNIT_CASE(a_scroll_under_a_fixed_header),
	KUNIT_CASE(a_scroll_that_does_not_pay),
	{ }
};

static struct kunit_suite suite = {
	.name = "ssd1333-plan",
	.exit = bench_stop,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the SSD1333 driver's planner, against the model");
MODULE_LICENSE("GPL");
