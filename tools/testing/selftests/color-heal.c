// SPDX-License-Identifier: GPL-2.0-only
/* Resending, and long outages, of a colour panel. This machine's clock counts instructions. */

#include <errno.h>
#include <unistd.h>

#include "damage.h"
#include "rig.h"

/* Four columns keep the number of bytes down, and leave each kind of command in. */
static const struct rig_spec narrow[] = {
	{ "ssd1333-spi", "ssd1333", .params = ",width=4,height=120",
	  .wiring = "width=4 height=120 seg=86 com=56" },
	{ "ssd1333-i2c", "ssd1333", true, .params = ",width=4,height=120,speed=400000",
	  .wiring = "width=4 height=120 seg=86 com=56" },
	{ "ssd1357-spi", GLASS_64X64, .params = ",width=4", .wiring = "width=4 seg=92" },
	{ "ssd1357-i2c", GLASS_64X64, true, .params = ",width=4,speed=400000",
	  .wiring = "width=4 seg=92" },
	{ "ssd1351-spi", "ssd1351", .params = ",width=4,height=96",
	  .wiring = "width=4 height=96 seg=62" },
};

static uint32_t first[SIM_MAX_SIDE * 4], second[SIM_MAX_SIDE * 4];

static struct patient patient_of(struct rig *rig)
{
	return (struct patient){ rig->name, rig->device, rig };
}

static void start_up(void *data)
{
	struct rig *rig = data;

	file_write(device_path(rig->device, "reinit"), "1");
}

static void draw(struct rig *rig, const uint32_t *picture)
{
	memcpy(rig->picture, picture, sizeof(first));
	rig_write(rig);
	rig_flush(rig);
}

static void draw_first(void *rig)
{
	draw(rig, first);
	start_up(rig);
}

static void draw_second(void *rig)
{
	draw(rig, second);
}

TEST_EACH(each_byte_of_a_start_up, narrow)
{
	struct patient patient = patient_of(rig_up(param));

	damage_each_byte(&patient, start_up, start_up);
}

TEST_EACH(each_byte_of_an_update, narrow)
{
	struct rig *rig = rig_up(param);
	struct patient patient = patient_of(rig);

	memcpy(first, rig->picture, sizeof(first));
	rig_scroll(rig, 5);
	rig_noise(rig, 1, 9, 2, 3);
	memcpy(second, rig->picture, sizeof(second));

	damage_each_byte(&patient, draw_first, draw_second);
	CHECK(sim_state(rig->name, "start_line"));
}

/* These have the default of 10 s, and buses that take their time. */
static const struct whole {
	const char *name;
	struct rig_spec spec;
	unsigned int seconds, percent;
} wholes[] = {
	{ "160x128-spi", { .resend = 10 }, 20, 1 },
	{ "160x128-i2c", { .i2c = true, .resend = 10 }, 200, 5 },
	{ "176x176-spi", { .glass = GLASS_176X176, .depth = 18, .resend = 10 }, 20, 1 },
	{ "64x64-i2c", { .glass = GLASS_64X64, .i2c = true, .resend = 10 }, 40, 5 },
	{ "64x64-slow-spi",
	  { .glass = GLASS_64X64, .params = ",speed=500000", .resend = 10 }, 30, 1 },
	{ "128x96-spi", { .glass = GLASS_128X96, .resend = 10 }, 20, 1 },
};

/* Leaves the picture scrolled, at a brightness of the user's. */
static struct rig *start_whole(const struct rig_spec *spec)
{
	struct rig *rig = rig_up(spec);

	alarm(0);
	rig_scroll(rig, 21);
	rig_show(rig);
	file_write(rig_backlight(rig, "brightness"), "33");
	rig_flush(rig);
	sim_control(rig->name, "wire-time 1");
	return rig;
}

TEST_EACH(a_sound_panel_shows_nothing_of_it, wholes)
{
	struct rig *rig = start_whole(&param->spec);
	long resets = sim_state(rig->name, "resets");

	/* The span may hold one step more than its share. */
	CHECK_RANGE(damage_bus_share(rig->name, 3 * param->seconds), 1, 10150 * param->percent);
	CHECK(sim_stat(rig->name, "pixels") >= 5 * rig->width * rig->height);
	CHECK_EQ(sim_stat(rig->name, "changes"), 0);
	CHECK_EQ(sim_state(rig->name, "resets"), resets);
}

TEST_EACH(a_dip_in_power_is_mended_in_the_stated_time, wholes)
{
	struct rig *rig = start_whole(&param->spec);
	struct patient patient = patient_of(rig);
	const char *sound = damage_snapshot(&patient);

	damage_wait_for_registers(&patient);
	sim_control(rig->name, "brownout");
	CHECK(!rig_lit(rig));
	damage_check_healed(&patient, sound, param->seconds);
}

TEST_EACH(each_mishap_is_mended, narrow)
{
	static const char *const mishaps[] = { "pulse-reset", "loose", "noise 9", "noise 200" };
	struct rig *rig = rig_up(param);
	struct patient patient = patient_of(rig);
	const char *sound = damage_snapshot(&patient);

	file_write(device_path(rig->device, "resend"), "2");
	for (size_t i = 0; i < ARRAY_SIZE(mishaps); i++) {
		sim_stats_reset(rig->name);
		sim_control(rig->name, "%s", mishaps[i]);
		sleep_ms(i ? 3000 : 0);
		sim_control(rig->name, "heal");
		/* Light noise may have spoilt only what has been sent again since. */
		CHECK(i == 3 ? sim_stat(rig->name, "spoilt") : !rig_matches(rig));
		damage_check_healed(&patient, sound, 4);
	}
}

TEST(a_locked_controller_is_opened)
{
	struct rig *rig = RIG(.glass = GLASS_128X128);
	struct patient patient = patient_of(rig);
	const char *sound = damage_snapshot(&patient);

	/* A round begins with FDh 12h, and 16h locks. */
	sim_control(rig->name, "flip 2 2");
	damage_wait_for_registers(&patient);
	CHECK(sim_state(rig->name, "locked"));
	damage_check_healed(&patient, sound, 20);
}

TEST(the_rows_beyond_the_panel_are_mended_too)
{
	static uint32_t before[160 * 128];
	struct rig *rig = RIG(.resend = 10);

	memcpy(before, rig->picture, sizeof(before));
	rig_scroll(rig, 40);
	rig_show(rig);
	sim_control(rig->name, "brownout");
	sleep_ms(20000);
	file_write(device_path(rig->device, "resend"), "0");
	sim_control(rig->name, "clear-violations");

	sim_stats_reset(rig->name);
	memcpy(rig->picture, before, sizeof(before));
	CHECK_RANGE(rig_show(rig), 1, WINDOW_COST);
}

/* Each update takes 0.5 s, and the next is always waiting. */
TEST(a_panel_that_is_drawn_on_all_the_time_heals)
{
	struct rig *rig = start_whole(&(struct rig_spec){ .glass = GLASS_64X64, .i2c = true,
							  .resend = 10 });
	struct patient patient = patient_of(rig);

	damage_wait_for_registers(&patient);
	sim_control(rig->name, "brownout");
	for (double end = now() + 40; now() < end; sleep_ms(200)) {
		rig_noise(rig, 0, 0, 64, 40);
		rig_write(rig);
	}
	file_write(device_path(rig->device, "resend"), "0");
	sim_control(rig->name, "clear-violations");
	rig_expect(rig);
}

TEST(the_orbit_goes_on_and_the_panel_idles)
{
	struct rig *rig = RIG(.glass = GLASS_64X64, .params = ",orbit=1", .resend = 10);

	file_write(device_path(rig->device, "power/autosuspend_delay_ms"), "100000");
	file_write(device_path(rig->device, "power/control"), "auto");
	sleep_ms(80000);
	CHECK(rig_lit(rig) && !rig_matches(rig));
	sleep_ms(110000);
	CHECK(!rig_lit(rig));
	CHECK_EQ(sim_wakeups(60), 0);
}

TEST(no_timer_runs_in_the_dark_or_with_resending_off)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .glass = GLASS_64X64 });
	const char *resend = strdup(device_path(rig->device, "resend"));

	overlay_delete(rig->overlay, "tiny-oled,resend-seconds");
	overlay_apply(rig->overlay);
	CHECK(device_probe(rig->device));
	CHECK_STR(file_read(resend), "10\n");
	sleep_ms(10000);
	CHECK(sim_wakeups(20));

	file_write(rig_backlight(rig, "bl_power"), "4");
	CHECK_EQ(sim_wakeups(60), 0);
	file_write(rig_backlight(rig, "bl_power"), "0");
	sleep_ms(1000);
	CHECK(sim_wakeups(20));

	file_write(resend, "0\n");
	CHECK_EQ(sim_wakeups(60), 0);
	CHECK_EQ(file_try_write(resend, "3601", 4), -ERANGE);
	CHECK_EQ(file_try_write(resend, "-1", 2), -EINVAL);
	file_write(resend, "3600");
}

static const char *fault_of(const struct rig *rig)
{
	return file_read(device_path(rig->device, "fault"));
}

TEST(an_unplugged_panel_is_noticed_and_comes_back)
{
	struct rig *rig = RIG(.glass = GLASS_64X64, .i2c = true, .resend = 10);

	alarm(0);
	CHECK_STR(fault_of(rig), "none\n");
	sim_control(rig->name, "loose");
	sleep_ms(10000);
	CHECK_STR(fault_of(rig), "bus\n");

	sleep_ms(600 * 1000);
	sim_control(rig->name, "heal");
	sleep_ms(12000);
	CHECK(rig_matches(rig));
	CHECK_STR(fault_of(rig), "none\n");
}

TEST(a_failed_spi_host_is_tried_ever_more_rarely_but_at_once_for_a_drawing)
{
	struct rig *rig = RIG(.glass = GLASS_64X64, .resend = 10);

	alarm(0);
	sim_control(rig->name, "dead");
	sleep_ms(600 * 1000);
	CHECK_RANGE(sim_stat(rig->name, "faults"), 30, 55);

	sim_stats_reset(rig->name);
	while (!sim_stat(rig->name, "faults"))
		sleep_ms(1000);
	sleep_ms(10000);
	sim_control(rig->name, "heal");
	rig_noise_all(rig);
	rig_write(rig);
	sleep_ms(200);
	CHECK(rig_matches(rig));
}

static const struct {
	const char *name;
	unsigned int pin;
} supplies[] = { { "vcc", RIG_VCC_PIN }, { "vdd", RIG_VDD_PIN } };

TEST_EACH(a_supply_that_stays_on_is_reported_and_tried_again, supplies)
{
	struct rig *rig = RIG(.glass = GLASS_64X64, .supplies = true);

	sim_pin_control(param->pin, "fail-switch");
	rig_blank(rig, true);
	sleep_ms(2000);
	CHECK(!rig_lit(rig) && sim_pin_level(param->pin) && sim_pin_level(RIG_VDD_PIN));
	CHECK_STR(fault_of(rig), "supply\n");
	CHECK_EQ(klog_count("cannot switch a supply"), 1);

	sim_pin_control(param->pin, "heal");
	sleep_ms(1500);
	rig_check_off(rig);
	CHECK_STR(fault_of(rig), "none\n");
	CHECK_EQ(klog_count("the supplies are off now"), 1);
}

/* The backlight's lock is held for as long as a write to its files takes. */
TEST(no_change_of_brightness_waits_for_a_slow_frame)
{
	static const char *const steps[] = { "0", "20", "40", "0", "30" };
	struct rig *rig = start_whole(&(struct rig_spec){ .i2c = true });
	long light = sim_state(rig->name, "light_green");
	double start;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++, sleep_ms(500)) {
		start = now();
		file_write(rig_backlight(rig, "brightness"), "%s", steps[i]);
		CHECK_RANGE(1000 * (now() - start), 0, 100);
	}

	start = now();
	rig_blank(rig, true);
	CHECK_RANGE(1000 * (now() - start), 0, 100);
	rig_blank(rig, false);
	sleep_ms(500);
	file_write(rig_backlight(rig, "brightness"), "33");
	sleep_ms(6000);
	CHECK(rig_matches(rig));
	CHECK_EQ(sim_state(rig->name, "light_green"), light);
}
