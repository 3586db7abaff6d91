// SPDX-License-Identifier: GPL-2.0-only
/* Each character module on each bus, and the properties that describe others. */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "known.h"
#include "sim-tree.h"
#include "text.h"

/* A different character in every cell */
static const char *pattern(unsigned int columns, unsigned int rows)
{
	static const char cells[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!#%&()*+,-./:;<=>?";
	static char text[OLED_TEXT_SIZE];
	size_t len = 0;

	for (unsigned int row = 0; row < rows; row++)
		len += sprintf(text + len, "%s%.*s", row ? "\n" : "", columns,
			       cells + row * columns);
	return text;
}

static void check_every_cell(const char *device, unsigned int columns, unsigned int rows)
{
	int fd = lcd_open();

	CHECK_EQ(file_read_number(text_path(device, "columns")), columns);
	CHECK_EQ(file_read_number(text_path(device, "rows")), rows);

	lcd_write(fd, pattern(columns, rows));
	WAIT_FOR_TEXT(device, pattern(columns, rows));
	close(fd);
}

/* The model's glass is legible only with the right wiring. */
static void check_module(const struct text_port *port, const struct known *module)
{
	const char *dev = text_start(port, module->name, format(",panel=%s", module->name));

	check_every_cell(dev, module->width, module->height);
	CHECK(!sim_screen(dev)->turned);
	CHECK_EQ(sim_pin_requested(TEXT_RESET_PIN), module->spi);
	/* Only Newhaven's sources change 71h from its reset value. */
	CHECK_EQ(sim_state(dev, "regulator"), strncmp(module->name, "nhd-", 4) ? 0x5c : 0x00);
	CHECK_EQ(sim_state(dev, "clock"), 0x70);
	CHECK_EQ(sim_state(dev, "contrast"), 0x7f);
	CHECK_EQ(klog_count("us2066"), 0);
	CHECK_EQ(klog_count("dummy regulator"), 0);
	if (strncmp(module->name, "nhd-", 4))
		return;

	CHECK_EQ(sim_state(dev, "phase"), 0xf1);
	CHECK_EQ(sim_state(dev, "vcomh"), 0x40);
	CHECK_EQ(sim_state(dev, "function_c"), 0x00);
}

TEST_EACH(on_its_first_bus, known_modules)
{
	/* One that has only I2C has no reset pin either. */
	struct text_port four_pins = text_ports[3];

	four_pins.overlay = TEXT_I2C->overlay;
	check_module(param->spi ? TEXT_SPI : &four_pins, param);
}

TEST(on_i2c_with_a_reset)
{
	check_module(TEXT_I2C, &known_modules[0]);
}

static const struct {
	const char *name;
} names[] = { { "nhd-0420cw" }, { "newhaven,nhd-0420cw" } };

TEST_EACH(new_device_binds_a_module_by_its_name, names)
{
	sim_plug("1-003c glass=nhd-0420cw bus=i2c1 addr=0x3c");
	tree_begin("i2c1");
	tree_apply();
	file_write("/sys/bus/i2c/devices/i2c-1/new_device", "%s 0x3c", param->name);
	CHECK(device_probe("1-003c"));
	check_every_cell("1-003c", 20, 4);
	file_write("/sys/bus/i2c/devices/i2c-1/delete_device", "0x3c");
}

static const struct {
	const char *name;
	const char *glass;
	const char *parameters;
	unsigned int columns, rows;
	const char *key;
	long value;
} others[] = {
	{ "defaults", "", "", 16, 2, "phase", 0x78 },
	{ "one-row", "", ",width=8,height=1", 8, 1, "lines", 1 },
	{ "three-rows", "", ",width=20,height=3", 20, 3, "lines", 3 },
	{ "two-rows-of-four", "", ",scan_lines=4", 16, 2, "lines", 4 },
	{ "sequential", "seg-pins=0", ",seg_odd_even=0", 16, 2, "seg_pins", 0x00 },
	{ "swapped", "seg-pins=0x30", ",seg_lrremap", 16, 2, "seg_pins", 0x30 },
	{ "mirrored", "direction=7", ",hflip,x_offset=0", 16, 2, "direction", 7 },
	{ "upended", "direction=4", ",vflip", 16, 2, "direction", 4 },
	{ "strapped", "direction=5 strap=5", ",keep_direction", 16, 2, "direction", 5 },
	{ "5-volt", "needs-regulator=1", ",internal_regulator", 16, 2, "regulator", 0x5c },
	{ "converter", "needs-gpio=1", ",pin_state=high,external_vsl", 16, 2, "function_c", 0x83 },
	{ "6-dot", "font-width=6", ",font_width=6,height=4", 16, 4, "cell_width", 6 },
	{ "rom-b", "", ",rom=B", 16, 2, "rom", 1 },
	{ "rom-c", "", ",rom=C", 16, 2, "rom", 2 },
	{ "clock", "", ",dclk_div=16,dclk_frq=3", 16, 2, "clock", 0x3f },
	{ "phases", "", ",prechargep1=0,prechargep2=9", 16, 2, "phase", 0x90 },
	{ "vcomh", "", ",vcomh=3", 16, 2, "vcomh", 0x30 },
	{ "brightness", "", ",brightness=200", 16, 2, "contrast", 200 },
};

TEST_EACH(described_by_properties, others)
{
	const char *dev = text_start(TEXT_SPI, format("us2066 cols=%u rows=%u %s", param->columns,
						      param->rows, param->glass),
				     format(",panel=generic%s", param->parameters));

	check_every_cell(dev, param->columns, param->rows);
	CHECK(!sim_screen(dev)->turned);
	CHECK_EQ(sim_state(dev, param->key), param->value);
}

TEST_EACH(turned, known_modules)
{
	const struct text_port *port = param->spi ? TEXT_SPI : &text_ports[3];
	const char *dev = text_start(port, param->name,
				     format(",panel=%s,rotate=180", param->name));

	check_every_cell(dev, param->width, param->height);
	CHECK(sim_screen(dev)->turned);
}

/* The dots must be those of the upright text, mirrored. */
TEST_EACH(every_direction, known_modules)
{
	const struct text_port *port = param->spi ? TEXT_SPI : &text_ports[3];
	struct overlay *o = text_plug(port, param->name, format(",panel=%s", param->name));
	const char *dev = port->device;
	struct sim_glass upright;
	size_t size;

	text_bind(port, o);
	text_set(dev, "text", pattern(param->width, param->height));
	CHECK_TEXT(dev, pattern(param->width, param->height));
	upright = *sim_glass(dev);
	size = 3 * upright.width * upright.height;
	upright.rgb = memcpy(malloc(size), upright.rgb, size);

	for (unsigned int way = 1; way < 8; way++) {
		bool hflip = way & 1, vflip = way & 2, turned = way & 4;
		const struct sim_glass *glass;

		overlay_remove(o);
		o = overlay_open("%s,panel=%s,hflip=%d,vflip=%d,rotate=%d", port->overlay,
				 param->name, hflip, vflip, 180 * turned);
		text_bind(port, o);
		text_set(dev, "text", pattern(param->width, param->height));
		glass = sim_glass(dev);

		for (unsigned int i = 0; i < size / 3; i++) {
			unsigned int x = i % glass->width, y = i / glass->width;

			if (sim_pixel(glass, hflip != turned ? glass->width - 1 - x : x,
				      vflip != turned ? glass->height - 1 - y : y) !=
			    sim_pixel(&upright, x, y))
				fail("hflip=%d vflip=%d turned=%d: dot %u,%u is wrong", hflip,
				     vflip, turned, x, y);
		}
	}
}

TEST(a_column_offset_moves_the_text)
{
	const char *dev = text_start(TEXT_SPI, "nhd-0220cw", ",panel=nhd-0216cw,x_offset=3");

	text_set(dev, "text", "a\nb");
	CHECK_TEXT(dev, "   a\n   b");
}

static const struct {
	const char *name;
	uint32_t value;
	const char *parameters;
	const char *message;
} bad_numbers[] = {
	{ "display-height-chars", 5, "", "is 5, but must be from 1 to 4" },
	{ "display-width-chars", 0, "", "is 0, but must be from 1 to 20" },
	{ "display-width-chars", 20, ",font_width=6", "is 20, but must be from 1 to 16" },
	{ "rotation", 90, "", "must be 0 or 180" },
	{ "default-brightness", 256, "", "is 256, but must be from 0 to 255" },
	{ "spi-max-frequency", 49999, "", "is 49999, but must be from 50000 to 1000000" },
	{ "wisechip,scan-lines", 1, "", "is 1, but must be from 2 to 4" },
	{ "wisechip,scan-lines", 4, ",rotate=180", "must be 2 with a rotation of 180" },
	{ "wisechip,keep-direction", 1, ",vflip", "excludes rotation and the flips" },
	{ "wisechip,col-offset", 5, "", "is 5, but must be from 0 to 4" },
	{ "wisechip,font-width", 7, "", "is 7, but must be from 5 to 6" },
	{ "wisechip,seg-odd-even", 2, "", "is 2, but must be from 0 to 1" },
	{ "wisechip,dclk-div", 0, "", "is 0, but must be from 1 to 16" },
	{ "wisechip,dclk-frq", 16, "", "is 16, but must be from 0 to 15" },
	{ "wisechip,prechargep1", 16, "", "is 16, but must be from 0 to 15" },
	{ "wisechip,prechargep2", 0, "", "is 0, but must be from 1 to 15" },
	{ "wisechip,vcomh", 5, "", "is 5, but must be from 0 to 4" },
	{ "wisechip,rom", 1, "", "must be \"A\", \"B\" or \"C\"" },
	{ "wisechip,pin-state", 1, "", "must be \"hi-z\", \"low\" or \"high\"" },
};

static void check_refused(struct overlay *o, const char *message)
{
	CHECK_EQ(command("modprobe", "us2066-spi", NULL), 0);
	overlay_apply(o);
	CHECK(!device_bound("spi0.0"));
	CHECK_EQ(klog_count(message), 1);
	CHECK_EQ(klog_count("us2066-spi spi0.0: error"), 1);
	CHECK_EQ(sim_stat("spi0.0", "transfers"), 0);
}

TEST_EACH(a_bad_value_is_named, bad_numbers)
{
	struct overlay *o = text_plug(TEXT_SPI, "nhd-0216aw", param->parameters);

	overlay_set_u32(o, param->name, param->value);
	check_refused(o, format("%s %s", param->name, param->message));
}

TEST(only_the_first_bad_value_is_named)
{
	struct overlay *o = text_plug(TEXT_SPI, "nhd-0216aw", "");

	overlay_set_flag(o, "display-width-chars");
	overlay_set_string(o, "wisechip,rom", "D");
	check_refused(o, "display-width-chars must be a number from 1 to 20");
}

static const struct {
	const char *name;
	struct text_port port;
	long hz, mode;
} links[] = {
	{ "default", { "", "spi0.0", "bus=spi0 cs=0", "us2066-spi" }, 500000, 3 },
	{ "slowest", { "", "spi0.0", "bus=spi0 cs=0", "us2066-spi,speed=50000" }, 50000, 3 },
	{ "capped", { "", "spi0.1", "bus=spi0 cs=1", "us2066-spi,spi0-1,speed=8000000" },
	  1000000, 3 },
	{ "no-cpha", { "", "spi1.0", "bus=spi1 cs=0", "us2066-spi,spi1-0" }, 500000, 0 },
	{ "short-transfers", { "", "spi0.0", "bus=spi0 cs=0 max-transfer=8", "us2066-spi" },
	  500000, 3 },
};

/* The overlay has a reset line here, but the module is not wired to it. */
TEST_EACH(spi_link, links)
{
	const char *dev = text_start(&param->port, "nhd-0216aw", "");

	check_every_cell(dev, 16, 2);
	CHECK_EQ(sim_stat(dev, "hz"), param->hz);
	CHECK_EQ(sim_stat(dev, "mode"), param->mode);
}

static const struct {
	const char *name;
	const char *glass;
	const char *parameters;
} i2c_links[] = {
	{ "fast", "nhd-0216aw font-width=6", ",speed=400000,font_width=6" },
	{ "two-byte-messages", "nhd-0216aw max-transfer=2", "" },
	{ "five-byte-messages", "nhd-0216aw max-transfer=5", "" },
};

TEST_EACH(i2c_link, i2c_links)
{
	check_every_cell(text_start(TEXT_I2C, param->glass, param->parameters), 16, 2);
}

/* KUnit takes the commands through every state; this takes the whole driver. */
TEST_EACH(warm_reboot, text_buses)
{
	const struct text_port *port = &text_ports[2 + (param - text_buses)];
	const char *dev = text_start(port, "nhd-0216aw", "");
	long states = sim_state(dev, "warm_states");

	for (long i = 0; i < (soak() ? states : 6); i++) {
		device_unbind(dev);
		sim_control(dev, "warm %ld", soak() ? i : (long)random_below(states));
		CHECK(device_bind(dev));
		text_set(dev, "text", "after a\nwarm reboot");
		CHECK_TEXT(dev, "after a\nwarm reboot");
	}
}
