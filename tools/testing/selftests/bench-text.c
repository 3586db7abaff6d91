// SPDX-License-Identifier: GPL-2.0-only
/* The wire's cost of a redraw, beside the kernel's hd44780, and of a marquee. */

#include <stdio.h>
#include <unistd.h>

#include "text.h"

#define CLOCK	"Temp 21.5 C\n12:34:56"

static const struct {
	const char *name;
	const char *after;
} redraws[] = {
	{ "one digit changed", "Temp 21.5 C\n12:34:57" },
	{ "nothing changed", CLOCK },
	{ "all cells changed", "abcdefghijklmnop\nqrstuvwxyzABCDEF" },
};

static void measure(const char *device, long *costs)
{
	int fd = lcd_open();

	for (size_t i = 0; i < ARRAY_SIZE(redraws); i++)
		costs[i] = text_redraw_cost(fd, device, CLOCK, redraws[i].after);
	close(fd);

	overlay_remove_all();
	CHECK_EQ(sim_violations_all(), 0);
	sim_unplug_all();
}

/* Three updates of a digit by bash, which writes each line by itself */
static void measure_script(const char *name, const char *panel, const char *path)
{
	for (int n = 0; n <= 3; n++, sleep_ms(TEXT_FLUSH_MS)) {
		if (n == 1)
			sim_stats_reset(panel);
		text_script(path, format("Pump %d\nsteady row\n", n));
	}
	CHECK_TEXT(panel, "Pump 3\nsteady row");
	printf("%-24s %6ld %7ld %10ld\n", name, sim_stat(panel, "changes"),
	       sim_stat(panel, "writes"), sim_stat(panel, "bytes") ?: sim_stat(panel, "writes"));

	overlay_remove_all();
	sim_unplug_all();
}

/* Each step changes every cell of the rows, so none can cost more. */
static void measure_marquee(const struct text_port *port, const char *glass, unsigned int rows)
{
	const char *dev = text_start(port, glass, format(",panel=%s", glass));
	char text[OLED_MAX_ROWS * 32] = "";
	long steps, changes, bytes, ns;

	for (unsigned int row = 0; row < rows; row++)
		strcat(text, "abcdefghijklmnopqrstuvwxyz\n");
	text_set(dev, "text", text);
	text_set(dev, "marquee", "2");
	sim_stats_reset(dev);
	WAIT_FOR(sim_text(dev)[0] == 'e');
	sleep_ms(200);
	steps = sim_text(dev)[0] - 'a';
	changes = sim_stat(dev, "changes");
	bytes = sim_stat(dev, "bytes");
	ns = sim_stat(dev, "wire_ns");
	CHECK_EQ(changes, steps * rows * sim_screen(dev)->cols);

	printf("%-11s %4u %4s %8ld %6ld %6.2f\n", glass, rows, port->name,
	       sim_stat(dev, "hz") / 1000, bytes / steps, ns / 1e6 / steps);
	overlay_remove_all();
	sim_unplug_all();
}

int main(void)
{
	long theirs[ARRAY_SIZE(redraws)], spi[ARRAY_SIZE(redraws)], i2c[ARRAY_SIZE(redraws)];

	hd44780_start(16, 2);
	measure(NULL, theirs);
	measure(text_start(TEXT_SPI, "nhd-0216aw", ""), spi);
	measure(text_start(TEXT_I2C, "nhd-0216aw", ""), i2c);

	printf("Controller writes to clear and redraw a 16x2 screen through /dev/lcd\n\n");
	printf("%-20s %8s %11s %11s\n", "redraw", "hd44780", "us2066-spi", "us2066-i2c");
	for (size_t i = 0; i < ARRAY_SIZE(redraws); i++)
		printf("%-20s %8ld %11ld %11ld\n", redraws[i].name, theirs[i], spi[i], i2c[i]);

	printf("\nThree updates of one digit by a shell script\n\n");
	printf("%-24s %6s %7s %10s\n", "through", "cells", "writes", "bus bytes");
	hd44780_start(16, 2);
	measure_script("hd44780, /dev/lcd", "hd44780", "/dev/lcd");
	for (size_t i = 0; i < 2 * ARRAY_SIZE(text_buses); i++) {
		const char *dev = text_start(&text_buses[i % 2], "nhd-0216aw", "");
		const char *file = i < 2 ? "device" : "text";

		measure_script(strdup(format("us2066-%s, %s", text_buses[i % 2].name, file)), dev,
			       strdup(text_path(dev, file)));
	}

	printf("\nOne step of the marquee\n\n");
	printf("%-11s %4s %4s %8s %6s %6s\n", "module", "rows", "bus", "kHz", "bytes", "ms");
	for (size_t i = 0; i < ARRAY_SIZE(text_buses); i++) {
		measure_marquee(&text_buses[i], "nhd-0216aw", 1);
		measure_marquee(&text_buses[i], "nhd-0420cw", 4);
	}
	return 0;
}
