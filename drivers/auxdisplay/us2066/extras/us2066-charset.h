/* SPDX-License-Identifier: GPL-2.0-only */
/* How a Unicode character can be shown. Nothing here locks or sleeps. */
#ifndef US2066_CHARSET_H
#define US2066_CHARSET_H

#include <linux/types.h>

#include "../us2066-config.h"

#define US2066_UTF8_MAX		4
#define US2066_REPLACEMENT	0xfffd

#define US2066_ROM_CODES	256
#define US2066_MAX_BUILTINS	640

/* Levels of loss: a sign that its stand-in does not replace, and a letter of another alphabet */
#define US2066_LOSS_MEANING	80
#define US2066_LOSS_ALPHABET	250

enum us2066_script {
	US2066_CYRILLIC = 1,
	US2066_GREEK,
	US2066_KANA,
};

/**
 * struct us2066_char - the ways to show a character
 * @c: the code point
 * @glyph: 1 + its index in us2066_builtins[], or 0
 * @capital: the capital of a Cyrillic or Greek letter, or 0
 * @script: an enum us2066_script for a letter that is not Latin, or 0
 * @code: the nearest one in each ROM
 * @loss: how much is lost by showing @code and not @glyph; 0 if @code is right
 * @plain: in ASCII. For a kana, a leading "<" replaces the vowel before it, and
 *	"=" doubles the next consonant. A leading space is needed only after a digit.
 */
struct us2066_char {
	u16 c;
	u16 glyph;
	u16 capital;
	u8 script;
	u8 code[US2066_ROMS];
	u8 loss[US2066_ROMS];
	char plain[6];
};

/* Up to four characters that say exactly what @c does */
struct us2066_expansion {
	u16 c;
	u16 to[4];
};

struct us2066_composition {
	u16 letter;
	u16 mark;
	u16 c;
};

struct us2066_range {
	u32 first;
	u32 last;
};

/* The character at each code, or 0 if Unicode has none for it */
extern const u16 us2066_roms[US2066_ROMS][US2066_ROM_CODES];

/* From generated/us2066-tables.c. Those with a count are sorted. */
extern const struct us2066_char us2066_chars[];
extern const unsigned int us2066_chars_count;
extern const struct us2066_expansion us2066_expansions[];
extern const unsigned int us2066_expansions_count;
extern const struct us2066_composition us2066_compositions[];
extern const unsigned int us2066_compositions_count;
extern const struct us2066_range us2066_zero_widths[];
extern const unsigned int us2066_zero_widths_count;
extern const u8 us2066_builtins[][US2066_GLYPH_ROWS];
extern const u16 us2066_hd44780[US2066_ROM_CODES];

const struct us2066_char *us2066_char(u32 c);
const struct us2066_expansion *us2066_expansion(u32 c);
u32 us2066_compose(u32 letter, u32 mark);
bool us2066_is_zero_width(u32 c);

#endif
