// SPDX-License-Identifier: GPL-2.0-only
/* Bus faults, and failures of what the probe asks for. */

#include <unistd.h>

#include "failslab.h"
#include "rig.h"

/* Without SOAK, only every so many points are tried, from a seeded start. */
#define QUICK_STRIDE	7

static unsigned int first_point(unsigned int stride)
{
	return 1 + (soak() ? 0 : random_below(stride));
}

static unsigned int next_point(unsigned int point, unsigned int stride)
{
	return point + (soak() ? 1 : stride);
}

/* Each of these arms the fault at the moment when its operation begins. */

static void probe(struct rig *rig, const char *fault)
{
	device_unbind(rig->device);
	sim_control(rig->name, "%s", fault);
	CHECK(device_bind(rig->device));
	rig_open(rig);
}

static void enable(struct rig *rig, const char *fault)
{
	rig_blank(rig, true);
	sim_control(rig->name, "%s", fault);
	rig_blank(rig, false);
}

static void update(struct rig *rig, const char *fault)
{
	sim_control(rig->name, "%s", fault);
	rig_noise(rig, 1, 1, 9, 9);
	rig_noise(rig, 12, 20, 52, 40);
	rig_write(rig);
}

static void scroll(struct rig *rig, const char *fault)
{
	sim_control(rig->name, "%s", fault);
	rig_scroll(rig, 8);
	rig_write(rig);
}

static void brightness(struct rig *rig, const char *fault)
{
	file_write(rig_backlight(rig, "brightness"), "40");
	sim_control(rig->name, "%s", fault);
	file_try_write(rig_backlight(rig, "brightness"), "1", 1);
	WAIT_FOR(rig_lit(rig) && sim_state(rig->name, "contrast_b") == 4 &&
		 !sim_state(rig->name, "master"));
}

static void resume(struct rig *rig, const char *fault)
{
	sim_control(rig->name, "%s", fault);
	system_sleep();
}

#define SMALL_SPI	{ .glass = GLASS_64X64 }
#define SMALL_I2C	{ .glass = GLASS_64X64, .i2c = true, .no_reset = true }

static const struct {
	const char *name;
	void (*run)(struct rig *rig, const char *fault);
	unsigned int stride;
	struct rig_spec spec;
} operations[] = {
	{ "probe-spi", probe, 3 * QUICK_STRIDE, SMALL_SPI },
	{ "probe-i2c", probe, 3 * QUICK_STRIDE, SMALL_I2C },
	{ "enable-spi", enable, QUICK_STRIDE, { .supplies = true } },
	{ "enable-i2c", enable, QUICK_STRIDE, SMALL_I2C },
	{ "update-spi", update, 3, { .no_reset = true } },
	{ "update-i2c", update, 3, SMALL_I2C },
	{ "scroll-spi", scroll, 2, {} },
	{ "scroll-i2c", scroll, 2, SMALL_I2C },
	{ "brightness-spi", brightness, 2, SMALL_SPI },
	{ "brightness-i2c", brightness, 2, SMALL_I2C },
	{ "resume-spi", resume, 4 * QUICK_STRIDE, SMALL_SPI },
	{ "resume-i2c", resume, 4 * QUICK_STRIDE, SMALL_I2C },
};

TEST_EACH(each_transfer_of, operations)
{
	struct rig *rig = rig_up(&param->spec);
	unsigned int faults = 0, stride = param->stride;

	for (int cut = 0; cut < 2; cut++) {
		for (unsigned int n = first_point(stride);; n = next_point(n, stride)) {
			bool fired;

			sim_stats_reset(rig->name);
			param->run(rig, cut ? format("cut %u %u", n, 1 + random_below(3)) :
					      format("fail %u", n));
			WAIT_FOR(rig_lit(rig));
			rig_expect(rig);
			fired = sim_stat(rig->name, "faults");
			sim_control(rig->name, "heal");

			/* The driver's idea of the RAM must be right again too. */
			rig_noise(rig, 30, 30, 3, 3);
			rig_show(rig);
			if (!fired)
				break;
			faults++;
		}
	}
	figure("colour bus faults", faults);
	CHECK(faults);
}

static const struct rig_spec buses[] = {
	{ "spi", .supplies = true },
	{ "i2c", .i2c = true, .no_reset = true, .glass = GLASS_64X64 },
};

TEST_EACH(a_dead_bus, buses)
{
	struct rig *rig = rig_up(param);
	double start = now();

	sim_control(rig->name, "dead");
	while (now() - start < 3) {
		rig_noise(rig, 0, 0, 8, 8);
		rig_write(rig);
		sleep_ms(10);
	}
	rig_noise(rig, 9, 9, 1, 1);
	rig_write(rig);
	WAIT_FOR(klog_count("cannot reach the panel"));

	/*
	 * Five attempts take 1.5 s, then there is at most one a second. Without a reset line,
	 * each also tries to darken the panel.
	 */
	CHECK_RANGE(sim_stat(rig->name, "transfers"), 1,
		    (1 + param->no_reset) * (6 + (int)(now() - start)));
	CHECK_RANGE(klog_count("cannot reach the panel"), 1, 1);

	sim_control(rig->name, "heal");
	rig_expect(rig);
	WAIT_FOR(klog_count("the panel is back") == 1);

	sim_control(rig->name, "dead");
	rig_noise_all(rig);
	rig_write(rig);
	device_unbind(rig->device);
	if (param->supplies)
		rig_check_off(rig);
}

TEST(a_loose_wire_does_not_flood_the_log)
{
	struct rig *rig = RIG(.glass = GLASS_64X64);
	double start = now();

	for (int i = 0; i < 8; i++) {
		sim_control(rig->name, "fail 1");
		rig_noise(rig, 0, 0, 1, 1);
		rig_show(rig);
	}
	CHECK_RANGE(klog_count("cannot reach the panel"), 3, 3 * (1 + (int)(now() - start) / 60));
	WAIT_FOR(klog_count("the panel is back") == klog_count("cannot reach the panel"));
}

TEST(a_panel_is_bound_on_a_bus_that_is_dead_at_first)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .glass = GLASS_64X64 });

	sim_control(rig->name, "dead");
	overlay_apply(rig->overlay);
	CHECK(device_probe(rig->device));
	sim_control(rig->name, "heal");
	rig_open(rig);
	rig_noise_all(rig);
	rig_show(rig);
}

/* As it may on a GPIO expander */
TEST(a_write_to_the_dc_line_fails)
{
	struct rig *rig;

	sim_need_failing_pins();
	rig = RIG(.glass = GLASS_64X64);
	rig_noise(rig, 0, 0, 4, 4);
	rig_show(rig);
	sim_pin_control(RIG_DC_PIN, "fail-set");
	rig_noise(rig, 9, 9, 4, 4);
	rig_show(rig);
	CHECK_EQ(klog_count("cannot reach the panel"), 1);
}

/* The reset line may be on a GPIO expander, which is lost with the panel's bus. */
TEST(blanking_is_retried_when_reset_fails_too)
{
	struct rig *rig;

	sim_need_failing_pins();
	rig = RIG(.glass = GLASS_64X64, .i2c = true);
	sim_control(rig->name, "dead");
	sim_pin_control(RIG_RESET_PIN, "dead");
	rig_blank(rig, true);
	/* Let the updates end that were on their way, so that only a retry can darken it. */
	sleep_ms(500);
	CHECK(rig_lit(rig));
	sim_pin_control(RIG_RESET_PIN, "heal");
	WAIT_FOR(!rig_lit(rig));
}

TEST(blanking_is_retried_when_only_the_bus_can_darken)
{
	struct rig *rig = RIG(.no_reset = true);

	sim_control(rig->name, "dead");
	rig_blank(rig, true);
	CHECK(rig_lit(rig));
	sim_control(rig->name, "heal");
	WAIT_FOR(!rig_lit(rig));
}

static void check_nothing_held(const struct rig *rig)
{
	CHECK(!device_bound(rig->device));
	rig_check_off(rig);
	CHECK(!sim_pin_requested(RIG_DC_PIN));
	CHECK(!sim_pin_requested(RIG_RESET_PIN));
	CHECK(!file_exists(rig_backlight(rig, "")));
}

static const struct {
	const char *name;
	unsigned int pin;
	const char *fault, *message;
} resources[] = {
	{ "dc", RIG_DC_PIN, "fail-request 16", "dc-gpios" },
	{ "dc-deferred", RIG_DC_PIN, "fail-request 517" },
	{ "reset", RIG_RESET_PIN, "fail-request 16", "reset-gpios" },
	{ "reset-deferred", RIG_RESET_PIN, "fail-request 517" },
	{ "vdd", RIG_VDD_PIN, "fail-switch", "cannot switch it on" },
	{ "vdd-deferred", RIG_VDD_PIN, "fail-request 517" },
	{ "vcc", RIG_VCC_PIN, "fail-switch", "cannot switch it on" },
	{ "vcc-deferred", RIG_VCC_PIN, "fail-request 517" },
};

TEST_EACH(probe_without, resources)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .supplies = true });

	sim_pin_control(param->pin, "%s", param->fault);
	overlay_apply(rig->overlay);
	device_probe(rig->device);
	check_nothing_held(rig);
	if (param->message)
		CHECK_EQ(klog_count(param->message), 1);

	/* The kernel tries a deferred probe again by itself. */
	sim_pin_control(param->pin, "heal");
	CHECK(param->message ? device_bind(rig->device) : device_bound(rig->device));
	rig_open(rig);
	rig_noise_all(rig);
	rig_show(rig);
}

TEST(a_supply_that_fails_later_is_retried)
{
	struct rig *rig = RIG(.supplies = true);

	rig_blank(rig, true);
	sim_pin_control(RIG_VCC_PIN, "fail-switch");
	rig_blank(rig, false);
	WAIT_FOR(klog_count("cannot switch a supply"));
	sim_pin_control(RIG_VCC_PIN, "heal");
	rig_expect(rig);
}

TEST(a_supply_that_stays_on_goes_off_the_next_time)
{
	struct rig *rig = RIG(.supplies = true);

	sim_pin_control(RIG_VCC_PIN, "fail-switch");
	rig_blank(rig, true);
	CHECK(!rig_lit(rig));
	CHECK(sim_pin_level(RIG_VCC_PIN) && sim_pin_level(RIG_VDD_PIN));

	sim_pin_control(RIG_VCC_PIN, "heal");
	rig_blank(rig, false);
	rig_expect(rig);
	rig_blank(rig, true);
	CHECK(!sim_pin_level(RIG_VCC_PIN) && !sim_pin_level(RIG_VDD_PIN));
}

#define FBDEV_EMULATION	"/sys/module/drm_kms_helper/parameters/fbdev_emulation"

/*
 * Two parts of the kernel cannot bear this themselves. drm_dev_init() follows an
 * error pointer from drm_sysfs_minor_alloc(), and the fbdev emulation leaks.
 */
TEST(probe_short_of_memory)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .glass = GLASS_64X64 });
	const unsigned int stride = 3 * QUICK_STRIDE;
	unsigned int failures = 0;

	failslab_start();
	failslab_spare("drm_sysfs_minor_alloc");

	overlay_add_supplies(rig->overlay, -1, RIG_VCC_PIN);
	rig_start(rig);
	close(rig->fb);
	rig->fb = 0;
	device_unbind(rig->device);
	file_write(FBDEV_EMULATION, "0");

	for (unsigned int n = first_point(stride);
	     failslab_bind("spi/drivers/ssd1333-spi", rig->device, n);
	     n = next_point(n, stride)) {
		failures++;
		if (device_bound(rig->device))
			device_unbind(rig->device);
		check_nothing_held(rig);
		CHECK(!sim_pin_level(RIG_VCC_PIN));
	}
	figure("colour allocations failed", failures);
	CHECK(failures);

	device_unbind(rig->device);
	file_write(FBDEV_EMULATION, "1");
	CHECK(device_bind(rig->device));
	rig_open(rig);
	rig_noise_all(rig);
	rig_show(rig);
}

TEST(bl_power_reads_what_the_glass_will_do)
{
	struct rig *rig = RIG(.glass = GLASS_64X64, .i2c = true, .no_reset = true);
	const char *power = strdup(rig_backlight(rig, "bl_power"));

	for (int off = 1; off >= 0; off--) {
		sim_control(rig->name, "dead");
		file_try_write(power, off ? "4" : "0", 1);
		CHECK_EQ(file_read_number(power), off ? 4 : 0);
		sim_control(rig->name, "heal");
		WAIT_FOR(rig_lit(rig) == !off);
	}
}
