/* SPDX-License-Identifier: GPL-2.0-only */
/* The two points at which the driver tells extras/ something. */
#ifndef US2066_EXTRAS_H
#define US2066_EXTRAS_H

#include <linux/types.h>

struct us2066_sync;

/* The module answers, and is ready for front ends. */
int us2066_extras_probe(struct us2066_sync *sync);

/*
 * The display is about to be brought up to date. The caller holds both of its locks.
 * Returns whether the user has changed the text, which wakes an idle display.
 */
bool us2066_extras_before_update(struct us2066_sync *sync);

#endif
