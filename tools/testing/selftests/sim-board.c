// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's wiring, pins and supplies. */

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board.h"
#include "sim.h"
#include "sim-tree.h"
#include "sysfs.h"

#define EPROBE_DEFER	517

/* Returns a descriptor that holds the pin, or a negative errno. */
static int drive_pin(unsigned int pin, bool level)
{
	struct gpio_v2_line_request request = {
		.offsets = { pin },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.config.num_attrs = 1,
		.config.attrs[0] = {
			.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = level },
			.mask = 1,
		},
	};
	const char *chip = file_find("/sys/bus/platform/devices/gpio/gpiochip*");
	int fd, result;

	CHECK(chip);
	fd = open(format("/dev%s", strrchr(chip, '/')), O_RDWR);
	CHECK(fd >= 0);
	result = ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
	close(fd);
	return result;
}

static void set_pin(unsigned int pin, bool level)
{
	CHECK_EQ(close(drive_pin(pin, level)), 0);
}

TEST(twelve_panels_share_a_reset_line)
{
	for (unsigned int i = 0; i < 12; i++)
		sim_plug("p%u glass=ssd1357 bus=spi%u cs=%u dc=24 reset=25", i, i / 3, i % 3);
	set_pin(25, false);
	CHECK_EQ(sim_state("p11", "reset"), 1);
	sleep_ms(1);
	set_pin(25, true);
	for (unsigned int i = 0; i < 12; i++)
		CHECK_EQ(sim_state(format("p%u", i), "resets"), 1);
}

TEST(a_pin_keeps_its_level_until_rewired)
{
	sim_plug("p glass=ssd1333 bus=i2c1 vdd=5 vcc=5");
	set_pin(5, true);
	CHECK(!sim_pin_requested(5));
	CHECK_EQ(sim_state("p", "vcc"), 1);
	set_pin(5, false);
	set_pin(5, true);
	CHECK_EQ(sim_state("p", "power_ups"), 2);
	CHECK_EQ(sim_violations("p", NULL), 0);

	sim_unplug("p");
	sim_plug("p glass=us2066 bus=i2c1 vdd=5");
	CHECK_EQ(sim_state("p", "vdd"), 0);
	CHECK(!sim_pin_level(5));
}

TEST(a_request_can_fail)
{
	sim_pin_control(24, "fail-request %d", EBUSY);
	CHECK_EQ(drive_pin(24, true), -EBUSY);
	sim_pin_control(24, "heal");
	CHECK(drive_pin(24, true) >= 0);
	CHECK(sim_pin_requested(24));
}

static void add_supply_that_starts_on(unsigned int pin)
{
	tree_begin("/");
	tree_device("supply", "tiny-oled,sim-supply");
	tree_gpio("gpio", pin, 0);
	tree_bytes("regulator-always-on", "", 0);
	tree_apply();
}

TEST(a_supply_can_come_late)
{
	sim_plug("p glass=us2066 bus=i2c1 vdd=5");
	sim_pin_control(5, "fail-request %d", EPROBE_DEFER);
	add_supply_that_starts_on(5);
	CHECK_EQ(sim_state("p", "vdd"), 0);
	sim_pin_control(5, "heal");
	CHECK_EQ(sim_state("p", "vdd"), 1);
}

TEST(a_supply_can_fail)
{
	sim_plug("p glass=us2066 bus=i2c1 vdd=5");
	sim_pin_control(5, "fail-switch");
	add_supply_that_starts_on(5);
	CHECK_EQ(sim_state("p", "vdd"), 0);
	CHECK(klog_count("failed to enable"));
}

TEST(read_outs)
{
	const struct sim_glass *glass;
	uint8_t gamma[63];

	sim_plug("color glass=oled-0.96-rgb bus=i2c1");
	glass = sim_glass("color");
	CHECK_EQ(glass->width, 64);
	CHECK_EQ(glass->height, 128);
	CHECK_EQ(sim_pixel(glass, 63, 127), 0);
	CHECK_EQ(sim_state_list("color", "gamma_a", gamma, sizeof(gamma)), 31);
	CHECK_EQ(gamma[30], 120);

	sim_plug("text glass=nhd-0420cw bus=spi0");
	sim_control("text", "warm 25");
	CHECK_EQ(sim_state("text", "pending"), 0xdc);
	CHECK(sim_screen("text")->lit);
	sim_control("text", "brownout");
	CHECK(!sim_screen("text")->lit);
	CHECK(strstr(file_read(SIM_ROOT "/panels/text/trace"), " brownout\n"));
}

static const struct {
	const char *name, *file, *line, *message;
} mistakes[] = {
	{ "empty", "plug", " ", "cannot be a panel's name" },
	{ "path", "plug", "../q glass=sink bus=spi1", "cannot be a panel's name" },
	{ "same-name", "plug", "p glass=sink bus=spi1", "plugged in already" },
	{ "same-place", "plug", "q glass=sink bus=spi0 cs=0", "p is in that place" },
	{ "no-glass", "plug", "q bus=spi1", "glass= is missing" },
	{ "glass", "plug", "q glass=ssd1306 bus=spi1", "unknown glass" },
	{ "no-bus", "plug", "q glass=ssd1333", "no such interface" },
	{ "bus", "plug", "q glass=ssd1333 bus=usb1", "spiN or i2cN" },
	{ "pin", "plug", "q glass=ssd1333 bus=spi1 dc=58", "dc must be 0 to 57" },
	{ "option", "plug", "q glass=ssd1333 bus=spi1 cols=2", "no option \"cols\"" },
	{ "value", "plug", "q glass=us2066 bus=spi1 rows=5", "rows must be 1 to 4" },
	{ "too-wide", "plug", "q glass=ssd1357 bus=spi1 seg=1", "SEG lines" },
	{ "command", "panels/p/control", "fail 0", "unknown command" },
	{ "pin-command", "pin-control", "58 heal", "a pin below 58" },
	{ "overlay", "overlay-apply", "not a device tree", "nvalid overlay" },
};

TEST_EACH(mistake_is_named, mistakes)
{
	sim_plug("p glass=sink bus=spi0 cs=0");
	CHECK(file_try_write(format(SIM_ROOT "/%s", param->file), param->line,
			     strlen(param->line)) < 0);
	CHECK_EQ(klog_count(param->message), 1);
	CHECK(!file_exists(SIM_ROOT "/panels/q"));
}
