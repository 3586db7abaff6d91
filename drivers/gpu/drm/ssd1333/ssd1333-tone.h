/* SPDX-License-Identifier: GPL-2.0-only */
/* Which grey level shows each value of a picture. Pure code. */
#ifndef SSD1333_TONE_H
#define SSD1333_TONE_H

#include "ssd1333-frame.h"
#include "ssd1333-panels.h"

enum ssd1333_gamma {
	SSD1333_NATIVE,		/* a value's top bits are the level, whatever light that gives */
	SSD1333_SRGB,		/* a value gives the light that it stands for in sRGB */
	SSD1333_GAMMAS
};

/**
 * struct ssd1333_tone - one way to show the 256 values of red, green and blue
 * @lut: the controller's grey table, B8h
 * @level: what goes on the wire for each value, in as many bits as the depth has
 * @seen: the sRGB value of the light that each value then gives
 */
struct ssd1333_tone {
	u8 lut[SSD1333_LUT_SIZE];
	u8 level[SSD1333_COLORS][SSD1333_GAMMA_SIZE];
	u8 seen[SSD1333_COLORS][SSD1333_GAMMA_SIZE];
};

extern const char *const ssd1333_gamma_names[SSD1333_GAMMAS];

void ssd1333_tone_init(struct ssd1333_tone *tone, const struct ssd1333_panel *panel,
		       unsigned int cpp, enum ssd1333_gamma gamma, bool fixed_lut);

#endif
