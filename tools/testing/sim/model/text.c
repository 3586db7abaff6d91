// SPDX-License-Identifier: GPL-2.0-only
/* RAM, the address counter, and the commands that both controllers have. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "text.h"

void text_init(struct text_model *t)
{
	const struct oled_glass *g = &t->base.glass;

	t->base.width = g->cols * g->font_width;
	t->base.height = g->rows * OLED_GLYPH_ROWS;
	t->was_blank = true;
}

void text_reset(struct text_model *t, unsigned int lines, bool strict)
{
	unsigned int i, j;

	t->reg = (struct text_registers) {
		.increment = true,
		.lines = lines,
		.ud = 3,
		.shift_mask = 0x0f,
		.scroll_mask = 0x0f,
		.font_width = 5,
	};
	t->wrapped = false;
	t->busy_ns = 0;

	for (i = 0; i < TEXT_CELLS; i++)
		t->ddram[i] = oled_noise(&t->base) >> 16;
	memset(t->stamp, strict ? STAMP_UNWRITTEN : STAMP_GARBLED, TEXT_CELLS);

	for (i = 0; i < OLED_GLYPHS; i++)
		for (j = 0; j < OLED_GLYPH_ROWS; j++)
			t->cgram[i][j] = oled_noise(&t->base) >> 16;
}

void text_check_busy(struct text_model *t, u8 byte)
{
	u64 gap = t->base.now - t->busy_at;

	if (gap < t->busy_ns)
		oled_model_violate(&t->base, OLED_BAD_WAIT,
				   "%02Xh came %llu ns into a write that takes %u",
				   byte, gap, t->busy_ns);
}

void text_start_busy(struct text_model *t, u32 ns)
{
	t->busy_at = t->base.now;
	t->busy_ns = ns / 5 * t->reg.font_width;
}

/* From the address of one line to that of the next */
static unsigned int line_pitch(const struct text_model *t)
{
	return t->reg.lines > 2 ? 0x20 : 0x80 / t->reg.lines;
}

/* The index into DDRAM, or -1 for an address between the lines. */
int text_cell_at(const struct text_model *t, u8 address)
{
	unsigned int line = address / line_pitch(t);
	unsigned int col = address % line_pitch(t);

	if (line >= t->reg.lines || col >= text_line_length(t))
		return -1;

	return line * text_line_length(t) + col;
}

static void move_address(struct text_model *t, bool forward)
{
	int length = text_line_length(t), cells = length * t->reg.lines;
	int cell = text_cell_at(t, t->reg.address);
	int step = forward ? 1 : -1;

	if (t->reg.in_cgram || cell < 0) {
		t->reg.address += step;
		t->reg.address &= t->reg.in_cgram ? 0x3f : 0x7f;
		return;
	}

	cell += step;
	if (cell < 0 || cell == cells)
		t->wrapped = !text_is_hd44780(t);
	cell = (cell + cells) % cells;
	t->reg.address = cell / length * line_pitch(t) + cell % length;
}

static void set_address(struct text_model *t, u8 address, bool in_cgram)
{
	t->reg.address = address;
	t->reg.in_cgram = in_cgram;
	t->wrapped = false;
}

static void shift_display(struct text_model *t, bool left)
{
	unsigned int mask = t->reg.shift_mode ? t->reg.shift_mask : 0x0f;
	unsigned int length = text_line_length(t), i;

	for (i = 0; i < OLED_MAX_ROWS; i++)
		if (mask & BIT(i))
			t->reg.shift[i] = (t->reg.shift[i] +
					   (left ? 1 : length - 1)) % length;
}

void text_clear(struct text_model *t)
{
	memset(t->ddram, ' ', TEXT_CELLS);
	memset(t->stamp, text_wiring(t), TEXT_CELLS);
	set_address(t, 0, false);
	t->reg.increment = true;
	t->count.clears++;
}

void text_home(struct text_model *t)
{
	memset(t->reg.shift, 0, sizeof(t->reg.shift));
	set_address(t, 0, false);
}

/* All but clear, home and function set. The highest bit set is the opcode. */
void text_command(struct text_model *t, u8 command)
{
	switch (fls(command) - 1) {
	case 2:
		t->reg.increment = command & BIT(1);
		t->reg.entry_shift = command & BIT(0);
		break;
	case 3:
		t->reg.display_on = command & BIT(2);
		t->reg.cursor = command & BIT(1);
		t->reg.blink = command & BIT(0);
		oled_power_display(&t->base, t->reg.display_on);
		break;
	case 4:
		if (command & BIT(3))
			shift_display(t, !(command & BIT(2)));
		else
			move_address(t, command & BIT(2));
		break;
	case 6:
		set_address(t, command & 0x3f, true);
		break;
	case 7:
		set_address(t, command & 0x7f, false);
		break;
	}
}

void text_data(struct text_model *t, u8 byte)
{
	u8 address = t->reg.address;
	int cell = text_cell_at(t, address);

	if (t->reg.in_cgram) {
		t->cgram[address / OLED_GLYPH_ROWS][address % OLED_GLYPH_ROWS] = byte;
	} else {
		if (cell >= 0) {
			t->ddram[cell] = byte;
			t->stamp[cell] = t->wrapped ? STAMP_GARBLED :
						      text_wiring(t);
		}
		if (t->reg.entry_shift)
			shift_display(t, t->reg.increment);
	}

	move_address(t, t->reg.increment);
}

void text_state(struct text_model *t, struct oled_report *r)
{
	const struct text_registers *reg = &t->reg;

	oled_report(r, "cell_width", t->base.glass.font_width);
	oled_report(r, "display_on", reg->display_on);
	oled_report(r, "cursor", reg->cursor);
	oled_report(r, "blink", reg->blink);
	oled_report(r, "increment", reg->increment);
	oled_report(r, "entry_shift", reg->entry_shift);
	oled_report(r, "lines", reg->lines);
	oled_report(r, "address", reg->address);
	oled_report(r, "in_cgram", reg->in_cgram);
	oled_report(r, "shift_0", reg->shift[0]);
	oled_report(r, "shift_1", reg->shift[1]);
	oled_report(r, "shift_2", reg->shift[2]);
	oled_report(r, "shift_3", reg->shift[3]);
}

void text_counters(struct oled_model *m, struct oled_report *r)
{
	struct text_model *t = to_text(m);

	oled_report(r, "writes", t->count.commands + t->count.data);
	oled_report(r, "commands", t->count.commands);
	oled_report(r, "data", t->count.data);
	oled_report(r, "clears", t->count.clears);
	oled_report(r, "changes", t->count.changes);
	oled_report(r, "blanks", t->count.blanks);
	oled_report(r, "fades", t->count.fades);
	oled_report(r, "cursor_moves", t->count.cursor_moves);
}

void text_reset_counters(struct oled_model *m)
{
	struct text_model *t = to_text(m);

	memset(&t->count, 0, sizeof(t->count));
}
