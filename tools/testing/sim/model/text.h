/* SPDX-License-Identifier: GPL-2.0-only */
/* Character controllers. The US2066 is a superset of the HD44780. */
#ifndef OLED_MODEL_TEXT_H
#define OLED_MODEL_TEXT_H

#include <linux/container_of.h>

#include "internal.h"

#define TEXT_CELLS		80
#define TEXT_SEGS		100
#define TEXT_ROMS		3

/* Entry mode with RE=1 */
#define DIRECTION_BDS		BIT(0)
#define DIRECTION_BDC		BIT(1)

/* DAh */
#define SEG_PINS_ALTERNATE	BIT(4)
#define SEG_PINS_SWAP		BIT(5)

/* A cell's stamp is text_wiring() at the time of writing, or one of these. */
#define STAMP_UNWRITTEN		0xfe
#define STAMP_GARBLED		0xff

/* What decides the picture. An HD44780 never changes the second group. */
struct text_registers {
	bool display_on, cursor, blink, increment, entry_shift, in_cgram;
	u8 lines, address;
	/* Cells to the left, for each band of 8 COM lines */
	u8 shift[OLED_MAX_ROWS];

	bool double_height, shift_mode, reverse, invert_cursor;
	u8 ud, shift_mask, scroll_mask, scroll;
	u8 font_width, direction, seg_pins, rom, opr;
};

struct text_model {
	struct oled_model base;
	struct text_registers reg;

	/* The lines end to end, whatever their number */
	u8 ddram[TEXT_CELLS];
	u8 stamp[TEXT_CELLS];
	u8 cgram[OLED_GLYPHS][OLED_GLYPH_ROWS];
	/* The counter ran off the last line; the US2066 leaves open to where. */
	bool wrapped;

	/* When the last write was taken, and how long it runs */
	u64 busy_at;
	u32 busy_ns;

	/* Each cell as it was last seen */
	struct text_look {
		u64 dots;
		u32 pose;
	} look[OLED_MAX_ROWS][OLED_MAX_COLS];
	bool was_blank;
	/* Where the cursor was last seen: an address, with 80h for one in CGRAM */
	u8 cursor_at;

	struct {
		unsigned long commands, data, clears, changes, blanks, fades, cursor_moves;
		u32 cell_changes[OLED_MAX_ROWS][OLED_MAX_COLS];
	} count;
};

static inline struct text_model *to_text(struct oled_model *m)
{
	return container_of(m, struct text_model, base);
}

static inline bool text_is_hd44780(const struct text_model *t)
{
	return t->base.controller->family == OLED_HD44780;
}

static inline unsigned int text_line_length(const struct text_model *t)
{
	return t->reg.lines > 2 ? 20 : TEXT_CELLS / t->reg.lines;
}

static inline u8 text_wiring(const struct text_model *t)
{
	return t->reg.seg_pins | (t->reg.direction & DIRECTION_BDS);
}

/* text.c */
void text_init(struct text_model *t);
void text_reset(struct text_model *t, unsigned int lines, bool strict);
void text_check_busy(struct text_model *t, u8 byte);
void text_start_busy(struct text_model *t, u32 ns);
int text_cell_at(const struct text_model *t, u8 address);
void text_clear(struct text_model *t);
void text_home(struct text_model *t);
void text_command(struct text_model *t, u8 command);
void text_data(struct text_model *t, u8 byte);
void text_state(struct text_model *t, struct oled_report *r);
void text_counters(struct oled_model *m, struct oled_report *r);
void text_reset_counters(struct oled_model *m);

/* text-view.c */
void text_observe(struct text_model *t);
void text_glass(struct oled_model *m, u8 *rgb);

/* text-font.c: row n of the glyph is byte n, with the leftmost dot in bit 4 */
struct text_glyph {
	u16 unicode;
	u64 dots;
};

/* In the order of their code points */
extern const struct text_glyph text_glyphs[];
extern const unsigned int text_glyph_count;

u64 text_font(u16 unicode);

/* us2066-rom.c: 0 for a glyph that has no code point */
extern const u16 us2066_rom[TEXT_ROMS][256];

#endif /* OLED_MODEL_TEXT_H */
