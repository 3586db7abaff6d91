// SPDX-License-Identifier: GPL-2.0-only
/* The states in which a host that was reset can find a US2066. */

#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "us2066.h"

/* Each goes with IS=0 and with IS=1. */
static const struct {
	bool re, sd;
	u8 pending;
} decoder_states[] = {
	{ false, false },
	{ true, false },
	{ true, true },
	{ false, true },
	{ true, false, US2066_FUNCTION_A },
	{ true, false, US2066_FUNCTION_B },
	{ true, true, 0x23 },
	{ true, true, 0x81 },
	{ true, true, 0xd5 },
	{ true, true, 0xd9 },
	{ true, true, 0xda },
	{ true, true, 0xdb },
	{ true, true, 0xdc },
};

static_assert(OLED_WARM_BASIC == 2 * ARRAY_SIZE(decoder_states));
static_assert(OLED_WARM_STATES ==
	      OLED_WARM_BASIC * FRAME_STAGES * STRAY_GUESSES * 2);

/* Every value is legal, and none is one that a driver would start with. */
static void set_odd_registers(struct us2066_model *u)
{
	const struct oled_glass *g = &u->text.base.glass;

	u->text.reg = (struct text_registers) {
		.display_on = true,
		.cursor = true,
		.blink = true,
		.entry_shift = true,
		.lines = 3,
		.address = 0x25,
		.shift = { 3, 5, 7, 11 },
		.double_height = true,
		.reverse = true,
		.invert_cursor = true,
		.ud = 1,
		.shift_mask = 0x04,
		.scroll_mask = 0x05,
		.scroll = 13,
		.font_width = g->font_width == 5 ? 6 : 5,
		.direction = g->direction ^ DIRECTION_BDS,
		.seg_pins = g->seg_pins ^ (SEG_PINS_ALTERNATE | SEG_PINS_SWAP),
		.rom = 1,
		.opr = 2,
	};
	u->reg = (struct us2066_registers) {
		.nw = true,
		.cgram_blink = true,
		.regulator = g->needs_regulator ? 0x00 : 0x5c,
		.contrast = 0x05,
		.clock = 0x13,
		.phase = 0x22,
		.vcomh = 0x10,
		.function_c = 0x81,
		.fade = 0x33,
	};
}

/* Takes the next digit of a number in mixed bases. */
static unsigned int pick(unsigned int *state, unsigned int choices)
{
	unsigned int choice = *state % choices;

	*state /= choices;
	return choice;
}

int oled_model_warm_start(struct oled_model *m, unsigned int state)
{
	struct us2066_model *u = to_us2066(m);
	unsigned int decoder;

	if (m->controller != &oled_us2066 || state >= OLED_WARM_STATES ||
	    !oled_power_listening(m))
		return -EINVAL;

	oled_model_brownout(m);
	set_odd_registers(u);
	u->text.reg.in_cgram = state % 3 == 1;
	u->text.reg.shift_mode = state % 5 > 2;
	/* The host did not light it, and may take the supplies away as it is. */
	m->missed_off = true;

	u->reg.is = pick(&state, 2);
	decoder = pick(&state, OLED_WARM_BASIC / 2);
	u->reg.re = decoder_states[decoder].re;
	u->reg.sd = decoder_states[decoder].sd;
	u->reg.pending = decoder_states[decoder].pending;
	u->frame = pick(&state, FRAME_STAGES);
	u->stray = pick(&state, STRAY_GUESSES);
	u->function_set_in_sd = pick(&state, 2);

	text_observe(&u->text);
	return 0;
}
EXPORT_SYMBOL_GPL(oled_model_warm_start);
