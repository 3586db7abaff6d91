// SPDX-License-Identifier: GPL-2.0-only
/* What is written to /dev/fbN is what the glass shows. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "known.h"
#include "rig.h"
#include "sim-tree.h"

static const struct rig_spec panels[] = {
	{ "160x128-i2c-90", GLASS_160X128, .rotation = 90, .i2c = true },
	{ "160x128-spi-180", GLASS_160X128, .rotation = 180, .no_reset = true },
	{ "160x128-spi-270", GLASS_160X128, .rotation = 270 },
	{ "176x176-i2c-0", GLASS_176X176, .i2c = true, .no_reset = true },
	{ "176x176-spi-90", GLASS_176X176, .rotation = 90, .supplies = true },
	{ "176x176-spi-180", GLASS_176X176, .rotation = 180 },
	{ "176x176-spi-270", GLASS_176X176, .rotation = 270 },
	{ "64x64-spi-0", GLASS_64X64, .supplies = true },
	{ "64x64-spi-90", GLASS_64X64, .rotation = 90 },
	{ "64x64-i2c-180", GLASS_64X64, .rotation = 180, .i2c = true },
	{ "64x64-spi-270", GLASS_64X64, .rotation = 270 },
	{ "64x128-spi-90", GLASS_64X128, .rotation = 90 },
	{ "64x128-spi-180", GLASS_64X128, .rotation = 180 },
	{ "64x128-i2c-270", GLASS_64X128, .rotation = 270, .i2c = true, .supplies = true },
	{ "128x128-spi-90", GLASS_128X128, .rotation = 90, .supplies = true },

	{ "262k-colours-ssd1351", GLASS_128X96, .depth = 18, .no_reset = true },
	{ "256-colours", GLASS_160X128, .depth = 8, .i2c = true },
	{ "262k-colours", GLASS_64X128, .depth = 18, .rotation = 90 },

	/* Each fault of the troubleshooting table, with its cure. */
	{ "red-and-blue", .wiring = "bgr=1", .params = ",bgr" },
	{ "red-and-blue-ssd1357", GLASS_64X64, .wiring = "bgr=1", .params = ",bgr" },
	{ "mirrored", .wiring = "mirror-x=1", .params = ",hflip" },
	{ "upside-down", .wiring = "mirror-y=1", .params = ",vflip" },
	{ "mirrored-at-90", .wiring = "mirror-y=1", .params = ",hflip", .rotation = 90 },
	{ "shifted-sideways", .wiring = "seg=2", .params = ",x_offset=2" },
	{ "shifted-up", .wiring = "com=40", .params = ",y_offset=40" },
	{ "interleaved", .wiring = "com-seq=1", .params = ",com_seq" },

	/* Panels that we never heard of. */
	{ "bare-ssd1333", "ssd1333" },
	{ "bare-ssd1351", "ssd1351", .wiring = "needs-gpio=1", .params = ",gpio0_high" },
	{ "bare-96x96", "ssd1351", .wiring = "width=96 height=96 seg=16",
	  .params = ",width=96,height=96" },
	{ "bare-ssd1357", "ssd1357", .i2c = true },
	{ "bare-97x39", "ssd1333", .wiring = "width=97 height=39 seg=39 com=137",
	  .params = ",width=97,height=39" },
	{ "bare-96x64", "ssd1357", .wiring = "width=96 height=64 seg=16 com=0",
	  .params = ",width=96,height=64", .rotation = 270 },
};

static void check_shows(struct rig *rig)
{
	rig_noise(rig, 0, 0, 1, 1);
	rig_noise(rig, rig->width - 9, rig->height - 5, 9, 5);
	rig_show(rig);
	rig_scroll(rig, 7);
	rig_show(rig);
}

TEST_EACH(shows, panels)
{
	check_shows(rig_up(param));
}

TEST_EACH(has_a_name, known_panels)
{
	struct rig *rig = RIG(param->name, param->name);

	CHECK(rig->width == param->width && rig->height == param->height);
	check_shows(rig);
}

static const struct rig_spec short_glass[] = {
	{ "0", GLASS_128X96 },
	{ "90", GLASS_128X96, .rotation = 90 },
	{ "180", GLASS_128X96, .rotation = 180 },
	{ "270", GLASS_128X96, .rotation = 270 },
};

/* Along the glass's columns, whichever way that is in the picture */
static void scroll_glass(struct rig *rig, int lines)
{
	int width = rig->width, count = abs(lines);

	if (!(rig->spec.rotation % 180)) {
		rig_scroll(rig, lines);
		return;
	}

	for (uint32_t *row = rig->picture; row < rig->picture + width * rig->height; row += width)
		memmove(row + (lines < 0) * count, row + (lines > 0) * count,
			(width - count) * sizeof(*row));
	rig_noise(rig, lines > 0 ? width - count : 0, 0, count, rig->height);
}

/* Twice round the RAM, whose last 32 rows the glass lacks, and a little way back */
TEST_EACH(a_short_glass_scrolls, short_glass)
{
	struct rig *rig = rig_up(param);

	for (int step = 0; step < 12; step++) {
		long before = sim_state(rig->name, "start_line");

		scroll_glass(rig, step < 9 ? 29 : -13);
		CHECK_RANGE(rig_show(rig), 1, 128 * 30 * 2);
		CHECK(sim_state(rig->name, "start_line") != before);
	}
}

static void check_bound(const char *device, const char *driver)
{
	char target[256] = "";

	CHECK(readlink(device_path(device, "driver"), target, sizeof(target) - 1) > 0);
	CHECK_STR(strrchr(target, '/') + 1, driver);
}

TEST(fbtft_and_we_keep_to_our_own_ssd1351)
{
	struct rig *rig;

	if (command("modprobe", "fb_ssd1351", NULL))
		skip("the kernel has no fb_ssd1351");

	rig = RIG("ours", "ssd1351");
	check_bound(rig->device, "ssd1333-spi");

	/* The node of the Pi's ssd1351-spi overlay, with our driver alone loaded */
	CHECK_EQ(command("rmmod", "fb_ssd1351", NULL), 0);
	sim_plug("theirs glass=ssd1351 bus=spi0 cs=1 dc=26 reset=27 allow=unwritten");
	tree_begin("spi0");
	tree_spi_device("oled", 1, "solomon,ssd1351");
	tree_u32("spi-max-frequency", 4500000);
	tree_u32("buswidth", 8);
	tree_gpio("dc-gpios", 26, 0);
	tree_gpio("reset-gpios", 27, 1);
	tree_apply();
	CHECK(!device_bound("spi0.1"));
	CHECK_EQ(sim_stat("theirs", "transfers"), 0);

	CHECK(device_probe("spi0.1"));
	check_bound("spi0.1", "fb_ssd1351");
}

/* As behind a USB bridge on a PC */
TEST(new_device_binds_a_panel)
{
	struct rig rig = { .name = "p", .device = "1-003c" };

	sim_plug("p glass=" GLASS_160X128 " bus=i2c1 addr=0x3c");
	tree_begin("i2c1");
	tree_apply();
	file_write("/sys/bus/i2c/devices/i2c-1/new_device", GLASS_160X128 " 0x3c");
	CHECK(device_probe(rig.device));
	rig_open(&rig);
	rig_noise_all(&rig);
	check_shows(&rig);
	file_write("/sys/bus/i2c/devices/i2c-1/delete_device", "0x3c");
}

static void draw_three_times(struct rig *rig, void *memory)
{
	for (int i = 0; i < 3; i++) {
		rig_noise(rig, 10 * i, 50 * i, 70, 28);
		rig_render(rig, memory);
		rig_expect(rig);
	}
}

TEST(mmap)
{
	struct rig *rig = RIG();

	draw_three_times(rig, rig_map(rig, rig->fb));
}

/* A container has a device node of its own. This one lasts as long as its mapping. */
static void *map_another_node(const struct rig *rig)
{
	struct stat node;
	void *memory;
	int fb;

	CHECK(!fstat(rig->fb, &node));
	CHECK(!mknod("/dev/another-fb", node.st_mode, node.st_rdev));
	fb = open("/dev/another-fb", O_RDWR);
	CHECK(!unlink("/dev/another-fb"));
	memory = rig_map(rig, fb);
	close(fb);
	return memory;
}

TEST(mmap_through_two_nodes)
{
	struct rig *rig = RIG();
	void *first = rig_map(rig, rig->fb), *second = map_another_node(rig);

	draw_three_times(rig, first);
	draw_three_times(rig, second);
	/* Both have drawn on the same pages before any is collected. */
	rig_render(rig, first);
	rig_render(rig, second);
	draw_three_times(rig, first);
}

static void check_holds_picture(const struct rig *rig, const void *memory)
{
	for (unsigned int y = 0; y < rig->height; y++)
		CHECK_EQ(*(const uint16_t *)(memory + y * rig->pitch),
			 rgb565(rig->picture[y * rig->width]));
}

TEST(mmap_outlives_another_node)
{
	struct rig *rig = RIG();
	void *first = rig_map(rig, rig->fb), *second = map_another_node(rig);

	check_holds_picture(rig, first);
	check_holds_picture(rig, second);
	CHECK(!munmap(second, rig->pitch * rig->height));
	/* The node's memory is freed a little later, and KASAN then sees any use of it. */
	sleep_ms(200);
	draw_three_times(rig, first);
}

/* As a program for screenshots does */
TEST(mmap_that_only_reads_lets_the_device_go)
{
	struct rig *rig = RIG();
	void *memory = rig_map(rig, rig->fb);

	check_holds_picture(rig, memory);
	CHECK(!munmap(memory, rig->pitch * rig->height));
	close(rig->fb);
	device_unbind(rig->device);
	rig_check_off(rig);
}

TEST(mmap_ends_with_the_framebuffer)
{
	struct rig *rig = RIG();
	size_t size = rig->pitch * rig->height, page = getpagesize();
	void *memory = mmap(NULL, size + 2 * page, PROT_READ, MAP_SHARED, rig->fb, 0);
	int ends[2];

	CHECK(memory != MAP_FAILED && !pipe(ends));
	CHECK_EQ(write(ends[1], memory + size - 1, 1), 1);
	CHECK(write(ends[1], memory + (size + page - 1) / page * page, 1) < 0 && errno == EFAULT);
}

TEST(write_in_pieces)
{
	struct rig *rig = RIG();
	static uint8_t frame[160 * 128 * 2];

	rig_noise_all(rig);
	rig_render(rig, frame);
	for (size_t at = 0; at < sizeof(frame); at += 1001)
		CHECK(write(rig->fb, frame + at, at + 1001 < sizeof(frame) ? 1001 :
						  sizeof(frame) - at) > 0);
	rig_expect(rig);
}

TEST(write_to_the_end_of_a_row)
{
	struct rig *rig = RIG();
	static uint8_t frame[160 * 128 * 2];

	for (int x = 0; x < 160; x += 120) {
		size_t at = (127 - x) * rig->pitch + 2 * x, size = 2 * (160 - x);

		rig_noise(rig, x, 127 - x, 160 - x, 1);
		rig_render(rig, frame);
		CHECK_EQ(pwrite(rig->fb, frame + at, size, at), size);
		rig_expect(rig);
	}
}

TEST(several_panels_on_shared_and_separate_buses)
{
	struct rig *rigs[] = {
		RIG(.slot = 0),
		RIG(.slot = 1, .glass = GLASS_64X64),
		RIG(.slot = 2, .glass = GLASS_64X128, .i2c = true),
		RIG(.slot = 3, .glass = GLASS_176X176, .i2c = true),
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(rigs); i++) {
		rig_noise_all(rigs[i]);
		rig_write(rigs[i]);
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(rigs); i++)
		rig_expect(rigs[i]);
}
