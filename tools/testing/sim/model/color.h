/* SPDX-License-Identifier: GPL-2.0-only */
/* The SSD1333, SSD1351 and SSD1357. */
#ifndef OLED_MODEL_COLOR_H
#define OLED_MODEL_COLOR_H

#include <linux/container_of.h>

#include "internal.h"

#define COLOR_MAX_SIDE		176
#define COLOR_LEVELS		63
#define COLOR_LEVELS_AC		31

/* A0h */
#define REMAP_VERTICAL		BIT(0)
#define REMAP_COLUMNS		BIT(1)
#define REMAP_SWAP		BIT(2)
#define REMAP_RESERVED		BIT(3)
#define REMAP_SCAN		BIT(4)
#define REMAP_SPLIT		BIT(5)
#define REMAP_DEPTH(remap)	((remap) >> 6)

/* The SSD1351's ABh and B5h */
#define FUNCTION_REGULATOR	BIT(0)
#define GPIO0_HIGH		0x03

enum color_depth {
	DEPTH_256,
	DEPTH_65K,
	DEPTH_262K,
};

enum color_mode {
	MODE_ALL_OFF = 0xa4,
	MODE_ALL_ON,
	MODE_NORMAL,
	MODE_INVERSE,
};

enum color_chip {
	SSD1333 = BIT(0),
	SSD1351 = BIT(1),
	SSD1357 = BIT(2),
};

struct color_registers {
	u8 col_start, col_end, row_start, row_end;
	u8 remap, start_line, offset, mux, mode;
	u8 clock, phase, precharge2, precharge_voltage, vcomh, iref;
	u8 contrast[3], master;
	u8 gamma_a[COLOR_LEVELS_AC];
	u8 gamma_b[COLOR_LEVELS];
	u8 gamma_c[COLOR_LEVELS_AC];
	bool gamma_custom, display_on, locked, scrolling;

	/* The SSD1351's own. @guarded is its second lock. */
	u8 function, enhance, gpio;
	bool guarded;
};

struct color_model {
	struct oled_model base;
	enum color_chip chip;
	unsigned int side;
	struct color_registers reg;

	/* The command whose parameters are due, or 5Ch; else NULL */
	const struct color_command *command;
	/* Parameters, or the first bytes of a pixel */
	u8 bytes[COLOR_LEVELS];
	unsigned int n_bytes;
	/* The host's idea of the depth may be wrong until it sends A0h. */
	bool browned_out;
	/* Nor can the host know that a brownout has closed the second lock. */
	bool guard_excused;
	bool was_lit;
	/* When the SSD1351's regulator will have settled, on the model's clock */
	u64 regulator_ready;

	struct {
		unsigned long commands, pixels, ram_writes, start_line_moves;
		unsigned long blanks, changes;
	} count;

	u8 col, row;
	/* Known to hold no noise on the glass's SEG lines */
	bool row_written[COLOR_MAX_SIDE];
	/* By row and SEG line: outputs C, B and A in bytes 2, 1 and 0 */
	u32 ram[COLOR_MAX_SIDE][COLOR_MAX_SIDE];
};

static inline struct color_model *to_color(struct oled_model *m)
{
	return container_of(m, struct color_model, base);
}

static inline enum color_depth color_depth(const struct color_model *c)
{
	enum color_depth depth = REMAP_DEPTH(c->reg.remap);

	return c->chip == SSD1351 && depth == DEPTH_256 ? DEPTH_65K : depth;
}

/* color.c */
bool color_lit(struct oled_model *m);
void color_observe(struct color_model *c);

/* color-commands.c */
void color_write(struct oled_model *m, bool data, const u8 *buf, size_t len,
		 bool burst);
void color_linear_gamma(struct color_model *c);

/* color-ram.c */
void color_ram_scramble(struct color_model *c, bool strict);
void color_ram_write(struct color_model *c, const u8 *buf, size_t len);
void color_ram_check_shown(struct color_model *c);
void color_ram_glass(struct oled_model *m, u8 *rgb);

/* color-light.c */
long color_light(const struct color_registers *reg, unsigned int output);
void color_report_pulses(const struct color_model *c, struct oled_report *r);
u16 color_emitted(struct oled_model *m, u64 now, unsigned int color, unsigned int value);

#endif /* OLED_MODEL_COLOR_H */
