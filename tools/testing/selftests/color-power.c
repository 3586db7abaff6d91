// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, and every way of switching off and on. The models check the order. */

#include <errno.h>

#include "kms.h"

static const struct rig_spec panels[] = {
	{ "160x128", GLASS_160X128 },
	{ "176x176", GLASS_176X176 },
	{ "64x64", GLASS_64X64, .i2c = true },
	{ "64x128", GLASS_64X128 },
};

static long max_brightness(const struct rig *rig)
{
	return file_read_number(rig_backlight(rig, "max_brightness"));
}

static void set_brightness(const struct rig *rig, long brightness)
{
	file_write(rig_backlight(rig, "brightness"), "%ld", brightness);
	/* On a slow bus, the write does not wait for a frame. */
	if (rig->spec.i2c && brightness)
		rig_flush(rig);
}

TEST_EACH(brightness_rises_steadily, panels)
{
	static const char *const colors[] = { "light_red", "light_green", "light_blue" };
	struct rig *rig = rig_up(param);
	long top = max_brightness(rig), last[3] = {}, dimmest = 0, precharge = 0;

	CHECK_EQ(file_read_number(rig_backlight(rig, "brightness")), top);
	CHECK_RANGE(top, 50, 96);

	set_brightness(rig, 0);
	rig_check_off(rig);

	for (long step = 1; step <= top; step++) {
		long gain = -precharge;

		set_brightness(rig, step);
		/* The model has no figures for the light of a pre-charge above 17h. */
		precharge = sim_state(rig->name, "precharge_voltage");
		gain += precharge;
		for (unsigned int i = 0; i < 3; i++) {
			long light = sim_state(rig->name, colors[i]);

			check_range(WHERE, format("%s at %ld", colors[i], step), light,
				    last[i] ?: 1, 2000000);
			gain += light - last[i];
			last[i] = light;
		}
		check_true(WHERE, format("more light at %ld", step), gain > 0);
		dimmest = dimmest ?: last[0];
	}
	note("%ld steps; red dims by %.1f to 1", top, (double)last[0] / dimmest);
	rig_expect(rig);
}

TEST(default_brightness)
{
	struct rig *rig = RIG(.params = ",brightness=1");

	CHECK_EQ(file_read_number(rig_backlight(rig, "brightness")), 1);
	CHECK_EQ(sim_state(rig->name, "master"), 0);
	CHECK_EQ(sim_state(rig->name, "contrast_b"), 4);
	CHECK_EQ(sim_state(rig->name, "precharge_voltage"), 8);
}

TEST(another_framebuffers_blanking_is_not_followed)
{
	struct rig *ours = RIG(.slot = 0), *other = RIG(.slot = 1, .glass = GLASS_64X64);

	/* The backlight class counts a framebuffer in from its first unblanking. */
	rig_blank(other, false);
	rig_blank(other, true);
	CHECK(!rig_lit(other));
	CHECK(rig_matches(ours));
	CHECK_EQ(sim_stat(ours->name, "bytes"), 0);
}

static void by_fbioblank(struct rig *rig, bool off)
{
	rig_blank(rig, off);
}

static void by_bl_power(struct rig *rig, bool off)
{
	file_write(rig_backlight(rig, "bl_power"), "%d", off ? 4 : 0);
}

static void by_dpms(struct rig *rig, bool off)
{
	static struct kms *kms;

	kms = kms ?: kms_open(rig);
	CHECK_EQ(kms_set_property(kms, kms->connector.connector_id, "DPMS",
				  off ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON), 0);
}

static const struct {
	const char *name;
	void (*turn)(struct rig *rig, bool off);
	struct rig_spec spec;
} switches[] = {
	{ "fbioblank", by_fbioblank, { .supplies = true } },
	{ "fbioblank-bare-wiring", by_fbioblank, { .no_reset = true, .i2c = true } },
	{ "bl_power", by_bl_power, { .supplies = true, .i2c = true } },
	{ "dpms", by_dpms, { .supplies = true, .glass = GLASS_64X64 } },
};

TEST_EACH(off_and_on, switches)
{
	struct rig *rig = rig_up(&param->spec);
	long light;

	set_brightness(rig, 30);
	light = sim_state(rig->name, "light_green");
	rig_scroll(rig, 9);
	rig_show(rig);

	param->turn(rig, true);
	rig_check_off(rig);
	if (param->spec.supplies)
		CHECK(sim_state(rig->name, "off_delay_us") >= 100000);
	else
		sim_control(rig->name, "brownout");

	param->turn(rig, false);
	rig_expect(rig);
	CHECK_EQ(sim_state(rig->name, "light_green"), light);
}

TEST(changes_made_while_dark_show_on_waking)
{
	struct rig *rig = RIG(.supplies = true);

	rig_blank(rig, true);
	sim_stats_reset(rig->name);
	rig_noise_all(rig);
	rig_write(rig);
	set_brightness(rig, 1);
	rig_check_off(rig);
	CHECK_EQ(sim_stat(rig->name, "transfers"), 0);

	rig_blank(rig, false);
	rig_expect(rig);
	CHECK_EQ(sim_state(rig->name, "master"), 0);
}

TEST(blanking_cuts_a_slow_frame_short)
{
	/* At this speed a frame takes ten seconds. */
	struct rig *rig = RIG(.i2c = true, .params = ",speed=36000");

	sim_control(rig->name, "wire-time 1");
	rig_noise_all(rig);
	rig_write(rig);
	WAIT_FOR(sim_stat(rig->name, "pixels"));
	rig_blank(rig, true);
	rig_check_off(rig);
	CHECK_RANGE(sim_stat(rig->name, "pixels"), 1, 160 * 128 - 1);
	CHECK_EQ(klog_count("cannot reach"), 0);

	sim_control(rig->name, "wire-time 0");
	rig_blank(rig, false);
	rig_expect(rig);
}

TEST(system_sleep)
{
	struct rig *lit = RIG(.supplies = true), *dark = RIG(.slot = 1, .i2c = true);
	long light, power_ups = sim_state(lit->name, "power_ups");

	set_brightness(lit, 20);
	light = sim_state(lit->name, "light_blue");
	rig_blank(dark, true);

	system_sleep();

	rig_expect(lit);
	CHECK_EQ(sim_state(lit->name, "power_ups"), power_ups + 1);
	CHECK_EQ(sim_state(lit->name, "light_blue"), light);
	CHECK(!rig_lit(dark));
}

TEST(unbind_and_bind)
{
	struct rig *rig = RIG(.supplies = true);

	device_unbind(rig->device);
	rig_check_off(rig);
	CHECK(!sim_pin_requested(RIG_RESET_PIN));

	CHECK(device_bind(rig->device));
	rig_open(rig);
	rig_noise_all(rig);
	rig_show(rig);
}

TEST(reinit_mends_a_brown_out)
{
	struct rig *rig = RIG();
	const char *reinit = strdup(device_path(rig->device, "reinit"));

	rig_scroll(rig, 20);
	rig_show(rig);
	sim_control(rig->name, "brownout");
	CHECK(!rig_matches(rig));

	CHECK_EQ(file_try_write(reinit, "0\n", 2), 0);
	CHECK_EQ(file_try_write(reinit, "?\n", 2), -EINVAL);
	CHECK(!rig_matches(rig));
	file_write(reinit, "1\n");
	CHECK(rig_matches(rig));

	sim_control(rig->name, "dead");
	CHECK(file_try_write(reinit, "1", 1) < 0);
	sim_control(rig->name, "heal");
	rig_expect(rig);
}

static void idle_after(const struct rig *rig, unsigned int ms)
{
	file_write(device_path(rig->device, "power/autosuspend_delay_ms"), "%u", ms);
	file_write(device_path(rig->device, "power/control"), "auto");
}

static bool suspended(const struct rig *rig)
{
	return !strcmp(file_read(device_path(rig->device, "power/runtime_status")), "suspended\n");
}

static const struct rig_spec buses[] = {
	{ "spi", .supplies = true },
	{ "i2c", .supplies = true, .i2c = true },
};

TEST_EACH(idle_switch_off, buses)
{
	struct rig *rig = rig_up(param);
	long power_ups;

	CHECK_STR(file_read(device_path(rig->device, "power/control")), "on\n");
	file_write(device_path(rig->device, "power/autosuspend_delay_ms"), "1");
	sleep_ms(200);
	CHECK(rig_matches(rig));

	/* Drawing the same picture again neither keeps it awake nor wakes it. */
	idle_after(rig, 300);
	WAIT_FOR((rig_write(rig), suspended(rig)));
	rig_check_off(rig);
	power_ups = sim_state(rig->name, "power_ups");
	rig_write(rig);
	set_brightness(rig, 30);
	sleep_ms(300);
	CHECK_EQ(sim_state(rig->name, "power_ups"), power_ups);

	rig_noise(rig, 80, 60, 1, 1);
	rig_write(rig);
	WAIT_FOR(sim_state(rig->name, "power_ups") == power_ups + 1);
	WAIT_FOR(suspended(rig));
	rig_check_off(rig);

	file_write(device_path(rig->device, "power/control"), "on");
	rig_expect(rig);
}

TEST(unbind_while_idle)
{
	struct rig *rig = RIG(.supplies = true);

	for (int round = 0; round < 2; round++) {
		idle_after(rig, 1);
		WAIT_FOR(suspended(rig));
		device_unbind(rig->device);
		rig_check_off(rig);

		CHECK(device_bind(rig->device));
		rig_open(rig);
		CHECK_STR(file_read(device_path(rig->device, "power/control")), "on\n");
	}
}

static bool stays_suspended(const struct rig *rig)
{
	const char *active = device_path(rig->device, "power/runtime_active_time");
	long before = file_read_number(active);

	sleep_ms(300);
	return file_read_number(active) == before;
}

TEST(drawing_at_no_brightness_wakes_it_only_once)
{
	struct rig *rig = RIG(.glass = GLASS_64X64);

	file_write(rig_backlight(rig, "brightness"), "0");
	rig_noise_all(rig);
	rig_write(rig);
	file_write(device_path(rig->device, "power/autosuspend_delay_ms"), "0");
	file_write(device_path(rig->device, "power/control"), "auto");
	rig_noise_all(rig);
	rig_write(rig);
	WAIT_FOR(stays_suspended(rig));

	file_write(device_path(rig->device, "power/control"), "on");
	file_write(rig_backlight(rig, "brightness"), "9");
	rig_expect(rig);
}
