// SPDX-License-Identifier: GPL-2.0-only
/* What the series of "make upstream" mends in charlcd. Each case crashes or stalls without it. */

#include <errno.h>
#include <unistd.h>

#include "text.h"

static const char *module_start(void)
{
	overlay_apply(text_plug(TEXT_SPI, "nhd-0216aw", ""));
	CHECK(device_probe(TEXT_SPI->device));

	return TEXT_SPI->device;
}

TEST(an_open_file_outlives_its_display)
{
	const char *module = module_start();
	int fd = lcd_open();

	device_unbind(module);
	CHECK(write(fd, "x", 1) < 0 && errno == ENODEV);

	CHECK(device_bind(module));
	lcd_write(fd, "\fback");
	WAIT_FOR_TEXT(module, "back");
}

TEST(an_hd44780_keeps_the_node)
{
	hd44780_start(16, 2);
	overlay_apply(text_plug(TEXT_SPI, "nhd-0216aw", ""));
	CHECK(klog_count("cannot register /dev/lcd") && !device_bound(TEXT_SPI->device));

	CHECK(strstr(file_read("/proc/misc"), " lcd\n"));
	lcd_write(lcd_open(), "\fmine");
	WAIT_FOR_TEXT("hd44780", "mine");
}

TEST(erasing_from_a_huge_column_erases_nothing)
{
	const char *module = module_start();

	lcd_write(lcd_open(), "\fstays\033[Lx2147483648;\033[Lk\033[Lx5;!");
	WAIT_FOR_TEXT(module, "stays!");
}
