// SPDX-License-Identifier: GPL-2.0-only
/* Runs each recipe of the manual as it stands there. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

/* Large programs start slowly under emulation and KASAN. */
#define START_SECONDS	(6 * patience())

#define BLOCK		8
#define TO_PNG \
	"import PIL.Image as i; i.open('/tmp/picture.ppm').save('/tmp/picture.png')"

/* The lines of the block that follows ".. recipe: NAME". */
static const char *script_for(const char *name)
{
	FILE *manual = fopen("/debian/recipes.rst", "r");
	const char *mark = format(".. recipe: %s\n", name), *script = "";
	bool found = false;
	char line[256];

	CHECK(manual);
	while (fgets(line, sizeof(line), manual)) {
		if (!strcmp(line, mark))
			found = true;
		else if (found && !strncmp(line, "    ", 4))
			script = format("%s%s", script, line + 4);
		else if (*script && *line != '\n')
			break;
	}
	fclose(manual);
	CHECK(*script);
	return script;
}

/* Blocks of full and empty channels, whose middles survive scaling and dithering. */
static void make_picture(struct rig *rig)
{
	FILE *ppm = fopen("/tmp/picture.ppm", "w"), *raw = fopen("/tmp/picture.raw", "w");

	CHECK(ppm && raw);
	fprintf(ppm, "P6\n%u %u\n255\n", rig->width, rig->height);
	for (unsigned int i = 0; i < rig->width * rig->height; i++) {
		uint8_t rgb[3];
		uint16_t pixel;

		random_seed(i % rig->width / BLOCK * 7919 + i / rig->width / BLOCK * 104729);
		for (int channel = 0; channel < 3; channel++)
			rgb[channel] = -random_below(2);
		rig->picture[i] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
		pixel = rgb565(rig->picture[i]);
		fwrite(rgb, sizeof(rgb), 1, ppm);
		fwrite(&pixel, sizeof(pixel), 1, raw);
	}
	fclose(ppm);
	fclose(raw);
}

/* The sRGB value of each colour's light, to the nearest quarter */
static uint32_t pixel_at(struct rig *rig, unsigned int x, unsigned int y)
{
	const uint16_t *rgb = sim_light(rig->name)->rgb + 3 * (y * rig->width + x);
	uint32_t pixel = 0;

	for (int color = 0; color < 3; color++)
		pixel = pixel << 8 | ((int)sim_srgb(rgb[color]) + 32) / 64 * 64 * 255 / 256;
	return pixel;
}

static bool shows_blocks(struct rig *rig)
{
	const struct sim_glass *glass = sim_glass(rig->name);

	for (unsigned int y = BLOCK / 2; y < rig->height; y += BLOCK)
		for (unsigned int x = BLOCK / 2; x < rig->width; x += BLOCK)
			if ((sim_pixel(glass, x, y) ^ rig->picture[y * rig->width + x]) & 0xe0e0e0)
				return false;
	return true;
}

/* The top of modetest's pattern: SMPTE bars at three quarters of full light. */
static bool shows_bars(struct rig *rig)
{
	static const uint32_t bars[] = {
		0xbfbfbf, 0xbfbf00, 0x00bfbf, 0x00bf00, 0xbf00bf, 0xbf0000, 0x0000bf,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(bars); i++)
		if (pixel_at(rig, (2 * i + 1) * rig->width / 14, 40) != bars[i])
			return false;
	return true;
}

static const struct {
	const char *name;
	bool (*shown)(struct rig *rig);
	const char *process;	/* that stays, if not of that name */
} programs[] = {
	{ "cat", rig_matches },
	{ "fbi", rig_matches },
	{ "ffmpeg", shows_blocks },
	{ "luma", rig_matches },
	{ "modetest", shows_bars },
	{ "mpv", shows_blocks },
	{ "pillow", rig_matches },
	{ "pygame", rig_matches },
	{ "qt", rig_matches, "python3" },
	{ "weston", rig_matches },
};

static void start(const char *script)
{
	int log = creat("/tmp/log", 0644), input[2];

	/* fbi leaves its parent and our process group. */
	CHECK(!prctl(PR_SET_CHILD_SUBREAPER, 1));
	/* modetest runs until its input ends. */
	CHECK(!pipe(input));
	if (fork())
		return;

	dup2(input[0], STDIN_FILENO);
	dup2(log, STDOUT_FILENO);
	dup2(log, STDERR_FILENO);
	execlp("chroot", "chroot", "/debian", "sh", "-ec", format("cd /tmp\n%s", script), NULL);
	fail("cannot run chroot: %m");
}

/* The links that udev would make */
static void name_panel(const struct rig *rig)
{
	CHECK_EQ(command("sh", "-c", format("mkdir -p /dev/tiny-oled && cd /dev/tiny-oled && %s",
					    "ln -sf $1 spi0.0-fb && ln -sf $2 spi0.0-card"),
			 "-", rig_node(rig, "graphics/fb"), rig_node(rig, "drm/card"), NULL), 0);
}

TEST_EACH(recipe, programs)
{
	struct rig *rig;
	double begun = now();
	int status = 0;

	/* Another panel takes fb0 and card0, but for modetest, which cannot choose. */
	if (strcmp(param->name, "modetest"))
		RIG(.glass = GLASS_64X64, .slot = 2);
	rig = RIG();
	name_panel(rig);
	make_picture(rig);
	if (strstr(script_for(param->name), "picture.png"))
		CHECK_EQ(command("chroot", "/debian", "python3", "-c", TO_PNG, NULL), 0);
	start(script_for(param->name));
	while (!param->shown(rig)) {
		waitpid(-1, &status, WNOHANG);
		if (status || now() - begun > START_SECONDS)
			fail("%s\nnever shown; status %#x", file_read("/tmp/log"), status);
		sleep_ms(500);
	}

	/* Until its last user has ended, this card's number is not free for the next. */
	command("killall", "-q", "-9", param->process ?: param->name, NULL);
	while (wait(NULL) > 0)
		;
}
