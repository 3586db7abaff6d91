// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/fb.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "known.h"
#include "rig.h"

/* Slot 0 is each overlay's default. Slots share buses in pairs. */
static const char *slot_params(const struct rig_spec *spec, unsigned int bus, unsigned int unit)
{
	const char *place;

	if (!spec->slot)
		return "";

	place = spec->i2c ? format(",i2c%u,addr=%#x", bus, unit) :
			    format(",spi%u-%u,dc_pin=%u", bus, unit, 30 + spec->slot);
	return spec->no_reset ? place : format("%s,reset_pin=%u", place, 40 + spec->slot);
}

static const char *controller_of(const char *glass)
{
	for (size_t i = 0; i < ARRAY_SIZE(known_panels); i++)
		if (!strcmp(known_panels[i].name, glass))
			return known_panels[i].controller;
	return glass;
}

struct rig *rig_prepare(const struct rig_spec *spec)
{
	const char *glass = spec->glass ?: GLASS_160X128;
	const char *chip = controller_of(glass);
	unsigned int bus = spec->slot < 2 ? spec->i2c : 2 + spec->slot / 2;
	unsigned int unit = spec->slot % 2 + (spec->i2c ? 0x3c : 0);
	unsigned int dc = spec->slot ? 30 + spec->slot : RIG_DC_PIN;
	unsigned int reset = spec->slot ? 40 + spec->slot : RIG_RESET_PIN;
	struct rig *rig = calloc(1, sizeof(*rig));

	CHECK(rig);
	rig->spec = *spec;
	rig->name = strdup(format("color%u", spec->slot));
	rig->device = strdup(format(spec->i2c ? "%u-%04x" : "spi%u.%u", bus, unit));

	sim_plug("%s glass=%s %s %s %s %s", rig->name, glass,
		 spec->i2c ? format("bus=i2c%u addr=%#x", bus, unit) :
			     format("bus=spi%u cs=%u dc=%u", bus, unit, dc),
		 spec->no_reset ? "" : format("reset=%u", reset),
		 spec->supplies ? format("vdd=%u vcc=%u", RIG_VDD_PIN, RIG_VCC_PIN) : "",
		 spec->wiring ?: "");

	rig->overlay = overlay_open("%s-%s,panel=%s,resend=%u%s%s%s%s%s%s", chip,
				    spec->i2c ? "i2c" : strcmp(chip, "ssd1351") ? "spi" : "oled",
				    strncmp(glass, "ssd", 3) ? glass : "generic", spec->resend,
				    slot_params(spec, bus, unit), spec->no_reset ? ",no_reset" : "",
				    spec->rotation ? format(",rotate=%u", spec->rotation) : "",
				    spec->depth ? format(",depth=%u", spec->depth) : "",
				    spec->bpp ? format(",bpp=%u", spec->bpp) : "",
				    spec->params ?: "");
	if (spec->supplies)
		overlay_add_supplies(rig->overlay, RIG_VDD_PIN, RIG_VCC_PIN);
	return rig;
}

const char *rig_node(const struct rig *rig, const char *class)
{
	const char *path = file_find(device_path(rig->device, format("%s[0-9]*", class)));

	return path ? format(strstr(class, "drm") ? "/dev/dri%s" : "/dev%s", strrchr(path, '/')) :
		      NULL;
}

const char *rig_backlight(const struct rig *rig, const char *file)
{
	return format("/sys/class/backlight/%s/%s", rig->device, file);
}

/* color-tone.c holds the file "tone" against the light and against the standard. */
void rig_read_tone(struct rig *rig)
{
	char *numbers, *at;

	rig->true_tone = file_exists(device_path(rig->device, "gamma")) &&
			 !strcmp(file_read(device_path(rig->device, "gamma")), "srgb\n");
	if (!rig->true_tone)
		return;

	numbers = strdup(file_read(device_path(rig->device, "tone")));
	at = numbers;
	for (int i = 0; i < 3 * 256; i++)
		rig->tone[i / 256][i % 256] = strtol(at, &at, 10);
	free(numbers);
}

void rig_open(struct rig *rig)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	CHECK(device_bound(rig->device));
	/* The kernel's copy of the driver has no property for this. */
	if (strtoul(file_read(device_path(rig->device, "resend")), NULL, 10) != rig->spec.resend)
		file_write(device_path(rig->device, "resend"), "%u", rig->spec.resend);
	CHECK(rig_node(rig, "graphics/fb"));
	if (rig->fb)
		close(rig->fb);
	rig->fb = open(rig_node(rig, "graphics/fb"), O_RDWR);
	CHECK(rig->fb > 0);
	CHECK(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	CHECK(!ioctl(rig->fb, FBIOGET_FSCREENINFO, &fix));
	CHECK_EQ(var.bits_per_pixel, rig->spec.bpp ?: 16);
	rig->width = var.xres;
	rig->height = var.yres;
	rig->pitch = fix.line_length;
	memset(rig->picture, 0, sizeof(rig->picture));
	rig_read_tone(rig);
	WAIT_FOR(rig_lit(rig));
}

void rig_start(struct rig *rig)
{
	overlay_apply(rig->overlay);
	CHECK(device_probe(rig->device));
	rig_open(rig);
}

void rig_flush(const struct rig *rig)
{
	const char *gamma = device_path(rig->device, "gamma");

	file_write(gamma, "%s", file_read(gamma));
}

struct rig *rig_up(const struct rig_spec *spec)
{
	struct rig *rig = rig_prepare(spec);

	rig_start(rig);
	/* This returns once the hidden rows are written too, so that no test counts them. */
	rig_flush(rig);
	rig_noise_all(rig);
	rig_show(rig);
	return rig;
}

void rig_blank(struct rig *rig, bool blank)
{
	CHECK(!ioctl(rig->fb, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
}

uint32_t rgb888(uint16_t pixel)
{
	uint32_t red = pixel >> 11, green = pixel >> 5 & 63, blue = pixel & 31;

	return (red * 33 / 4) << 16 | (green * 65 / 16) << 8 | blue * 33 / 4;
}

uint16_t rgb565(uint32_t pixel)
{
	return (pixel >> 19 & 31) << 11 | (pixel >> 10 & 63) << 5 | (pixel >> 3 & 31);
}

void rig_noise(struct rig *rig, int x, int y, int width, int height)
{
	for (int row = y; row < y + height; row++) {
		for (int column = x; column < x + width; column++) {
			uint32_t *pixel = &rig->picture[row * rig->width + column];

			/* Flipping the top bit of red changes the pixel at every depth. */
			*pixel = rgb888((random32() & 0x7fff) | (~rgb565(*pixel) & 0x8000));
		}
	}
}

void rig_noise_all(struct rig *rig)
{
	rig_noise(rig, 0, 0, rig->width, rig->height);
}

void rig_scroll(struct rig *rig, int rows)
{
	int gap = abs(rows), kept = rig->height - gap;

	memmove(rig->picture + (rows < 0 ? gap * rig->width : 0),
		rig->picture + (rows > 0 ? gap * rig->width : 0), kept * rig->width * 4);
	rig_noise(rig, 0, rows > 0 ? kept : 0, rig->width, gap);
}

void *rig_map(const struct rig *rig, int fb)
{
	void *memory = mmap(NULL, rig->pitch * rig->height, PROT_READ | PROT_WRITE, MAP_SHARED,
			    fb, 0);

	CHECK(memory != MAP_FAILED);
	return memory;
}

void rig_render(const struct rig *rig, void *memory)
{
	for (unsigned int y = 0; y < rig->height; y++) {
		uint16_t *row = memory + y * rig->pitch;

		if (rig->spec.bpp == 32)
			memcpy(row, &rig->picture[y * rig->width], 4 * rig->width);
		else
			for (unsigned int x = 0; x < rig->width; x++)
				row[x] = rgb565(rig->picture[y * rig->width + x]);
	}
}

/* Some kernels pad the pitch. */
static __thread uint16_t frame[4 * SIM_MAX_SIDE * SIM_MAX_SIDE];

void rig_write(struct rig *rig)
{
	rig_render(rig, frame);
	CHECK_EQ(pwrite(rig->fb, frame, rig->pitch * rig->height, 0), rig->pitch * rig->height);
}

void rig_read(struct rig *rig)
{
	CHECK_EQ(pread(rig->fb, frame, rig->pitch * rig->height, 0), rig->pitch * rig->height);
	for (unsigned int y = 0; y < rig->height; y++)
		for (unsigned int x = 0; x < rig->width; x++)
			rig->picture[y * rig->width + x] = rgb888(frame[y * rig->pitch / 2 + x]);
}

/* Counter-clockwise: at 90 degrees the picture's top is at the glass's left. */
static uint32_t seen_at(const struct rig *rig, const struct sim_glass *glass, unsigned int x,
			unsigned int y)
{
	switch (rig->spec.rotation) {
	case 90:
		return sim_pixel(glass, y, glass->height - 1 - x);
	case 180:
		return sim_pixel(glass, glass->width - 1 - x, glass->height - 1 - y);
	case 270:
		return sim_pixel(glass, glass->width - 1 - y, x);
	default:
		return sim_pixel(glass, x, y);
	}
}

/* For each colour, the sRGB value of the light that the model gives at each of its levels */
static void read_levels(const struct rig *rig, uint8_t levels[3][64])
{
	static const char *const keys[] = { "pulses_red", "pulses_green", "pulses_blue" };
	uint8_t pulses[64];

	for (int color = 0; color < 3; color++) {
		CHECK_EQ(sim_state_list(rig->name, keys[color], pulses, 64), 64);
		for (int level = 0; level < 64; level++)
			levels[color][level] =
				lround(sim_srgb(65535.0 * pulses[level] / pulses[63]));
	}
}

/* The driver rounds in its own way, so it may be one off. */
static bool gives_its_light(const struct rig *rig, uint8_t levels[3][64], uint32_t wanted,
			    uint32_t seen)
{
	for (int color = 2; color >= 0; color--, wanted >>= 8, seen >>= 8)
		if (abs(levels[color][seen >> 2 & 63] - rig->tone[color][wanted & 255]) > 1)
			return false;
	return true;
}

/* Says how the glass is wrong, or returns NULL. */
static const char *difference(struct rig *rig)
{
	const struct sim_glass *glass = sim_glass(rig->name);
	unsigned int depth = rig->spec.depth;
	uint32_t mask = depth == 8 ? 0xe0e0c0 : depth == 18 ? 0xfcfcfc : 0xf8fcf8;
	bool turned = rig->spec.rotation % 180;
	uint8_t levels[3][64];

	CHECK_EQ(rig->width, turned ? glass->height : glass->width);
	CHECK_EQ(rig->height, turned ? glass->width : glass->height);

	if (rig->true_tone)
		read_levels(rig, levels);

	for (unsigned int y = 0; y < rig->height; y++) {
		for (unsigned int x = 0; x < rig->width; x++) {
			uint32_t wanted = rig->picture[y * rig->width + x];
			uint32_t seen = seen_at(rig, glass, x, y);

			if (rig->true_tone ? !gives_its_light(rig, levels, wanted, seen) :
					     (seen ^ wanted) & mask)
				return format("%06x at %u,%u, not %06x", seen, x, y, wanted);
		}
	}
	return NULL;
}

bool rig_matches(struct rig *rig)
{
	return !difference(rig);
}

void rig_expect(struct rig *rig)
{
	const char *wrong = NULL;
	double since = 0;
	long seen = -1, sent;

	/* Looking at the glass is slow, so wait for a pause in which it may have changed. */
	do {
		wait_for_quiet(rig->name, 10);
		sent = 2 * sim_stat(rig->name, "transfers") + rig_lit(rig);
		if (sent != seen || now() - since > 1)
			wrong = difference(rig);
		seen = sent;
	} while (wrong && keep_waiting(&since));

	if (wrong) {
		sim_trace(rig->name);
		fail("%s shows %s", rig->device, wrong);
	}
}

long wire_cost(const char *panel)
{
	return sim_stat(panel, "bytes") + TRANSFER_COST * sim_stat(panel, "transfers");
}

void wait_for_quiet(const char *panel, unsigned int ms)
{
	long transfers;

	do {
		transfers = sim_stat(panel, "transfers");
		sleep_ms(ms);
	} while (transfers != sim_stat(panel, "transfers"));
}

long rig_show(struct rig *rig)
{
	long cost;

	rig_write(rig);
	rig_expect(rig);
	cost = wire_cost(rig->name);
	sim_stats_reset(rig->name);
	return cost;
}

bool rig_lit(const struct rig *rig)
{
	return sim_state(rig->name, "lit");
}

void rig_check_off(const struct rig *rig)
{
	CHECK(!rig_lit(rig));
	if (rig->spec.supplies) {
		CHECK(!sim_pin_level(RIG_VCC_PIN));
		CHECK(!sim_pin_level(RIG_VDD_PIN));
	}
}

void rig_write_rows(struct rig *rig, void *mapping, unsigned int row_us)
{
	rig_render(rig, frame);
	for (unsigned int y = 0; y < rig->height; y++) {
		size_t at = y * rig->pitch;

		for (double end = now() + row_us / 1e6; now() < end;)
			;
		if (mapping)
			memcpy(mapping + at, (void *)frame + at, rig->pitch);
		else
			CHECK_EQ(pwrite(rig->fb, (void *)frame + at, rig->pitch, at), rig->pitch);
	}
}
