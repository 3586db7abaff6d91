/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of each line that is in sight, and its moving. Nothing here locks or sleeps. */
#ifndef US2066_MARQUEE_H
#define US2066_MARQUEE_H

#include "us2066-glyph-slots.h"

u32 us2066_marquee_view(const struct us2066_config *config, const struct us2066_text *text,
			const struct us2066_page *page, struct us2066_screen *screen);
void us2066_marquee_step(struct us2066_text *text, const struct us2066_page *page);

#endif
