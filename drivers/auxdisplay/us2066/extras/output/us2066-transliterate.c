// SPDX-License-Identifier: GPL-2.0-only
/* A row as it was written, in capitals, or in Latin letters. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../us2066-charset.h"
#include "us2066-transliterate.h"

/**
 * struct us2066_speller - a row on its way
 * @text: that has the row
 * @row: the row
 * @length: of @row
 * @at: the cell being spelled
 * @room: cells that expansions may still add
 * @out: the result
 */
struct us2066_speller {
	const struct us2066_text *text;
	const struct us2066_row *row;
	unsigned int length;
	unsigned int at;
	unsigned int room;
	struct us2066_spelling *out;
};

static void us2066_emit_sign(struct us2066_speller *s, u16 sign)
{
	s->out->signs[s->out->length++] = sign;
}

static void us2066_emit(struct us2066_speller *s, u32 c)
{
	us2066_emit_sign(s, us2066_char(c) - us2066_chars);
}

/* The character so many signs before the end, or a space */
static u32 us2066_emitted(const struct us2066_speller *s, unsigned int back)
{
	u16 sign = back <= s->out->length ? s->out->signs[s->out->length - back] : 0;

	return sign & US2066_SIGN_CODE ? ' ' : us2066_chars[sign].c;
}

static const struct us2066_char *us2066_neighbour(const struct us2066_speller *s, int offset)
{
	unsigned int at = s->at + offset;

	return us2066_char(at < s->length ? s->row->cells[at] : ' ');
}

/* Outside a Greek word, mu and omega are units, and 5 us must not turn into 5 ms. */
static const struct us2066_char *us2066_current(const struct us2066_speller *s)
{
	const struct us2066_char *entry = us2066_neighbour(s, 0);

	if ((entry->c != 0x03bc && entry->c != 0x03a9) ||
	    us2066_neighbour(s, -1)->script == US2066_GREEK ||
	    us2066_neighbour(s, 1)->script == US2066_GREEK)
		return entry;

	return us2066_char(entry->c == 0x03bc ? 0x00b5 : 0x2126);
}

/* A bit for each script of which the row has a letter that the ROM lacks */
static unsigned int us2066_foreign_scripts(struct us2066_speller *s)
{
	unsigned int scripts = 0;

	for (s->at = 0; s->at < s->length; s->at++) {
		const struct us2066_char *entry = us2066_current(s);

		if (entry->loss[us2066_text_rom(s->text)] == US2066_LOSS_ALPHABET)
			scripts |= BIT(entry->script);
	}

	return scripts;
}

static void us2066_spell_exactly(struct us2066_speller *s, const struct us2066_char *entry)
{
	const struct us2066_expansion *expansion;
	unsigned int count = 0, i;

	expansion = entry->loss[us2066_text_rom(s->text)] ? us2066_expansion(entry->c) : NULL;
	while (expansion && count < ARRAY_SIZE(expansion->to) && expansion->to[count])
		count++;

	if (!count || count - 1 > s->room) {
		us2066_emit(s, entry->c);
		return;
	}

	s->room -= count - 1;
	for (i = 0; i < count; i++)
		us2066_emit(s, expansion->to[i]);
}

/* Joins a small kana to the syllable before it. Returns what is left to emit. */
static const char *us2066_join_syllable(struct us2066_speller *s, const char *plain)
{
	u32 vowel = us2066_emitted(s, 1), consonant = us2066_emitted(s, 2);

	if (!s->row->flows || us2066_neighbour(s, -1)->script != US2066_KANA ||
	    (vowel != 'i' && vowel != 'u' && vowel != 'e') || consonant == ' ')
		return plain;

	s->out->length--;

	/* sha, cha and ja, but hya */
	if (consonant == 'h')
		consonant = us2066_emitted(s, 2);

	return plain + (*plain == 'y' && consonant <= '~' && strchr("scj", consonant));
}

static bool us2066_is_capital(const struct us2066_char *entry)
{
	return entry->script && isupper(entry->plain[0]);
}

static void us2066_spell_latin(struct us2066_speller *s, const struct us2066_char *entry)
{
	const struct us2066_char *next = us2066_neighbour(s, 1);
	u32 voiced = us2066_compose(entry->c, next->c);
	const char *plain = us2066_char(voiced)->plain;
	bool capitals = us2066_is_capital(entry) &&
			us2066_is_capital(next->script ? next : us2066_neighbour(s, -1));

	if (*plain == '=') {
		us2066_emit(s, next->script && islower(next->plain[0]) ? next->plain[0] : 't');
		return;
	}
	if (*plain == '<')
		plain = us2066_join_syllable(s, plain + 1);

	do
		us2066_emit(s, capitals ? toupper(*plain) : *plain);
	while (*++plain && s->row->flows);

	/* A half-width kana has its mark in a cell of its own. */
	s->at += s->row->flows && voiced != entry->c;
}

/* Where the row has grown, a gap shrinks, so that what follows keeps its column. */
static bool us2066_gap_shrinks(const struct us2066_speller *s)
{
	return s->out->length > s->at && s->row->cells[s->at] == ' ' &&
	       s->row->cells[s->at - 1] == ' ';
}

/**
 * us2066_spell() - turn a row into one sign for each cell of the glass
 * @config: the module
 * @text: what the user wants
 * @row: its number
 * @style: for the alphabets that the ROM lacks
 * @out: the result, without the spaces at the end
 */
void us2066_spell(const struct us2066_config *config, const struct us2066_text *text,
		  unsigned int row, enum us2066_style style, struct us2066_spelling *out)
{
	struct us2066_speller s = { .text = text, .row = &text->rows[row], .out = out };
	unsigned int scripts;

	if (us2066_screen_shows_row(&text->screen, config, row))
		s.length = us2066_row_length(s.row);
	s.room = us2066_room(config, s.row, s.length);
	scripts = style == US2066_AS_WRITTEN ? 0 : us2066_foreign_scripts(&s);
	out->length = 0;

	for (s.at = 0; s.at < s.length; s.at++) {
		const struct us2066_char *entry = us2066_current(&s);
		bool restyled = scripts & BIT(entry->script);
		u32 cell = s.row->cells[s.at];

		if (cell < US2066_GLYPHS && !(text->screen.defined & BIT(cell)))
			us2066_emit(&s, ' ');
		else if (cell < US2066_GLYPHS || cell & US2066_CELL_ROM)
			us2066_emit_sign(&s, US2066_SIGN_CODE | (u8)cell);
		else if (restyled && style == US2066_LATIN)
			us2066_spell_latin(&s, entry);
		else if (restyled && entry->capital)
			us2066_spell_exactly(&s, us2066_char(entry->capital));
		else if (!us2066_gap_shrinks(&s))
			us2066_spell_exactly(&s, entry);
	}
}
