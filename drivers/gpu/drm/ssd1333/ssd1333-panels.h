/* SPDX-License-Identifier: GPL-2.0-only */
/* The controllers and the panels, as data. */
#ifndef SSD1333_PANELS_H
#define SSD1333_PANELS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "ssd1333-limits.h"

/* A0h */
#define SSD1333_REMAP_SWAP_COLORS	BIT(2)
#define SSD1333_REMAP_COM_REVERSE	BIT(4)
#define SSD1333_REMAP_COM_SPLIT		BIT(5)
#define SSD1333_REMAP_DEPTH		GENMASK(7, 6)

/* B1h */
#define SSD1333_PHASE_1			GENMASK(3, 0)
#define SSD1333_PHASE_2			GENMASK(7, 4)

/* B3h */
#define SSD1333_CLOCK_DIVIDER_LOG2	GENMASK(3, 0)
#define SSD1333_CLOCK_OSCILLATOR	GENMASK(7, 4)

#ifdef TINY_OLED_EXTRAS
/* B5h */
#define SSD1351_GPIO0_HIGH		GENMASK(1, 0)

#endif
/* Entries of B8h, and of BCh and BDh; the longest pulse, in clocks. */
#define SSD1333_LUT_SIZE		63
#define SSD1333_LUT_AC_SIZE		31
#define SSD1333_LUT_MAX			180

/* The outputs A, B and C */
#define SSD1333_COLORS			3

/**
 * struct ssd1333_chip - how the controllers differ
 * @side: the width and the height of the RAM
 * @min_height: the least multiplex ratio
 * @spi_hz: the rated clock
 * @remap_bytes: parameters of A0h
 * @command_delay_ms: from a stable VDD to the first command
 * @min_phases: the least values in B1h
 * @lut_step: the least rise from one entry of B8h to the next
 * @has_256_colors: A0h has that depth
 * @has_color_luts: has BCh and BDh
 * @scrolls_sideways: has 9Eh, to stop a scroll that an earlier user left running
 * @dims_by_precharge: it is known how far BBh can fall with the panel lit: see levels.c
 * @offsets_short_glass: scanned in reverse, the known short panels need an offset in A2h
 */
struct ssd1333_chip {
	unsigned int side;
	unsigned int min_height;
	unsigned int spi_hz;
	unsigned int remap_bytes;
	unsigned int command_delay_ms;
	u8 min_phases;
	u8 lut_step;
	bool has_256_colors;
	bool has_color_luts;
	bool scrolls_sideways;
	bool dims_by_precharge;
	bool offsets_short_glass;
#ifdef TINY_OLED_EXTRAS
	/* private: the kernel has a driver of its own for this chip */
	bool is_ssd1351;
#endif
};

/**
 * struct ssd1333_panel - a panel, and the register values that suit it
 * @chip: its controller
 * @width: pixels; 0 for a bare controller, whose offsets follow from the size too
 * @height: likewise
 * @width_mm: of the active area, or 0 if unknown
 * @height_mm: likewise
 * @col_offset: the RAM column of the leftmost pixel
 * @com_offset: A2h
 * @remap: A0h, for an upright picture in 65k colours
 * @clock: B3h
 * @phases: B1h
 * @second_precharge: B6h
 * @precharge_voltage: BBh
 * @vcomh: BEh
 * @contrast: C1h, at full brightness
 * @lut: B8h, or NULL for the built-in linear table
 * @lut_a: BCh, or NULL to follow @lut
 * @lut_c: BDh, likewise
 */
struct ssd1333_panel {
	const struct ssd1333_chip *chip;
	u8 width, height;
	u8 width_mm, height_mm;
	u8 col_offset;
	u8 com_offset;
	u8 remap;
	u8 clock;
	u8 phases;
	u8 second_precharge;
	u8 precharge_voltage;
	u8 vcomh;
	u8 contrast[SSD1333_COLORS];
	const u8 *lut, *lut_a, *lut_c;
#ifdef TINY_OLED_EXTRAS
	/* private: for the SSD1351 alone */
	u8 enhancement;		/* B2h */
	u8 gpio;		/* B5h */
#endif
};

enum ssd1333_panel_id {
	SSD1333_NHD_1_69_160128B,
	SSD1333_NHD_1_91_176176B,
	SSD1333_NHD_0_6_6464G,
	SSD1333_OLED_0_96_RGB,
	SSD1333_RGB_OLED_64X64,
	SSD1333_GENERIC,
	SSD1333_GENERIC_SSD1357,
#ifdef TINY_OLED_EXTRAS
	SSD1333_OLED_1_5_RGB,
	SSD1333_ADA1431,
	SSD1333_ADA1673,
	SSD1333_NHD_1_5_128128G,
	SSD1333_NHD_1_27_12896G,
	SSD1333_GENERIC_SSD1351,
#endif
};

extern const struct ssd1333_panel ssd1333_panels[];

#endif
