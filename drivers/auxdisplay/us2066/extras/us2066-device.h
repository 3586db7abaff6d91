/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of extras/ share. Each keeps the rest of its state in its own file. */
#ifndef US2066_DEVICE_H
#define US2066_DEVICE_H

#include <linux/device.h>

#include "../us2066-sync.h"
#include "us2066-text.h"

/* The longest pause between two pieces of one text */
#define US2066_CONTINUE_MS	100

/**
 * struct us2066_extras - a module
 * @sync: the core's side
 * @policy: fixed at the probe
 * @writers: the state of text-file.c
 * @output: the state of update.c
 * @bl_power: the backlight's at its last change, which the backlight's lock protects
 * @keep_at_shutdown: a shutdown is to leave the display as it is
 * @kept: that has happened; under the core's io_lock
 * @text: what the user wants; under the core's lock
 * @edited: @text has changed since update.c last took it; likewise
 */
struct us2066_extras {
	struct us2066_sync *sync;
	struct us2066_policy policy;
	struct us2066_writers *writers;
	struct us2066_output *output;
	int bl_power;
	bool keep_at_shutdown;
	bool kept;
	struct us2066_text text;
	bool edited;
};

static inline struct us2066_extras *us2066_extras_of(struct device *dev)
{
	struct us2066_sync *sync = dev_get_drvdata(dev);

	return sync->extras;
}

/* Locks the text, to change it. us2066_sync_end() unlocks, and has it sent shortly. */
static inline struct us2066_text *us2066_edit(struct us2066_extras *extras)
{
	us2066_sync_begin(extras->sync);
	extras->edited = true;

	return &extras->text;
}

/* Unlocks instead, and waits for the change to be sent. Returns the bus's error. */
static inline int us2066_edit_send(struct us2066_extras *extras)
{
	mutex_unlock(&extras->sync->lock);

	return us2066_sync_flush(extras->sync);
}

int us2066_output_init(struct us2066_extras *extras, struct us2066_config *config);

#endif
