// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way of a pixel: from the wire into RAM, and from RAM onto the glass.
 * Column order and colour order act on the way in, the rest on the way out.
 */

#include <linux/string.h>

#include "color.h"

#define UNWRITTEN	BIT(24)
#define WHITE		0xffffff

void color_ram_scramble(struct color_model *c, bool strict)
{
	unsigned int row, seg;

	for (row = 0; row < c->side; row++) {
		for (seg = 0; seg < c->side; seg++)
			c->ram[row][seg] = oled_noise(&c->base) |
					   (strict ? UNWRITTEN : 0);
		c->row_written[row] = false;
	}
}

/* Three grey levels of 6 bits, to 8 bits each */
static u32 pack(u32 first, u32 second, u32 third)
{
	u32 levels = first << 16 | second << 8 | third;

	return levels << 2 | (levels >> 4 & 0x030303);
}

static u32 from_5_bits(u32 level)
{
	return level << 1 | level >> 4;
}

static u32 decode(enum color_depth depth, const u8 *p)
{
	switch (depth) {
	case DEPTH_256:
		return pack((p[0] >> 5) * 0x09, (p[0] >> 2 & 7) * 0x09,
			    (p[0] & 3) * 0x15);
	case DEPTH_65K:
		return pack(from_5_bits(p[0] >> 3), (p[0] & 7) << 3 | p[1] >> 5,
			    from_5_bits(p[1] & 0x1f));
	default:
		return pack(p[0] & 0x3f, p[1] & 0x3f, p[2] & 0x3f);
	}
}

static u32 swap_outer(u32 pixel)
{
	return (pixel & 0xff) << 16 | (pixel & 0xff00) | (pixel >> 16 & 0xff);
}

/* Returns true on going round from @end to @start. */
static bool step(unsigned int *pointer, unsigned int start, unsigned int end)
{
	bool wraps = *pointer == end;

	*pointer = wraps ? start : *pointer + 1;
	return wraps;
}

static void store_pixels(struct color_model *c, const u8 *p, size_t count)
{
	const unsigned int left = c->reg.col_start, right = c->reg.col_end;
	const unsigned int top = c->reg.row_start, bottom = c->reg.row_end;
	const unsigned int remap = c->reg.remap, last = c->side - 1;
	const enum color_depth depth = color_depth(c);
	unsigned int col = c->col, row = c->row;

	c->count.pixels += count;

	for (; count; count--, p += depth + 1) {
		u32 *cell = &c->ram[row][remap & REMAP_COLUMNS ? last - col : col];
		u32 pixel = decode(depth, p);

		if (remap & REMAP_SWAP)
			pixel = swap_outer(pixel);
		c->count.changes += *cell != pixel;
		*cell = pixel;

		if (remap & REMAP_VERTICAL) {
			if (step(&row, top, bottom))
				step(&col, left, right);
		} else if (step(&col, left, right)) {
			step(&row, top, bottom);
		}
	}

	c->col = col;
	c->row = row;
}

void color_ram_write(struct color_model *c, const u8 *buf, size_t len)
{
	unsigned int size = color_depth(c) + 1;

	/* A pixel may straddle two transfers. */
	for (; len && c->n_bytes; len--) {
		c->bytes[c->n_bytes++] = *buf++;
		if (c->n_bytes == size) {
			store_pixels(c, c->bytes, 1);
			c->n_bytes = 0;
		}
	}
	if (!len)
		return;

	store_pixels(c, buf, len / size);
	c->n_bytes = len % size;
	memcpy(c->bytes, buf + len - c->n_bytes, c->n_bytes);
}

/* The RAM row that row @y of the glass shows, or -1 if it is not scanned. */
static int row_shown(const struct color_model *c, unsigned int y)
{
	const struct oled_glass *g = &c->base.glass;
	const struct color_registers *reg = &c->reg;
	unsigned int side = c->side, half = side / 2;
	unsigned int com = g->com + (g->mirror_y ? g->height - 1 - y : y);
	unsigned int line;

	/* With the split, even lines leave by one side and odd by the other. */
	if (!g->com_seq)
		com = com / 2 + (com & 1) * half;
	if (reg->remap & REMAP_SPLIT)
		com = com % half * 2 + com / half;

	/*
	 * The SSD1357's published settings agree with each other only if it
	 * reverses over all its lines; its siblings reverse over those in use.
	 */
	if (!(reg->remap & REMAP_SCAN))
		line = com + reg->offset;
	else if (c->chip == SSD1357)
		line = side - 1 - com + reg->offset;
	else
		line = side + reg->mux - com + reg->offset;
	line %= side;

	return line <= reg->mux ? (line + reg->start_line) % side : -1;
}

void color_ram_check_shown(struct color_model *c)
{
	const struct oled_glass *g = &c->base.glass;
	unsigned int y, seg;
	int bad = -1;

	for (y = 0; y < g->height; y++) {
		int row = row_shown(c, y);

		if (row < 0 || c->row_written[row])
			continue;

		/* Each lapse is reported once. */
		for (seg = g->seg; seg < g->seg + g->width; seg++)
			if (bad < 0 && (c->ram[row][seg] & UNWRITTEN))
				bad = row;
		c->row_written[row] = true;
	}

	if (bad >= 0)
		oled_model_violate(&c->base, OLED_BAD_UNWRITTEN,
				   "RAM row %d is lit before it is filled", bad);
}

static void show_row(const struct color_model *c, const u32 *ram, u8 *rgb)
{
	const struct oled_glass *g = &c->base.glass;
	const u32 invert = c->reg.mode == MODE_INVERSE ? WHITE : 0;
	const u32 force = c->reg.mode == MODE_ALL_ON ? WHITE : 0;
	const unsigned int red = g->bgr ? 0 : 16;
	const int stride = g->mirror_x ? -1 : 1;
	const u8 *end = rgb + 3 * g->width;

	ram += g->seg + (g->mirror_x ? g->width - 1 : 0);
	for (; rgb < end; rgb += 3, ram += stride) {
		u32 pixel = (*ram ^ invert) | force;

		rgb[0] = pixel >> red;
		rgb[1] = pixel >> 8;
		rgb[2] = pixel >> (16 - red);
	}
}

void color_ram_glass(struct oled_model *m, u8 *rgb)
{
	const struct color_model *c = to_color(m);
	unsigned int y;

	for (y = 0; y < m->height; y++, rgb += 3 * m->width) {
		int row = row_shown(c, y);

		if (row < 0)
			memset(rgb, 0, 3 * m->width);
		else
			show_row(c, c->ram[row], rgb);
	}
}
