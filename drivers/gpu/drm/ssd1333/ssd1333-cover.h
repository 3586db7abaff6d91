/* SPDX-License-Identifier: GPL-2.0-only */
/* Covers changed pixels with cheap windows. Nothing here locks or sleeps. */
#ifndef SSD1333_COVER_H
#define SSD1333_COVER_H

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/types.h>

#include "ssd1333-frame.h"

#define SSD1333_ROW_WORDS	BITS_TO_LONGS(SSD1333_MAX_SIDE)

/**
 * struct ssd1333_changes - one row's pixels that must be sent
 * @bits: one for each column
 */
struct ssd1333_changes {
	unsigned long bits[SSD1333_ROW_WORDS];
};

/**
 * struct ssd1333_costs - costs on a bus, in the time that it takes to send a byte
 * @transfer: of each transfer, beyond its bytes
 * @chunk: the most bytes that go in one transfer
 * @window: of setting a window, before its pixels
 * @scroll: of moving the start line
 */
struct ssd1333_costs {
	unsigned int transfer;
	unsigned int chunk;
	unsigned int window;
	unsigned int scroll;
};

struct ssd1333_window {
	u8 x, y, width, height;
};

/* One node of the search; the windows are among the leaves. */
struct ssd1333_part {
	struct ssd1333_window window;
	u16 halves;	/* index of the first of its two halves, or 0 */
	bool wanted;
	u32 cost;
};

/* Where the changes in a row or a column begin and end; @first > @last if it has none. */
struct ssd1333_extent {
	u8 first, last;
};

/**
 * struct ssd1333_cover - a search's input and working memory
 * @changes: one for each row
 * @cpp: bytes in a pixel
 * @costs: the bus's costs
 * @parts: room for the search
 * @max_parts: how much; more allows more windows
 * @rows: scratch
 * @columns: scratch
 * @tails: scratch
 */
struct ssd1333_cover {
	struct ssd1333_changes *changes;
	unsigned int cpp;
	struct ssd1333_costs costs;
	struct ssd1333_part *parts;
	unsigned int max_parts;

	struct ssd1333_extent rows[SSD1333_MAX_SIDE];
	struct ssd1333_extent columns[SSD1333_MAX_SIDE];
	struct ssd1333_window tails[SSD1333_MAX_SIDE];
};

static inline unsigned int ssd1333_cost_of_bytes(const struct ssd1333_costs *costs,
						 unsigned int bytes)
{
	return bytes + costs->transfer * DIV_ROUND_UP(bytes, costs->chunk);
}

static inline unsigned int ssd1333_area(struct ssd1333_window window)
{
	return window.width * window.height;
}

static inline unsigned int ssd1333_cost(const struct ssd1333_cover *cover,
					struct ssd1333_window window)
{
	return cover->costs.window +
	       ssd1333_cost_of_bytes(&cover->costs, ssd1333_area(window) * cover->cpp);
}

unsigned int ssd1333_cover(struct ssd1333_cover *cover, struct ssd1333_span rows,
			   unsigned int seam, struct ssd1333_window *windows);
unsigned int ssd1333_refine(const struct ssd1333_cover *cover, unsigned int seam,
			    struct ssd1333_window *windows, unsigned int count);

#endif
