// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who gets the eight CGRAM slots.
 *
 * The user's glyphs keep the slots that some cell shows. Each row then gets the
 * best style that leaves a slot for every letter on the glass, so that no row
 * mixes alphabets. What is left goes to the characters that would lose most.
 */

#include <kunit/visibility.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "us2066-glyph-slots.h"

/* What a row loses in each style, and what a sign loses for want of a slot */
static const unsigned int us2066_style_cost[] = { 0, 40, 300 };
#define US2066_SIGN_COST	100

struct us2066_typesetter {
	const struct us2066_config *config;
	const struct us2066_text *text;
	struct us2066_page *page;
	unsigned int free_slots;
	u8 style[US2066_MAX_ROWS];
};

static unsigned int us2066_slots_shown(const struct us2066_typesetter *t)
{
	unsigned int shown = 0, row, i;

	for (row = 0; row < US2066_MAX_ROWS; row++) {
		const u32 *cells = t->text->rows[row].cells;

		if (!us2066_screen_shows_row(&t->text->screen, t->config, row))
			continue;

		for (i = 0; i < US2066_MAX_LINE; i++)
			if (cells[i] < US2066_GLYPHS)
				shown |= BIT(cells[i]);
	}

	return shown & t->text->screen.defined;
}

static bool us2066_scrolls(const struct us2066_typesetter *t, unsigned int row)
{
	return t->text->marquee && t->text->rows[row].flows &&
	       t->page->spelling.length > t->config->columns;
}

/*
 * Spells a row, and returns how many of its characters may ask for a slot: those that
 * can be in sight. If the row scrolls that is all, so that the slots stay as it moves.
 */
static unsigned int us2066_spell_row(const struct us2066_typesetter *t, unsigned int row,
				     enum us2066_style style)
{
	struct us2066_spelling *spelling = &t->page->spelling;

	us2066_spell(t->config, t->text, row, style, spelling);
	if (us2066_scrolls(t, row))
		return spelling->length;

	return min(spelling->length, us2066_row_span(t->text, t->config, row));
}

/* What a sign loses without a slot; 0 if it has no use for one */
static unsigned int us2066_claim(const struct us2066_typesetter *t, u16 sign, unsigned int *glyph)
{
	if (sign & US2066_SIGN_CODE || !us2066_chars[sign].glyph)
		return 0;

	*glyph = us2066_chars[sign].glyph;
	return us2066_chars[sign].loss[us2066_text_rom(t->text)];
}

static void us2066_survey(const struct us2066_typesetter *t, unsigned int row,
			  enum us2066_style style)
{
	unsigned int count = us2066_spell_row(t, row, style), glyph, i;
	struct us2066_page *page = t->page;

	for (i = 0; i < count; i++) {
		unsigned int loss = us2066_claim(t, page->spelling.signs[i], &glyph);

		if (loss == US2066_LOSS_ALPHABET)
			__set_bit(glyph, page->letters[row][style]);
		else if (loss >= US2066_LOSS_MEANING)
			__set_bit(glyph, page->signs);
	}
}

static unsigned int us2066_cost(const struct us2066_typesetter *t, const u8 *style)
{
	DECLARE_BITMAP(needed, US2066_MAX_BUILTINS) = {};
	unsigned int cost = 0, count, row;

	for (row = 0; row < t->config->rows; row++) {
		bitmap_or(needed, needed, t->page->letters[row][style[row]], US2066_MAX_BUILTINS);
		cost += us2066_style_cost[style[row]];
	}
	if (bitmap_weight(needed, US2066_MAX_BUILTINS) > t->free_slots)
		return UINT_MAX;

	bitmap_or(needed, needed, t->page->signs, US2066_MAX_BUILTINS);
	count = bitmap_weight(needed, US2066_MAX_BUILTINS);

	return cost + (count - min(count, t->free_slots)) * US2066_SIGN_COST;
}

/* Counts through all choices, the last row fastest. Returns false after the last. */
static bool us2066_next_styles(u8 *style, unsigned int rows)
{
	while (rows--) {
		if (++style[rows] < US2066_STYLES)
			return true;
		style[rows] = 0;
	}

	return false;
}

static void us2066_choose_styles(struct us2066_typesetter *t)
{
	unsigned int rows = t->config->rows, least = UINT_MAX, row;
	u8 style[US2066_MAX_ROWS] = {};
	struct us2066_page *page = t->page;

	memset(page->letters, 0, sizeof(page->letters));
	bitmap_zero(page->signs, US2066_MAX_BUILTINS);

	for (row = 0; row < rows; row++) {
		us2066_survey(t, row, US2066_AS_WRITTEN);
		if (!bitmap_empty(page->letters[row][US2066_AS_WRITTEN], US2066_MAX_BUILTINS))
			us2066_survey(t, row, US2066_CAPITALS);
	}

	do {
		unsigned int cost = us2066_cost(t, style);

		if (cost < least) {
			least = cost;
			memcpy(t->style, style, sizeof(style));
		}
	} while (least && us2066_next_styles(style, rows));
}

/* The loss comes first, and then the number of cells. */
static void us2066_weigh_claims(const struct us2066_typesetter *t, unsigned int row)
{
	unsigned int count = us2066_spell_row(t, row, t->style[row]), glyph, i;
	u16 *weight = t->page->weight;

	for (i = 0; i < count; i++) {
		unsigned int loss = us2066_claim(t, t->page->spelling.signs[i], &glyph);

		if (loss)
			weight[glyph] = max_t(unsigned int, loss, weight[glyph] >> 8) << 8 |
					min((weight[glyph] & 0xff) + 1, 0xff);
	}
}

/* Removes the heaviest claim, and returns its glyph or 0. */
static unsigned int us2066_take_claim(struct us2066_page *page)
{
	unsigned int best = 0, glyph;

	for (glyph = 1; glyph < US2066_MAX_BUILTINS; glyph++)
		if (page->weight[glyph] > page->weight[best])
			best = glyph;

	page->weight[best] = 0;
	return best;
}

/* US2066_GLYPHS if none has had the glyph */
static unsigned int us2066_slot_of(const struct us2066_page *page, unsigned int glyph)
{
	unsigned int slot = 0;

	while (slot < US2066_GLYPHS && page->builtins[slot] != glyph)
		slot++;

	return slot;
}

/*
 * Redefining a slot changes the cells that show it, so the best is one that is
 * not on the glass now. Then comes one that the user will not want back, and one
 * that never had a glyph. Users count theirs from 0, so ours start at the other end.
 */
static unsigned int us2066_best_slot(const struct us2066_typesetter *t, unsigned int on_glass)
{
	unsigned int best = 0, best_merit = 0, slot;

	for (slot = 0; slot < US2066_GLYPHS; slot++) {
		unsigned int merit = 4 * !(on_glass & BIT(slot)) +
				     2 * !(t->text->screen.defined & BIT(slot)) +
				     !t->page->builtins[slot];

		if (!(t->page->glyphs_valid & BIT(slot)) && merit >= best_merit) {
			best = slot;
			best_merit = merit;
		}
	}

	return best;
}

static void us2066_fill_slot(struct us2066_page *page, unsigned int slot, unsigned int builtin,
			     const u8 *rows)
{
	memcpy(page->glyphs[slot], rows, US2066_GLYPH_ROWS);
	page->glyphs_valid |= BIT(slot);
	page->builtins[slot] = builtin;
}

/* A glyph that has had a slot stays there. */
static void us2066_lend_slots(const struct us2066_typesetter *t, unsigned int on_glass)
{
	unsigned int homeless[US2066_GLYPHS], count = 0, glyph, slot, i;
	struct us2066_page *page = t->page;

	for (i = 0; i < t->free_slots && (glyph = us2066_take_claim(page)); i++) {
		slot = us2066_slot_of(page, glyph);
		if (slot < US2066_GLYPHS)
			us2066_fill_slot(page, slot, glyph, us2066_builtins[glyph - 1]);
		else
			homeless[count++] = glyph;
	}

	for (i = 0; i < count; i++)
		us2066_fill_slot(page, us2066_best_slot(t, on_glass), homeless[i],
				 us2066_builtins[homeless[i] - 1]);
}

/* Returns whether @code shows the character as it is. */
static bool us2066_code_for(const struct us2066_typesetter *t, const struct us2066_char *entry,
			    u8 *code)
{
	unsigned int slot;

	*code = entry->code[us2066_text_rom(t->text)];
	if (!entry->loss[us2066_text_rom(t->text)])
		return true;

	slot = entry->glyph ? us2066_slot_of(t->page, entry->glyph) : US2066_GLYPHS;
	if (!(t->page->glyphs_valid & BIT(slot)))
		return false;

	*code = slot;
	return true;
}

static void us2066_set_row(const struct us2066_typesetter *t, unsigned int row)
{
	const struct us2066_spelling *spelling = &t->page->spelling;
	u8 *codes = t->page->codes[row];
	unsigned int length = 0, room, i;

	us2066_spell_row(t, row, t->style[row]);
	room = us2066_room(t->config, &t->text->rows[row], spelling->length);

	for (i = 0; i < spelling->length; i++, length++) {
		u16 sign = spelling->signs[i];
		const char *plain;
		size_t more;

		codes[length] = sign;
		if (sign & US2066_SIGN_CODE ||
		    us2066_code_for(t, &us2066_chars[sign], &codes[length]) ||
		    us2066_chars[sign].script)
			continue;

		plain = us2066_chars[sign].plain;
		plain += *plain == ' ' && !(length && isdigit(codes[length - 1]));
		more = strlen(plain) - 1;
		if (!more || more > room)
			continue;

		while (*plain)
			us2066_code_for(t, us2066_char(*plain++), &codes[length++]);
		length--;
		room -= more;
	}

	t->page->length[row] = length;
	if (us2066_scrolls(t, row))
		t->page->scrolling |= BIT(row);
}

/**
 * us2066_assign_glyphs() - bring a page up to date with the wanted text
 * @config: the module
 * @text: what the user wants
 * @page: the last result; afterwards the new one
 */
void us2066_assign_glyphs(const struct us2066_config *config, const struct us2066_text *text,
			  struct us2066_page *page)
{
	struct us2066_typesetter t = { .config = config, .text = text, .page = page };
	unsigned int shown = us2066_slots_shown(&t), on_glass = page->glyphs_valid, i;

	memset(page->glyphs, 0, sizeof(page->glyphs));
	page->glyphs_valid = 0;
	for (i = 0; i < US2066_GLYPHS; i++) {
		if (shown & BIT(i))
			us2066_fill_slot(page, i, 0, text->screen.glyphs[i]);
		else
			t.free_slots++;
	}

	us2066_choose_styles(&t);

	memset(page->weight, 0, sizeof(page->weight));
	for (i = 0; i < config->rows; i++)
		us2066_weigh_claims(&t, i);
	us2066_lend_slots(&t, on_glass);

	page->scrolling = 0;
	for (i = 0; i < config->rows; i++)
		us2066_set_row(&t, i);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_assign_glyphs);
