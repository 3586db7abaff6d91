// SPDX-License-Identifier: GPL-2.0-only
/* What a character glass shows, as cells and as dots. */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/string.h>

#include "text.h"

#define EACH_ROW	0x0101010101010101ULL
#define NO_GLYPH	0x00a0

/* A band is the 8 COM lines that the controller scans for one row of cells. */
static const struct band {
	u8 line;
	enum oled_row_part part;
} double_height[4][OLED_MAX_ROWS] = {
	{ { 0 }, { 1 }, { 2, OLED_ROW_TOP }, { 2, OLED_ROW_BOTTOM } },
	{ { 0 }, { 1, OLED_ROW_TOP }, { 1, OLED_ROW_BOTTOM }, { 2 } },
	{ { 0, OLED_ROW_TOP }, { 0, OLED_ROW_BOTTOM },
	  { 1, OLED_ROW_TOP }, { 1, OLED_ROW_BOTTOM } },
	{ { 0, OLED_ROW_TOP }, { 0, OLED_ROW_BOTTOM }, { 1 }, { 2 } },
};

static struct band band_layout(const struct text_model *t, unsigned int band)
{
	if (t->reg.double_height)
		return double_height[t->reg.ud][band];

	return (struct band) { band };
}

static unsigned int band_scroll(const struct text_model *t, unsigned int band)
{
	return !t->reg.shift_mode && (t->reg.scroll_mask & BIT(band)) ?
	       t->reg.scroll : 0;
}

/* The index into DDRAM of what is scanned at a place. */
static unsigned int band_cell(const struct text_model *t, unsigned int band,
			      unsigned int col)
{
	unsigned int length = text_line_length(t);

	/* An HD44780's third and fourth rows carry on its first and second. */
	if (text_is_hd44780(t)) {
		col += band / 2 * t->base.glass.cols;
		band %= 2;
	}

	return band_layout(t, band).line * length +
	       (col + t->reg.shift[band]) % length;
}

/* The scan line that drives dot row @y of the glass, or -1. */
static int scan_line(const struct text_model *t, unsigned int y)
{
	unsigned int lines = t->reg.lines * OLED_GLYPH_ROWS;

	if (text_is_hd44780(t))
		return y % (2 * OLED_GLYPH_ROWS) < lines ? y : -1;

	if (!(t->base.glass.direction & DIRECTION_BDC))
		y = t->base.height - 1 - y;
	if (y >= lines)
		return -1;

	return t->reg.direction & DIRECTION_BDC ? y : lines - 1 - y;
}

static u16 code_unicode(const struct text_model *t, u8 code)
{
	static const u8 glyphs_by_opr[] = { 8, 8, 6, 0 };

	if (text_is_hd44780(t))
		return code < 16 ? OLED_UNICODE_CGRAM + code % 8 : code;

	if (code < glyphs_by_opr[t->reg.opr])
		return OLED_UNICODE_CGRAM + code;
	/* One table has these blank, another repeats CGRAM: rely on neither. */
	if (code < 16 && !t->reg.opr)
		return NO_GLYPH;
	if (t->reg.rom >= TEXT_ROMS)
		return OLED_UNICODE_GARBLED;

	return us2066_rom[t->reg.rom][code] ?: OLED_UNICODE_UNNAMED + code;
}

static u16 cell_unicode(const struct text_model *t, unsigned int cell)
{
	u8 stamp = t->stamp[cell], code = t->ddram[cell];

	/* A space looks the same in any order of dots. */
	if (stamp >= STAMP_UNWRITTEN || (stamp != text_wiring(t) && code != ' '))
		return OLED_UNICODE_GARBLED;

	return code_unicode(t, code);
}

static u64 glyph_dots(const struct text_model *t, u16 unicode)
{
	unsigned int glyph = unicode - OLED_UNICODE_CGRAM, y;
	u64 dots = 0;

	if (glyph >= OLED_GLYPHS)
		return text_font(unicode);

	for (y = 0; y < OLED_GLYPH_ROWS; y++)
		dots |= (u64)t->cgram[glyph][y] << 8 * y;

	return dots & EACH_ROW * (BIT(t->reg.font_width) - 1);
}

static bool cursor_is_at(const struct text_model *t, unsigned int cell)
{
	return !t->reg.in_cgram && text_cell_at(t, t->reg.address) == cell;
}

/* A row of the glass, as someone reads it who holds it the right way up. */
struct view_row {
	/* Negative if the row is dark */
	int band;
	unsigned int first_col;
	bool legible;
};

static bool is_turned(const struct text_model *t)
{
	return (t->reg.direction ^ t->base.glass.direction) ==
	       (DIRECTION_BDC | DIRECTION_BDS);
}

static struct view_row view_row(struct text_model *t, unsigned int row)
{
	const struct oled_glass *g = &t->base.glass;
	struct view_row v = { .band = -1 };
	bool turned = is_turned(t);
	int line = scan_line(t, (turned ? g->rows - 1 - row : row) *
				OLED_GLYPH_ROWS);

	if (line < 0 || !t->base.controller->lit(&t->base))
		return v;

	v.band = line / OLED_GLYPH_ROWS;
	v.first_col = band_scroll(t, v.band) / t->reg.font_width;
	if (turned)
		v.first_col += TEXT_SEGS / g->font_width - g->cols;
	v.legible = (turned || t->reg.direction == g->direction) &&
		    t->reg.seg_pins == g->seg_pins &&
		    t->reg.font_width == g->font_width;

	return v;
}

static struct text_look cell_look(struct text_model *t, const struct view_row *v,
				  unsigned int col)
{
	struct text_look look = {};
	unsigned int cell;

	if (v->band < 0)
		return look;

	cell = band_cell(t, v->band, v->first_col + col);
	if (t->stamp[cell] == STAMP_UNWRITTEN) {
		oled_model_violate(&t->base, OLED_BAD_UNWRITTEN,
				   "DDRAM cell %u is lit before it is written",
				   cell);
		t->stamp[cell] = STAMP_GARBLED;
	}

	look.dots = glyph_dots(t, cell_unicode(t, cell));
	if (look.dots)
		look.pose = band_layout(t, v->band).part | t->reg.direction << 2 |
			    v->legible << 5 | band_scroll(t, v->band) << 8;
	if (t->reg.reverse)
		look.dots = ~look.dots;

	return look;
}

/* Call after anything that can change the picture. */
void text_observe(struct text_model *t)
{
	const struct oled_glass *g = &t->base.glass;
	unsigned int row, col;
	bool blank = true;

	for (row = 0; row < g->rows; row++) {
		struct view_row v = view_row(t, row);

		for (col = 0; col < g->cols; col++) {
			struct text_look *old = &t->look[row][col];
			struct text_look look = cell_look(t, &v, col);

			if (look.dots != old->dots || look.pose != old->pose) {
				t->count.cell_changes[row][col]++;
				t->count.changes++;
				*old = look;
			}
			if (look.dots)
				blank = false;
		}
	}

	t->count.blanks += blank && !t->was_blank;
	t->was_blank = blank;

	if (t->reg.display_on && (t->reg.cursor || t->reg.blink)) {
		u8 at = t->reg.address | t->reg.in_cgram << 7;

		t->count.cursor_moves += at != t->cursor_at;
		t->cursor_at = at;
	}
}

static void read_row(struct text_model *t, struct oled_screen *s,
		     unsigned int row)
{
	struct view_row v = view_row(t, row);
	unsigned int col, cell;

	if (v.band < 0) {
		memset(s->code[row], ' ', s->cols);
		memset16(s->unicode[row], ' ', s->cols);
		return;
	}

	s->part[row] = band_layout(t, v.band).part;
	s->scroll[row] = band_scroll(t, v.band) % t->reg.font_width;

	for (col = 0; col < s->cols; col++) {
		u16 unicode = OLED_UNICODE_GARBLED;

		cell = band_cell(t, v.band, v.first_col + col);
		if (v.legible)
			unicode = cell_unicode(t, cell);
		s->unicode[row][col] = unicode;
		s->code[row][col] = unicode == OLED_UNICODE_GARBLED ?
				    OLED_CODE_GARBLED : t->ddram[cell];

		if (s->cursor_row < 0 && cursor_is_at(t, cell)) {
			s->cursor_row = row;
			s->cursor_col = col;
		}
	}
}

int oled_model_screen(struct oled_model *m, struct oled_screen *screen)
{
	struct text_model *t = to_text(m);
	unsigned int row;

	if (!(m->controller->family & (OLED_US2066 | OLED_HD44780)))
		return -EOPNOTSUPP;

	*screen = (struct oled_screen) {
		.rows = m->glass.rows,
		.cols = m->glass.cols,
		.lit = m->controller->lit(m),
		.turned = is_turned(t),
		.cursor = t->reg.cursor,
		.blink = t->reg.blink,
		.cursor_row = -1,
		.cursor_col = -1,
	};
	memcpy(screen->cgram, t->cgram, sizeof(screen->cgram));
	memcpy(screen->changes, t->count.cell_changes, sizeof(screen->changes));
	for (row = 0; row < screen->rows; row++)
		read_row(t, screen, row);

	return 0;
}
EXPORT_SYMBOL_GPL(oled_model_screen);

static char *put_utf8(char *out, u16 unicode)
{
	if (unicode < 0x80) {
		*out++ = unicode;
		return out;
	}

	if (unicode < 0x800) {
		*out++ = 0xc0 | unicode >> 6;
	} else {
		*out++ = 0xe0 | unicode >> 12;
		*out++ = 0x80 | (unicode >> 6 & 0x3f);
	}
	*out++ = 0x80 | (unicode & 0x3f);

	return out;
}

int oled_model_text(struct oled_model *m, char text[OLED_TEXT_SIZE])
{
	struct oled_screen screen;
	unsigned int row, col;
	int ret;

	ret = oled_model_screen(m, &screen);
	if (ret)
		return ret;

	for (row = 0; row < screen.rows; row++) {
		for (col = 0; col < screen.cols; col++)
			text = put_utf8(text, screen.unicode[row][col]);
		*text++ = '\n';
	}
	*text = '\0';

	return 0;
}
EXPORT_SYMBOL_GPL(oled_model_text);

/* Table 6-4 of the US2066's datasheet. A 6-dot font uses 96 of the lines. */
static unsigned int seg_of_column(unsigned int x, unsigned int font_width,
				  unsigned int direction, unsigned int seg_pins)
{
	unsigned int half = TEXT_SEGS / 2;

	if (!(direction & DIRECTION_BDS))
		x = TEXT_SEGS / font_width * font_width - 1 - x;
	if (seg_pins & SEG_PINS_ALTERNATE)
		x = x / 2 + (x & 1) * half;

	return seg_pins & SEG_PINS_SWAP ? (x + half) % TEXT_SEGS : x;
}

static bool dot_is_lit(const struct text_model *t, unsigned int line,
		       unsigned int x)
{
	unsigned int band = line / OLED_GLYPH_ROWS, y = line % OLED_GLYPH_ROWS;
	enum oled_row_part part = band_layout(t, band).part;
	unsigned int width = t->reg.font_width, cell;
	u64 dots;

	x += band_scroll(t, band);
	cell = band_cell(t, band, x / width);
	dots = glyph_dots(t, cell_unicode(t, cell));

	if (cursor_is_at(t, cell)) {
		if (t->reg.invert_cursor)
			dots = ~dots;
		else if (t->reg.cursor)
			dots |= GENMASK_ULL(63, 56);
	}

	if (part != OLED_ROW_WHOLE)
		y = (y + (part == OLED_ROW_BOTTOM ? OLED_GLYPH_ROWS : 0)) / 2;

	return (dots >> (8 * y + width - 1 - x % width) & 1) != t->reg.reverse;
}

void text_glass(struct oled_model *m, u8 *rgb)
{
	const struct text_model *t = to_text(m);
	const struct text_registers *reg = &t->reg;
	const struct oled_glass *g = &m->glass;
	s8 column_on_seg[TEXT_SEGS];
	unsigned int x, y;

	memset(column_on_seg, -1, sizeof(column_on_seg));
	for (x = 0; x < TEXT_SEGS / reg->font_width * reg->font_width; x++)
		column_on_seg[seg_of_column(x, reg->font_width, reg->direction,
					    reg->seg_pins)] = x;

	for (y = 0; y < m->height; y++) {
		int line = scan_line(t, y);

		for (x = 0; x < m->width; x++, rgb += 3) {
			unsigned int seg = seg_of_column(x, g->font_width,
							 g->direction,
							 g->seg_pins);
			int column = column_on_seg[seg];
			bool lit = line >= 0 && column >= 0 &&
				   dot_is_lit(t, line, column);

			memset(rgb, lit ? 0xff : 0, 3);
		}
	}
}
