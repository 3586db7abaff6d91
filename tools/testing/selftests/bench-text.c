// SPDX-License-Identifier: GPL-2.0-only
/* Controller writes for a redraw through /dev/lcd: ours beside the kernel's hd44780. */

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
	return 0;
}
