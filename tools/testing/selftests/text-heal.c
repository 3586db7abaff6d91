// SPDX-License-Identifier: GPL-2.0-only
/* Resending, and long outages, of a character module. This machine's clock counts instructions. */

#include <errno.h>
#include <unistd.h>

#include "damage.h"
#include "text.h"

#define FAST_I2C(port)	((port) == TEXT_I2C ? ",speed=400000" : "")

/* With a cursor, a glyph of the user's and one of the driver's, and each kind of effect */
static struct patient start(const struct text_port *port, const char *glass, const char *more)
{
	const char *dev = text_start(port, glass, format(",panel=%s%s", glass, more));
	int fd = lcd_open();

	alarm(0);
	lcd_write(fd, "\f\e[LG1040e1f0e04000000;21.5 \1 €$\nsecond\e[LC");
	close(fd);
	text_set(dev, "shift", "1");
	text_set(dev, "scroll", "2");
	text_set(dev, "reverse", "1");
	text_set(dev, "brightness", "33");
	text_set(dev, "fade", "blink");

	return (struct patient){ dev, dev, (void *)dev };
}

static void start_up(void *dev)
{
	text_set(dev, "reinit", "1");
}

static void write_first(void *dev)
{
	text_set(dev, "text", "21.5 \1\nsecond");
	text_set(dev, "brightness", "33");
	text_set(dev, "double_height", "off");
	start_up(dev);
}

static void write_second(void *dev)
{
	text_set(dev, "text", "21.6 \1 €\nthird");
	text_set(dev, "brightness", "34");
	text_set(dev, "double_height", "first");
}

TEST_EACH(each_byte_of_a_start_up, text_buses)
{
	struct patient patient = start(param, "nhd-0216aw", FAST_I2C(param));

	damage_each_byte(&patient, start_up, start_up);
}

TEST_EACH(each_byte_of_an_update, text_buses)
{
	struct patient patient = start(param, "nhd-0420cw", FAST_I2C(param));

	damage_each_byte(&patient, write_first, write_second);
}

static const struct {
	const char *name;
	const struct text_port *port;
	const char *glass, *more;
	unsigned int seconds;
} modules[] = {
	{ "16x2-spi", TEXT_SPI, "nhd-0216aw", "", 20 },
	{ "16x2-i2c", TEXT_I2C, "nhd-0216aw", "", 20 },
	{ "20x4-spi", TEXT_SPI, "nhd-0420cw", ",rom=C,rotate=180", 20 },
	{ "20x4-i2c", TEXT_I2C, "widehk-2004", ",rom=B", 20 },
	{ "20x4-slow-i2c", TEXT_I2C, "nhd-0420cw", ",speed=10000", 90 },
};

TEST_EACH(a_sound_module_shows_nothing_of_it, modules)
{
	static const char *const still[] = {
		"changes", "blanks", "clears", "fades", "cursor_moves",
	};
	const char *dev = start(param->port, param->glass, param->more).device;
	long resets = sim_state(dev, "resets");

	text_set(dev, "double_height", "first");
	text_set(dev, "resend", "10");
	CHECK_RANGE(damage_bus_share(dev, 3 * param->seconds), 1, 10000);
	CHECK(sim_stat(dev, "data") >= 5 * 80);
	for (size_t i = 0; i < ARRAY_SIZE(still); i++)
		check_equal(WHERE, still[i], sim_stat(dev, still[i]), 0);
	CHECK_EQ(sim_state(dev, "resets"), resets);
	CHECK(sim_stat(dev, "largest") <= (param->port == TEXT_I2C ? 52 : 193));
}

TEST_EACH(each_mishap_is_mended_in_the_stated_time, modules)
{
	static const char *const mishaps[] = { "brownout", "pulse-reset", "loose", "noise 5" };
	struct patient patient = start(param->port, param->glass, param->more);
	const char *sound = damage_snapshot(&patient);

	for (size_t i = 0; i < ARRAY_SIZE(mishaps); i++) {
		damage_wait_for_registers(&patient);
		sim_control(patient.panel, "%s", mishaps[i]);
		sleep_ms(i < 2 ? 0 : 1000 * param->seconds);
		sim_control(patient.panel, "heal");
		CHECK(i == 3 ? sim_stat(patient.panel, "spoilt") :
			       !sim_state(patient.panel, "lit"));
		damage_check_healed(&patient, sound, param->seconds);
	}
}

/* Each has another ROM, a shift, and some command set or parameter outstanding. */
TEST_EACH(each_wrong_state_is_mended, text_buses)
{
	struct patient patient = start(param, "nhd-0216aw", FAST_I2C(param));
	const char *sound = damage_snapshot(&patient);
	long states = sim_state(patient.panel, "warm_states");

	for (long n = 0; n < states; n += soak() ? 1 : 1 + random_below(60)) {
		text_set(patient.device, "resend", "2");
		sleep_ms(random_below(2000));
		sim_control(patient.panel, "warm %ld", n);
		damage_check_healed(&patient, sound, 4);
	}
}

TEST(the_marquee_keeps_its_pace_and_heals)
{
	const char *dev = text_start(TEXT_I2C, "nhd-0216aw", ",marquee=5");
	long changes[2];

	for (int on = 0; on < 2; on++) {
		text_set(dev, "resend", on ? "1" : "0");
		/* After a shorter pause, the marquee would keep the beat of the first run. */
		text_set(dev, "text", "short");
		sleep_ms(1000);
		text_set(dev, "text", "abcdefghijklmnopqrstuvwxyz\nstill");
		sim_stats_reset(dev);
		sleep_ms(20100);
		changes[on] = sim_stat(dev, "changes");
	}
	CHECK(changes[0]);
	CHECK_EQ(changes[1], changes[0]);

	text_set(dev, "resend", "10");
	sim_control(dev, "brownout");
	sleep_ms(20000);
	sim_control(dev, "clear-violations");
	CHECK(strstr(sim_text(dev), "\nstill           "));
}

TEST_EACH(off_and_on_start_afresh, text_ports)
{
	struct patient patient = start(param, "nhd-0216aw", "");
	const char *sound = damage_snapshot(&patient);

	sim_control(patient.panel, "brownout");
	text_set(patient.device, "bl_power", "4");
	text_set(patient.device, "bl_power", "0");
	damage_check_healed(&patient, sound, 0);
}

TEST(no_timer_runs_in_the_dark_or_with_resending_off)
{
	struct overlay *overlay = text_plug(TEXT_SPI, "nhd-0216aw", "");
	const char *dev = TEXT_SPI->device;
	int fd;

	overlay_delete(overlay, "tiny-oled,resend-seconds");
	text_bind(TEXT_SPI, overlay);
	CHECK_STR(text_get(dev, "resend"), "10\n");
	fd = lcd_open();
	for (int on = 0; on < 2; on++) {
		lcd_write(fd, on ? "\e[LD" : "\e[Ld");
		sleep_ms(TEXT_FLUSH_MS);
		CHECK_EQ(!!sim_wakeups(30), on);
	}

	text_set(dev, "brightness", "0");
	CHECK_EQ(sim_wakeups(30), 0);
	text_set(dev, "brightness", "9");
	text_set(dev, "resend", "0");
	CHECK_EQ(sim_wakeups(30), 0);
	CHECK_EQ(text_try(dev, "resend", "3601"), -ERANGE);

	/* Resending is no activity. */
	text_set(dev, "resend", "1");
	text_set(dev, "power/autosuspend_delay_ms", "5000");
	text_set(dev, "power/control", "auto");
	sleep_ms(8000);
	CHECK(!sim_state(dev, "lit"));
	CHECK_EQ(sim_wakeups(30), 0);
}

TEST(an_unplugged_module_is_noticed_and_comes_back)
{
	const char *dev = text_start(TEXT_I2C, "nhd-0216aw", ",resend=10");

	alarm(0);
	text_set(dev, "text", "still here");
	CHECK_STR(text_get(dev, "fault"), "none\n");
	sim_control(dev, "loose");
	sleep_ms(10000);
	CHECK_STR(text_get(dev, "fault"), "bus\n");

	sleep_ms(600 * 1000);
	sim_control(dev, "heal");
	sleep_ms(12000);
	CHECK_TEXT(dev, "still here");
	CHECK_STR(text_get(dev, "fault"), "none\n");
}

TEST(an_idle_module_out_of_reach_is_tried_ever_more_rarely_but_at_once_for_a_text)
{
	const struct text_port *port = &text_ports[3];
	const char *dev = port->device;
	long before;
	int fd;

	alarm(0);
	text_bind(port, text_plug_with_supplies(port));
	fd = lcd_open();
	sleep_ms(TEXT_FLUSH_MS);
	sim_control(dev, "dead");
	text_set(dev, "power/autosuspend_delay_ms", "1000");
	text_set(dev, "power/control", "auto");
	sleep_ms(600 * 1000);
	before = sim_state(dev, "power_ups");
	CHECK_RANGE(before, 30, 55);

	while (sim_state(dev, "power_ups") == before)
		sleep_ms(1000);
	sleep_ms(10000);
	sim_control(dev, "heal");
	lcd_write(fd, "\fasked");
	sleep_ms(TEXT_FLUSH_MS);
	CHECK_TEXT(dev, "asked");
}

static const struct {
	const char *name;
	unsigned int pin;
} supplies[] = { { "vcc", TEXT_VCC_PIN }, { "vdd", TEXT_VDD_PIN } };

TEST_EACH(a_supply_that_stays_on_is_reported_and_tried_again, supplies)
{
	const char *dev = TEXT_SPI->device;

	text_bind(TEXT_SPI, text_plug_with_supplies(TEXT_SPI));
	sim_pin_control(param->pin, "fail-switch");
	CHECK(text_try(dev, "brightness", "0") < 0);
	sleep_ms(2000);
	CHECK(!sim_state(dev, "lit") && sim_pin_level(param->pin) && sim_pin_level(TEXT_VDD_PIN));
	CHECK_STR(text_get(dev, "fault"), "supply\n");
	CHECK_EQ(klog_count("cannot switch a supply"), 1);

	sim_pin_control(param->pin, "heal");
	sleep_ms(1500);
	CHECK(!sim_pin_level(TEXT_VCC_PIN) && !sim_pin_level(TEXT_VDD_PIN));
	CHECK_STR(text_get(dev, "fault"), "none\n");
}
