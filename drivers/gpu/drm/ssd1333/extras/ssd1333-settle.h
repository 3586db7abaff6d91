/* SPDX-License-Identifier: GPL-2.0-only */
/* When a drawing has ended. Pure code. */
#ifndef SSD1333_SETTLE_H
#define SSD1333_SETTLE_H

#include <linux/ktime.h>
#include <linux/types.h>

/* Who drew a commit */
enum ssd1333_drawer {
	SSD1333_BY_FLIP,	/* in another buffer, which is finished */
	SSD1333_BY_WRITE,	/* in the buffer on show, saying what each time */
	SSD1333_BY_MMAP,	/* likewise, but we hear of whole pages, once a tick */
	SSD1333_BY_CONSOLE,	/* likewise, and it was still at work */
};

/**
 * struct ssd1333_settle - the commits since the last update; zeroed if there are none
 * @last: when the latest came
 * @drawers: BIT() of each &enum ssd1333_drawer among them
 * @progress: towards an update that cannot wait, in pixels
 */
struct ssd1333_settle {
	ktime_t last;
	unsigned int drawers;
	unsigned int progress;
};

void ssd1333_settle_note(struct ssd1333_settle *settle, ktime_t now, enum ssd1333_drawer drawer,
			 unsigned int pixels, unsigned int picture);
unsigned int ssd1333_settle_us(const struct ssd1333_settle *settle, ktime_t since, ktime_t now,
			       bool busy, unsigned int picture);

#endif
