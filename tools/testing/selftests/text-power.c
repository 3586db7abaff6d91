// SPDX-License-Identifier: GPL-2.0-only
/* Supplies, the idle switch-off and system sleep of a character module. */

#include <unistd.h>

#include "text.h"

static const char *start(const struct text_port *port)
{
	text_bind(port, text_plug_with_supplies(port));
	text_set(port->device, "text", "$ kept");
	text_set(port->device, "brightness", "33");
	text_set(port->device, "reverse", "1");
	return port->device;
}

static bool is_off(const char *device)
{
	return !sim_state(device, "lit") && !sim_pin_level(TEXT_VDD_PIN) &&
	       !sim_pin_level(TEXT_VCC_PIN);
}

static void check_restored(const char *device, const char *text)
{
	WAIT_FOR_TEXT(device, text);
	CHECK_EQ(sim_state(device, "contrast"), 33);
	CHECK_EQ(sim_state(device, "reverse"), 1);
}

static void allow_idle(const char *device, const char *delay_ms)
{
	text_set(device, "power/autosuspend_delay_ms", delay_ms);
	text_set(device, "power/control", "auto");
}

TEST_EACH(unbind_switches_off, text_ports)
{
	const char *dev = start(param);

	device_unbind(dev);
	CHECK(is_off(dev));
	CHECK_RANGE(sim_state(dev, "off_delay_us"), 100000, 60000000);
	CHECK(!sim_pin_requested(TEXT_RESET_PIN));
}

TEST_EACH(without_supplies_the_glass_still_goes_dark, text_ports)
{
	const char *dev = text_start(param, "nhd-0216aw", "");

	text_set(dev, "text", "one");
	allow_idle(dev, "50");
	WAIT_FOR(!sim_state(dev, "lit"));
	text_set(dev, "power/control", "on");
	WAIT_FOR_TEXT(dev, "one");

	device_unbind(dev);
	CHECK(!sim_state(dev, "lit"));
}

TEST_EACH(sleep_restores_everything, text_buses)
{
	const char *dev = start(param);

	system_sleep();
	CHECK_EQ(sim_state(dev, "power_ups"), 2);
	CHECK_TEXT(dev, "$ kept");
	check_restored(dev, "$ kept");
}

TEST(idle_is_off_by_default)
{
	const char *dev = start(TEXT_SPI);

	for (int bind = 0; bind < 2; bind++) {
		CHECK_STR(text_get(dev, "power/control"), "on\n");
		CHECK_STR(text_get(dev, "power/autosuspend_delay_ms"), "600000\n");
		text_set(dev, "power/autosuspend_delay_ms", "1");
		sleep_ms(TEXT_FLUSH_MS);
		CHECK(sim_state(dev, "lit"));

		/* A count left over from the last binding would keep it awake. */
		if (bind)
			text_set(dev, "power/control", "auto");
		WAIT_FOR(!bind || is_off(dev));
		device_unbind(dev);
		CHECK_EQ(sim_state(dev, "power_ups"), bind + 1);
		CHECK(device_bind(dev));
	}
}

TEST_EACH(only_a_change_counts_as_activity, text_buses)
{
	const char *dev = start(param);
	int fd = lcd_open();
	double since = 0;

	allow_idle(dev, "300");
	do {
		CHECK(keep_waiting(&since));
		lcd_write(fd, "\fsame");
	} while (!is_off(dev));

	lcd_write(fd, "\fsame");
	text_set(dev, "text", "same");
	text_set(dev, "brightness", "34");
	text_set(dev, "brightness", "33");
	sleep_ms(TEXT_FLUSH_MS);
	CHECK(is_off(dev));
	CHECK_EQ(sim_state(dev, "power_ups"), 1);

	text_set(dev, "power/autosuspend_delay_ms", "600000");
	CHECK(is_off(dev));
	lcd_write(fd, "\fchanged");
	check_restored(dev, "changed");
}

TEST(a_change_starts_the_idle_time_again)
{
	const char *dev = start(TEXT_SPI);
	double changed;

	allow_idle(dev, "600");
	WAIT_FOR(is_off(dev));
	text_set(dev, "text", "awake");
	sleep_ms(300);

	changed = now();
	text_set(dev, "text", "still awake");
	WAIT_FOR(!sim_state(dev, "lit"));
	CHECK(now() - changed > 0.55);
}

TEST(an_idle_module_sleeps_on)
{
	const char *dev = start(TEXT_SPI);

	allow_idle(dev, "50");
	WAIT_FOR(is_off(dev));
	text_set(dev, "power/autosuspend_delay_ms", "600000");
	system_sleep();
	sleep_ms(TEXT_FLUSH_MS);
	CHECK_EQ(sim_state(dev, "power_ups"), 1);

	text_set(dev, "text", "woken");
	CHECK_TEXT(dev, "woken");
}

TEST_EACH(reinit_mends_a_brownout, text_ports)
{
	const char *dev = start(param);

	sim_control(dev, "brownout");
	CHECK(!text_shows(dev, "$ kept"));
	text_set(dev, "reinit", "1");
	CHECK_TEXT(dev, "$ kept");
	check_restored(dev, "$ kept");
}
