// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim.h"
#include "sysfs.h"

#define PATH_SIZE	128
#define TEXT_SIZE	12288

/* These keep out of sysfs.h's scratch strings, which callers hold while they poll. */
static void write_line(const char *path, const char *prefix, const char *fmt, va_list args)
{
	char line[512];
	int length = snprintf(line, sizeof(line), "%s", prefix);
	int error;

	length += vsnprintf(line + length, sizeof(line) - length, fmt, args);
	CHECK(length < sizeof(line));
	error = file_try_write(path, line, length);
	if (error)
		fail("cannot write \"%s\" to %s: %s", line, path, strerror(-error));
}

static const char *panel_path(char path[PATH_SIZE], const char *name, const char *file)
{
	CHECK(snprintf(path, PATH_SIZE, SIM_ROOT "/panels/%s/%s", name, file) < PATH_SIZE);
	return path;
}

/* Returns the length, and puts a NUL after it. */
static size_t read_all(const char *path, char *data, size_t size)
{
	int fd = open(path, O_RDONLY);
	size_t length = 0;
	ssize_t got;

	if (fd < 0)
		fail("cannot open %s: %m", path);
	while ((got = read(fd, data + length, size - 1 - length)) > 0)
		length += got;
	if (got < 0)
		fail("cannot read %s: %m", path);
	close(fd);
	data[length] = '\0';
	return length;
}

static size_t read_panel(const char *name, const char *file, char *data, size_t size)
{
	char path[PATH_SIZE];

	return read_all(panel_path(path, name, file), data, size);
}

static char *find_value(char *text, const char *key)
{
	size_t length = strlen(key);

	for (char *line = text; *line; line = strchr(line, '\n') + 1)
		if (!strncmp(line, key, length) && line[length] == ' ')
			return line + length;
	fail("the simulator has no key \"%s\" here", key);
}

static long panel_value(const char *name, const char *file, const char *key)
{
	char text[TEXT_SIZE];

	read_panel(name, file, text, sizeof(text));
	return atol(find_value(text, key));
}

static bool pin_value(const char *what, unsigned int pin)
{
	char text[TEXT_SIZE], key[32];

	read_all(SIM_ROOT "/pins", text, sizeof(text));
	snprintf(key, sizeof(key), "%s_%u", what, pin);
	return atol(find_value(text, key));
}

void sim_plug(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	write_line(SIM_ROOT "/plug", "", fmt, args);
	va_end(args);
}

void sim_unplug(const char *name)
{
	file_write(SIM_ROOT "/unplug", "%s", name);
}

void sim_unplug_all(void)
{
	sim_unplug("all");
}

void sim_control(const char *name, const char *fmt, ...)
{
	char path[PATH_SIZE];
	va_list args;

	va_start(args, fmt);
	write_line(panel_path(path, name, "control"), "", fmt, args);
	va_end(args);
}

void sim_pin_control(unsigned int pin, const char *fmt, ...)
{
	char prefix[16];
	va_list args;

	snprintf(prefix, sizeof(prefix), "%u ", pin);
	va_start(args, fmt);
	write_line(SIM_ROOT "/pin-control", prefix, fmt, args);
	va_end(args);
}

void sim_need_failing_pins(void)
{
	static const char fault[] = "0 fail-set";

	if (file_try_write(SIM_ROOT "/pin-control", fault, strlen(fault)) == -EOPNOTSUPP)
		skip("this kernel does not report it");
	sim_pin_control(0, "heal");
}

bool sim_pin_level(unsigned int pin)
{
	return pin_value("level", pin);
}

bool sim_pin_requested(unsigned int pin)
{
	return pin_value("requested", pin);
}

long sim_state(const char *name, const char *key)
{
	return panel_value(name, "state", key);
}

size_t sim_state_list(const char *name, const char *key, uint8_t *list, size_t size)
{
	char text[TEXT_SIZE];
	size_t count = 0;

	read_panel(name, "state", text, sizeof(text));
	for (char *at = find_value(text, key); *at == ' '; count++) {
		CHECK(count < size);
		list[count] = strtol(at, &at, 10);
	}
	return count;
}

long sim_stat(const char *name, const char *key)
{
	return panel_value(name, "stats", key);
}

void sim_stats_reset(const char *name)
{
	sim_control(name, "reset-stats");
}

unsigned int sim_violations(const char *name, const char *kind)
{
	return panel_value(name, "violations", kind ?: "total");
}

static void note_lines(const char *name, char *text)
{
	for (char *line; (line = strsep(&text, "\n")) && *line;)
		note("%s: %s", name, line + strspn(line, "# "));
}

unsigned int sim_violations_all(void)
{
	DIR *panels = opendir(SIM_ROOT "/panels");
	unsigned int total = 0;
	char text[TEXT_SIZE];
	struct dirent *entry;

	CHECK(panels);
	while ((entry = readdir(panels))) {
		if (entry->d_name[0] == '.')
			continue;
		read_panel(entry->d_name, "violations", text, sizeof(text));
		total += atol(find_value(text, "total"));
		note_lines(entry->d_name, strchr(text, '#'));
	}
	closedir(panels);
	return total;
}

void sim_trace(const char *name)
{
	char text[TEXT_SIZE];

	read_panel(name, "trace", text, sizeof(text));
	note_lines(name, text);
}

/* Takes the size from a PPM of @length bytes, @depth to a colour. Returns its pixels. */
static const uint8_t *ppm_pixels(const char *ppm, size_t length, unsigned int depth,
				 unsigned int *width, unsigned int *height)
{
	char *at;

	*width = strtoul(ppm + strlen("P6"), &at, 10);
	*height = strtoul(at, &at, 10);
	at += strlen(depth == 2 ? "\n65535\n" : "\n255\n");
	CHECK_EQ(ppm + length - at, 3 * depth * *width * *height);
	return (const uint8_t *)at;
}

const struct sim_light *sim_light(const char *name)
{
	static char ppm[32 + 6 * SIM_MAX_SIDE * SIM_MAX_SIDE];
	static struct sim_light light;
	size_t length = read_panel(name, "light", ppm, sizeof(ppm));
	const uint8_t *in = ppm_pixels(ppm, length, 2, &light.width, &light.height);

	for (unsigned int i = 0; i < 3 * light.width * light.height; i++)
		light.rgb[i] = in[2 * i] << 8 | in[2 * i + 1];
	return &light;
}

double sim_srgb(double light)
{
	light /= 65535;
	return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055);
}

const struct sim_glass *sim_glass(const char *name)
{
	static __thread char ppm[32 + 3 * SIM_MAX_SIDE * SIM_MAX_SIDE];
	static __thread struct sim_glass glass;
	size_t length = read_panel(name, "glass", ppm, sizeof(ppm));

	glass.rgb = ppm_pixels(ppm, length, 1, &glass.width, &glass.height);
	return &glass;
}

const struct oled_screen *sim_screen(const char *name)
{
	static __thread struct oled_screen screen;
	char data[sizeof(screen) + 2];

	CHECK_EQ(read_panel(name, "screen", data, sizeof(data)), sizeof(screen));
	return memcpy(&screen, data, sizeof(screen));
}

const char *sim_text(const char *name)
{
	static __thread char text[OLED_TEXT_SIZE];

	CHECK(read_panel(name, "text", text, sizeof(text)));
	return text;
}

long sim_wakeups(unsigned int seconds)
{
	long count;

	file_write(SIM_ROOT "/wakeups", "1");
	sleep_ms(1000 * seconds);
	count = file_read_number(SIM_ROOT "/wakeups");
	file_write(SIM_ROOT "/wakeups", "0");

	return count;
}
