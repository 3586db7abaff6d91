// SPDX-License-Identifier: GPL-2.0-only
/* The defaults of each known panel, from its datasheet or its maker's example. */

#include <linux/export.h>

#include "ssd1333-panels.h"
#ifdef TINY_OLED_EXTRAS
/* "make generate" writes the rest from panels.toml. */
#endif

static const struct ssd1333_chip ssd1333_chip = {
	.side = 176, .min_height = 4, .spi_hz = 10000000, .remap_bytes = 1,
	.command_delay_ms = 20, .min_phases = 0x11, .lut_step = 1, .has_256_colors = true,
	.has_color_luts = true, .dims_by_precharge = true, .offsets_short_glass = true,
};

static const struct ssd1333_chip ssd1357_chip = {
	.side = 128, .min_height = 4, .spi_hz = 10000000, .remap_bytes = 2,
	.command_delay_ms = 300, .min_phases = 0x11, .lut_step = 1, .has_256_colors = true,
	.has_color_luts = true, .scrolls_sideways = true, .offsets_short_glass = true,
};

#ifdef TINY_OLED_EXTRAS
/* From revision 1.5 of its datasheet. The preview, 0.10, promises more. */
static const struct ssd1333_chip ssd1351_chip = {
	.side = 128, .min_height = 16, .spi_hz = 4500000, .remap_bytes = 1,
	.command_delay_ms = 300, .min_phases = 0x32, .lut_step = 2,
	.scrolls_sideways = true, .is_ssd1351 = true,
};

#endif
static const u8 nhd_176176b_lut[SSD1333_LUT_SIZE] = {
	0, 2, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 20, 21, 22, 24, 26, 27, 29, 31,
	32, 34, 36, 38, 39, 41, 43, 45, 47, 49, 51, 53, 55, 57, 59, 61, 63, 66, 68, 70, 72,
	75, 77, 80, 82, 85, 87, 90, 91, 95, 98, 101, 103, 106, 109, 112, 115, 118, 121, 124,
};

static const u8 nhd_6464g_lut[SSD1333_LUT_SIZE] = {
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 23, 25, 27, 29,
	31, 33, 35, 37, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72, 76, 80, 84, 88, 92,
	96, 100, 104, 108, 112, 116, 120, 125, 130, 135, 140, 145, 150, 155, 160, 165, 170,
	175, 180,
};

const struct ssd1333_panel ssd1333_panels[] = {
	[SSD1333_NHD_1_69_160128B] = {
		.chip = &ssd1333_chip, .width = 160, .height = 128, .width_mm = 34,
		.height_mm = 27, .col_offset = 8, .com_offset = 0x30, .remap = 0x74,
		.clock = 0xd1, .phases = 0x22, .second_precharge = 0x08,
		.precharge_voltage = 0x17, .vcomh = 5, .contrast = { 0x45, 0x43, 0x90 },
	},
	[SSD1333_NHD_1_91_176176B] = {
		/* Other projects found that the vendor's remap, 64h, gives a mirror image. */
		.chip = &ssd1333_chip, .width = 176, .height = 176, .width_mm = 34,
		.height_mm = 34, .remap = 0x74, .clock = 0x80, .phases = 0x24,
		.second_precharge = 0x0f, .precharge_voltage = 0x1f, .vcomh = 5,
		.contrast = { 0x3c, 0x39, 0x43 }, .lut = nhd_176176b_lut,
	},
	[SSD1333_NHD_0_6_6464G] = {
		/*
		 * Judging by other projects' drivers, the vendor's remap, 70h, gives a
		 * mirror image.
		 */
		.chip = &ssd1357_chip, .width = 64, .height = 64, .width_mm = 11,
		.height_mm = 11, .col_offset = 32, .com_offset = 0x40, .remap = 0x72,
		.clock = 0xb0, .phases = 0x32, .second_precharge = 0x01,
		.precharge_voltage = 0x17, .vcomh = 5, .contrast = { 0x88, 0x32, 0x88 },
		.lut = nhd_6464g_lut,
	},
	[SSD1333_OLED_0_96_RGB] = {
		.chip = &ssd1357_chip, .width = 64, .height = 128, .width_mm = 11,
		.height_mm = 22, .col_offset = 32, .remap = 0x60, .clock = 0x20,
		.phases = 0x84, .second_precharge = 0x01, .vcomh = 7,
		.contrast = { 0x32, 0x29, 0x53 },
	},
	[SSD1333_RGB_OLED_64X64] = {
		.chip = &ssd1357_chip, .width = 64, .height = 64, .width_mm = 11,
		.height_mm = 11, .col_offset = 32, .com_offset = 0x40, .remap = 0x76,
		.clock = 0xb0, .phases = 0x32, .second_precharge = 0x08,
		.precharge_voltage = 0x17, .vcomh = 5, .contrast = { 0x88, 0x32, 0x88 },
		.lut = nhd_6464g_lut,
	},
	[SSD1333_GENERIC] = {
		/* Any other panel: the remap of the known ones, and reset values. */
		.chip = &ssd1333_chip, .remap = 0x74, .clock = 0x90, .phases = 0x84,
		.second_precharge = 0x08, .precharge_voltage = 0x17, .vcomh = 5,
		.contrast = { 0x7f, 0x7f, 0x7f },
	},
	[SSD1333_GENERIC_SSD1357] = {
		.chip = &ssd1357_chip, .remap = 0x60, .clock = 0x20, .phases = 0x84,
		.second_precharge = 0x08, .precharge_voltage = 0x1e, .vcomh = 5,
		.contrast = { 0x7f, 0x7f, 0x7f },
	},
#ifdef TINY_OLED_EXTRAS
	[SSD1333_OLED_1_5_RGB] = {
		.chip = &ssd1351_chip, .width = 128, .height = 128, .width_mm = 27,
		.height_mm = 27, .remap = 0x74, .enhancement = 0xa4, .gpio = 0x0a,
		.clock = 0xf1, .phases = 0x32, .second_precharge = 0x01,
		.precharge_voltage = 0x17, .vcomh = 5, .contrast = { 0xc8, 0x80, 0xc0 },
	},
	[SSD1333_ADA1431] = {
		.chip = &ssd1351_chip, .width = 128, .height = 128, .width_mm = 27,
		.height_mm = 27, .remap = 0x74, .clock = 0xf1, .phases = 0x32,
		.second_precharge = 0x01, .precharge_voltage = 0x17, .vcomh = 5,
		.contrast = { 0xc8, 0x80, 0xc8 },
	},
	[SSD1333_ADA1673] = {
		.chip = &ssd1351_chip, .width = 128, .height = 96, .width_mm = 26,
		.height_mm = 19, .remap = 0x74, .clock = 0xf1, .phases = 0x32,
		.second_precharge = 0x01, .precharge_voltage = 0x17, .vcomh = 5,
		.contrast = { 0xc8, 0x80, 0xc8 },
	},
	[SSD1333_NHD_1_5_128128G] = {
		.chip = &ssd1351_chip, .width = 128, .height = 128, .width_mm = 27,
		.height_mm = 27, .remap = 0x74, .enhancement = 0xa4, .clock = 0xf1,
		.phases = 0x32, .second_precharge = 0x01, .precharge_voltage = 0x07,
		.vcomh = 7, .contrast = { 0x8a, 0x70, 0x8a },
	},
	[SSD1333_NHD_1_27_12896G] = {
		.chip = &ssd1351_chip, .width = 128, .height = 96, .width_mm = 26,
		.height_mm = 19, .remap = 0x74, .enhancement = 0xa4, .clock = 0xf1,
		.phases = 0x32, .second_precharge = 0x01, .precharge_voltage = 0x07,
		.vcomh = 7, .contrast = { 0x8a, 0x70, 0x8a },
	},
	[SSD1333_GENERIC_SSD1351] = {
		/* The compatible solomon,ssd1351 is fbtft's, with other properties. */
		.chip = &ssd1351_chip, .remap = 0x74, .gpio = 0x0a, .clock = 0xd1,
		.phases = 0x82, .second_precharge = 0x08, .precharge_voltage = 0x17,
		.vcomh = 5, .contrast = { 0x8a, 0x51, 0x8a },
	},
#endif
};
EXPORT_SYMBOL_GPL(ssd1333_panels);
