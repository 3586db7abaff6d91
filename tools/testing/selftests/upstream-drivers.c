// SPDX-License-Identifier: GPL-2.0-only
/* What differs in the drivers as the kernel would get them, without their extras. */

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kms.h"
#include "text.h"

static const struct rig_spec panels[] = {
	{ "ssd1333-spi", GLASS_160X128, .supplies = true },
	{ "ssd1333-spi-turned", GLASS_176X176, .rotation = 90 },
	{ "ssd1357-i2c", GLASS_64X64, .i2c = true, .no_reset = true },
};

TEST_EACH(a_panel_is_unbound_under_a_writer, panels)
{
	struct rig *rig = rig_up(param);

	CHECK(!file_exists(device_path(rig->device, "orbit")));
	for (unsigned int cycle = 0; cycle < 4; cycle++) {
		pid_t writer = fork();

		for (uint16_t row[32] = {}; !writer; row[0]++, sleep_ms(2))
			if (pwrite(rig->fb, row, sizeof(row), 0) < 0)
				pause();

		sim_stats_reset(rig->name);
		WAIT_FOR(sim_stat(rig->name, "bytes") > 40);
		device_unbind(rig->device);
		rig_check_off(rig);
		kill(writer, SIGKILL);
		CHECK_EQ(waitpid(writer, NULL, 0), writer);

		CHECK(device_bind(rig->device));
		rig_open(rig);
		rig_noise_all(rig);
		rig_show(rig);
	}
}

static const char *module_start(const struct text_port *port)
{
	overlay_apply(text_plug(port, "nhd-0216aw", ""));
	CHECK(device_probe(port->device));
	CHECK(!file_exists(device_path(port->device, "text")));

	return port->device;
}

static void print(const char *text)
{
	int fd = lcd_open();

	lcd_write(fd, text);
	close(fd);
}

TEST_EACH(a_text_shows, text_buses)
{
	const char *module = module_start(param);

	WAIT_FOR(sim_state(module, "lit") && !strncmp(sim_text(module), "Linux-", 6));

	print("\fHello\nworld");
	WAIT_FOR_TEXT(module, "Hello\nworld");
	print("\033[Lx4y0;\033[Lk\033[LL");
	WAIT_FOR_TEXT(module, "ell\norld");

	print("\f\033[LG2040e1f0000000000;\002\033[LC\033[LF");
	WAIT_FOR(sim_screen(module)->cursor && sim_screen(module)->part[0] == OLED_ROW_TOP);
	CHECK_EQ(sim_screen(module)->unicode[0][0], OLED_UNICODE_CGRAM + 2);
	CHECK(!memcmp(sim_screen(module)->cgram[2], "\x04\x0e\x1f\0\0\0\0", 8));

	text_set(module, "reverse", "1");
	CHECK(sim_state(module, "reverse"));
	text_set(module, "brightness", "200");
	WAIT_FOR(sim_state(module, "contrast") == 200);
	text_set(module, "brightness", "0");
	WAIT_FOR(!sim_state(module, "lit"));
}

TEST_EACH(a_text_is_back_after_a_fault_or_a_sleep, text_ports)
{
	const char *module = module_start(param);

	print("\fbefore");
	WAIT_FOR_TEXT(module, "before");

	sim_control(module, "dead");
	print("\fduring");
	WAIT_FOR(sim_stat(module, "faults") > 1);
	sim_control(module, "heal");
	WAIT_FOR_TEXT(module, "during");
	CHECK_EQ(klog_count("cannot reach the display"), 1);

	sim_control(module, "brownout");
	print("\033[LIafter");
	WAIT_FOR_TEXT(module, "after");

	system_sleep();
	WAIT_FOR_TEXT(module, "after");
}

TEST(a_second_module_gets_its_turn_after_an_unbind)
{
	const char *first = module_start(TEXT_SPI), *second = text_ports[3].device;

	overlay_apply(text_plug(&text_ports[3], "nhd-0216aw", ""));
	/* A driver that is built in has no module to load. */
	if (!file_exists("/sys/bus/i2c/drivers/us2066-i2c"))
		device_probe(second);
	CHECK(!device_bound(second));
	CHECK(klog_count("cannot register /dev/lcd"));
	CHECK(!sim_state(second, "lit"));

	print("\ffirst");
	WAIT_FOR_TEXT(first, "first");
	device_unbind(first);
	CHECK(!sim_state(first, "lit"));
	CHECK(!file_exists("/dev/lcd"));

	CHECK(device_bind(second));
	print("\fsecond");
	WAIT_FOR_TEXT(second, "second");
}
