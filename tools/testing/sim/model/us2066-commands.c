// SPDX-License-Identifier: GPL-2.0-only
/*
 * The US2066's three command sets. A value out of range is stored all the same,
 * so that one which a resynchronisation planted shows unless it is rewritten.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "us2066.h"

/* No datasheet has these: the HD44780's figure, and Newhaven's rule of thumb. */
#define WRITE_NS	37000
#define CLEAR_NS	2000000

#define CLEAR		0x01
#define SD_OFF		0x78
#define SD_ON		0x79
#define MAX_SCROLL	48

static void count_lines(struct us2066_model *u)
{
	u->text.reg.lines = 1 + u->reg.n + 2 * u->reg.nw;
}

/* Bit 1 is RE, and itself chooses what bits 2 and 0 mean. */
static void function_set(struct us2066_model *u, u8 command)
{
	u->reg.n = command & BIT(3);
	u->reg.re = command & BIT(1);
	if (u->reg.re) {
		u->reg.cgram_blink = command & BIT(2);
		u->text.reg.reverse = command & BIT(0);
	} else {
		u->text.reg.double_height = command & BIT(2);
		u->reg.is = command & BIT(0);
	}
	count_lines(u);
}

static bool is_function_set(u8 command)
{
	return (command & 0xe0) == 0x20;
}

static bool fundamental_command(struct us2066_model *u, u8 command)
{
	struct text_model *t = &u->text;

	switch (fls(command) - 1) {
	case 1:
		text_home(t);
		text_start_busy(t, CLEAR_NS);
		return true;
	case 3:
		/* Here the host is in step again, whatever went before. */
		t->base.excused = 0;
		break;
	case 4:
	case 6:
		/* A host that resynchronises sends 78h blind. */
		if (u->reg.is)
			return command == SD_OFF;
		break;
	case 7:
		if (text_cell_at(t, command & 0x7f) < 0)
			oled_model_violate(&t->base, OLED_BAD_RANGE,
					   "no DDRAM at %02Xh with %u lines",
					   command & 0x7f, t->reg.lines);
		break;
	}

	text_command(t, command);
	return true;
}

static void set_shift_or_scroll(struct us2066_model *u, u8 command)
{
	struct text_registers *reg = &u->text.reg;

	if (!u->reg.is) {
		reg->ud = command >> 2 & 3;
		reg->shift_mode = command & BIT(0);
	} else if (reg->shift_mode) {
		reg->shift_mask = command & 0x0f;
	} else {
		reg->scroll_mask = command & 0x0f;
	}
}

static bool extended_command(struct us2066_model *u, u8 command)
{
	struct text_registers *reg = &u->text.reg;

	switch (command) {
	case 0x04 ... 0x07:
		reg->direction = command;
		return true;
	case 0x08 ... 0x0f:
		reg->font_width = command & BIT(2) ? 6 : 5;
		reg->invert_cursor = command & BIT(1);
		u->reg.nw = command & BIT(0);
		count_lines(u);
		return true;
	case 0x10 ... 0x1f:
		set_shift_or_scroll(u, command);
		return true;
	case US2066_FUNCTION_A:
	case US2066_FUNCTION_B:
		u->reg.pending = command;
		return true;
	case 0x80 ... 0xff:
		if ((command & 0x3f) > MAX_SCROLL)
			oled_model_violate(&u->text.base, OLED_BAD_RANGE,
					   "a scroll of %u dots", command & 0x3f);
		reg->scroll = min(command & 0x3f, MAX_SCROLL);
		return true;
	default:
		return false;
	}
}

static bool oled_command(struct us2066_model *u, u8 command)
{
	switch (command) {
	case 0x23:
	case 0x81:
	case 0xd5:
	case 0xd9 ... 0xdc:
		u->reg.pending = command;
		return true;
	default:
		if (u->function_set_in_sd && is_function_set(command))
			function_set(u, command);
		return false;
	}
}

static bool run_command(struct us2066_model *u, u8 command)
{
	/* In no table, but in use as a command that does nothing. */
	if (!command)
		return true;

	if (u->reg.re && (command == SD_OFF || command == SD_ON)) {
		u->reg.sd = command == SD_ON;
		return true;
	}
	if (u->reg.re && u->reg.sd)
		return oled_command(u, command);

	if (is_function_set(command)) {
		function_set(u, command);
		return true;
	}

	/* Unlike home, clear is not said to undo a shift. */
	if (command == CLEAR) {
		text_clear(&u->text);
		text_start_busy(&u->text, CLEAR_NS);
		u->reg.needs_clear = false;
		return true;
	}

	return u->reg.re ? extended_command(u, command) :
			   fundamental_command(u, command);
}

static bool store_parameter(struct us2066_model *u, u8 opcode, u8 value)
{
	struct text_registers *text = &u->text.reg;
	struct us2066_registers *reg = &u->reg;

	switch (opcode) {
	case US2066_FUNCTION_A:
		reg->regulator = value;
		return value == 0x00 || value == 0x5c;
	case US2066_FUNCTION_B:
		if (u->text.base.glass.rom)
			value = (u->text.base.glass.rom - 1) << 2 | (value & 3);
		/* We guess that a change spoils the text, and that the same value does nothing. */
		if ((value & 0x0f) != (text->rom << 2 | text->opr)) {
			memset(u->text.stamp, STAMP_GARBLED, TEXT_CELLS);
			reg->needs_clear = true;
		}
		text->rom = value >> 2 & 3;
		text->opr = value & 3;
		return text->rom < TEXT_ROMS;
	case 0x23:
		u->text.count.fades += value & 0x20 && (value ^ reg->fade) & 0x30;
		if ((value ^ reg->fade) & 0x30)
			u->fade_began = u->text.base.now;
		reg->fade = value & 0x3f;
		return (value & 0x30) != 0x10;
	case 0x81:
		reg->contrast = value;
		return true;
	case 0xd5:
		reg->clock = value;
		return true;
	case 0xd9:
		reg->phase = value;
		return value & 0xf0;
	case 0xda:
		text->seg_pins = value & (SEG_PINS_ALTERNATE | SEG_PINS_SWAP);
		return text->seg_pins == value;
	case 0xdb:
		reg->vcomh = value;
		return !(value & 0x0f) && value <= 0x40;
	default:
		reg->function_c = value;
		return !(value & 0x7c);
	}
}

/* Returns true if the byte is used up. */
static bool take_parameter(struct us2066_model *u, bool data, u8 byte)
{
	struct oled_model *m = &u->text.base;
	u8 opcode = u->reg.pending;

	if (data != (opcode == US2066_FUNCTION_A || opcode == US2066_FUNCTION_B)) {
		oled_model_violate(m, OLED_BAD_PARAMETER,
				   "the parameter of %02Xh came as %s", opcode,
				   data ? "data" : "a command");
		if (u->stray == STRAY_CANCELS)
			u->reg.pending = 0;
		if (u->stray != STRAY_IS_TAKEN)
			return false;
	}

	u->reg.pending = 0;
	if (!store_parameter(u, opcode, byte))
		oled_model_violate(m, OLED_BAD_RANGE, "%02Xh with %02Xh", opcode,
				   byte);
	return true;
}

static void us2066_take_data(struct us2066_model *u, u8 byte)
{
	if (u->reg.re && u->reg.sd)
		oled_model_violate(&u->text.base, OLED_BAD_PARAMETER,
				   "data %02Xh while SD=1", byte);
	else
		text_data(&u->text, byte);
}

static bool double_height_allowed(const struct text_registers *reg)
{
	switch (reg->lines) {
	case 1:
		return false;
	case 2:
		return reg->ud == 3;
	case 3:
		return reg->ud & 1;
	default:
		return true;
	}
}

/* A host may pass through these states, but only with the display off. */
static void check_display(struct us2066_model *u)
{
	const struct text_registers *reg = &u->text.reg;
	struct oled_model *m = &u->text.base;

	if (!reg->display_on)
		return;

	if (u->reg.needs_clear)
		oled_model_violate(m, OLED_BAD_STATE,
				   "display on between a new 72h and the next clear");
	u->reg.needs_clear = false;
	if (reg->double_height && !double_height_allowed(reg))
		oled_model_violate(m, OLED_BAD_STATE,
				   "double height with %u lines and UD=%u",
				   reg->lines, reg->ud);
}

void us2066_write(struct oled_model *m, bool data, const u8 *buf, size_t len,
		  bool burst)
{
	struct us2066_model *u = to_us2066(m);
	struct text_model *t = &u->text;

	/* Several drivers stream data on I2C at 400 kHz, 22.5 us a byte. */
	if (!(burst && data))
		text_check_busy(t, *buf);
	text_start_busy(t, WRITE_NS);
	t->count.data += data;
	t->count.commands += !data;

	if (!u->reg.pending || !take_parameter(u, data, *buf)) {
		if (data)
			us2066_take_data(u, *buf);
		else if (!run_command(u, *buf))
			oled_model_violate(m, OLED_BAD_OPCODE,
					   "%02Xh with RE=%d IS=%d SD=%d", *buf,
					   u->reg.re, u->reg.is, u->reg.sd);
	}

	check_display(u);
	text_observe(t);
}
