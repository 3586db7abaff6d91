// SPDX-License-Identifier: GPL-2.0-only
/* The light that a picture gives, as the models work it out from the wire. */

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "kms.h"
#include "known.h"

/* The ramp has each of the 256 greys once, in 8 rows. */
#define RAMP_WIDTH	32

static double lightness(double light)
{
	return light > 216.0 / 24389 ? 116 * cbrt(light) - 16 : light * 24389 / 27;
}

static double light_of(unsigned int value)
{
	return value <= 10 ? value / 255.0 / 12.92 : pow((value / 255.0 + 0.055) / 1.055, 2.4);
}

static void make_ramp(struct rig *rig)
{
	memset(rig->picture, 0, sizeof(rig->picture));
	for (unsigned int value = 0; value < 256; value++)
		rig->picture[value / RAMP_WIDTH * rig->width + value % RAMP_WIDTH] =
			value * 0x10101;
}

static const uint16_t *grey(const struct sim_light *light, unsigned int value)
{
	return light->rgb + 3 * (value / RAMP_WIDTH * light->width + value % RAMP_WIDTH);
}

/* A new panel is black, so the ramp's last pixel tells when it has arrived. */
static const struct sim_light *ramp_on(struct rig *rig)
{
	WAIT_FOR(grey(sim_light(rig->name), 255)[2]);
	wait_for_quiet(rig->name, 100);
	return sim_light(rig->name);
}

static struct rig *start_ramp(struct rig *rig)
{
	rig_start(rig);
	make_ramp(rig);
	rig_write(rig);
	return rig;
}

/* In hundredths of CIE L*, with the white that is on the glass */
static long mean_error(const struct sim_light *light)
{
	const uint16_t *white = grey(light, 255);
	double sum = 0;

	for (unsigned int value = 0; value < 256; value++) {
		const uint16_t *rgb = grey(light, value);

		sum += fabs(lightness(0.2126 * rgb[0] / white[0] + 0.7152 * rgb[1] / white[1] +
				      0.0722 * rgb[2] / white[2]) - lightness(light_of(value)));
	}
	return lround(100 * sum / 256);
}

/* It never falls, is lit from an eighth up, and its colours stay within @tint in sRGB. */
static void check_shape(const struct sim_light *light, int tint)
{
	const uint16_t *white = grey(light, 255);

	for (unsigned int value = 0; value < 256; value++) {
		const uint16_t *rgb = grey(light, value);

		for (int color = 0; color < 3; color++) {
			CHECK_RANGE(rgb[color], value ? grey(light, value - 1)[color] : 0,
				    value ? 65535 : 0);
			CHECK(value < 32 || rgb[color]);
			CHECK_RANGE(lround(sim_srgb(65535.0 * rgb[color] / white[color]) -
					   sim_srgb(65535.0 * rgb[0] / white[0])), -tint, tint);
		}
	}
}

/* The manual's table of errors, in tenths of L* */
struct errors {
	int srgb, native;
};

static struct errors stated_for(const struct known *panel)
{
	if (!strcmp(panel->controller, "ssd1351"))
		return (struct errors){ 18, 174 };
	if (panel->height == 176)
		return (struct errors){ 12, 118 };

	return (struct errors){ 11, panel->height == 64 ? 62 : 174 };
}

TEST_EACH(the_default_is_true_on, known_panels)
{
	struct rig *rig = start_ramp(rig_prepare(&(struct rig_spec){ .glass = param->name }));
	long srgb = mean_error(ramp_on(rig));
	uint8_t bent[63], own[63];

	CHECK_EQ((srgb + 5) / 10, stated_for(param).srgb);
	check_shape(sim_light(rig->name), 5);
	for (int color = 0; color < 3; color++)
		CHECK_EQ(grey(sim_light(rig->name), 255)[color], 65535);
	sim_state_list(rig->name, "gamma_b", bent, sizeof(bent));

	file_write(device_path(rig->device, "gamma"), "native\n");
	note("mean error %.2f, and with native %.2f", srgb / 100.0,
	     mean_error(sim_light(rig->name)) / 100.0);
	CHECK_EQ((mean_error(sim_light(rig->name)) + 5) / 10, stated_for(param).native);
	sim_state_list(rig->name, "gamma_b", own, sizeof(own));
	CHECK(!memcmp(bent + 60, own + 60, 3));

	file_write(device_path(rig->device, "gamma"), "srgb");
	CHECK_EQ(mean_error(sim_light(rig->name)), srgb);
}

static const struct {
	const char *name;
	struct rig_spec spec;
	int most_error, tint;
} variants[] = {
	{ "32-bpp", { .bpp = 32, .params = ",gamma=srgb" }, 250, 5 },
	{ "depth-18", { .depth = 18 }, 250, 5 },
	{ "depth-18-ssd1351", { .glass = GLASS_128X128, .depth = 18, .bpp = 32 }, 250, 5 },
	/* Blue has three lit levels. */
	{ "depth-8", { .depth = 8 }, 484, 60 },
	{ "i2c", { .glass = GLASS_64X64, .i2c = true }, 250, 5 },
	{ "dimmed", { .params = ",brightness=30" }, 250, 5 },
};

TEST_EACH(srgb_with, variants)
{
	struct rig *rig = start_ramp(rig_prepare(&param->spec));

	CHECK_STR(file_read(device_path(rig->device, "gamma")), "srgb\n");
	CHECK_EQ(file_read_number(device_path(rig->device, "depth")), param->spec.depth ?: 16);
	note("mean error %.2f", mean_error(ramp_on(rig)) / 100.0);
	CHECK_RANGE(mean_error(sim_light(rig->name)), 0, param->most_error);
	check_shape(sim_light(rig->name), param->tint);

	file_write(device_path(rig->device, "reinit"), "1");
	CHECK_RANGE(mean_error(sim_light(rig->name)), 0, param->most_error);
}

TEST(a_users_own_tables_stay)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){});
	uint8_t master[63], red[31], sent[63];

	for (int i = 0; i < 63; i++) {
		master[i] = 1 + 2 * i + i * i / 80;
		red[i / 2] = 1 + i / 2 + i * i / 40;
	}
	overlay_set_bytes(rig->overlay, "solomon,lookup-table", master, sizeof(master));
	overlay_set_bytes(rig->overlay, "solomon,lookup-table-a", red, sizeof(red));
	CHECK_RANGE(mean_error(ramp_on(start_ramp(rig))), 0, 250);
	check_shape(sim_light(rig->name), 14);
	sim_state_list(rig->name, "gamma_b", sent, sizeof(sent));
	CHECK(!memcmp(sent, master, sizeof(master)));
}

TEST(through_drm_and_after_gamma_lut)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .params = ",gamma=native" });
	struct drm_color_lut lut[256];
	struct kms_buffer buffer;
	struct kms *kms;

	rig_start(rig);
	kms = kms_open(rig);
	buffer = kms_simple_buffer(kms, DRM_FORMAT_XRGB8888);
	make_ramp(rig);
	kms_draw(&buffer, rig, 0, 0);
	CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), 0);
	file_write(device_path(rig->device, "gamma"), "srgb");
	CHECK_RANGE(mean_error(sim_light(rig->name)), 0, 250);

	for (unsigned int i = 0; i < 256; i++)
		lut[i] = (struct drm_color_lut){ i * 0x101, i * 0x101, i / 2 * 0x101 };
	CHECK_EQ(kms_set_property(kms, kms->crtc, "GAMMA_LUT", kms_blob(kms, lut, sizeof(lut))), 0);
	WAIT_FOR(fabs(sim_srgb(grey(sim_light(rig->name), 255)[2]) - 127) < 6);
}

TEST(the_tone_file_tells_the_light)
{
	struct rig *rig = start_ramp(rig_prepare(&(struct rig_spec){ .bpp = 32 }));
	const char *gamma = strdup(device_path(rig->device, "gamma"));

	ramp_on(rig);
	for (int round = 0; round < 2; round++) {
		char *at = strdup(file_read(device_path(rig->device, "tone")));
		const struct sim_light *light = sim_light(rig->name);

		for (int i = 0; i < 3 * 256; i++)
			CHECK_RANGE(lround(sim_srgb(grey(light, i % 256)[i / 256])) -
				    strtol(at, &at, 10), -1, 1);
		file_write(gamma, "native");
	}
	CHECK_EQ(file_try_write(gamma, "2.2", 3), -EINVAL);
}

static const struct rig_spec natives[] = {
	{ "depth-16", .params = ",gamma=native" },
	{ "depth-8-turned", .depth = 8, .rotation = 90, .params = ",gamma=native" },
	{ "depth-18-32-bpp", .depth = 18, .bpp = 32, .params = ",gamma=native" },
};

TEST_EACH(native_sends_the_top_bits, natives)
{
	CHECK(!rig_up(param)->true_tone);
}

/* Each way of converting has loops of its own, and a picture must not depend on which. */
TEST(runs_and_turns_get_the_same_levels_at_no_more_cost)
{
	struct rig *flat = RIG(.glass = GLASS_64X64, .params = ",gamma=native");
	struct rig *turned = RIG(.glass = GLASS_64X64, .rotation = 180, .slot = 2);
	static uint8_t rgb[3 * 64 * 64];
	const uint8_t *other;
	long native;

	rig_noise_all(flat);
	native = rig_show(flat);
	file_write(device_path(flat->device, "gamma"), "srgb");
	file_write(device_path(turned->device, "gamma"), "srgb");

	rig_noise_all(flat);
	for (int i = 1; i < 64 * 64; i++)
		if (random_below(12))
			flat->picture[i] = flat->picture[i - 1];
	memcpy(turned->picture, flat->picture, sizeof(flat->picture));
	sim_stats_reset(flat->name);
	rig_write(flat);
	rig_write(turned);
	/* This returns when all that was written has been sent. */
	file_write(device_path(flat->device, "gamma"), "srgb");
	file_write(device_path(turned->device, "gamma"), "srgb");
	CHECK_RANGE(wire_cost(flat->name), 1, native);

	memcpy(rgb, sim_glass(flat->name)->rgb, sizeof(rgb));
	other = sim_glass(turned->name)->rgb;
	for (int i = 0; i < 64 * 64; i++)
		CHECK(!memcmp(rgb + 3 * i, other + 3 * (64 * 64 - 1 - i), 3));
}

TEST(the_lowest_steps_of_brightness_give_little_light)
{
	struct rig *rig = start_ramp(rig_prepare(&(struct rig_spec){}));

	CHECK_EQ(grey(ramp_on(rig), 255)[1], 65535);
	file_write(rig_backlight(rig, "brightness"), "2");
	CHECK_RANGE(grey(sim_light(rig->name), 255)[1], 1, 65535 / 10);
}
