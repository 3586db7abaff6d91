// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs conversion and planning on the host, for callgrind to count.
 *
 * cpu WIDTH HEIGHT BYTES_PER_PIXEL FRAMES native|srgb
 *
 * The file FRAMES is RGB565 or XRGB8888. Prints the mean cost of a frame on SPI at
 * 10 MHz, the first left out. Only measured() is meant to be counted.
 */

#include <stdio.h>

#include "ssd1333-plan.h"
#include "ssd1333-tone.h"

static struct ssd1333_planner planner;
static struct ssd1333_frame frame;
static struct ssd1333_palette *palette;

static void use_srgb(void)
{
	static const struct ssd1333_chip chip = { .lut_step = 1 };
	static const struct ssd1333_panel panel = { .chip = &chip };
	static struct ssd1333_tone tone;

	palette = calloc(1, sizeof(*palette));
	ssd1333_tone_init(&tone, &panel, 2, SSD1333_SRGB, false);
	for (unsigned int color = 0; color < SSD1333_COLORS; color++)
		ssd1333_palette_set(palette, 2, color, tone.level[color]);
}

static struct ssd1333_span convert(const u8 *picture, unsigned int cpp)
{
	struct ssd1333_span damage = {};
	u32 line[SSD1333_MAX_SIDE];
	struct ssd1333_source src = {
		.pixels = line, .cpp = cpp, .count = frame.width, .palette = palette
	};

	for (src.y = 0; src.y < frame.height; src.y++) {
		memcpy(line, picture + src.y * frame.width * cpp, frame.width * cpp);
		ssd1333_convert(&frame, &damage, ssd1333_orient(0, false, false), &src);
	}
	return damage;
}

static unsigned int __attribute__((noipa)) measured(const u8 *picture, unsigned int cpp)
{
	struct ssd1333_span damage = convert(picture, cpp);

	if (!ssd1333_differs(&planner, &frame, damage))
		return 0;

	return ssd1333_plan_update(&planner, &frame, damage)->cost;
}

int main(int argc, char **argv)
{
	static u8 picture[SSD1333_MAX_SIDE * SSD1333_MAX_SIDE * 4];
	unsigned int width = argc == 6 ? atoi(argv[1]) : 0;
	unsigned int height = argc == 6 ? atoi(argv[2]) : 0;
	unsigned int cpp = argc == 6 ? atoi(argv[3]) : 0;
	FILE *file = argc == 6 ? fopen(argv[4], "rb") : NULL;
	unsigned long frames = 0, cost = 0;
	struct ssd1333_costs costs;

	if (!file || width - 1 >= SSD1333_MAX_SIDE || height - 1 >= SSD1333_MAX_SIDE ||
	    (cpp != 2 && cpp != 4)) {
		fprintf(stderr, "usage: cpu WIDTH HEIGHT 2|4 FRAMES native|srgb\n");
		return EXIT_FAILURE;
	}

	if (!strcmp(argv[5], "srgb"))
		use_srgb();
	frame.pixels = calloc(1, ssd1333_frame_init(&frame, width, height, 2));
	costs = ssd1333_costs(12, SIZE_MAX, &frame);
	ssd1333_planner_attach(&planner, calloc(1, ssd1333_planner_init(&planner, &frame,
									SSD1333_MAX_SIDE, true,
									&costs)));

	for (; fread(picture, cpp * width, height, file) == height; frames++) {
		if (frames) {
			cost += measured(picture, cpp);
		} else {
			convert(picture, cpp);
			ssd1333_plan_repaint(&planner, &frame);
		}
	}
	if (frames < 2) {
		fprintf(stderr, "cpu: fewer than two frames\n");
		return EXIT_FAILURE;
	}

	printf("%lu\n", cost / (frames - 1));
	return EXIT_SUCCESS;
}
