/* SPDX-License-Identifier: GPL-2.0-only */
/* The properties that are the user's choice, and say nothing about the hardware. */
#ifndef US2066_PROPERTIES_H
#define US2066_PROPERTIES_H

#include "../us2066-config.h"

/* What the bytes that the user writes stand for */
enum us2066_encoding {
	US2066_UTF8,
	US2066_RAW,
	US2066_HD44780,
	US2066_ENCODINGS
};

/**
 * struct us2066_policy - how a module starts
 * @encoding: an &enum us2066_encoding
 * @marquee: cells a second
 * @no_greeting: empty, and not with charlcd's message
 */
struct us2066_policy {
	u8 encoding;
	u8 marquee;
	bool no_greeting;
};

extern const char *const us2066_encoding_names[US2066_ENCODINGS];

int us2066_policy_read(struct device *dev, struct us2066_policy *policy);

#endif
