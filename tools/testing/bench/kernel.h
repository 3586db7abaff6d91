/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the colour driver's pure code needs from the kernel, for a 64-bit
 * little-endian host. The build stands empty files in for the kernel's headers.
 */
#ifndef BENCH_KERNEL_H
#define BENCH_KERNEL_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t
#define U8_MAX	UINT8_MAX
#define U16_MAX	UINT16_MAX

#define noinline		__attribute__((__noinline__))
#define swab32(word)		__builtin_bswap32(word)

#define EXPORT_SYMBOL_IF_KUNIT(symbol)

#define BITS_PER_LONG		64
#define GOLDEN_RATIO_PRIME	0x61c8864680b583ebUL

#define BIT(n)			(1UL << (n))
#define BIT_WORD(n)		((n) / BITS_PER_LONG)
#define BIT_MASK(n)		BIT((n) % BITS_PER_LONG)
#define BITS_TO_LONGS(n)	BIT_WORD((n) + BITS_PER_LONG - 1)
#define DECLARE_BITMAP(name, n)	unsigned long name[BITS_TO_LONGS(n)]
#define DIV_ROUND_UP(n, d)	({ typeof(d) d_ = (d); ((n) + d_ - 1) / d_; })
#define DIV_ROUND_CLOSEST(n, d)	({ typeof(d) e_ = (d); ((n) + e_ / 2) / e_; })
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define round_down(n, step)	((n) & ~((step) - 1))
#define round_up(n, step)	((((n) - 1) | ((step) - 1)) + 1)
#define ALIGN			round_up

#define min_t(type, a, b)	({ type a_ = (a), b_ = (b); a_ < b_ ? a_ : b_; })
#define max_t(type, a, b)	({ type c_ = (a), d_ = (b); c_ > d_ ? c_ : d_; })
#define min(a, b)		min_t(typeof((a) + 0), a, b)
#define max(a, b)		max_t(typeof((a) + 0), a, b)
#define min3(a, b, c)		min(min(a, b), c)
#define clamp(n, low, high)	min(max(n, low), high)

#define __ffs(word)		__builtin_ctzl(word)
#define __fls(word)		(63 - __builtin_clzl(word))
/* Without -mpopcnt this is a library call, as it is in an arm64 kernel. */
#define hweight_long(word)	__builtin_popcountl(word)
#define hash_long(value, bits)	((value) * GOLDEN_RATIO_PRIME >> (64 - (bits)))

#define get_unaligned(p)	(*(p))
#define get_unaligned_le16(p)	(*(const u16 *)(p))
#define get_unaligned_le32(p)	(*(const u32 *)(p))
#define put_unaligned(value, p)	(*(p) = (value))

static inline void put_unaligned_be16(u16 value, void *p)
{
	*(u16 *)p = __builtin_bswap16(value);
}

static inline void put_unaligned_le16(u16 value, void *p)
{
	*(u16 *)p = value;
}

static inline void put_unaligned_le24(u32 value, u8 *p)
{
	put_unaligned_le16(value, p);
	p[2] = value >> 16;
}

static inline void put_unaligned_be24(u32 value, u8 *p)
{
	*p = value >> 16;
	put_unaligned_be16(value, p + 1);
}

static inline void bitmap_set(unsigned long *map, unsigned int start, unsigned int count)
{
	for (; count; start++, count--)
		map[BIT_WORD(start)] |= BIT_MASK(start);
}

static inline void bitmap_clear(unsigned long *map, unsigned int start, unsigned int count)
{
	for (; count; start++, count--)
		map[BIT_WORD(start)] &= ~BIT_MASK(start);
}

static inline void bitmap_zero(unsigned long *map, unsigned int bits)
{
	memset(map, 0, BITS_TO_LONGS(bits) * sizeof(*map));
}

static inline unsigned int find(const unsigned long *map, unsigned int bits, unsigned int at,
				bool set)
{
	while (at < bits && !(map[BIT_WORD(at)] & BIT_MASK(at)) == set)
		at++;
	return at;
}

#define __set_bit(n, map)			bitmap_set(map, n, 1)
#define find_first_bit(map, bits)		find(map, bits, 0, true)
#define find_next_zero_bit(map, bits, at)	find(map, bits, at, false)

static inline unsigned int bitmap_weight(const unsigned long *map, unsigned int bits)
{
	unsigned int weight = 0;

	for (unsigned int i = 0; i < BITS_TO_LONGS(bits); i++)
		weight += hweight_long(map[i]);
	return weight;
}

#endif
