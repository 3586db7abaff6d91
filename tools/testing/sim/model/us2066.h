/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OLED_MODEL_US2066_H
#define OLED_MODEL_US2066_H

#include "text.h"

/* What a byte of the wrong kind does while a parameter is due is not known. */
enum us2066_stray {
	STRAY_CANCELS,
	STRAY_IS_TAKEN,
	STRAY_PASSES,
	STRAY_GUESSES
};

enum us2066_frame {
	FRAME_START,
	FRAME_LOW,
	FRAME_HIGH,
	FRAME_STAGES
};

/* Those that the picture does not depend on, or only as to lit or dark */
struct us2066_registers {
	bool re, is, sd, n, nw, cgram_blink;
	u8 regulator, contrast, clock, phase, vcomh, function_c, fade;
	/* The opcode whose parameter is due, or 0 */
	u8 pending;
	bool needs_clear;
};

struct us2066_model {
	struct text_model text;
	struct us2066_registers reg;
	u64 fade_began;		/* on the model's clock */

	enum us2066_frame frame;
	bool frame_is_data;
	u8 low_nibble;
	/* A high bit was clocked in just before the next byte. */
	bool stray_one;

	enum us2066_stray stray;
	/* Nor is it known whether function set is obeyed while SD=1. */
	bool function_set_in_sd;
};

static inline struct us2066_model *to_us2066(struct oled_model *m)
{
	return container_of(to_text(m), struct us2066_model, text);
}

/* These two take their parameter as data, the OLED commands as a command. */
#define US2066_FUNCTION_A	0x71
#define US2066_FUNCTION_B	0x72

/* us2066-commands.c */
void us2066_write(struct oled_model *m, bool data, const u8 *buf, size_t len,
		  bool burst);

#endif /* OLED_MODEL_US2066_H */
