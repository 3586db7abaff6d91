/* SPDX-License-Identifier: GPL-2.0-only */
/* The datasheet's commands, as a list of writes. Nothing here locks or sleeps. */
#ifndef US2066_COMMAND_H
#define US2066_COMMAND_H

#include <linux/bits.h>
#include <linux/types.h>

#include "us2066-config.h"

/* What is lit: the bits B, C and D of the display control command */
#define US2066_SHOW_BLINK	BIT(0)
#define US2066_SHOW_CURSOR	BIT(1)
#define US2066_SHOW_TEXT	BIT(2)

/* A flag beside US2066_DATA: the controller needs milliseconds after this write. */
#define US2066_SLOW		BIT(9)

/* Each cell with an address of its own, each glyph, and all the registers */
#define US2066_MAX_WRITES	(2 * US2066_CELLS + US2066_GLYPHS * (1 + US2066_GLYPH_ROWS) + \
				 80)

/* Which lines of text have double height */
enum us2066_tall {
	US2066_TALL_NONE,
	US2066_TALL_FIRST,
	US2066_TALL_SECOND,
	US2066_TALL_THIRD,
	US2066_TALL_BOTH,
};

/* Three bits, RE, IS and SD, decide what an opcode means. */
enum us2066_set {
	US2066_FUNDAMENTAL,	/* none of them, as between two batches */
	US2066_EXTENDED,	/* RE */
	US2066_SPECIAL,		/* RE and IS */
	US2066_OLED,		/* RE and SD */
};

/**
 * struct us2066_batch - writes that are yet to be sent
 * @config: the module
 * @set: the command set that is selected after them
 * @tall: the DH bit after them. Each return to the fundamental set has to repeat it.
 * @reverse: the REV bit, which each move to the extended set has to repeat
 * @count: of @writes
 * @writes: as &struct us2066_bus takes them
 */
struct us2066_batch {
	const struct us2066_config *config;
	enum us2066_set set;
	bool tall;
	bool reverse;
	unsigned int count;
	u16 writes[US2066_MAX_WRITES];
};

/* The layout that makes as many lines tall as there are rows for (datasheet section 7.1.7) */
static inline enum us2066_tall us2066_tallest(const struct us2066_config *config)
{
	if (config->rows == US2066_MAX_ROWS)
		return US2066_TALL_BOTH;

	return config->rows > 1 ? US2066_TALL_FIRST : US2066_TALL_NONE;
}

/* Whether the glass has the rows for a layout (datasheet section 7.1.7) */
static inline bool us2066_tall_fits(const struct us2066_config *config, enum us2066_tall tall)
{
	static const u8 rows_needed[] = {
		[US2066_TALL_NONE] = 1,
		[US2066_TALL_FIRST] = 2,
		[US2066_TALL_SECOND] = 3,
		[US2066_TALL_THIRD] = 4,
		[US2066_TALL_BOTH] = 4,
	};

	return config->rows >= rows_needed[tall];
}

/* These two start a batch afresh. */
void us2066_command_darken(struct us2066_batch *batch);
void us2066_command_init(struct us2066_batch *batch, enum us2066_rom rom);

void us2066_command_resync(struct us2066_batch *batch);
void us2066_command_setup(struct us2066_batch *batch, enum us2066_rom rom);
void us2066_command_select(struct us2066_batch *batch, enum us2066_set set);
void us2066_command(struct us2066_batch *batch, enum us2066_set set, u16 command);
void us2066_command_oled(struct us2066_batch *batch, u8 command, u8 parameter);

void us2066_command_show(struct us2066_batch *batch, u8 show);
void us2066_command_contrast(struct us2066_batch *batch, u8 contrast);
void us2066_command_dots(struct us2066_batch *batch, u8 address, const u8 *rows,
			 unsigned int count);
void us2066_command_cells(struct us2066_batch *batch, unsigned int index, const u8 *codes,
			  unsigned int count);
void us2066_command_layout(struct us2066_batch *batch, enum us2066_tall tall);

#endif
