/* SPDX-License-Identifier: GPL-2.0-only */
/* The ranges of the properties, and other limits. */
#ifndef SSD1333_LIMITS_H
#define SSD1333_LIMITS_H
#ifdef TINY_OLED_EXTRAS
/* "make generate" writes the rest from panels.toml. */
#endif

#define SSD1333_MAX_MM			255
#ifdef TINY_OLED_EXTRAS
#define SSD1333_MAX_ORBIT		16
#endif
#define SSD1333_MAX_PRECHARGE_VOLTAGE	31
#define SSD1333_MAX_RESEND		3600
#define SSD1333_MIN_SECOND_PRECHARGE	1
#define SSD1333_MAX_SECOND_PRECHARGE	15
#define SSD1333_MAX_VCOMH		7
#define SSD1333_DEFAULT_RESEND		10
#define SSD1333_CURRENT_STEPS		64
#define SSD1333_MASTER_STEPS		16

/* A colour is dark while its contrast * (master + 1) is below this. */
#define SSD1333_LEAST_CURRENT		4

/*
 * The PiFinder project has measured one NHD-1.91-176176B. At the least current a pre-charge
 * of 3 or less is dark, and with a pre-charge of 0 a current of 32 barely glows. These two
 * have a margin.
 */
#define SSD1333_SAFE_PRECHARGE		8
#define SSD1333_SAFE_CURRENT		64

#endif
