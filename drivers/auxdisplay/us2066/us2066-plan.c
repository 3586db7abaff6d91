// SPDX-License-Identifier: GPL-2.0-only
/* No plan clears the display, so a cell that stays the same never flickers. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/string.h>

#include "us2066-plan.h"

/*
 * The cursor follows the address counter, so the SSD1311 datasheet advises
 * hiding it during a redraw. That costs two writes, and over a few cells it is
 * back long before the next frame is scanned.
 */
#define US2066_BRIEF_REDRAW	4

/* What us2066_command_init() leaves in the controller */
void us2066_plan_after_init(struct us2066_image *held, enum us2066_rom rom)
{
	*held = (struct us2066_image){ .rom = rom, .unsure = true };
	memset(held->codes, ' ', US2066_CELLS);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_plan_after_init);

static void us2066_plan_show(struct us2066_batch *batch, struct us2066_image *held, u8 show)
{
	if (held->show != show)
		us2066_command_show(batch, show);
	held->show = show;
}

/* Sends the fixed registers again with the light on, and has the next plan send the others. */
void us2066_plan_setup(struct us2066_batch *batch, struct us2066_image *held)
{
	us2066_plan_show(batch, held, held->show & US2066_SHOW_TEXT);
	us2066_command_resync(batch);
	us2066_command_setup(batch, held->rom);
	held->cursor = US2066_NO_CELL;
	held->unsure = true;
}

static bool us2066_dots_differ(const struct us2066_image *held, const struct us2066_image *want,
			       unsigned int slot, unsigned int row)
{
	if (!(want->glyphs_valid & BIT(slot)))
		return false;

	return !(held->glyphs_valid & BIT(slot)) ||
	       held->glyphs[slot][row] != want->glyphs[slot][row];
}

static unsigned int us2066_count_changes(const struct us2066_image *held,
					 const struct us2066_image *want)
{
	unsigned int count = 0, i;

	for (i = 0; i < US2066_CELLS; i++)
		count += held->codes[i] != want->codes[i];
	for (i = 0; i < US2066_GLYPHS * US2066_GLYPH_ROWS; i++)
		count += us2066_dots_differ(held, want, i / US2066_GLYPH_ROWS,
					    i % US2066_GLYPH_ROWS);

	return count;
}

static void us2066_plan_glyph(struct us2066_batch *batch, struct us2066_image *held,
			      const struct us2066_image *want, unsigned int slot)
{
	unsigned int first = 0, end = US2066_GLYPH_ROWS;

	while (first < end && !us2066_dots_differ(held, want, slot, first))
		first++;
	while (first < end && !us2066_dots_differ(held, want, slot, end - 1))
		end--;
	if (first == end)
		return;

	us2066_command_dots(batch, slot * US2066_GLYPH_ROWS + first, &want->glyphs[slot][first],
			    end - first);
	memcpy(held->glyphs[slot], want->glyphs[slot], US2066_GLYPH_ROWS);
	held->glyphs_valid |= BIT(slot);
	held->cursor = US2066_NO_CELL;
}

/* No run of cells passes the end of its line: the datasheet does not say where it would go on. */
static void us2066_plan_line(struct us2066_batch *batch, unsigned int max_gap,
			     struct us2066_image *held, const u8 *codes, unsigned int row)
{
	unsigned int length = us2066_line_length(batch->config);
	unsigned int limit = (row + 1) * length, start, end;

	for (start = row * length; start < limit; start = end) {
		end = start + 1;
		if (held->codes[start] == codes[start])
			continue;

		for (unsigned int i = end; i < limit && i <= end + max_gap; i++)
			if (held->codes[i] != codes[i])
				end = i + 1;

		us2066_command_cells(batch, start, &codes[start], end - start);
		memcpy(&held->codes[start], &codes[start], end - start);
		held->cursor = end < limit ? end : US2066_NO_CELL;
	}
}

/**
 * us2066_plan() - add the commands that make the controller show an image
 * @batch: gets them
 * @max_gap: see &struct us2066_bus
 * @held: what the controller holds; afterwards, what it will hold
 * @want: the image, with the same ROM
 */
void us2066_plan(struct us2066_batch *batch, unsigned int max_gap, struct us2066_image *held,
		 const struct us2066_image *want)
{
	u8 show = want->brightness ? want->show : 0;
	unsigned int i;

	if (!show)
		us2066_plan_show(batch, held, 0);
	else if (us2066_count_changes(held, want) > US2066_BRIEF_REDRAW)
		us2066_plan_show(batch, held, held->show & US2066_SHOW_TEXT);

	for (i = 0; i < US2066_GLYPHS; i++)
		us2066_plan_glyph(batch, held, want, i);
	for (i = 0; i < batch->config->rows; i++)
		us2066_plan_line(batch, max_gap, held, want->codes, i);

	if (held->unsure || (want->brightness && held->brightness != want->brightness)) {
		us2066_command_contrast(batch, want->brightness);
		held->brightness = want->brightness;
	}

	us2066_plan_effects(batch, &held->effects, &want->effects, held->unsure);

	if (want->cursor != US2066_NO_CELL && held->cursor != want->cursor) {
		us2066_command_cells(batch, want->cursor, NULL, 0);
		held->cursor = want->cursor;
	}

	if (held->unsure || held->show != show)
		us2066_command_show(batch, show);
	held->show = show;
	held->unsure = false;
	us2066_command_select(batch, US2066_FUNDAMENTAL);
}
EXPORT_SYMBOL_IF_KUNIT(us2066_plan);
