// SPDX-License-Identifier: GPL-2.0-only
/* The US2066: limits, reset values, SPI frames and read-outs. */

#include <linux/math64.h>
#include <linux/bitrev.h>

#include "us2066.h"

#define START_SYNC	0xf8
#define START_READ	BIT(2)
#define START_DATA	BIT(1)
#define START_END	BIT(0)

static const char *us2066_init(struct oled_model *m)
{
	const struct oled_glass *g = &m->glass;

	text_init(to_text(m));
	/* In 5 V mode the chip makes its own VDD, which takes time. */
	if (g->needs_regulator)
		m->vdd_to_reset_us = 1000;

	if (m->width > TEXT_SEGS)
		return "a 6-dot font leaves room for 16 columns";
	if (g->seg_pins & ~(SEG_PINS_ALTERNATE | SEG_PINS_SWAP))
		return "seg-pins must be 0x00, 0x10, 0x20 or 0x30";

	return NULL;
}

/* Lines, ROM and OPR are as users report of modules that were never set up. */
static void us2066_reset(struct oled_model *m, bool strict)
{
	struct us2066_model *u = to_us2066(m);
	struct text_model *t = &u->text;

	text_reset(t, 4, strict);
	t->reg.direction = m->glass.strap;
	t->reg.seg_pins = SEG_PINS_ALTERNATE;
	t->reg.rom = m->glass.rom ? m->glass.rom - 1 : 2;
	t->reg.opr = 3;

	u->reg = (struct us2066_registers) {
		.n = true,
		.nw = true,
		.regulator = 0x5c,
		.contrast = 0x7f,
		.clock = 0x70,
		.phase = 0x78,
		.vcomh = 0x20,
		.function_c = 0x02,
	};
	u->frame = FRAME_START;
	text_observe(t);
}

static void us2066_spi_deselect(struct oled_model *m)
{
	struct us2066_model *u = to_us2066(m);

	if (u->frame == FRAME_HIGH)
		oled_model_violate(m, OLED_BAD_FRAMING, "half an SPI frame");
	u->frame = FRAME_START;
}

static void us2066_spi_stray_edge(struct oled_model *m)
{
	to_us2066(m)->stray_one = true;
}

/*
 * 1 1 1 1 1 RW DC 0, then any number of D0..D3 0 0 0 0, D4..D7 0 0 0 0. Any five
 * ones in a row start a frame (section 5.1.3), and zeroes before them do nothing.
 */
static void us2066_spi_byte(struct oled_model *m, u8 byte)
{
	struct us2066_model *u = to_us2066(m);
	bool early = u->stray_one;
	u8 value;

	u->stray_one = false;
	if (!byte && u->frame == FRAME_START)
		return;

	if (early && (byte & START_SYNC) == START_SYNC) {
		oled_model_violate(m, OLED_BAD_FRAMING,
				   "a stray clock edge has turned %02Xh into a read", byte);
		u->frame = FRAME_START;
	} else if ((byte & START_SYNC) == START_SYNC &&
	    !(byte & (START_READ | START_END))) {
		us2066_spi_deselect(m);
		u->frame = FRAME_LOW;
		u->frame_is_data = byte & START_DATA;
	} else if (u->frame == FRAME_START || (byte & 0x0f)) {
		oled_model_violate(m, OLED_BAD_FRAMING,
				   "%02Xh is no part of an SPI write", byte);
		u->frame = FRAME_START;
	} else if (u->frame == FRAME_LOW) {
		u->low_nibble = bitrev8(byte);
		u->frame = FRAME_HIGH;
	} else {
		value = bitrev8(byte) << 4 | u->low_nibble;
		u->frame = FRAME_LOW;
		us2066_write(m, oled_level_of_dc(m, u->frame_is_data), &value, 1, false);
	}
}

static void us2066_pin_changed(struct oled_model *m, enum oled_pin pin)
{
	text_observe(to_text(m));
}

static bool us2066_lit(struct oled_model *m)
{
	struct us2066_model *u = to_us2066(m);

	if (m->glass.needs_gpio && (u->reg.function_c & 3) != 3)
		return false;
	if (m->glass.needs_regulator && u->reg.regulator != 0x5c)
		return false;

	return u->text.reg.display_on && oled_vcc(m);
}

static void us2066_state(struct oled_model *m, struct oled_report *r)
{
	struct us2066_model *u = to_us2066(m);
	const struct text_registers *text = &u->text.reg;
	const struct us2066_registers *reg = &u->reg;

	text_state(&u->text, r);
	oled_report(r, "re", reg->re);
	oled_report(r, "is", reg->is);
	oled_report(r, "sd", reg->sd);
	oled_report(r, "pending", reg->pending);
	oled_report(r, "double_height", text->double_height);
	oled_report(r, "ud", text->ud);
	oled_report(r, "shift_mode", text->shift_mode);
	oled_report(r, "shift_mask", text->shift_mask);
	oled_report(r, "scroll_mask", text->scroll_mask);
	oled_report(r, "scroll", text->scroll);
	oled_report(r, "reverse", text->reverse);
	oled_report(r, "cgram_blink", reg->cgram_blink);
	oled_report(r, "font_width", text->font_width);
	oled_report(r, "invert_cursor", text->invert_cursor);
	oled_report(r, "direction", text->direction);
	oled_report(r, "rom", text->rom);
	oled_report(r, "opr", text->opr);
	oled_report(r, "regulator", reg->regulator);
	oled_report(r, "contrast", reg->contrast);
	oled_report(r, "clock", reg->clock);
	oled_report(r, "phase", reg->phase);
	oled_report(r, "seg_pins", text->seg_pins);
	oled_report(r, "vcomh", reg->vcomh);
	oled_report(r, "function_c", reg->function_c);
	oled_report(r, "fade", reg->fade);
	oled_report(r, "warm_basic", OLED_WARM_BASIC);
	oled_report(r, "warm_states", OLED_WARM_STATES);
}

/*
 * The current rises with the contrast. The datasheet does not say how many steps a fade
 * has, nor how long a frame takes: we take 16, and 2.5 ms for each row.
 */
static u16 us2066_light(struct oled_model *m, u64 now, unsigned int color, unsigned int value)
{
	struct us2066_model *u = to_us2066(m);
	u32 step_ns = 8 * ((u->reg.fade & 0x0f) + 1) * max_t(u32, u->text.reg.lines, 1) * 2500000U;
	u64 steps = div_u64(now - u->fade_began, step_ns);
	int left = 16;

	if ((u->reg.fade & 0x30) == 0x20)
		left = 16 - min_t(u64, steps, 16);
	else if ((u->reg.fade & 0x30) == 0x30)
		left = abs(16 - (int)(steps & 31));

	return value * 0x101 * (u->reg.contrast + 1) / 256 * left / 16;
}

const struct oled_controller oled_us2066 = {
	.family = OLED_US2066,
	.size = sizeof(struct us2066_model),
	.buses = BIT(OLED_BUS_SPI) | BIT(OLED_BUS_I2C),
	.spi_min_hz = 50000,
	.spi_max_hz = 1000000,
	.i2c_max_hz = 400000,
	.reset_low_us = 3,
	.reset_to_vcc_us = 100,
	.fault_excuses = BIT(OLED_BAD_OPCODE) | BIT(OLED_BAD_PARAMETER) |
			 BIT(OLED_BAD_RANGE) | BIT(OLED_BAD_STATE) |
			 BIT(OLED_BAD_FRAMING),
	.init = us2066_init,
	.reset = us2066_reset,
	.write = us2066_write,
	.timed = true,
	.spi_byte = us2066_spi_byte,
	.spi_deselect = us2066_spi_deselect,
	.spi_stray_edge = us2066_spi_stray_edge,
	.pin_changed = us2066_pin_changed,
	.lit = us2066_lit,
	.glass = text_glass,
	.light = us2066_light,
	.state = us2066_state,
	.counters = text_counters,
	.reset_counters = text_reset_counters,
};
