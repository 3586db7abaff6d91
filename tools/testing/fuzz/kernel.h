/* SPDX-License-Identifier: GPL-2.0-only */
/* What the text driver's pure code needs from the kernel, beyond the colour driver's needs. */
#ifndef FUZZ_KERNEL_H
#define FUZZ_KERNEL_H

#include <asm-generic/errno.h>
#include <assert.h>
#include <ctype.h>
#include <stddef.h>

#include "../bench/kernel.h"

#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
#define WARN_ON_ONCE(broken)	({ assert(!(broken)); 0; })
#define fallthrough		((void)0)

#define bitmap_empty(map, bits)		(!bitmap_weight(map, bits))

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		*words++ = value;
}

static inline u32 jhash(const void *bytes, size_t len, u32 hash)
{
	while (len--)
		hash = 31 * hash + ((const u8 *)bytes)[len];
	return hash;
}

static inline u32 jhash2(const u32 *words, size_t count, u32 hash)
{
	return jhash(words, count * sizeof(*words), hash);
}

static inline void bitmap_or(unsigned long *to, const unsigned long *a, const unsigned long *b,
			     unsigned int bits)
{
	for (unsigned int i = 0; i < BITS_TO_LONGS(bits); i++)
		to[i] = a[i] | b[i];
}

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
