// SPDX-License-Identifier: GPL-2.0-only
/* The defaults of each known panel, from its datasheet or its maker's example. */

#include <linux/export.h>

#include "ssd1333-panels.h"

static const struct ssd1333_chip ssd1333_chip = {
	.side = 176,
	.min_height = 4,
	.spi_hz = 10000000,
	.remap_bytes = 1,
	.command_delay_ms = 20,
	.min_phases = 0x11,
	.lut_step = 1,
	.extras_256_colors = true,
	.has_color_luts = true,
	.dims_by_precharge = true,
	.offsets_short_glass = true,
};

static const struct ssd1333_chip ssd1357_chip = {
	.side = 128,
	.min_height = 4,
	.spi_hz = 10000000,
	.remap_bytes = 2,
	.command_delay_ms = 300,
	.min_phases = 0x11,
	.lut_step = 1,
	.extras_256_colors = true,
	.has_color_luts = true,
	.scrolls_sideways = true,
	.offsets_short_glass = true,
};

static const u8 nhd_176176b_lut[SSD1333_LUT_SIZE] = {
	0, 2, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 20,
	21, 22, 24, 26, 27, 29, 31, 32, 34, 36, 38, 39, 41, 43, 45, 47,
	49, 51, 53, 55, 57, 59, 61, 63, 66, 68, 70, 72, 75, 77, 80, 82,
	85, 87, 90, 91, 95, 98, 101, 103, 106, 109, 112, 115, 118, 121, 124,
};

static const u8 nhd_6464g_lut[SSD1333_LUT_SIZE] = {
	2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17,
	18, 19, 21, 23, 25, 27, 29, 31, 33, 35, 37, 39, 42, 45, 48, 51,
	54, 57, 60, 63, 66, 69, 72, 76, 80, 84, 88, 92, 96, 100, 104, 108,
	112, 116, 120, 125, 130, 135, 140, 145, 150, 155, 160, 165, 170, 175, 180,
};

const struct ssd1333_panel ssd1333_panels[] = {
	[SSD1333_NHD_1_69_160128B] = {	/* newhaven,nhd-1.69-160128b */
		.chip = &ssd1333_chip,
		.width = 160, .height = 128,
		.width_mm = 34, .height_mm = 27,
		.col_offset = 8,
		.com_offset = 0x30,
		.remap = 0x74,
		.clock = 0xd1,
		.phases = 0x22,
		.second_precharge = 0x08,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0x45, 0x43, 0x90 },
	},
	[SSD1333_NHD_1_91_176176B] = {	/* newhaven,nhd-1.91-176176b */
		.chip = &ssd1333_chip,
		.width = 176, .height = 176,
		.width_mm = 34, .height_mm = 34,
		/* Other projects found that the vendor's 64h gives a mirror image. */
		.remap = 0x74,
		.clock = 0x80,
		.phases = 0x24,
		.second_precharge = 0x0f,
		.precharge_voltage = 0x1f,
		.vcomh = 0x05,
		.contrast = { 0x3c, 0x39, 0x43 },
		.lut = nhd_176176b_lut,
	},
	[SSD1333_NHD_0_6_6464G] = {	/* newhaven,nhd-0.6-6464g */
		.chip = &ssd1357_chip,
		.width = 64, .height = 64,
		.width_mm = 11, .height_mm = 11,
		.col_offset = 32,
		.com_offset = 0x40,
		/* Judging by other projects' drivers, the vendor's 70h would too. */
		.remap = 0x72,
		.clock = 0xb0,
		.phases = 0x32,
		.second_precharge = 0x01,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0x88, 0x32, 0x88 },
		.lut = nhd_6464g_lut,
	},
	[SSD1333_OLED_0_96_RGB] = {	/* waveshare,oled-0.96-rgb */
		.chip = &ssd1357_chip,
		.width = 64, .height = 128,
		.width_mm = 11, .height_mm = 22,
		.col_offset = 32,
		.remap = 0x60,
		.clock = 0x20,
		.phases = 0x84,
		.second_precharge = 0x01,
		.precharge_voltage = 0x00,
		.vcomh = 0x07,
		.contrast = { 0x32, 0x29, 0x53 },
	},
	[SSD1333_RGB_OLED_64X64] = {	/* sparkfun,rgb-oled-64x64 */
		.chip = &ssd1357_chip,
		.width = 64, .height = 64,
		.width_mm = 11, .height_mm = 11,
		.col_offset = 32,
		.com_offset = 0x40,
		.remap = 0x76,
		.clock = 0xb0,
		.phases = 0x32,
		.second_precharge = 0x08,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0x88, 0x32, 0x88 },
		.lut = nhd_6464g_lut,
	},
	[SSD1333_GENERIC_1333] = {	/* solomon,ssd1333 */
		/* Any other panel: the remap of the known ones, and reset values. */
		.chip = &ssd1333_chip,
		.remap = 0x74,
		.clock = 0x90,
		.phases = 0x84,
		.second_precharge = 0x08,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0x7f, 0x7f, 0x7f },
	},
	[SSD1333_GENERIC_1357] = {	/* solomon,ssd1357 */
		.chip = &ssd1357_chip,
		.remap = 0x60,
		.clock = 0x20,
		.phases = 0x84,
		.second_precharge = 0x08,
		.precharge_voltage = 0x1e,
		.vcomh = 0x05,
		.contrast = { 0x7f, 0x7f, 0x7f },
	},
};
EXPORT_SYMBOL_GPL(ssd1333_panels);
