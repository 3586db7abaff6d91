// SPDX-License-Identifier: GPL-2.0-only
/*
 * A pixel's light is proportional to its pulse width, which the grey table gives for
 * each level. Pictures are sRGB, in which half of full scale is 22% of the light.
 *
 * The table alone cannot follow that curve, since each entry must be above the last.
 * Choosing other levels can, but on a linear table the darkest that red has is already
 * sRGB's 50. So we do both: the table starts as slowly as it may, and each value takes
 * the level whose light is nearest.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "ssd1333-tone.h"

/* Red and blue take their white from this entry, and green from the last. */
#define SSD1333_WHITE_ENTRY	(2 * (SSD1333_LUT_AC_SIZE - 1))

/* How far green and blue may stray from red in a grey, in sRGB values */
#define SSD1333_MAX_TINT	4

/* No value from here up is shown as black. */
#define SSD1333_ALWAYS_LIT	32

const char *const ssd1333_gamma_names[SSD1333_GAMMAS] = { "native", "srgb" };

/* The light of every fifth sRGB value (IEC 61966-2-1), out of U16_MAX */
static const u16 ssd1333_srgb_light[] = {
	0, 99, 199, 313, 458, 637, 851, 1101, 1391, 1720, 2090, 2504, 2961,
	3464, 4014, 4611, 5257, 5953, 6700, 7500, 8352, 9258, 10219, 11235, 12309, 13440,
	14629, 15878, 17187, 18556, 19987, 21481, 23038, 24658, 26344, 28094, 29911, 31794, 33745,
	35764, 37852, 40009, 42236, 44534, 46903, 49344, 51858, 54445, 57105, 59840, 62650, 65535,
};

static unsigned int ssd1333_light_of(unsigned int value)
{
	const u16 *below = &ssd1333_srgb_light[value / 5];

	return value % 5 ? below[0] + (below[1] - below[0]) * (value % 5) / 5 : below[0];
}

static u8 ssd1333_value_of(unsigned int light)
{
	unsigned int value = 0;

	while (value < U8_MAX && 2 * light > ssd1333_light_of(value) + ssd1333_light_of(value + 1))
		value++;

	return value;
}

/* The entries that make white stay, so the refresh rate does too. */
static void ssd1333_bend_lut(u8 *lut)
{
	unsigned int white = lut[SSD1333_WHITE_ENTRY];

	for (unsigned int i = 0; i < SSD1333_WHITE_ENTRY; i++) {
		unsigned int light = ssd1333_light_of(U8_MAX * (i + 1) / (SSD1333_WHITE_ENTRY + 1));

		lut[i] = max(DIV_ROUND_CLOSEST(white * light, U16_MAX), i ? lut[i - 1] + 1U : 1U);
	}
}

/* @own_lut is the colour's own table, if it has one. */
static unsigned int ssd1333_pulse(const u8 *lut, const u8 *own_lut, unsigned int bits,
				  unsigned int level)
{
	/* The controller is taken to widen fewer than five bits by repeating them. */
	if (bits < 5)
		level = level * 63 / ((1U << bits) - 1);
	if (own_lut && bits != 5)
		level /= 2;

	if (!level)
		return 0;
	if (own_lut)
		return own_lut[level - 1];

	return lut[bits == 5 ? 2 * (level - 1) : level - 1];
}

/* Of the levels that look most like @near, the one that looks most like @value. */
static u8 ssd1333_choose(const u8 *seen, unsigned int levels, int value, int near)
{
	unsigned int best = 0, least = UINT_MAX;

	for (unsigned int level = 0; level < levels; level++) {
		unsigned int miss = max(abs(seen[level] - near), SSD1333_MAX_TINT) << 8 |
				    abs(seen[level] - value);

		if (miss < least && (seen[level] || value < SSD1333_ALWAYS_LIT)) {
			least = miss;
			best = level;
		}
	}

	return best;
}

/**
 * ssd1333_tone_init() - work out how a panel is to show a picture's values
 * @tone: the result
 * @panel: its tables and wiring
 * @cpp: bytes in a pixel on the wire
 * @gamma: the way that is wanted
 * @fixed_lut: the user has given a grey table, which is to stay
 */
void ssd1333_tone_init(struct ssd1333_tone *tone, const struct ssd1333_panel *panel,
		       unsigned int cpp, enum ssd1333_gamma gamma, bool fixed_lut)
{
	bool red_is_a = panel->remap & SSD1333_REMAP_SWAP_COLORS;
	const u8 *own_luts[] = {
		red_is_a ? panel->lut_a : panel->lut_c, NULL, red_is_a ? panel->lut_c : panel->lut_a
	};
	u8 seen[SSD1333_COLORS][SSD1333_LUT_SIZE + 1];

	for (unsigned int i = 0; i < SSD1333_LUT_SIZE; i++)
		tone->lut[i] = panel->lut ? panel->lut[i] : 2 * i;
	/* Where entries must rise by 2, the linear table is the slowest start already. */
	if (gamma == SSD1333_SRGB && !fixed_lut && panel->chip->lut_step == 1)
		ssd1333_bend_lut(tone->lut);

	for (unsigned int color = 0; color < SSD1333_COLORS; color++) {
		unsigned int bits = ssd1333_color_bits(cpp, color), top = (1U << bits) - 1;
		unsigned int white = ssd1333_pulse(tone->lut, own_luts[color], bits, top);

		for (unsigned int level = 0; level <= top; level++)
			seen[color][level] = ssd1333_value_of(U16_MAX *
				ssd1333_pulse(tone->lut, own_luts[color], bits, level) / white);

		for (unsigned int value = 0; value < SSD1333_GAMMA_SIZE; value++) {
			/* In RGB565, only the top five bits of a grey are the same in all three. */
			unsigned int coarse = (value & 0xf8) | value >> 5, level;

			level = ssd1333_choose(seen[0], 1U << ssd1333_color_bits(cpp, 0), coarse,
					       coarse);
			level = gamma == SSD1333_NATIVE ? value >> (8 - bits) :
				ssd1333_choose(seen[color], top + 1, value, seen[0][level]);
			tone->level[color][value] = level;
			tone->seen[color][value] = seen[color][level];
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_tone_init);
