// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frames and delay, on a machine whose clock counts instructions. Each frame has its own
 * colour, so the simulator's timeline tells when its last byte has left the wire.
 * Prints "result DRIVER WAY FRAMES_A_SECOND MEDIAN_MS".
 *
 * With the argument "alone", the kernel has none of the peers. "short" leaves out page
 * flips and video, and "busy" does too, while two more programs want the CPU.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "kms.h"
#include "peers.h"

#define WIDTH		160
#define HEIGHT		128
#define BOX		16
#define BOX_AT		56

/* The first second is left out. */
#define SECONDS		4
#define MAX_FRAMES	(60 * SECONDS)

/* Only bright reds and blues, since true tone shows some dark ones alike */
static uint16_t color_of(unsigned int frame)
{
	return 0x8010 | frame / 16 << 11 | frame % 16;
}

static const struct contender drivers[] = {
	{ "tiny-oled", "spi0.0", "glass=sink bus=spi0 cs=0 dc=24", true },
	{ "fbtft", "spi3.0", "glass=sink bus=spi3 cs=0 dc=30" },
	{ "panel-mipi-dbi", "spi3.1", "glass=sink bus=spi3 cs=1 dc=31" },
};

static const struct way {
	const char *name;
	bool mapped, synced, whole;
} ways[] = {
	{ "mmap,_rows", true },
	{ "mmap,_whole", true, false, true },
	{ "write,_rows" },
	{ "write,_whole", false, false, true },
	{ "mmap_and_fsync,_rows", true, true },
	{ "mmap_and_fsync,_whole", true, true, true },
};

static bool busy;
static uint16_t picture[HEIGHT][WIDTH];
/* When each frame's drawing began; 0 if that is not known */
static double drawn[MAX_FRAMES];

/* For each colour on the wire, the frame that has it; 0 for any other */
static uint8_t frame_of[1 << 16];

static int by_size(const void *a, const void *b)
{
	return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

/* A frame counts if one update, from command to command, has all its @area pixels. */
static void report(const struct rig *rig, const char *way, unsigned int rate, unsigned int area)
{
	unsigned int data, color, pixels, held = 0, held_color = 0, shown = 0, last = 0;
	double delays[MAX_FRAMES], end = 0;
	unsigned long long ns;
	FILE *timeline;
	bool more;

	wait_for_quiet(rig->name, 300);
	timeline = fopen(SIM_ROOT "/timeline", "r");
	CHECK(timeline);
	do {
		unsigned int frame = frame_of[held_color];

		more = fscanf(timeline, "%llu %u %u %u", &ns, &data, &color, &pixels) == 4;
		if (more && data) {
			end = ns / 1e9;
			held = !color || color == held_color ? held + pixels : pixels;
			held_color = color ?: held_color;
			continue;
		}
		if (held == area && frame >= rate && frame < rate * SECONDS && frame > last) {
			delays[shown++] = end - drawn[frame];
			last = frame;
		}
		held = 0;
	} while (more);
	fclose(timeline);

	qsort(delays, shown, sizeof(*delays), by_size);
	printf("result %s %s %.0f %s\n", rig->name, way, (double)shown / (SECONDS - 1),
	       shown && drawn[0] ? format("%.1f", 1000 * delays[shown / 2]) : "-");
}

static void clear(struct rig *rig)
{
	memset(picture, 0, sizeof(picture));
	memset(drawn, 0, sizeof(drawn));
	CHECK_EQ(pwrite(rig->fb, picture, sizeof(picture), 0), sizeof(picture));
	wait_for_quiet(rig->name, 300);
	CHECK_EQ(command("sh", "-c", "cat " SIM_ROOT "/timeline > /dev/null", NULL), 0);
}

/*
 * Our driver corrects the tone, so see what it sends for each frame's colour. If GCC 12
 * inlines this for 32-bit arm, the assembler refuses its output.
 */
static __attribute__((noinline)) void learn_colors(struct rig *rig, bool ours)
{
	memset(frame_of, 0, sizeof(frame_of));
	clear(rig);
	for (unsigned int n = 0; n < MAX_FRAMES; n++) {
		uint16_t sent = color_of(n);

		if (ours) {
			unsigned int data, color;
			FILE *timeline;

			CHECK_EQ(pwrite(rig->fb, &sent, sizeof(sent), 0), sizeof(sent));
			wait_for_quiet(rig->name, 30);
			timeline = fopen(SIM_ROOT "/timeline", "r");
			CHECK(timeline);
			for (sent = 0; fscanf(timeline, "%*u %u %u %*u", &data, &color) == 2;)
				sent = data ? color : sent;
			fclose(timeline);
		}
		CHECK(sent && !frame_of[sent]);
		frame_of[sent] = n;
	}
}

static void begin_frame(unsigned int n)
{
	drawn[n] = now();
	for (unsigned int i = 0; i < BOX * BOX; i++)
		picture[BOX_AT + i / BOX][BOX_AT + i % BOX] = color_of(n);
}

static void sleep_until(double when)
{
	struct timespec until = { when, (when - (long)when) * 1e9 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static pid_t start_busy_program(void)
{
	pid_t pid = fork();

	/* This counts as many instructions, but takes the host little time. */
	while (!pid)
		asm volatile(".rept 500\nnop\n.endr");
	return pid;
}

static void draw(struct rig *rig, const struct way *way)
{
	void *mapping = mmap(NULL, sizeof(picture), PROT_WRITE, MAP_SHARED, rig->fb, 0);
	size_t at = way->whole ? 0 : BOX_AT * sizeof(*picture);
	size_t size = way->whole ? sizeof(picture) : BOX * sizeof(*picture);
	pid_t others[2];
	double start;

	CHECK(mapping != MAP_FAILED);
	clear(rig);
	for (int i = 0; busy && i < ARRAY_SIZE(others); i++)
		others[i] = start_busy_program();
	start = now();
	for (unsigned int n = 0; n < MAX_FRAMES; n++) {
		sleep_until(start + n / 60.0);
		begin_frame(n);
		if (way->mapped)
			memcpy(mapping + at, (void *)picture + at, size);
		else
			CHECK_EQ(pwrite(rig->fb, (void *)picture + at, size, at), size);
		if (way->synced)
			CHECK(!fsync(rig->fb));
		/* A program that is held up drops frames; it does not draw them late. */
		while (n + 1 < MAX_FRAMES && now() > start + (n + 2) / 60.0)
			n++;
	}
	for (int i = 0; busy && i < ARRAY_SIZE(others); i++)
		kill(others[i], SIGKILL);
	report(rig, way->name, 60, BOX * BOX);
	munmap(mapping, sizeof(picture));
}

static void flip(struct rig *rig)
{
	struct kms *kms = kms_open(rig);
	struct kms_buffer buffers[2];
	struct drm_event_vblank event;
	double start;

	for (int i = 0; i < 2; i++)
		buffers[i] = kms_simple_buffer(kms, DRM_FORMAT_RGB565);
	CHECK_EQ(kms_set_crtc(kms, &buffers[1], 0, 0), 0);
	clear(rig);
	start = now();
	for (unsigned int n = 0, i = 0; n < MAX_FRAMES; n++, i ^= 1) {
		sleep_until(start + n / 60.0);
		begin_frame(n);
		memcpy(buffers[i].memory, picture, sizeof(picture));
		CHECK_EQ(kms_flip(kms, &buffers[i], &event), 0);
		while (n + 1 < MAX_FRAMES && now() > start + (n + 2) / 60.0)
			n++;
	}
	report(rig, "page_flips", 60, BOX * BOX);
	for (int i = 0; i < 2; i++)
		munmap(buffers[i].memory, sizeof(picture));
	close(kms->fd);
}

/* Every pixel changes in every frame. */
static void play_video(struct rig *rig, unsigned int rate)
{
	int file = creat("/tmp/video", 0644);

	for (unsigned int n = 0; n < rate * SECONDS; n++) {
		for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
			picture[i / WIDTH][i % WIDTH] = color_of(n);
		CHECK_EQ(write(file, picture, sizeof(picture)), sizeof(picture));
	}
	close(file);

	clear(rig);
	CHECK_EQ(command("chroot", "/debian", "sh", "-c",
			 format("ffmpeg -v error -nostdin -re -f rawvideo %s -framerate %u %s %s",
				"-pixel_format rgb565le -video_size 160x128", rate,
				"-i /tmp/video -f fbdev", rig_node(rig, "graphics/fb")), NULL), 0);
	report(rig, format("ffmpeg,_%u_fps", rate), rate, WIDTH * HEIGHT);
}

int main(int argc, char **argv)
{
	const char *mode = argc > 1 ? argv[1] : "";
	unsigned int count = strcmp(mode, "alone") ? ARRAY_SIZE(drivers) : 1;

	busy = !strcmp(mode, "busy");
	setlinebuf(stdout);
	for (unsigned int i = 0; i < count; i++) {
		struct rig *rig;

		sim_plug("%s %s wire-time=1", drivers[i].name, drivers[i].wiring);
		rig = contender_start(&drivers[i]);
		learn_colors(rig, drivers[i].ours);
		if (drivers[i].ours)
			file_write(device_path(rig->device, "resend"), "10");
		for (unsigned int way = 0; way < ARRAY_SIZE(ways); way++)
			if (!busy || (ways[way].whole && !ways[way].synced))
				draw(rig, &ways[way]);
		if (busy || !strcmp(mode, "short"))
			continue;
		if (rig_node(rig, "drm/card"))
			flip(rig);
		/* The first time, ffmpeg's pages come from the host, and the clock runs wild. */
		if (!i)
			play_video(rig, 30);
		play_video(rig, 25);
		play_video(rig, 30);
	}
	return 0;
}
