/* SPDX-License-Identifier: GPL-2.0-only */
/* What the text driver's pure code needs from the kernel, beyond the colour driver's needs. */
#ifndef FUZZ_KERNEL_H
#define FUZZ_KERNEL_H

#include <asm-generic/errno.h>
#include <ctype.h>
#include <stddef.h>

#include "../bench/kernel.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))

static inline const char *skip_spaces(const char *text)
{
	while (isspace(*text))
		text++;
	return text;
}

static inline int hex2bin(u8 *bytes, const char *digits, size_t count)
{
	for (; count; count--, digits += 2) {
		if (!isxdigit(digits[0]) || !isxdigit(digits[1]))
			return -EINVAL;
		*bytes++ = strtoul((char[]){ digits[0], digits[1], '\0' }, NULL, 16);
	}
	return 0;
}

#endif
