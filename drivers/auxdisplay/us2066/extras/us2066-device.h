/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of extras/ share. Each keeps the rest of its state in its own file. */
#ifndef US2066_DEVICE_H
#define US2066_DEVICE_H

#include <linux/device.h>

#include "../us2066-sync.h"
#include "us2066-text.h"

/* How long a text stays open for its further lines */
#define US2066_CONTINUE_MS	100

/**
 * struct us2066_extras - a module
 * @sync: the driver's side
 * @writers: the state of writers.c
 * @output: the state of update.c
 * @text: what the user wants; under the driver's lock
 * @edited: @text has changed since update.c last took it; likewise
 */
struct us2066_extras {
	struct us2066_sync *sync;
	struct us2066_writers *writers;
	struct us2066_output *output;
	struct us2066_text text;
	bool edited;
};

/* Locks the text, to change it. us2066_sync_end() or us2066_sync_end_now() unlocks. */
static inline struct us2066_text *us2066_edit(struct us2066_extras *extras)
{
	us2066_sync_begin(extras->sync);
	extras->edited = true;

	return &extras->text;
}

int us2066_output_init(struct us2066_extras *extras);
void us2066_take_settings(struct us2066_extras *extras);
int us2066_chardev_register(struct us2066_extras *extras);
int us2066_guard_register(struct us2066_extras *extras);

#endif
