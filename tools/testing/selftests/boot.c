// SPDX-License-Identifier: GPL-2.0-only
/*
 * A machine that booted with the overlays in $OVERLAYS, without parameters, and
 * has its console on the panel. It shuts down with everything lit; the runner then
 * reads in the simulator's last words whether all went dark.
 */

#include <stdlib.h>

#include "console.h"
#include "rig.h"

static bool booted_with(const char *overlay)
{
	return strstr(getenv("OVERLAYS") ?: "", overlay);
}

static const char *device_of(const char *driver)
{
	return booted_with(format("%s-spi", driver)) ? "spi0.0" : "1-003c";
}

static const char *color_driver(void)
{
	return booted_with("ssd1333") ? "ssd1333" : "ssd1357";
}

static struct rig *color_panel(void)
{
	struct rig *rig = calloc(1, sizeof(*rig));

	rig->name = "color";
	rig->device = device_of(color_driver());
	rig_open(rig);
	return rig;
}

static void color_comes_up_by_modalias(const void *unused)
{
	const char *device = device_of(color_driver());
	bool spi = !strcmp(device, "spi0.0");

	sim_plug("color glass=%s %s reset=25",
		 booted_with("ssd1333") ? GLASS_160X128 : GLASS_64X64,
		 spi ? "bus=spi0 cs=0 dc=24" : "bus=i2c1 addr=0x3c");
	CHECK(!device_bound(device));
	CHECK(device_probe(device));
	CHECK_STR(rig_node(color_panel(), "graphics/fb"), "/dev/fb0");
	CHECK_STR(file_read("/sys/class/graphics/fb0/name"), "ssd1333drmfb\n");
}

static bool shows_framebuffer(struct rig *rig)
{
	rig_read(rig);
	return rig_matches(rig);
}

static void console_shows_and_scrolls(const void *unused)
{
	struct rig *rig = color_panel();
	bool lit = false;

	for (int line = 0; line < 12; line++)
		console_print(format("\033[3%dmline %d\n", 1 + line % 7, line));
	WAIT_FOR(shows_framebuffer(rig));
	for (unsigned int i = 0; i < rig->width * rig->height; i++)
		lit |= rig->picture[i];
	CHECK(lit);
}

static void a_console_line_is_cheap(const void *unused)
{
	struct rig *rig = color_panel();

	CHECK_RANGE(console_line_cost(rig->name, 12), 1, 10000);
	WAIT_FOR(shows_framebuffer(rig));
}

static void frames_by_write_and_mmap(const void *unused)
{
	struct rig *rig = color_panel();
	void *memory = rig_map(rig, rig->fb);

	rig_noise_all(rig);
	rig_show(rig);
	rig_noise_all(rig);
	rig_render(rig, memory);
	rig_expect(rig);
}

static void text_comes_up_by_modalias(const void *unused)
{
	const char *device = device_of("us2066");

	sim_plug("text glass=nhd-0216aw %s reset=23",
		 booted_with("us2066-spi") ? "bus=spi0 cs=0" : "bus=i2c1 addr=0x3c");
	CHECK(!device_bound(device));
	CHECK(device_probe(device));
	file_write("/dev/lcd", "Hello, [world]!!\n$5 for a caf\u00e9 @21");
	WAIT_FOR(!strcmp(sim_text("text"), "Hello, [world]!!\n$5 for a caf\u00e9 @2\n"));
	CHECK(sim_state("text", "lit"));
}

/* The example in the manual's page for other boards */
static void a_plain_overlay_brings_both_up(const void *unused)
{
	struct rig rig = { .name = "color", .device = "spi0.0" };

	sim_plug("color glass=" GLASS_128X128 " bus=spi0 cs=0 dc=24 reset=25");
	sim_plug("text glass=so1602a bus=i2c1 addr=0x3c");
	CHECK(device_probe("spi0.0") && device_probe("1-003c"));
	rig_open(&rig);
	console_print("Another board\n");
	WAIT_FOR(shows_framebuffer(&rig));
	file_write("/dev/lcd", "Another board");
	WAIT_FOR(!strncmp(sim_text("text"), "Another board ", 14));
}

static void save_glass(const char *panel)
{
	CHECK_EQ(command("cp", format(SIM_ROOT "/panels/%s/glass", panel),
			 format("/logs/boot-kept-%s.ppm", panel), NULL), 0);
}

/* The runner looks for these two glasses after the shutdown. */
static void the_last_drawing_is_still_on_its_way(const void *unused)
{
	const char *text = device_of("us2066");
	struct rig *rig = color_panel();

	sim_plug("text glass=nhd-0216aw bus=spi0 cs=0 reset=23");
	CHECK(device_probe(text));
	CHECK(sim_state("text", "lit"));
	CHECK(!strchr(sim_text("text"), 'L'));
	file_write(device_path(text, "text"), "Safe to unplug");
	save_glass("text");
	file_write(device_path(text, "text"), "Wait");

	random_seed(1);
	rig_noise_all(rig);
	rig_show(rig);
	save_glass(rig->name);
	rig_noise_all(rig);
	rig_show(rig);

	file_write(device_path(text, "keep_at_shutdown"), "1");
	file_write(device_path(rig->device, "keep_at_shutdown"), "1");
	/* A frame now takes over three seconds. */
	sim_control(rig->name, "wire-time 1");
	random_seed(1);
	rig_noise_all(rig);
	rig_write(rig);
	file_write("/dev/lcd", "\fSafe to unplug");
}

static __constructor void add_cases(void)
{
	test_keep_board = true;

	if (booted_with("other-board")) {
		test_add("a_plain_overlay", NULL, a_plain_overlay_brings_both_up, NULL);
		return;
	}

	test_add("color_comes_up_by_modalias", NULL, color_comes_up_by_modalias, NULL);
	if (booted_with("no_greeting")) {
		test_add("the_last_drawing", NULL, the_last_drawing_is_still_on_its_way, NULL);
		return;
	}

	test_add("console_shows_and_scrolls", NULL, console_shows_and_scrolls, NULL);
	if (booted_with("ssd1333-spi"))
		test_add("a_console_line_is_cheap", NULL, a_console_line_is_cheap, NULL);
	test_add("frames_by_write_and_mmap", NULL, frames_by_write_and_mmap, NULL);
	if (booted_with("us2066"))
		test_add("text_comes_up_by_modalias", NULL, text_comes_up_by_modalias, NULL);
}
