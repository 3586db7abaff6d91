/* SPDX-License-Identifier: GPL-2.0-only */
/* The ranges of the properties, and other limits. */
#ifndef US2066_LIMITS_H
#define US2066_LIMITS_H
#ifdef TINY_OLED_EXTRAS
/* "make generate" writes the rest from panels.toml. */
#endif

#define US2066_MAX_BRIGHTNESS		255
#define US2066_MIN_DCLK_DIV		1
#define US2066_MAX_DCLK_DIV		16
#define US2066_MAX_DCLK_FRQ		15
#define US2066_MIN_FONT_WIDTH		5
#define US2066_MAX_FONT_WIDTH		6
#ifdef TINY_OLED_EXTRAS
#define US2066_MAX_MARQUEE		50
#endif
#define US2066_MAX_PHASE1		15
#define US2066_MIN_PHASE2		1
#define US2066_MAX_PHASE2		15
#define US2066_MAX_RESEND		3600
#define US2066_MIN_ROWS			1
#define US2066_MAX_ROWS			4
#define US2066_MAX_VCOMH		4
#define US2066_DEFAULT_RESEND		10
#define US2066_SEG_LINES		100

#endif
