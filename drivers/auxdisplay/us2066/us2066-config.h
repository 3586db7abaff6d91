/* SPDX-License-Identifier: GPL-2.0-only */
/* What is fixed about a module: its size, wiring and analogue values. */
#ifndef US2066_CONFIG_H
#define US2066_CONFIG_H

#include <linux/types.h>

#define US2066_MAX_ROWS		4
#define US2066_MAX_COLUMNS	20
#define US2066_CELLS		80	/* in DDRAM, whatever the line mode */
#define US2066_GLYPHS		8	/* in CGRAM */
#define US2066_GLYPH_ROWS	8
#define US2066_MAX_MARQUEE	50	/* cells a second */

struct device;

enum us2066_rom {
	US2066_ROM_A,
	US2066_ROM_B,
	US2066_ROM_C,
	US2066_ROMS
};

/* What the bytes that the user writes stand for */
enum us2066_encoding {
	US2066_UTF8,
	US2066_RAW,
	US2066_HD44780,
	US2066_ENCODINGS
};

enum us2066_pin_state {
	US2066_PIN_HI_Z,
	US2066_PIN_LOW,
	US2066_PIN_HIGH,
};

/**
 * struct us2066_config - a module, as the binding describes it
 * @compatible: its name in the device tree
 * @rows: of the glass
 * @columns: of the glass
 * @lines: the controller's line mode, at least @rows
 * @col_offset: cells of each line that come before the glass's first column
 * @font_width: 5 or 6 dots
 * @rom: an enum us2066_rom; the only member that changes after the probe
 * @encoding: an enum us2066_encoding, at start
 * @marquee: cells a second, at start
 * @seg_odd_even: the SEG lines alternate
 * @pin_state: an enum us2066_pin_state, for the controller's GPIO
 * @dclk_div: divisor of the display clock
 * @dclk_frq: oscillator setting
 * @phase1: register value
 * @phase2: register value
 * @vcomh: register value
 * @brightness: at start
 * @seg_lrremap: the left and right SEG lines are swapped
 * @keep_direction: the straps decide, not @mirror_x and @mirror_y
 * @mirror_x: against the direction that Newhaven's modules have
 * @mirror_y: likewise
 * @internal_regulator: 71h is 5Ch, its reset value, which a module at 5 V needs
 * @external_vsl: the module supplies the segment low voltage
 * @no_greeting: start empty, and not with the message of the charlcd core
 * @no_reset: the module has no such pin, whatever line the tree names
 */
struct us2066_config {
	const char *compatible;
	u8 rows;
	u8 columns;
	u8 lines;
	u8 col_offset;
	u8 font_width;
	u8 rom;
	u8 encoding;
	u8 marquee;
	u8 seg_odd_even;
	u8 pin_state;
	u8 dclk_div;
	u8 dclk_frq;
	u8 phase1;
	u8 phase2;
	u8 vcomh;
	u8 brightness;
	bool seg_lrremap;
	bool keep_direction;
	bool mirror_x;
	bool mirror_y;
	bool internal_regulator;
	bool external_vsl;
	bool no_greeting;
	bool no_reset;
};

extern const char *const us2066_rom_names[US2066_ROMS];
extern const char *const us2066_encoding_names[US2066_ENCODINGS];

bool us2066_find_module(const char *name, struct us2066_config *config);
int us2066_config_read(struct device *dev, const char *name, struct us2066_config *config);

/* Cells in each line of DDRAM, in view or not (datasheet section 5.11) */
static inline unsigned int us2066_line_length(const struct us2066_config *config)
{
	return US2066_CELLS / (config->lines > 2 ? 4 : config->lines);
}

#endif
