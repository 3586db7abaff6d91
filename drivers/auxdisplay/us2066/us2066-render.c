// SPDX-License-Identifier: GPL-2.0-only
/* The wanted screen in the controller's terms: codes, glyphs and modes. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "us2066-charset.h"
#include "us2066-plan.h"

static bool us2066_row_shows(const struct us2066_config *config,
			     const struct us2066_screen *screen, unsigned int row)
{
	return row < config->rows && !(screen->terminal.one_line && row % 2);
}

static u32 us2066_cell_at(const struct us2066_config *config,
			  const struct us2066_screen *screen, unsigned int index)
{
	if (!us2066_row_shows(config, screen, index / us2066_line_length(config)))
		return ' ';

	return screen->cells[index];
}

/* Where a column's cell is in DDRAM */
static unsigned int us2066_place(const struct us2066_config *config,
				 unsigned int row, unsigned int column)
{
	unsigned int length = us2066_line_length(config);

	return row * length + (column + config->col_offset) % length;
}

/* A bit for each of our own glyphs that the screen calls for */
static unsigned int us2066_builtins_needed(const struct us2066_config *config,
					   const struct us2066_screen *screen)
{
	unsigned int needed = 0, i;

	for (i = 0; i < US2066_CELLS; i++) {
		u32 cell = us2066_cell_at(config, screen, i);
		int builtin = us2066_builtin_index(cell);

		if (builtin >= 0 && us2066_rom_code(config->rom, cell) < 0)
			needed |= BIT(builtin);
	}

	return needed;
}

static int us2066_slot_of(const struct us2066_image *image, int builtin)
{
	const u8 *slot = memchr(image->builtins, builtin + 1, US2066_GLYPHS);

	return slot ? slot - image->builtins : -1;
}

/*
 * Redefining a slot changes the cells that show it, so the best is one that
 * never had a glyph, and the next best one that is not on the glass now. Users
 * count their glyphs from 0, so ours start at the other end.
 */
static unsigned int us2066_best_slot(const struct us2066_image *image, unsigned int taken)
{
	unsigned int best = 0, best_merit = 0, slot;

	for (slot = 0; slot < US2066_GLYPHS; slot++) {
		unsigned int merit = 1 + !(image->glyphs_valid & BIT(slot)) +
				     !image->builtins[slot];

		if (!(taken & BIT(slot)) && merit >= best_merit) {
			best = slot;
			best_merit = merit;
		}
	}

	return best;
}

/* Lends the slots that the user has not defined; a glyph stays where it was. */
static void us2066_lend_slots(struct us2066_image *image, unsigned int defined,
			      unsigned int needed)
{
	unsigned int taken = defined, room = 0, homeless = 0, i;

	for (i = 0; i < US2066_GLYPHS; i++) {
		if (defined & BIT(i))
			image->builtins[i] = 0;
		else
			room++;
	}

	for (i = 0; i < US2066_BUILTINS && room; i++) {
		int slot = us2066_slot_of(image, i);

		if (!(needed & BIT(i)))
			continue;

		room--;
		if (slot < 0)
			homeless |= BIT(i);
		else
			taken |= BIT(slot);
	}

	for (i = 0; i < US2066_BUILTINS; i++) {
		if (homeless & BIT(i)) {
			unsigned int slot = us2066_best_slot(image, taken);

			image->builtins[slot] = i + 1;
			taken |= BIT(slot);
		}
	}
}

static u8 us2066_use_glyph(struct us2066_image *image, unsigned int slot, const u8 *rows)
{
	memcpy(image->glyphs[slot], rows, US2066_GLYPH_ROWS);
	image->glyphs_valid |= BIT(slot);

	return slot;
}

static u8 us2066_render_cell(const struct us2066_config *config,
			     const struct us2066_screen *screen,
			     struct us2066_image *image, u32 cell)
{
	int builtin, slot;

	if (cell & US2066_CELL_ROM)
		return cell;

	if (cell < US2066_GLYPHS) {
		if (!(screen->defined & BIT(cell)))
			return ' ';

		return us2066_use_glyph(image, cell, screen->glyphs[cell]);
	}

	builtin = us2066_builtin_index(cell);
	slot = builtin < 0 ? -1 : us2066_slot_of(image, builtin);
	if (slot >= 0)
		return us2066_use_glyph(image, slot, us2066_builtins[builtin].rows);

	return us2066_nearest_code(config->rom, cell);
}

static void us2066_render_cells(const struct us2066_config *config,
				const struct us2066_screen *screen, struct us2066_image *image)
{
	unsigned int length = us2066_line_length(config), i;

	us2066_lend_slots(image, screen->defined, us2066_builtins_needed(config, screen));

	memset(image->glyphs, 0, sizeof(image->glyphs));
	image->glyphs_valid = 0;

	for (i = 0; i < US2066_CELLS; i++)
		image->codes[us2066_place(config, i / length, i % length)] =
			us2066_render_cell(config, screen, image,
					   us2066_cell_at(config, screen, i));
}

static enum us2066_tall us2066_choose_tall(const struct us2066_config *config,
					   const struct us2066_screen *screen)
{
	if (screen->tall || !screen->terminal.large)
		return screen->tall;
	if (us2066_tall_fits(config, US2066_TALL_BOTH))
		return US2066_TALL_BOTH;
	if (us2066_tall_fits(config, US2066_TALL_FIRST))
		return US2066_TALL_FIRST;

	return US2066_TALL_NONE;
}

/* The controller shifts and scrolls rows of the glass, not lines of text. */
static void us2066_render_rows(const struct us2066_config *config,
			       const struct us2066_screen *screen, struct us2066_image *image)
{
	/* The line that each row shows (datasheet tables 7-2 and 7-3) */
	static const u8 lines[][US2066_MAX_ROWS] = {
		[US2066_TALL_NONE]	= { 0, 1, 2, 3 },
		[US2066_TALL_FIRST]	= { 0, 0, 1, 2 },
		[US2066_TALL_SECOND]	= { 0, 1, 1, 2 },
		[US2066_TALL_THIRD]	= { 0, 1, 2, 2 },
		[US2066_TALL_BOTH]	= { 0, 0, 1, 1 },
	};
	unsigned int row;

	image->tall = us2066_choose_tall(config, screen);
	image->scroll_rows = 0;

	for (row = 0; row < US2066_MAX_ROWS; row++) {
		/* Rows that the glass lacks follow its last, which saves a mask. */
		unsigned int line = lines[image->tall][min(row, config->rows - 1U)];

		image->shift[row] = (screen->terminal.shift + screen->shift[line]) %
				    us2066_line_length(config);
		if (screen->scroll && screen->scroll_rows[line])
			image->scroll_rows |= BIT(row);
	}

	image->scroll = image->scroll_rows ? screen->scroll : 0;
}

static void us2066_render_cursor(const struct us2066_config *config,
				 const struct us2066_screen *screen, struct us2066_image *image)
{
	const struct us2066_terminal *terminal = &screen->terminal;
	unsigned int last = us2066_line_length(config) - 1;

	image->show = terminal->on ? US2066_SHOW_TEXT : 0;
	image->cursor = US2066_NO_CELL;

	if (!terminal->on || !(terminal->cursor || terminal->blink) ||
	    !us2066_row_shows(config, screen, terminal->row))
		return;

	image->show |= (terminal->cursor ? US2066_SHOW_CURSOR : 0) |
		       (terminal->blink ? US2066_SHOW_BLINK : 0);
	image->cursor = us2066_place(config, terminal->row,
				     min_t(unsigned int, terminal->column, last));
}

/**
 * us2066_render() - bring an image up to date with the wanted screen
 * @config: the module
 * @screen: what the user wants
 * @image: the last result, or zeroes; afterwards the new one
 *
 * Return: whether the picture has changed.
 */
bool us2066_render(const struct us2066_config *config, const struct us2066_screen *screen,
		   struct us2066_image *image)
{
	const struct us2066_image before = *image;

	us2066_render_cells(config, screen, image);
	us2066_render_rows(config, screen, image);
	us2066_render_cursor(config, screen, image);

	image->reverse = screen->reverse;
	image->fade = screen->fade;
	image->fade_frames = screen->fade ? screen->fade_frames : 0;
	image->fade_starts = screen->fade ? screen->fade_starts : 0;
	image->brightness = screen->brightness;

	return memcmp(&before, image, offsetof(struct us2066_image, brightness));
}
