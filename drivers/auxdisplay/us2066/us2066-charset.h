/* SPDX-License-Identifier: GPL-2.0-only */
/* How a Unicode character can be shown. Pure: no device, lock or sleep. */
#ifndef US2066_CHARSET_H
#define US2066_CHARSET_H

#include <linux/types.h>

#include "us2066-config.h"

#define US2066_ROM_CODES	256
#define US2066_BUILTINS		13

/* A glyph of our own, for a character that some ROM lacks */
struct us2066_builtin {
	u16 c;
	u8 rows[US2066_GLYPH_ROWS];
};

/* The character at each code, or 0 if Unicode has none for it */
extern const u16 us2066_roms[US2066_ROMS][US2066_ROM_CODES];

/* In the order in which they get the free CGRAM slots */
extern const struct us2066_builtin us2066_builtins[US2066_BUILTINS];

int us2066_rom_code(enum us2066_rom rom, u32 c);
int us2066_builtin_index(u32 c);
u8 us2066_nearest_code(enum us2066_rom rom, u32 c);
bool us2066_is_zero_width(u32 c);
u32 us2066_compose(u32 letter, u32 mark);

#endif
