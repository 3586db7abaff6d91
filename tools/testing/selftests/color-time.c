// SPDX-License-Identifier: GPL-2.0-only
/*
 * What takes minutes, or depends on when things happen. This machine's clock counts
 * instructions and skips idle time, so each run is the same, and minutes cost nothing.
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "kms.h"

/* The kernel rounds a timer of a minute up to a multiple of 512 ticks. */
static unsigned int step_ms(void)
{
	struct timespec tick;

	CHECK(!clock_getres(CLOCK_MONOTONIC_COARSE, &tick));
	return 61000 + 512 * (tick.tv_nsec / 1000) / 1000;
}

static long settled_cost(struct rig *rig)
{
	long cost;

	wait_for_quiet(rig->name, 300);
	CHECK(rig_matches(rig));
	cost = wire_cost(rig->name);
	sim_stats_reset(rig->name);
	return cost;
}

static const struct {
	const char *name;
	bool mapped;
	unsigned int row_us;
} drawers[] = {
	{ "write", false, 100 },
	{ "mmap", true, 150 },
};

TEST_EACH(a_scroll_drawn_row_by_row_is_one_scroll, drawers)
{
	struct rig *rig = RIG();
	void *memory = param->mapped ? rig_map(rig, rig->fb) : NULL;
	long whole;

	rig_scroll(rig, 8);
	whole = rig_show(rig);
	for (int i = 0; i < 3; i++) {
		rig_scroll(rig, 8);
		rig_write_rows(rig, memory, param->row_us);
		CHECK_EQ(settled_cost(rig), whole);
	}
}

TEST(clearing_and_redrawing_through_mmap_sends_nothing)
{
	struct rig *rig = RIG();
	void *memory = rig_map(rig, rig->fb);

	memset(memory, 0, rig->pitch * rig->height);
	rig_write_rows(rig, memory, 150);
	CHECK_EQ(settled_cost(rig), 0);
}

TEST_EACH(a_drawing_that_never_ends_is_shown, drawers)
{
	struct rig *rig = RIG();
	uint16_t *memory = rig_map(rig, rig->fb), color = 0;

	for (double end = now() + 1; now() < end; sleep_ms(1), color++) {
		if (param->mapped)
			*memory = color;
		else
			CHECK_EQ(pwrite(rig->fb, &color, 2, 0), 2);
	}
	CHECK_RANGE(sim_stat(rig->name, "pixels"), 8, 100);
}

TEST(sixty_drawings_through_mmap_are_sixty_updates)
{
	struct rig *rig = RIG();
	uint16_t *memory = rig_map(rig, rig->fb);

	for (int i = 0; i < 60; i++, sleep_ms(16))
		*memory ^= 0x8000;
	CHECK_EQ(sim_stat(rig->name, "pixels"), 60);
}

static void *keep_the_console_locked(void *unused)
{
	static char text[4096];
	int tty = open("/dev/tty1", O_WRONLY);

	memset(text, 'x', sizeof(text));
	while (write(tty, text, sizeof(text)) > 0)
		;
	return NULL;
}

TEST(a_console_on_another_display_holds_nothing_up)
{
	struct rig *monitor = RIG(.glass = GLASS_176X176, .slot = 2), *rig = RIG();
	const char *node = rig_node(monitor, "graphics/fb");
	struct fb_con2fbmap console = { 1, atoi(node + strlen("/dev/fb")) };
	pthread_t thread;
	uint16_t color;

	CHECK(!ioctl(monitor->fb, FBIOPUT_CON2FBMAP, &console));
	CHECK(!pthread_create(&thread, NULL, keep_the_console_locked, NULL));
	for (int i = 0; i < 10; i++, sleep_ms(50)) {
		color = rgb565(rig->picture[0]) ^ (i % 2 ? 0 : 0x8000);
		CHECK_EQ(pwrite(rig->fb, &color, 2, 0), 2);
	}
	CHECK_EQ(sim_stat(rig->name, "pixels"), 10);
}

/* This machine was started with drm_fbdev_overalloc=200. */
TEST(double_buffering_by_panning)
{
	struct fb_var_screeninfo var;
	struct rig *rig = RIG();
	void *memory = mmap(NULL, 2 * rig->pitch * rig->height, PROT_WRITE, MAP_SHARED, rig->fb, 0);

	CHECK(memory != MAP_FAILED);
	CHECK(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	CHECK_EQ(var.yres_virtual, 2 * var.yres);

	for (int i = 0; i < 4; i++) {
		var.yoffset = var.yres - var.yoffset;
		rig_noise_all(rig);
		sim_stats_reset(rig->name);
		rig_render(rig, memory + var.yoffset * rig->pitch);
		sleep_ms(100);
		CHECK_EQ(sim_stat(rig->name, "bytes"), 0);
		CHECK(!ioctl(rig->fb, FBIOPAN_DISPLAY, &var));
		rig_expect(rig);
	}
}

TEST(a_write_to_the_second_screenful_shows)
{
	static uint16_t frame[SIM_MAX_SIDE * SIM_MAX_SIDE];
	struct fb_var_screeninfo var;
	struct rig *rig = RIG();
	size_t size = rig->pitch * rig->height;

	CHECK(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	var.yoffset = var.yres;

	/* Before the pan, and after it */
	for (int i = 0; i < 2; i++) {
		rig_noise_all(rig);
		rig_render(rig, frame);
		CHECK_EQ(pwrite(rig->fb, frame, size, size), size);
		if (!i)
			CHECK(!ioctl(rig->fb, FBIOPAN_DISPLAY, &var));
		rig_expect(rig);
	}
}

TEST(nothing_drawn_is_no_wake_up)
{
	struct rig *rig = RIG();

	/* The kernel leaves the vblank timer running for 5 s after its last use. */
	*(uint16_t *)rig_map(rig, rig->fb) += 1;
	sleep_ms(10000);
	sim_stats_reset(rig->name);
	CHECK_EQ(sim_wakeups(120), 0);
	CHECK_EQ(sim_stat(rig->name, "transfers"), 0);

	/* The count does see a timer, even one of a minute. */
	file_write(device_path(rig->device, "orbit"), "1");
	sleep_ms(1000);
	CHECK(sim_wakeups(120));
}

TEST(flips_are_paced_and_send_nothing_new)
{
	struct rig *rig = RIG();
	struct kms *kms = kms_open(rig);
	struct drm_event_vblank first, last;
	struct kms_buffer buffers[2];
	const int flips = 60;

	for (int i = 0; i < 2; i++) {
		buffers[i] = kms_simple_buffer(kms, DRM_FORMAT_RGB565);
		kms_draw(&buffers[i], rig, 0, 0);
	}
	CHECK_EQ(kms->mode.vrefresh, 60);
	CHECK_EQ(kms_set_crtc(kms, &buffers[0], 0, 0), 0);
	sim_stats_reset(rig->name);

	CHECK_EQ(kms_flip(kms, &buffers[1], &first), 0);
	for (int i = 0; i < flips; i++)
		CHECK_EQ(kms_flip(kms, &buffers[i % 2], &last), 0);

	/* The mode's clock is in whole kHz, so a frame is within 0.1% of a sixtieth of a second. */
	CHECK_EQ(last.sequence - first.sequence, flips);
	CHECK_RANGE((last.tv_sec - first.tv_sec) * 1000000L + last.tv_usec - first.tv_usec,
		    999000, 1001000);
	CHECK_EQ(sim_stat(rig->name, "bytes"), 0);

	rig_noise_all(rig);
	kms_draw(&buffers[0], rig, 0, 0);
	CHECK_EQ(kms_flip(kms, &buffers[0], &last), 0);
	rig_expect(rig);
}

TEST(the_glass_lights_before_the_hidden_rows_are_written)
{
	struct rig *rig = rig_prepare(&(struct rig_spec){ .i2c = true, .wiring = "wire-time=1" });

	rig_start(rig);
	CHECK_RANGE(sim_stat(rig->name, "pixels"), 160 * 128, 160 * 136);

	/* An update overtakes them, and a scroll that needs them has them. */
	rig_noise(rig, 0, 50, 160, 20);
	rig_write(rig);
	WAIT_FOR(rig_matches(rig));
	CHECK_RANGE(sim_stat(rig->name, "pixels"), 160 * 148, 160 * 180);
	memmove(rig->picture + 8 * 160, rig->picture, 120 * 160 * 4);
	rig_write(rig);
	settled_cost(rig);
	CHECK_EQ(sim_state(rig->name, "start_line"), 176 - 8);
}

/* Where on the glass the picture is, within the radius; black must fill the rest. */
static unsigned int position(struct rig *rig, int radius)
{
	static struct rig moved;
	int side = 2 * radius + 1, width = rig->width, height = rig->height;

	for (int at = 0; at < side * side; at++) {
		moved = *rig;
		for (int i = 0; i < width * height; i++) {
			int x = i % width - (at % side - radius);
			int y = i / width - (at / side - radius);

			moved.picture[i] = x < 0 || x >= width || y < 0 || y >= height ? 0 :
					   rig->picture[y * width + x];
		}
		if (rig_matches(&moved))
			return at;
	}
	fail("the picture is at none of its positions");
}

static void wait_for_step(struct rig *rig)
{
	double start = now();

	sim_stats_reset(rig->name);
	while (!sim_stat(rig->name, "transfers") && now() - start < step_ms() / 1000)
		sleep_ms(1000);
	CHECK(sim_stat(rig->name, "transfers"));
	wait_for_quiet(rig->name, 100);
}

static const struct rig_spec orbiters[] = {
	{ "0", GLASS_64X64, .params = ",orbit=1" },
	{ "90", GLASS_64X128, .params = ",orbit=1", .rotation = 90, .depth = 18 },
	{ "180", GLASS_64X64, .params = ",orbit=1", .rotation = 180, .i2c = true },
	{ "270", GLASS_64X64, .params = ",orbit=1", .rotation = 270, .depth = 8 },
};

TEST_EACH(orbit_visits_every_position_while_the_picture_scrolls, orbiters)
{
	struct rig *rig = rig_up(param);
	unsigned int visited = 0;
	double start = now();

	alarm(0);
	for (int step = 0; step < 9; step++) {
		unsigned int at;

		wait_for_step(rig);
		at = position(rig, 1);
		visited |= 1 << at;

		rig_scroll(rig, 5);
		rig_write(rig);
		sleep_ms(500);
		CHECK_EQ(position(rig, 1), at);
	}
	CHECK_EQ(visited, 0x1ff);
	CHECK_RANGE(now() - start, 9 * 58, 9 * step_ms() / 1000);
}

TEST(orbit_by_sysfs)
{
	struct rig *rig = RIG(.glass = GLASS_64X64);
	const char *orbit = strdup(device_path(rig->device, "orbit"));

	alarm(0);
	CHECK_STR(file_read(orbit), "0\n");
	CHECK(file_try_write(orbit, "17", 2) < 0);
	CHECK(file_try_write(orbit, "-1", 2) < 0);
	sleep_ms(2 * step_ms());
	CHECK_EQ(sim_stat(rig->name, "transfers"), 0);

	file_write(orbit, "2\n");
	CHECK_STR(file_read(orbit), "2\n");
	wait_for_step(rig);
	file_write(orbit, "2");
	sleep_ms(100);
	CHECK(position(rig, 2) != 12);

	file_write(orbit, "0");
	rig_expect(rig);
}

TEST(orbit_is_no_change_for_the_idle_time)
{
	struct rig *rig = RIG(.glass = GLASS_64X64, .params = ",orbit=2");

	alarm(0);
	file_write(device_path(rig->device, "power/autosuspend_delay_ms"), "150000");
	file_write(device_path(rig->device, "power/control"), "auto");
	/* Runtime PM may be a quarter late. */
	for (int i = 0; i < 19; i++) {
		sleep_ms(10000);
		rig_write(rig);
	}
	CHECK(sim_stat(rig->name, "pixels"));
	CHECK(!rig_lit(rig));

	sim_stats_reset(rig->name);
	sleep_ms(3 * step_ms());
	rig_write(rig);
	sleep_ms(1000);
	CHECK_EQ(sim_stat(rig->name, "transfers"), 0);

	rig_noise(rig, 30, 30, 1, 1);
	rig_write(rig);
	sleep_ms(1000);
	position(rig, 2);
	wait_for_step(rig);
}
