// SPDX-License-Identifier: GPL-2.0-only
/* Lifetimes and load. The kernel's checkers are the other half of these tests. */

#include <errno.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kms.h"
#include "memory.h"

/* Users of a device that goes away, each in a process. Errors are expected. */

static void writer(struct rig *rig, int ready)
{
	static uint16_t row[64];

	close(ready);
	for (;; row[0]++)
		if (pwrite(rig->fb, row, sizeof(row), random_below(rig->height) * rig->pitch) < 0 ||
		    row[0] % 2)
			sleep_ms(10);
}

static void mapper(struct rig *rig, int ready)
{
	size_t size = rig->pitch * rig->height;
	uint8_t *memory = rig_map(rig, rig->fb);

	close(ready);
	for (;; sleep_ms(10))
		memory[random_below(size)]++;
}

static void vsync_waiter(struct rig *rig, int ready)
{
	uint32_t crtc = 0;

	close(ready);
	for (;; sleep_ms(1))
		if (ioctl(rig->fb, FBIO_WAITFORVSYNC, &crtc))
			sleep_ms(10);
}

static void flipper(struct rig *rig, int ready)
{
	struct kms *kms = kms_open(rig);
	struct kms_buffer buffer = kms_simple_buffer(kms, DRM_FORMAT_RGB565);
	struct drm_event_vblank event;

	CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), 0);
	close(ready);
	for (;; buffer.memory[0]++)
		if (kms_flip(kms, &buffer, &event))
			sleep_ms(10);
}

static void dimmer(struct rig *rig, int ready)
{
	close(ready);
	for (;; sleep_ms(10))
		file_try_write(rig_backlight(rig, "brightness"), random_below(4) ? "9" : "0", 1);
}

static pid_t start_user(struct rig *rig, void (*user)(struct rig *rig, int ready))
{
	int ready[2];
	pid_t child;
	char none;

	CHECK(!pipe(ready));
	child = fork();
	if (!child)
		user(rig, ready[1]);
	close(ready[1]);
	CHECK_EQ(read(ready[0], &none, 1), 0);
	close(ready[0]);
	return child;
}

static void stop_user(pid_t child)
{
	int status;

	kill(child, SIGKILL);
	CHECK_EQ(waitpid(child, &status, 0), child);
	/* A mapping of a device that is gone may fault. */
	CHECK(WIFSIGNALED(status) && (WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGBUS));
}

static const struct rig_spec buses[] = {
	{ "spi", GLASS_64X64, .resend = 1 },
	{ "i2c", GLASS_64X64, .i2c = true, .resend = 1 },
};

TEST_EACH(goes_away_under_its_users, buses)
{
	static void (*const users[])(struct rig *, int) = {
		writer, mapper, dimmer, vsync_waiter, flipper,
	};
	unsigned int cycles = soak() ? 500 : 4;
	struct rig *rig = rig_up(param);

	for (unsigned int cycle = 0; cycle < cycles; cycle++) {
		/* While a DRM client is there, the others' damage goes nowhere. */
		unsigned int count = ARRAY_SIZE(users) - cycle / 2 % 2;
		pid_t children[ARRAY_SIZE(users)];

		if (cycle == WARM_UP_CYCLES)
			memory_mark();
		for (unsigned int i = 0; i < count; i++)
			children[i] = start_user(rig, users[i]);
		sleep_ms(random_below(60));

		if (cycle % 2)
			overlay_remove(rig->overlay);
		else
			device_unbind(rig->device);
		CHECK(!rig_lit(rig));

		/* The old users are still at it when the device comes back. */
		kill(children[2], SIGSTOP);
		if (cycle % 2)
			overlay_apply(rig->overlay);
		else
			CHECK(device_bind(rig->device));
		for (unsigned int i = 0; i < count; i++)
			stop_user(children[i]);

		file_write(rig_backlight(rig, "brightness"), "9");
		rig_open(rig);
		rig_noise_all(rig);
		rig_show(rig);
	}

	figure("colour cycles", cycles);
	if (soak())
		check_no_growth(cycles - WARM_UP_CYCLES);
}

static void collector(struct rig *rig, int ready)
{
	close(ready);
	for (;;)
		CHECK(!fsync(rig->fb));
}

/* A page that is collected in the middle of its fault must report the next store too. */
TEST(drawing_races_with_its_collection)
{
	struct rig *rig = RIG(.glass = GLASS_160X128);
	size_t size = rig->pitch * rig->height;
	uint8_t *memory = rig_map(rig, rig->fb);
	pid_t child = start_user(rig, collector);

	for (double end = now() + 2; now() < end;)
		memory[random_below(size)]++;
	stop_user(child);

	/* A page that reports nothing would be sent with those on both sides of it. */
	rig_write(rig);
	for (unsigned int y = 0; y < rig->height; y += 8) {
		rig_expect(rig);
		rig_noise(rig, 0, y, 1, 1);
		*(uint16_t *)(memory + y * rig->pitch) = rgb565(rig->picture[y * rig->width]);
	}
	rig_expect(rig);
}

static void random_change(struct rig *rig)
{
	unsigned int width = 1 + random_below(rig->width), height = 1 + random_below(rig->height);

	if (!random_below(4)) {
		rig_scroll(rig, (int)random_below(2 * rig->height / 3) - (int)rig->height / 3);
		return;
	}
	if (random_below(4)) {
		width = 1 + width / 8;
		height = 1 + height / 8;
	}
	rig_noise(rig, random_below(rig->width - width + 1), random_below(rig->height - height + 1),
		  width, height);
}

/* Until the parent asks for the end, with SIGTERM. */
static atomic_bool racing = true;

static void stop_racing(int signal)
{
	racing = false;
}

static void race(struct rig *rig, unsigned int role)
{
	random_seed(getpid());
	for (; racing; sleep_ms(random_below(300))) {
		if (role == 0) {
			random_change(rig);
			rig_write(rig);
		} else if (random_below(2)) {
			rig_blank(rig, !random_below(3));
		} else if (random_below(2)) {
			file_write(rig_backlight(rig, "brightness"), "%u", random_below(4) * 15);
		} else {
			file_write(device_path(rig->device, "reinit"), "1");
		}
	}
	_exit(EXIT_SUCCESS);
}

TEST(ten_panels_race)
{
	struct rig *rigs[RIG_SLOTS];
	int status;

	signal(SIGTERM, stop_racing);
	for (unsigned int slot = 0; slot < RIG_SLOTS; slot++) {
		rigs[slot] = RIG(.slot = slot, .glass = GLASS_64X64, .i2c = slot % 4 > 1,
				 .supplies = !slot, .no_reset = slot % 3 == 2, .resend = 1);
		file_write(device_path(rigs[slot]->device, "power/autosuspend_delay_ms"), "100");
		file_write(device_path(rigs[slot]->device, "power/control"), "auto");
	}
	for (unsigned int i = 0; i < 2 * RIG_SLOTS; i++)
		if (!fork())
			race(rigs[i / 2], i % 2);

	for (int round = 0; round < (soak() ? 20 : 1); round++) {
		sleep_ms(1500);
		system_sleep();
	}
	sleep_ms(1000);
	kill(0, SIGTERM);
	while (wait(&status) > 0)
		CHECK_EQ(status, 0);

	/* With no further drawing, each must come back to its last picture. */
	for (unsigned int slot = 0; slot < RIG_SLOTS; slot++) {
		file_write(device_path(rigs[slot]->device, "power/control"), "on");
		file_write(rig_backlight(rigs[slot], "brightness"), "1");
		rig_blank(rigs[slot], false);
		rig_read(rigs[slot]);
		rig_expect(rigs[slot]);
		WAIT_FOR(sim_state(rigs[slot]->name, "contrast_b") == 4);
	}
}

/* A commit waits for its vblank, so several panels share the count. */
TEST(random_updates)
{
	static const char *const glasses[] = { GLASS_64X64, GLASS_64X128 };
	unsigned int each = soak() ? 100000 / RIG_SLOTS : 20;
	int status;

	for (unsigned int slot = 0; slot < RIG_SLOTS; slot++) {
		struct rig *rig = RIG(.slot = slot, .glass = glasses[slot == 5], .i2c = slot == 4,
				      .rotation = slot % 4 * 90, .depth = slot == 3 ? 8 : 16,
				      .resend = slot % 2);
		struct kms_buffer buffer;
		struct kms *kms;

		if (fork())
			continue;

		kms = kms_open(rig);
		buffer = kms_simple_buffer(kms, DRM_FORMAT_RGB565);
		CHECK_EQ(kms_set_crtc(kms, &buffer, 0, 0), 0);
		for (unsigned int i = 1; i <= each; i++) {
			random_change(rig);
			kms_draw(&buffer, rig, 0, 0);
			CHECK_EQ(kms_dirty(kms, &buffer, NULL, 0), 0);
			if (i % 20 == 0 || i == each)
				rig_expect(rig);
		}
		_exit(EXIT_SUCCESS);
	}

	while (wait(&status) > 0)
		CHECK_EQ(status, 0);
	figure("colour random updates", each * RIG_SLOTS);
}
