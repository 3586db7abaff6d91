/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels as the controller takes them, and their conversion. Nothing here locks or sleeps. */
#ifndef SSD1333_FRAME_H
#define SSD1333_FRAME_H

#include <linux/align.h>
#include <linux/types.h>

/* The SSD1333's RAM; the others' is smaller. */
#define SSD1333_MAX_SIDE	176
#define SSD1333_GAMMA_SIZE	256

/**
 * struct ssd1333_frame - rows of pixels in wire format, upright on the panel
 * @pixels: aligned for unsigned long
 * @width: pixels in a row
 * @height: rows
 * @cpp: bytes in a pixel: 1, 2 or 3 for 256, 65k or 262k colours
 * @pitch: bytes from row to row. Rows are padded with zeros to whole words.
 */
struct ssd1333_frame {
	u8 *pixels;
	unsigned int width;
	unsigned int height;
	unsigned int cpp;
	unsigned int pitch;
};

/* Returns the size that @frame->pixels needs. */
static inline size_t ssd1333_frame_init(struct ssd1333_frame *frame, unsigned int width,
					unsigned int height, unsigned int cpp)
{
	frame->width = width;
	frame->height = height;
	frame->cpp = cpp;
	frame->pitch = ALIGN(width * cpp, sizeof(long));

	return frame->pitch * height;
}

static inline u8 *ssd1333_frame_row(const struct ssd1333_frame *frame, unsigned int y)
{
	return frame->pixels + y * frame->pitch;
}

/**
 * struct ssd1333_span - a range of rows, empty if @end is 0
 * @start: the first
 * @end: one past the last
 */
struct ssd1333_span {
	unsigned int start;
	unsigned int end;
};

/**
 * struct ssd1333_orientation - where the user's picture lies on the panel
 * @transpose: the picture's rows are the panel's columns
 * @right_to_left: after that, the panel's columns are reversed
 * @bottom_to_top: and so are its rows
 */
struct ssd1333_orientation {
	bool transpose;
	bool right_to_left;
	bool bottom_to_top;
};

/* The bits that red (0), green (1) or blue (2) has on the wire */
static inline unsigned int ssd1333_color_bits(unsigned int cpp, unsigned int color)
{
	return cpp == 3 ? 6 : cpp == 2 ? 5 + (color == 1) : 3 - (color == 2);
}

/**
 * struct ssd1333_palette - pixels for the wire, when they are more than a value's top bits
 * @part: what each value of red, green and blue adds to a pixel. Its first byte is lowest.
 * @red: the same for RGB565's upper byte, if a pixel has two bytes on the wire
 * @green_blue: and for its lower 11 bits
 */
struct ssd1333_palette {
	u32 part[3][SSD1333_GAMMA_SIZE];
	u16 red[1 << 8];
	u16 green_blue[1 << 11];
};

/**
 * struct ssd1333_source - part of one row of the user's picture
 * @pixels: little-endian RGB565, or XRGB8888 or ARGB8888
 * @cpp: 2 or 4, which tells the two apart
 * @x: the first pixel's column in the picture
 * @y: its row
 * @count: how many pixels
 * @palette: or NULL to take the top bits of each value
 */
struct ssd1333_source {
	const void *pixels;
	unsigned int cpp;
	unsigned int x;
	unsigned int y;
	unsigned int count;
	const struct ssd1333_palette *palette;
};

struct ssd1333_orientation ssd1333_orient(unsigned int degrees, bool hflip, bool vflip);
void ssd1333_palette_set(struct ssd1333_palette *palette, unsigned int cpp, unsigned int color,
			 const u8 levels[SSD1333_GAMMA_SIZE]);
void ssd1333_convert(struct ssd1333_frame *frame, struct ssd1333_span *damage,
		     struct ssd1333_orientation turn, const struct ssd1333_source *src);
#ifdef TINY_OLED_EXTRAS
void ssd1333_frame_move(struct ssd1333_frame *to, const struct ssd1333_frame *from, int x, int y);
#endif

#endif
