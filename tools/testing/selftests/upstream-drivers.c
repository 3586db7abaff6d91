// SPDX-License-Identifier: GPL-2.0-only
/* The two drivers without their extras, as the kernel would get them. */

#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kms.h"
#include "text.h"

static void open_fbdev(struct rig *rig)
{
	WAIT_FOR(rig_node(rig, "graphics/fb"));
	rig_open(rig);
}

static struct rig *panel_start(const struct rig_spec *spec)
{
	struct rig *rig = rig_prepare(spec);

	overlay_apply(rig->overlay);
	if (!device_probe(rig->device))
		WAIT_FOR(device_bound(rig->device));
	CHECK(!file_exists(device_path(rig->device, "orbit")));
	open_fbdev(rig);

	/* A scroll writes the rows beyond the panel first, so that no test counts those. */
	rig_noise_all(rig);
	rig_show(rig);
	rig_scroll(rig, 8);
	rig_show(rig);

	return rig;
}

static const struct rig_spec panels[] = {
	{ "ssd1333-spi", GLASS_160X128, .supplies = true },
	{ "ssd1333-spi-turned", GLASS_176X176, .rotation = 90 },
	{ "ssd1357-i2c", GLASS_64X64, .i2c = true, .no_reset = true },
};

TEST_EACH(a_picture_shows_and_a_change_costs_one_window, panels)
{
	struct rig *rig = panel_start(param);
	size_t size = rig->pitch * rig->height;
	void *memory;

	sim_stats_reset(rig->name);
	rig_noise(rig, 5, 5, 8, 8);
	rig_write(rig);
	rig_expect(rig);
	/* Each I2C transfer has a control byte too. */
	CHECK_RANGE(sim_stat(rig->name, "bytes"), 7 + 2 * 8 * 8 - 16, 7 + 2 * 8 * 8 + 16);

	memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, rig->fb, 0);
	CHECK(memory != MAP_FAILED);
	rig_scroll(rig, 7);
	rig_render(rig, memory);
	rig_expect(rig);
	munmap(memory, size);
}

TEST_EACH(a_picture_is_back_after_a_fault_or_a_sleep, panels)
{
	struct rig *rig = panel_start(param);

	for (unsigned int transfer = 1; transfer <= 6; transfer++) {
		sim_stats_reset(rig->name);
		sim_control(rig->name, "fail %u", transfer);
		rig_noise(rig, 9, 9, 20, 20);
		rig_write(rig);
		WAIT_FOR(sim_stat(rig->name, "faults") && rig_lit(rig) && rig_matches(rig));
	}

	system_sleep();
	WAIT_FOR(rig_lit(rig) && rig_matches(rig));

	file_write(rig_backlight(rig, "brightness"), "0");
	WAIT_FOR(!rig_lit(rig));
	device_unbind(rig->device);
	rig_check_off(rig);
}

TEST_EACH(a_panel_is_unbound_under_a_writer, panels)
{
	struct rig *rig = panel_start(param);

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
		open_fbdev(rig);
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
