// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts the user's pixels to the wire's, and turns them on the way.
 *
 * The controller could do the turning, but its COM scan direction and display
 * offset interact in ways on which the sources disagree. DRM's format helpers
 * can neither turn nor apply a gamma table.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/swab.h>
#include <linux/unaligned.h>

#include "ssd1333-frame.h"

/**
 * ssd1333_orient() - combine a rotation with mirroring
 * @degrees: 0, 90, 180 or 270, counter-clockwise
 * @hflip: swap the picture's own left and right
 * @vflip: swap its top and bottom
 *
 * Return: the orientation.
 */
struct ssd1333_orientation ssd1333_orient(unsigned int degrees, bool hflip, bool vflip)
{
	bool transpose = degrees == 90 || degrees == 270;

	return (struct ssd1333_orientation) {
		.transpose = transpose,
		.right_to_left = (degrees == 180 || degrees == 270) != (transpose ? vflip : hflip),
		.bottom_to_top = (degrees == 90 || degrees == 180) != (transpose ? hflip : vflip),
	};
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_orient);

/* Repeating the top bits keeps full light full. */
static u32 ssd1333_rgb565_to_rgb888(u32 pixel)
{
	u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
	u32 green = (pixel & 0x07e0) << 5;

	return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

/**
 * ssd1333_palette_set() - fill in one colour of a palette
 * @palette: complete once this has been called for red, green and blue in turn
 * @cpp: bytes in a pixel on the wire
 * @color: 0, 1 or 2 for those
 * @levels: what goes on the wire for each value
 */
void ssd1333_palette_set(struct ssd1333_palette *palette, unsigned int cpp, unsigned int color,
			 const u8 levels[SSD1333_GAMMA_SIZE])
{
	static const u8 shifts[][3] = { { 5, 2, 0 }, { 11, 5, 0 }, { 16, 8, 0 } };

	for (unsigned int value = 0; value < SSD1333_GAMMA_SIZE; value++)
		palette->part[color][value] =
			swab32(levels[value] << shifts[cpp - 1][color]) >> (32 - 8 * cpp);

	for (unsigned int i = 0; color == 0 && i < ARRAY_SIZE(palette->red); i++)
		palette->red[i] = palette->part[0][ssd1333_rgb565_to_rgb888(i << 8) >> 16];
	for (unsigned int i = 0; color == 2 && i < ARRAY_SIZE(palette->green_blue); i++) {
		u32 rgb = ssd1333_rgb565_to_rgb888(i);

		palette->green_blue[i] = palette->part[1][rgb >> 8] | palette->part[2][(u8)rgb];
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_palette_set);

/* Inlined, so that constant arguments take their choices out of the loop. */
static __always_inline void ssd1333_convert_run(u8 *dst, int step, unsigned int cpp, const u8 *in,
						unsigned int count, unsigned int in_cpp,
						const struct ssd1333_palette *palette)
{
	for (const u8 *end = in + count * in_cpp; in < end; in += in_cpp, dst += step) {
		u32 rgb = in_cpp == 4 ? get_unaligned_le32(in) :
			  ssd1333_rgb565_to_rgb888(get_unaligned_le16(in));

		if (palette) {
			u32 wire = palette->part[0][(u8)(rgb >> 16)] |
				   palette->part[1][(u8)(rgb >> 8)] | palette->part[2][(u8)rgb];

			if (cpp == 1)
				*dst = wire;
			else if (cpp == 2)
				put_unaligned_le16(wire, dst);
			else
				put_unaligned_le24(wire, dst);
		} else if (cpp == 1) {
			*dst = (rgb >> 16 & 0xe0) | (rgb >> 11 & 0x1c) | (rgb >> 6 & 0x03);
		} else if (cpp == 2) {
			put_unaligned_be16((rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) |
					   (rgb >> 3 & 0x001f), dst);
		} else {
			put_unaligned_be24(rgb >> 2 & 0x3f3f3f, dst);
		}
	}
}

static __always_inline void ssd1333_look_up(u8 *dst, const u8 *in,
					    const struct ssd1333_palette *palette)
{
	put_unaligned_le16(palette->red[in[1]] |
			   palette->green_blue[get_unaligned_le16(in) & 0x7ff], dst);
}

static __always_inline void ssd1333_look_up_four(u8 *dst, const u8 *in,
						 const struct ssd1333_palette *palette)
{
	ssd1333_look_up(dst, in, palette);
	ssd1333_look_up(dst + 2, in + 2, palette);
	ssd1333_look_up(dst + 4, in + 4, palette);
	ssd1333_look_up(dst + 6, in + 6, palette);
}

/* Most pictures are mostly flat, so four pixels that are like the last four are copied. */
static noinline void ssd1333_look_up_run(u8 *dst, int step, const u8 *in, unsigned int count,
					 const struct ssd1333_palette *palette)
{
	const u8 *end = in + 2 * count;

	while (step == 2 && end - in >= 32) {
		u64 last = get_unaligned((const u64 *)(in + 8)), result;

		ssd1333_look_up_four(dst, in, palette);
		ssd1333_look_up_four(dst + 8, in + 8, palette);
		if (get_unaligned((const u64 *)(in + 16)) != last) {
			ssd1333_look_up_four(dst + 16, in + 16, palette);
			ssd1333_look_up_four(dst + 24, in + 24, palette);
			in += 32;
			dst += 32;
			continue;
		}

		result = get_unaligned((u64 *)(dst + 8));
		for (in += 16, dst += 16; in <= end - 8 && get_unaligned((const u64 *)in) == last;
		     in += 8, dst += 8)
			put_unaligned(result, (u64 *)dst);
	}
	for (; in < end; in += 2, dst += step)
		ssd1333_look_up(dst, in, palette);
}

static void ssd1333_swap_bytes(u8 *dst, int step, const u8 *in, unsigned int count)
{
	const u64 low_bytes = 0x00ff00ff00ff00ffULL;

	for (; step == 2 && count >= 4; count -= 4, in += 8, dst += 8) {
		u64 four = get_unaligned((const u64 *)in);

		put_unaligned((four & low_bytes) << 8 | (four >> 8 & low_bytes), (u64 *)dst);
	}
	for (; count; count--, in += 2, dst += step)
		put_unaligned_be16(get_unaligned_le16(in), dst);
}

/**
 * ssd1333_convert() - put part of a row of the picture into a frame
 * @frame: the frame
 * @damage: grows to cover the frame's rows that were written
 * @turn: how the picture lies on the panel
 * @src: at least one pixel, all within the picture
 */
void ssd1333_convert(struct ssd1333_frame *frame, struct ssd1333_span *damage,
		     struct ssd1333_orientation turn, const struct ssd1333_source *src)
{
	unsigned int x = turn.transpose ? src->y : src->x;
	unsigned int y = turn.transpose ? src->x : src->y;
	unsigned int rows = turn.transpose ? src->count : 1;
	unsigned int top = turn.bottom_to_top ? frame->height - y - rows : y;
	int across = frame->cpp, down = frame->pitch, step;
	u8 *dst;

	if (turn.right_to_left) {
		x = frame->width - 1 - x;
		across = -across;
	}
	if (turn.bottom_to_top) {
		y = frame->height - 1 - y;
		down = -down;
	}
	dst = ssd1333_frame_row(frame, y) + x * frame->cpp;
	step = turn.transpose ? down : across;

	if (frame->cpp != 2)
		ssd1333_convert_run(dst, step, frame->cpp, src->pixels, src->count, src->cpp,
				    src->palette);
	else if (src->cpp == 4 && src->palette)
		ssd1333_convert_run(dst, step, 2, src->pixels, src->count, 4, src->palette);
	else if (src->cpp == 4)
		ssd1333_convert_run(dst, step, 2, src->pixels, src->count, 4, NULL);
	else if (src->palette)
		ssd1333_look_up_run(dst, step, src->pixels, src->count, src->palette);
	else
		ssd1333_swap_bytes(dst, step, src->pixels, src->count);

	damage->start = damage->end ? min(damage->start, top) : top;
	damage->end = max(damage->end, top + rows);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_convert);
#ifdef TINY_OLED_EXTRAS

/* Copies @from into @to, @x pixels to the right and @y down. Black is zero at every depth. */
void ssd1333_frame_move(struct ssd1333_frame *to, const struct ssd1333_frame *from, int x, int y)
{
	int width = (int)from->width - abs(x), end = (int)from->height + min(y, 0);

	memset(to->pixels, 0, to->pitch * to->height);

	for (int row = max(y, 0); width > 0 && row < end; row++)
		memcpy(ssd1333_frame_row(to, row) + max(x, 0) * to->cpp,
		       ssd1333_frame_row(from, row - y) + max(-x, 0) * to->cpp, width * to->cpp);
}
#endif
