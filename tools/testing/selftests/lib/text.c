// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <unistd.h>

#include "sim-tree.h"
#include "text.h"

#define SPI_PORT	{ "spi", "spi0.0", "bus=spi0 cs=0 reset=23", "us2066-spi" }
#define I2C_PORT	{ "i2c", "1-003c", "bus=i2c1 addr=0x3c reset=23", "us2066-i2c" }

const struct text_port text_buses[] = { SPI_PORT, I2C_PORT };

const struct text_port text_ports[] = {
	SPI_PORT,
	I2C_PORT,
	{ "spi-no-reset", "spi0.0", "bus=spi0 cs=0", "us2066-spi,no_reset" },
	{ "i2c-no-reset", "1-003c", "bus=i2c1 addr=0x3c", "us2066-i2c,no_reset" },
};

struct overlay *text_plug(const struct text_port *port, const char *glass, const char *parameters)
{
	sim_plug("%s glass=%s %s", port->device, glass, port->wiring);
	return overlay_open("%s,resend=0%s", port->overlay, parameters);
}

void text_bind(const struct text_port *port, struct overlay *o)
{
	overlay_apply(o);
	CHECK(device_probe(port->device));
}

const char *text_start(const struct text_port *port, const char *glass, const char *parameters)
{
	text_bind(port, text_plug(port, glass, parameters));
	return port->device;
}

struct overlay *text_plug_with_supplies(const struct text_port *port)
{
	struct overlay *o;

	o = text_plug(port, format("nhd-0216aw vdd=%d vcc=%d", TEXT_VDD_PIN, TEXT_VCC_PIN), "");
	overlay_add_supplies(o, TEXT_VDD_PIN, TEXT_VCC_PIN);
	return o;
}

const char *text_path(const char *device, const char *file)
{
	if (!strcmp(file, "brightness") || !strcmp(file, "bl_power"))
		return format("/sys/class/backlight/%s/%s", device, file);
	if (!strcmp(file, "device"))
		return format("/dev/us2066-%s", device);
	return device_path(device, file);
}

int text_try(const char *device, const char *file, const char *value)
{
	return file_try_write(text_path(device, file), value, strlen(value));
}

void text_set(const char *device, const char *file, const char *value)
{
	int error = text_try(device, file, value);

	if (error)
		fail("writing \"%s\" to %s of %s: %s", value, file, device, strerror(-error));
}

const char *text_get(const char *device, const char *file)
{
	return file_read(text_path(device, file));
}

void text_write_lines(int fd, const char *text)
{
	for (const char *end; *text; text = end) {
		end = strchrnul(text, '\n');
		end += !!*end;
		CHECK_EQ(write(fd, text, end - text), end - text);
	}
}

void text_script(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	text_write_lines(fd, text);
	close(fd);
}

static const char *trimmed(const char *text)
{
	static char copy[OLED_TEXT_SIZE];
	size_t len = 0;

	for (; *text; text++) {
		while (*text == '\n' && len && copy[len - 1] == ' ')
			len--;
		copy[len++] = *text;
	}
	while (len && copy[len - 1] == '\n')
		len--;
	copy[len] = '\0';
	return copy;
}

bool text_shows(const char *panel, const char *text)
{
	return sim_state(panel, "lit") && !strcmp(trimmed(sim_text(panel)), text);
}

void text_check(const char *file, int line, const char *panel, const char *text, bool wait)
{
	double since = 0;

	while (!text_shows(panel, text)) {
		if (wait && keep_waiting(&since))
			continue;

		sim_trace(panel);
		check_string(file, line, "the glass", trimmed(sim_text(panel)), text);
		check_true(file, line, "the glass is lit", false);
	}
}

int lcd_open(void)
{
	int fd = open("/dev/lcd", O_WRONLY | O_CLOEXEC);

	CHECK(fd >= 0);
	return fd;
}

void lcd_write(int fd, const char *text)
{
	CHECK_EQ(write(fd, text, strlen(text)), strlen(text));
}

void hd44780_start(unsigned int columns, unsigned int rows)
{
	CHECK_EQ(command("modprobe", "hd44780", NULL), 0);
	/* The kernel's driver sleeps one tick after a clear, which can be too short. */
	sim_plug("hd44780 glass=hd44780 allow=wait cols=%u rows=%u %s", columns, rows,
		 "rs=7 e=8 d4=12 d5=13 d6=14 d7=15");

	tree_begin("/");
	tree_device("lcd", "hit,hd44780");
	for (unsigned int pin = 12; pin <= 15; pin++)
		tree_gpio("data-gpios", pin, 0);
	tree_gpio("rs-gpios", 7, 0);
	tree_gpio("enable-gpios", 8, 0);
	tree_u32("display-height-chars", rows);
	tree_u32("display-width-chars", columns);
	tree_apply();

	WAIT_FOR(file_exists("/sys/bus/platform/devices/lcd/driver") && file_exists("/dev/lcd"));
}

static void redraw(int fd, const char *device, const char *text)
{
	lcd_write(fd, format("\f%s", text));
	WAIT_FOR_TEXT(device ?: "hd44780", text);

	/* Any write to sysfs waits for a flush, and this one changes nothing. */
	if (device)
		text_set(device, "reverse", "0");
}

long text_redraw_cost(int fd, const char *device, const char *before, const char *after)
{
	redraw(fd, device, before);
	sim_stats_reset(device ?: "hd44780");
	redraw(fd, device, after);
	return sim_stat(device ?: "hd44780", "writes");
}
