// SPDX-License-Identifier: GPL-2.0-only
/* A line that is wider than the display passes through it from right to left, over and over. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/string.h>

#include "us2066-marquee.h"

/* Spaces between the end of a scrolling line and its next start */
#define US2066_MARQUEE_GAP	3

static u8 us2066_code_at(const struct us2066_config *config, const struct us2066_text *text,
			 const struct us2066_page *page, unsigned int row, unsigned int column)
{
	if (row >= config->rows)
		return ' ';

	if (page->scrolling & BIT(row)) {
		/* Cells out of sight would cost as much on the wire as the others. */
		if (column >= us2066_row_span(text, config, row))
			return ' ';

		column = (column + text->rows[row].position) %
			 (page->length[row] + US2066_MARQUEE_GAP);
	}

	return column < page->length[row] ? page->codes[row][column] : ' ';
}

/**
 * us2066_marquee_view() - cut the driver's screen out of a page
 * @config: the module
 * @text: what the user wants
 * @page: its lines, from us2066_assign_glyphs()
 * @screen: the result; its settings stay as they are
 *
 * Return: a hash of the scrolling lines.
 */
u32 us2066_marquee_view(const struct us2066_config *config, const struct us2066_text *text,
			const struct us2066_page *page, struct us2066_screen *screen)
{
	unsigned int length = us2066_line_length(config), i;
	u32 hash = 0;

	for (i = 0; i < US2066_CELLS; i++)
		screen->codes[i] = us2066_code_at(config, text, page, i / length, i % length);

	memcpy(screen->glyphs, page->glyphs, sizeof(screen->glyphs));
	screen->defined = page->glyphs_valid;
	screen->row = text->screen.row;
	screen->column = text->screen.column;
	screen->shift = text->screen.shift;
	screen->modes = text->screen.modes;

	for (i = 0; i < config->rows; i++)
		if (page->scrolling & BIT(i))
			hash = jhash(page->codes[i], page->length[i], hash);

	return hash;
}
EXPORT_SYMBOL_IF_KUNIT(us2066_marquee_view);

/* Moves each scrolling row on by a cell, except for a second at its start. */
void us2066_marquee_step(struct us2066_text *text, const struct us2066_page *page)
{
	for (unsigned int i = 0; i < US2066_MAX_ROWS; i++) {
		struct us2066_row *row = &text->rows[i];

		if (!(page->scrolling & BIT(i)) ||
		    (!row->position && row->rested++ < text->marquee))
			continue;

		row->position = (row->position + 1) % (page->length[i] + US2066_MARQUEE_GAP);
		row->rested = 0;
	}
}
