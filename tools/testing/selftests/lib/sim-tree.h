/* SPDX-License-Identifier: GPL-2.0-only */
/* Overlays built on the spot, for devices that no shipped overlay describes. */
#ifndef SELFTESTS_SIM_TREE_H
#define SELFTESTS_SIM_TREE_H

#include <stddef.h>
#include <stdint.h>

/* Starts an overlay that enables the node with this path or alias, unless it is "/". */
void tree_begin(const char *target);

/* Each adds a child of the target. */
void tree_device(const char *name, const char *compatible);
void tree_spi_device(const char *name, unsigned int cs, const char *compatible);

/* These set a property of the last child, or else of the target. */
void tree_bytes(const char *property, const void *data, size_t size);
void tree_u32(const char *property, uint32_t value);
/* Appends to the property, so that it can be a list. */
void tree_gpio(const char *property, unsigned int pin, unsigned int flags);

/* overlay_remove_all() undoes it. */
void tree_apply(void);

#endif
