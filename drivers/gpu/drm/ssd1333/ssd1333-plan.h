/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted frame against what the controller holds. Nothing here locks or sleeps. */
#ifndef SSD1333_PLAN_H
#define SSD1333_PLAN_H

#include <linux/types.h>

#include "ssd1333-cover.h"
#include "ssd1333-frame.h"

/**
 * struct ssd1333_plan - the writes that turn the old picture into the new
 * @windows: in the panel's coordinates, once the scroll has happened
 * @count: how many
 * @scroll: rows that the start line moves on by, after the windows are written
 * @cost: of all that; only an update has one
 */
struct ssd1333_plan {
	struct ssd1333_window *windows;
	unsigned int count;
	unsigned int scroll;
	unsigned int cost;
};

/**
 * struct ssd1333_planner - a copy of the controller's RAM, and working memory
 * @ram: the copy, a ring of rows. It has the hidden rows too, unless they are
 *	so many that they would take more than half a frame.
 * @top: the row of @ram that is at the top of the panel
 * @height: rows on the panel
 * @ram_rows: rows in the controller's RAM
 * @start_line: the controller's row that is at the top of the panel
 * @forgotten: a bit for each row of @ram that the controller may not hold
 * @may_scroll: whether @start_line may move
 * @cover: for choosing windows
 * @plans: without and with a scroll
 * @hashes: of the wanted frame's rows, then of those on the panel
 */
struct ssd1333_planner {
	struct ssd1333_frame ram;
	unsigned int top;
	unsigned int height;
	unsigned int ram_rows;
	unsigned int start_line;
	DECLARE_BITMAP(forgotten, SSD1333_MAX_SIDE);
	bool may_scroll;

	struct ssd1333_cover cover;
	struct ssd1333_plan plans[2];
	u32 *hashes;
};

struct ssd1333_costs ssd1333_costs(unsigned int transfer, size_t max_transfer,
				   const struct ssd1333_frame *frame);
size_t ssd1333_planner_init(struct ssd1333_planner *planner, const struct ssd1333_frame *frame,
			    unsigned int ram_rows, bool may_scroll,
			    const struct ssd1333_costs *costs);
void ssd1333_planner_attach(struct ssd1333_planner *planner, void *memory);

bool ssd1333_differs(const struct ssd1333_planner *planner, const struct ssd1333_frame *frame,
		     struct ssd1333_span damage);
const struct ssd1333_plan *ssd1333_plan_update(struct ssd1333_planner *planner,
					       const struct ssd1333_frame *frame,
					       struct ssd1333_span damage);
const struct ssd1333_plan *ssd1333_plan_repaint(struct ssd1333_planner *planner,
						const struct ssd1333_frame *frame);
void ssd1333_forget_rows(struct ssd1333_planner *planner, unsigned int first, unsigned int count);
bool ssd1333_plan_forgotten(struct ssd1333_planner *planner, unsigned int most,
			    struct ssd1333_window *window);

/* The copy of the row that is @y below the top of the panel. */
static inline u8 *ssd1333_held_row(const struct ssd1333_planner *planner, unsigned int y)
{
	return ssd1333_frame_row(&planner->ram, (planner->top + y) % planner->ram.height);
}

#endif
