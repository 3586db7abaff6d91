// SPDX-License-Identifier: GPL-2.0-only
/*
 * The times that the manual states for both drivers. This machine's clock counts
 * instructions, so each run is the same.
 */

#include <math.h>

#include "kms.h"
#include "text.h"

#define DEV	"spi0.0"

/* A timer fires up to two ticks late, and a long one up to eight. A tick may be 10 ms. */
#define LATE_MS(ms)	(20 + (ms) / 8)

/* Returns the milliseconds until the driver next uses the bus. */
static long next_transfer(const char *panel)
{
	long before = sim_stat(panel, "transfers");
	double start = now();

	while (sim_stat(panel, "transfers") == before && now() - start < 5)
		sleep_ms(1);

	return lround(1000 * (now() - start));
}

/* The first attempt has just failed. Each takes @reset_ms before it uses the bus. */
static void check_retries(const char *panel, long reset_ms)
{
	static const long waits[] = { 50, 100, 200, 400, 800, 1000, 1000 };

	for (unsigned int i = 0; i < ARRAY_SIZE(waits); i++) {
		long took = next_transfer(panel) - reset_ms;

		CHECK_RANGE(took, waits[i] - 10, waits[i] + LATE_MS(waits[i]));
	}
}

TEST(a_colour_panel_is_retried_after_50_ms_and_then_at_twice_the_wait)
{
	struct rig *rig = RIG(.glass = GLASS_64X64);

	sim_control(rig->name, "dead");
	CHECK(file_try_write(rig_backlight(rig, "brightness"), "9", 1) < 0);
	check_retries(rig->name, 10);
}

TEST(a_text_module_is_retried_after_50_ms_and_then_at_twice_the_wait)
{
	text_start(TEXT_SPI, "nhd-0216aw", "");
	sleep_ms(TEXT_FLUSH_MS);
	sim_control(DEV, "dead");
	CHECK(text_try(DEV, "brightness", "9") < 0);
	check_retries(DEV, 1);
}

TEST(dev_lcd_is_sent_after_a_pause_of_20_ms_or_else_within_80_ms)
{
	double start;
	int fd;

	text_start(TEXT_SPI, "nhd-0216aw", "");
	fd = lcd_open();
	sleep_ms(TEXT_FLUSH_MS);
	lcd_write(fd, "a");
	CHECK_RANGE(next_transfer(DEV), 15, 35);

	sleep_ms(TEXT_FLUSH_MS);
	sim_stats_reset(DEV);
	for (start = now(); !sim_stat(DEV, "transfers") && now() - start < 1; sleep_ms(3))
		lcd_write(fd, "\fb");
	CHECK_RANGE(lround(1000 * (now() - start)), 65, 100);
}

TEST(a_colour_panel_that_may_idle_does_so_after_ten_minutes)
{
	struct rig *rig = RIG(.glass = GLASS_64X64);

	CHECK_EQ(file_read_number(device_path(rig->device, "power/autosuspend_delay_ms")), 600000);
}
