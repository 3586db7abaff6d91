// SPDX-License-Identifier: GPL-2.0-only
/* Bus faults and failed probes of a character module. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "failslab.h"
#include "text.h"

/* Each gives the text that the glass must come to show, with no further write. */

static const char *by_probe(const char *dev, const char *fault)
{
	device_unbind(dev);
	sim_control(dev, "%s", fault);
	CHECK(device_bind(dev));
	return "Linux-";
}

static const char *by_update(const char *dev, const char *fault)
{
	text_set(dev, "text", "old\ntext");
	sim_control(dev, "%s", fault);
	text_try(dev, "text", "new         text\n \1 far apart");
	return "new         text\n   far apart";
}

static const char *by_lcd(const char *dev, const char *fault)
{
	int fd = lcd_open();

	text_set(dev, "text", "old");
	sim_control(dev, "%s", fault);
	lcd_write(fd, "\f!new€\e[LL");
	close(fd);
	return "new\xee\x80\x87";
}

static const char *by_shift(const char *dev, const char *fault)
{
	text_set(dev, "text", "abcdefghijklmnopqrs\nghi");
	text_set(dev, "shift", "0");
	sim_control(dev, "%s", fault);
	text_try(dev, "shift", "3 1");
	return "defghijklmnopqrs\nhi";
}

static const char *by_brightness(const char *dev, const char *fault)
{
	text_set(dev, "text", "bright");
	text_set(dev, "brightness", "1");
	sim_control(dev, "%s", fault);
	text_try(dev, "brightness", "127");
	return "bright";
}

static const char *by_waking(const char *dev, const char *fault)
{
	text_set(dev, "text", "woken");
	text_set(dev, "power/autosuspend_delay_ms", "0");
	text_set(dev, "power/control", "auto");
	WAIT_FOR(!strcmp(text_get(dev, "power/runtime_status"), "suspended\n"));
	sim_control(dev, "%s", fault);
	text_set(dev, "power/control", "on");
	return "woken";
}

static const char *by_sleep(const char *dev, const char *fault)
{
	text_set(dev, "text", "resumed");
	sim_control(dev, "%s", fault);
	system_sleep();
	return "resumed";
}

struct operation {
	const char *(*run)(const char *dev, const char *fault);
};

static bool is_right(const char *dev, const char *text)
{
	return sim_state(dev, "lit") && sim_state(dev, "contrast") == 127 &&
	       !strncmp(sim_text(dev), text, strlen(text));
}

/* Returns whether the operation got as far as the fault. */
static bool survives(const char *dev, struct operation operation, const char *fault)
{
	long before = sim_stat(dev, "faults");
	char kept[32];
	const char *text;
	double since = 0;

	snprintf(kept, sizeof(kept), "%s", fault);
	text = operation.run(dev, kept);
	while (!is_right(dev, text)) {
		if (!keep_waiting(&since)) {
			sim_trace(dev);
			fail("after \"%s\" the glass shows \"%s\"", kept, sim_text(dev));
		}
	}

	/* The update may still have cells to send that are out of sight. This waits for it. */
	text_try(dev, "reverse", "0");

	/* The whole of a transfer may have arrived, with its retry yet to come. */
	sim_control(dev, "heal");
	text_set(dev, "reverse", "0");
	CHECK(is_right(dev, text));
	return sim_stat(dev, "faults") > before;
}

/* Loses each transfer in turn, and cuts each short: in the soak, at many places. */
static void sweep(const char *dev, struct operation operation, unsigned int cuts)
{
	unsigned int n;

	for (n = 1; survives(dev, operation, format("fail %u", n)); n++)
		for (unsigned int i = 0; i < cuts; i++)
			CHECK(survives(dev, operation, format("cut %u %u", n,
							      1 + random_below(i % 2 ? 90 : 12))));
	CHECK(n > 1);
}

TEST_EACH(each_transfer_fails, text_ports)
{
	static const struct operation operations[] = {
		{ by_probe }, { by_waking }, { by_brightness },
		{ by_update }, { by_lcd }, { by_shift },
	};
	const char *dev = text_start(param, "nhd-0216aw", "");

	for (size_t i = 0; i < ARRAY_SIZE(operations); i++)
		sweep(dev, operations[i], soak() ? 4 : 1);
	figure("text bus faults", sim_stat(dev, "faults"));
}

TEST_EACH(each_transfer_of_a_sleep_fails, text_ports)
{
	const char *dev = text_start(param, "nhd-0216aw", "");
	const struct operation sleeping = { by_sleep };

	/* A sleep takes over a second, so the quick run tries one transfer. */
	if (soak())
		sweep(dev, sleeping, 2);
	else
		CHECK(survives(dev, sleeping, format("fail %zu", 1 + (param - text_ports))));
	figure("text bus faults", sim_stat(dev, "faults"));
}

/* Whether the glass has this part of a line in which no letter comes twice */
static bool has_passed(const char *dev, const char *line)
{
	const char *start = strchr(line, sim_text(dev)[0]);

	return start && start > line && !strncmp(sim_text(dev), start, 16);
}

TEST_EACH(a_marquee_outlasts_faults, text_buses)
{
	static const char line[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
	static const char *const faults[] = { "fail 1", "cut 1 7", "cut 2 20", "dead" };
	const char *dev = text_start(param, "nhd-0216aw", ",marquee=20");

	text_set(dev, "text", format("%s\nstill", line));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		long before = sim_stat(dev, "faults");

		sim_control(dev, "%s", faults[i]);
		WAIT_FOR(sim_stat(dev, "faults") > before);
		sim_control(dev, "heal");
		sim_stats_reset(dev);
		WAIT_FOR(sim_stat(dev, "changes") > 100);
		WAIT_FOR(has_passed(dev, line) && strstr(sim_text(dev), "\nstill "));
	}
}

/*
 * The second of two echo commands may get the very struct file of the first. KASAN holds
 * freed memory back, so a file that is rewound stands in for that.
 */
TEST(a_new_text_replaces_a_failed_one)
{
	const char *dev = text_start(TEXT_I2C, "nhd-0216aw", "");
	int fd = open(text_path(dev, "text"), O_WRONLY);

	sim_control(dev, "dead");
	for (int i = 0; i < 10; i++) {
		CHECK(text_try(dev, "text", "Loading\n") < 0);
		CHECK(text_try(dev, "text", "Ready\n") < 0);
		CHECK_STR(text_get(dev, "text"), format("%-16s\n%16s\n", "Ready", ""));

		CHECK(lseek(fd, 0, SEEK_SET) == 0 && write(fd, "Loading\n", 8) < 0);
		CHECK(lseek(fd, 0, SEEK_SET) == 0 && write(fd, "Ready\n", 6) < 0);
		CHECK_STR(text_get(dev, "text"), format("%-16s\n%16s\n", "Ready", ""));
	}
	close(fd);
}

TEST(bl_power_reads_what_the_glass_will_do)
{
	const char *dev = text_start(TEXT_I2C, "nhd-0216aw", "");

	text_set(dev, "text", "lit");
	sim_control(dev, "dead");
	text_try(dev, "bl_power", "4");
	CHECK_STR(text_get(dev, "bl_power"), "4\n");
	sim_control(dev, "heal");
	WAIT_FOR(!sim_state(dev, "lit"));

	sim_control(dev, "dead");
	text_try(dev, "bl_power", "0");
	CHECK_STR(text_get(dev, "bl_power"), "0\n");
	sim_control(dev, "heal");
	WAIT_FOR_TEXT(dev, "lit");
}

/* The SPI core reports each failed transfer under the driver's name. */
static unsigned int our_messages(void)
{
	return klog_count("us2066") - klog_count("SPI transfer failed");
}

TEST_EACH(a_dead_bus_is_retried_ever_more_slowly, text_buses)
{
	const char *dev = text_start(param, "nhd-0216aw", "");
	int fd = lcd_open();
	double start;

	text_set(dev, "text", "before");
	sim_control(dev, "dead");
	CHECK(text_try(dev, "text", "kept") < 0);
	CHECK(text_try(dev, "reinit", "1") < 0);
	CHECK_STR(text_get(dev, "text"), format("%-16s\n%16s\n", "kept", ""));

	/* Attempts come after 0.1, 0.3, 0.7 and 1.5 s, then once a second. */
	sim_stats_reset(dev);
	for (start = now(); now() - start < (soak() ? 12 : 2); sleep_ms(10))
		lcd_write(fd, "\fwritten while\nit was dead");
	WAIT_FOR(sim_stat(dev, "transfers") >= 3);
	CHECK_RANGE(sim_stat(dev, "transfers"), soak() ? 10 : 3, 4 + now() - start);
	CHECK_EQ(our_messages(), 1);

	sim_control(dev, "heal");
	WAIT_FOR_TEXT(dev, "written while\nit was dead");
	WAIT_FOR(klog_count("answers again") == 1);
	CHECK_EQ(our_messages(), 2);
}

TEST(a_loose_wire_does_not_flood_the_log)
{
	const char *dev = text_start(TEXT_SPI, "nhd-0216aw", "");

	/* Were only one transfer lost, it could be the last retry's, and the write get through. */
	for (int i = 0; i < 20; i++) {
		sim_control(dev, "dead");
		CHECK(text_try(dev, "text", "lost") < 0);
		sim_control(dev, "heal");
		text_set(dev, "text", "sent");
	}
	CHECK_RANGE(our_messages(), 2, 12);
}

TEST_EACH(a_dead_bus_lets_unbind_finish, text_ports)
{
	text_bind(param, text_plug_with_supplies(param));
	sim_control(param->device, "dead");
	CHECK(text_try(param->device, "text", "lost") < 0);
	device_unbind(param->device);
	CHECK(!sim_pin_level(TEXT_VDD_PIN) && !sim_pin_level(TEXT_VCC_PIN));

	/* With neither bus nor reset line, VCC has to go while the display is on. */
	if (param - text_ports >= 2)
		sim_control(param->device, "clear-violations");
}

TEST(a_failed_switch_off_is_retried)
{
	struct overlay *o = text_plug(&text_ports[2], "nhd-0216aw", "");
	const char *dev = text_ports[2].device;

	/* The module is not on this pin: like a shared supply, it switches nothing off. */
	overlay_add_supplies(o, TEXT_VDD_PIN, -1);
	text_bind(&text_ports[2], o);
	sim_control(dev, "dead");
	text_set(dev, "power/autosuspend_delay_ms", "0");
	text_set(dev, "power/control", "auto");
	WAIT_FOR(sim_stat(dev, "faults") >= 3);
	CHECK(sim_state(dev, "lit"));
	sim_control(dev, "heal");
	WAIT_FOR(!sim_state(dev, "lit"));
}

/* The reset line may be on a GPIO expander, which is lost with the module's bus. */
TEST(switching_off_is_retried_when_reset_fails_too)
{
	const char *dev;

	sim_need_failing_pins();
	dev = text_start(TEXT_I2C, "nhd-0216aw", "");
	sim_control(dev, "dead");
	sim_pin_control(TEXT_RESET_PIN, "dead");
	text_set(dev, "power/autosuspend_delay_ms", "0");
	text_set(dev, "power/control", "auto");
	WAIT_FOR(klog_count("cannot reach the display"));
	CHECK(sim_state(dev, "lit"));
	sim_pin_control(TEXT_RESET_PIN, "heal");
	WAIT_FOR(!sim_state(dev, "lit"));
}

TEST(a_supply_that_stays_on_goes_off_the_next_time)
{
	const char *dev = TEXT_SPI->device;

	text_bind(TEXT_SPI, text_plug_with_supplies(TEXT_SPI));
	sim_pin_control(TEXT_VCC_PIN, "fail-switch");
	text_set(dev, "power/autosuspend_delay_ms", "0");
	text_set(dev, "power/control", "auto");
	WAIT_FOR(!strcmp(text_get(dev, "power/runtime_status"), "suspended\n"));
	CHECK(!sim_state(dev, "lit"));
	CHECK(sim_pin_level(TEXT_VCC_PIN) && sim_pin_level(TEXT_VDD_PIN));

	sim_pin_control(TEXT_VCC_PIN, "heal");
	text_set(dev, "power/control", "on");
	text_set(dev, "text", "awake");
	CHECK_TEXT(dev, "awake");
	device_unbind(dev);
	CHECK(!sim_pin_level(TEXT_VCC_PIN) && !sim_pin_level(TEXT_VDD_PIN));
}

TEST(a_supply_that_fails_at_waking_is_retried)
{
	const char *dev = TEXT_SPI->device;

	text_bind(TEXT_SPI, text_plug_with_supplies(TEXT_SPI));
	text_set(dev, "power/autosuspend_delay_ms", "0");
	text_set(dev, "power/control", "auto");
	WAIT_FOR(!sim_pin_level(TEXT_VDD_PIN));

	sim_pin_control(TEXT_VCC_PIN, "fail-switch");
	text_set(dev, "power/control", "on");
	CHECK(text_try(dev, "text", "at last") < 0);
	sim_pin_control(TEXT_VCC_PIN, "heal");
	WAIT_FOR_TEXT(dev, "at last");
}

static void check_nothing_is_left(const char *dev)
{
	CHECK(!device_bound(dev));
	CHECK(!sim_state(dev, "lit"));
	CHECK(!sim_pin_level(TEXT_VDD_PIN) && !sim_pin_level(TEXT_VCC_PIN));
	CHECK(!sim_pin_requested(TEXT_RESET_PIN));
	CHECK(!file_exists("/dev/lcd"));
	CHECK(!file_exists(text_path(dev, "brightness")));
	CHECK(!file_exists(text_path(dev, "device")));
}

TEST(an_absent_module_gets_one_message)
{
	CHECK_EQ(command("modprobe", "us2066-i2c", NULL), 0);
	overlay_apply(overlay_open("us2066-i2c"));
	CHECK(!device_bound("1-003c"));
	CHECK(klog_count("no display answers"));
	CHECK(!file_exists("/dev/lcd"));
	CHECK_EQ(klog_count("us2066"), 1);
}

static const struct {
	const char *name;
	unsigned int pin;
	const char *fault;
	const char *message;
} resources[] = {
	{ "reset", TEXT_RESET_PIN, "fail-request 5", "cannot get reset-gpios" },
	{ "reset-deferred", TEXT_RESET_PIN, "fail-request 517" },
	{ "vdd", TEXT_VDD_PIN, "fail-switch", "cannot enable the supplies" },
	{ "vdd-deferred", TEXT_VDD_PIN, "fail-request 517" },
	{ "vcc", TEXT_VCC_PIN, "fail-switch", "cannot enable the supplies" },
	{ "vcc-deferred", TEXT_VCC_PIN, "fail-request 517" },
};

TEST_EACH(a_resource_fails, resources)
{
	struct overlay *o = text_plug_with_supplies(TEXT_SPI);
	const char *dev = TEXT_SPI->device;

	CHECK_EQ(command("modprobe", "us2066-spi", NULL), 0);
	sim_pin_control(param->pin, "%s", param->fault);
	overlay_apply(o);
	check_nothing_is_left(dev);
	if (param->message)
		CHECK(klog_count(param->message));
	else
		CHECK_EQ(klog_count("us2066"), 0);

	/* The kernel tries a deferred probe again by itself. */
	sim_pin_control(param->pin, "heal");
	CHECK(param->message ? device_bind(dev) : device_bound(dev));
	WAIT_FOR(sim_state(dev, "lit"));
}

TEST_EACH(each_allocation_fails, text_buses)
{
	const char *dev = param->device;
	unsigned int tried = 0, refused = 0;

	failslab_start();
	text_bind(param, text_plug_with_supplies(param));
	device_unbind(dev);

	for (unsigned int n = 1;
	     failslab_bind(format("%s/drivers/us2066-%s", param->name, param->name), dev, n);
	     n += soak() ? 1 : 1 + random_below(24)) {
		tried++;
		if (device_bound(dev))
			device_unbind(dev);
		else
			refused++;
		check_nothing_is_left(dev);
	}
	figure("text allocations failed", tried);
	CHECK(refused > 0);

	text_set(dev, "text", "bound");
	CHECK_TEXT(dev, "bound");
}
