// SPDX-License-Identifier: GPL-2.0-only
/* What whole frames written to /dev/fbN cost on the wire. */

#include <stdlib.h>

#include "rig.h"

#define SCROLL_COST	(2 + 2 * TRANSFER_COST)
#define FRAME_BYTES	(160 * 128 * 2)

TEST(an_unchanged_frame_is_free)
{
	struct rig *rig = RIG();

	for (int i = 0; i < 3; i++) {
		rig_write(rig);
		sleep_ms(50);
	}
	/* Once this has arrived, the frames before it have been dealt with. */
	rig_noise(rig, 159, 127, 1, 1);
	CHECK_EQ(rig_show(rig), WINDOW_COST + 2);
}

TEST(far_changes_get_a_window_each)
{
	struct rig *rig = RIG();

	rig_noise(rig, 2, 3, 10, 10);
	rig_noise(rig, 140, 3, 10, 10);
	rig_noise(rig, 70, 100, 20, 5);
	CHECK_EQ(rig_show(rig), 3 * (WINDOW_COST + 200));
}

TEST(near_changes_share_one)
{
	struct rig *rig = RIG();

	rig_noise(rig, 2, 3, 10, 1);
	rig_noise(rig, 40, 3, 10, 1);
	CHECK_EQ(rig_show(rig), WINDOW_COST + 48 * 2);
}

/* A window is worth 37 bytes at 4 MHz, and 25 on I2C; the gap here is 56. */
static const struct rig_spec slow_buses[] = {
	{ "spi-at-4-MHz", .params = ",speed=4000000" },
	{ "i2c", .i2c = true },
};

TEST_EACH(a_slower_bus_splits_sooner, slow_buses)
{
	struct rig *rig = rig_up(param);

	rig_noise(rig, 2, 3, 10, 1);
	rig_noise(rig, 40, 3, 10, 1);
	rig_write(rig);
	rig_expect(rig);
	CHECK_EQ(sim_stat(rig->name, "pixels"), 20);
}

TEST(noise_costs_one_window)
{
	struct rig *rig = RIG();

	rig_noise_all(rig);
	CHECK_EQ(rig_show(rig), WINDOW_COST + FRAME_BYTES + 2 * TRANSFER_COST);

	/* Or two, when it lies across the end of the RAM. */
	rig_scroll(rig, 100);
	rig_show(rig);
	CHECK_EQ(sim_state(rig->name, "start_line"), 100);
	rig_noise_all(rig);
	CHECK_RANGE(rig_show(rig), FRAME_BYTES, 41147);
}

static const struct {
	const char *name;
	struct rig_spec spec;
	int rows, ram_rows;
} scrolls[] = {
	{ "up", {}, 22, 176 },
	{ "down", {}, -22, 176 },
	{ "turned-over", { .rotation = 180 }, 22, 176 },
	{ "no-hidden-rows", { .glass = GLASS_176X176 }, 22, 176 },
	{ "a-hidden-frame", { .glass = GLASS_64X64 }, 16, 128 },
};

TEST_EACH(scrolling_once_round_the_ram, scrolls)
{
	struct rig *rig = rig_up(&param->spec);
	int rows = abs(param->rows), steps = param->ram_rows / rows;
	long least = steps * (SCROLL_COST + WINDOW_COST + rows * rig->width * 2), cost = 0;

	for (int step = 0; step < steps; step++) {
		rig_scroll(rig, param->rows);
		cost += rig_show(rig);
	}
	/* Once, the new rows may lie across the end of the RAM. */
	CHECK_RANGE(cost, least, least + WINDOW_COST);
	CHECK_EQ(sim_state(rig->name, "start_line"), 0);
}

TEST(no_scroll_keeps_the_start_line)
{
	struct rig *rig = RIG(.params = ",no_scroll");

	rig_scroll(rig, 8);
	CHECK(rig_show(rig) > FRAME_BYTES);
	CHECK_EQ(sim_state(rig->name, "start_line"), 0);
}

TEST(depth_8_halves_the_bytes)
{
	struct rig *rig = RIG(.depth = 8);

	rig_noise_all(rig);
	CHECK_EQ(rig_show(rig), WINDOW_COST + FRAME_BYTES / 2 + 3 * TRANSFER_COST);
}

TEST(the_newest_frame_wins)
{
	struct rig *rig = RIG(.params = ",speed=150000");

	/* A frame now takes two seconds. */
	sim_control(rig->name, "wire-time 1");
	for (int i = 0; i < 10; i++) {
		rig_noise_all(rig);
		rig_write(rig);
		sleep_ms(20);
	}

	/* Whatever was on its way, and then the last: no backlog. */
	sim_stats_reset(rig->name);
	sim_control(rig->name, "wire-time 0");
	rig_expect(rig);
	CHECK_RANGE(sim_stat(rig->name, "pixels"), 0, 3 * 160 * 128);
}
