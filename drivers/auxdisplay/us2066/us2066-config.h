/* SPDX-License-Identifier: GPL-2.0-only */
/* What is fixed about a module: its size, wiring and analogue values. */
#ifndef US2066_CONFIG_H
#define US2066_CONFIG_H

#include <linux/types.h>

#include "us2066-limits.h"

#define US2066_CELLS		80	/* in DDRAM, whatever the line mode */
#define US2066_GLYPHS		8	/* in CGRAM */
#define US2066_GLYPH_ROWS	8

struct device;

enum us2066_rom {
	US2066_ROM_A,
	US2066_ROM_B,
	US2066_ROM_C,
	US2066_ROMS
};

enum us2066_pin_state {
	US2066_PIN_HI_Z,
	US2066_PIN_LOW,
	US2066_PIN_HIGH,
};

#ifdef TINY_OLED_EXTRAS
/* What the bytes that the user writes stand for */
enum us2066_encoding {
	US2066_UTF8,
	US2066_RAW,
	US2066_HD44780,
	US2066_ENCODINGS
};

extern const char *const us2066_encoding_names[US2066_ENCODINGS];

#endif
/**
 * struct us2066_config - a module, as the binding describes it
 * @rows: of the panel
 * @columns: of the panel
 * @lines: the controller's line mode, at least @rows
 * @col_offset: cells of each line that come before the panel's first column
 * @font_width: 5 or 6 dots
 * @rom: the enum us2066_rom to start with
 * @seg_odd_even: the SEG lines alternate
 * @pin_state: an enum us2066_pin_state, for the controller's GPIO
 * @dclk_div: divisor of the display clock
 * @dclk_frq: oscillator setting
 * @phase1: register value
 * @phase2: register value
 * @vcomh: register value
 * @brightness: at start
 * @resend: the seconds that a round of resending takes at first
 * @seg_lrremap: the left and right SEG lines are swapped
 * @keep_direction: the straps decide, not @mirror_x and @mirror_y
 * @mirror_x: the SEG lines are scanned the other way than on Newhaven's modules (BDS)
 * @mirror_y: likewise the COM lines (BDC)
 * @internal_regulator: the controller makes its own VDD, as a module at 5 V needs
 * @external_vsl: the module supplies the segment low voltage
 * @no_reset: the module has no such pin, whatever line the tree names
 */
struct us2066_config {
	u8 rows;
	u8 columns;
	u8 lines;
	u8 col_offset;
	u8 font_width;
	u8 rom;
	u8 seg_odd_even;
	u8 pin_state;
	u8 dclk_div;
	u8 dclk_frq;
	u8 phase1;
	u8 phase2;
	u8 vcomh;
	u8 brightness;
	u16 resend;
	bool seg_lrremap;
	bool keep_direction;
	bool mirror_x;
	bool mirror_y;
	bool internal_regulator;
	bool external_vsl;
	bool no_reset;
#ifdef TINY_OLED_EXTRAS
	/* private: how the extras start */
	u8 encoding;
	u8 marquee;		/* cells a second */
	bool no_greeting;	/* empty, and not with charlcd's message */
#endif
};

extern const char *const us2066_rom_names[US2066_ROMS];

int us2066_config_read(struct device *dev, struct us2066_config *config);
#ifdef TINY_OLED_EXTRAS
bool us2066_on_trial(struct device *dev, const char *name, u32 *value);
#endif

/* Cells in each line of DDRAM, in view or not (datasheet section 5.11) */
static inline unsigned int us2066_line_length(const struct us2066_config *config)
{
	return US2066_CELLS / (config->lines > 2 ? 4 : config->lines);
}

#endif
