/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels that have names. "make generate" fills in the tables. */
#ifndef SELFTESTS_KNOWN_H
#define SELFTESTS_KNOWN_H

#include <stdbool.h>

struct known {
	const char *name;
	const char *controller;
	unsigned int width, height;
	bool spi, i2c;
};

static const struct known known_panels[] = {
	{ "nhd-1.69-160128b", "ssd1333", 160, 128, true, true },
	{ "nhd-1.91-176176b", "ssd1333", 176, 176, true, true },
	{ "nhd-0.6-6464g", "ssd1357", 64, 64, true, true },
	{ "oled-0.96-rgb", "ssd1357", 64, 128, true, true },
	{ "rgb-oled-64x64", "ssd1357", 64, 64, true, true },
	{ "oled-1.5-rgb", "ssd1351", 128, 128, true, false },
	{ "ada1431", "ssd1351", 128, 128, true, false },
	{ "ada1673", "ssd1351", 128, 96, true, false },
	{ "nhd-1.5-128128g", "ssd1351", 128, 128, true, false },
	{ "nhd-1.27-12896g", "ssd1351", 128, 96, true, false },
};

static const struct known known_modules[] = {
	{ "nhd-0216aw", "us2066", 16, 2, true, true },
	{ "nhd-0216mw", "us2066", 16, 2, true, true },
	{ "nhd-0216cw", "us2066", 16, 2, true, true },
	{ "nhd-0220cw", "us2066", 20, 2, true, true },
	{ "nhd-0420cw", "us2066", 20, 4, true, true },
	{ "oledm204", "us2066", 20, 4, true, true },
	{ "so1602a", "us2066", 16, 2, false, true },
	{ "so2002a", "us2066", 20, 2, false, true },
	{ "widehk-1602", "us2066", 16, 2, false, true },
	{ "widehk-2004", "us2066", 20, 4, false, true },
	{ "er-oledm1602-4", "us2066", 16, 2, true, true },
};

#endif
