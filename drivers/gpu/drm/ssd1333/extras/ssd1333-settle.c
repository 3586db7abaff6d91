// SPDX-License-Identifier: GPL-2.0-only
/*
 * A program that draws in the buffer on show never says that it has finished. Half
 * a drawing flickers, and half a scroll looks like none and costs most of a frame
 * twice. So an update waits for a short quiet.
 *
 * A program that is never quiet must still be shown. It is, once it has drawn two
 * pictures' worth, or else after a fixed time.
 */

#include <linux/bits.h>
#include <linux/minmax.h>

#include "ssd1333-settle.h"

/* Longer than a row takes in Python, and a small part of a frame at 60 Hz */
#define SSD1333_QUIET_US	3000
#define SSD1333_POLL_US		1000

/* For mmap(), the fbdev emulation's own delay: we are never later than that. */
#define SSD1333_LATEST_MMAP_US	50000
#define SSD1333_LATEST_US	100000

/**
 * ssd1333_settle_note() - take note of a commit
 * @settle: the commits before it
 * @now: the time
 * @drawer: who drew it
 * @pixels: how many were damaged
 * @picture: how many there are
 */
void ssd1333_settle_note(struct ssd1333_settle *settle, ktime_t now, enum ssd1333_drawer drawer,
			 unsigned int pixels, unsigned int picture)
{
	bool whole = pixels >= picture;

	if (drawer == SSD1333_BY_FLIP || (drawer == SSD1333_BY_WRITE && whole))
		pixels = 2 * picture;
	else if (drawer == SSD1333_BY_MMAP)
		/*
		 * mmap() reports the same page again and again, so part of a picture counts as
		 * nothing. A whole one counts as one of the two that are needed, since it may
		 * be only the clearing before the drawing.
		 */
		pixels = whole ? picture : 0;

	settle->last = now;
	settle->drawers |= BIT(drawer);
	settle->progress = min(settle->progress + pixels, 2 * picture);
}

/**
 * ssd1333_settle_us() - how long an update should yet wait
 * @settle: the commits that it has to show
 * @since: when it began to wait
 * @now: the time
 * @busy: more damage is known to be on its way
 * @picture: how many pixels there are
 *
 * Return: the microseconds after which to ask again, or 0 to go ahead.
 */
unsigned int ssd1333_settle_us(const struct ssd1333_settle *settle, ktime_t since, ktime_t now,
			       bool busy, unsigned int picture)
{
	bool mapped = settle->drawers & BIT(SSD1333_BY_MMAP);
	/* The console's damage comes merged into large boxes, which prove nothing. */
	bool console = settle->drawers & BIT(SSD1333_BY_CONSOLE);
	s64 quiet = ktime_us_delta(now, settle->last);

	if (!settle->drawers || (settle->progress == 2 * picture && !console) ||
	    ktime_us_delta(now, since) >= (mapped ? SSD1333_LATEST_MMAP_US : SSD1333_LATEST_US))
		return 0;

	if (quiet < SSD1333_QUIET_US)
		return SSD1333_QUIET_US - quiet;

	return busy ? SSD1333_POLL_US : 0;
}
