/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the main module and a bus, which frames writes without knowing their meaning. */
#ifndef US2066_BUS_H
#define US2066_BUS_H

#include <linux/bits.h>
#include <linux/pm.h>
#include <linux/types.h>

#include "us2066-config.h"

/* A write is a byte, and this flag if it is data and not a command. */
#define US2066_DATA		BIT(8)

struct attribute_group;
struct device;

/**
 * struct us2066_bus - a way to the controller
 * @write: sends @count writes, leaving the controller @busy_ns for each
 *	unless the bus's own pace will do. May sleep. It gets one call at a time.
 * @max_gap: unchanged cells that cost no more to send than a new address
 * @write_ns: the most that a write takes on the wire, in a batch of the usual kind
 */
struct us2066_bus {
	int (*write)(struct us2066_bus *bus, const u16 *writes, unsigned int count,
		     unsigned int busy_ns);
	unsigned int max_gap;
	unsigned int write_ns;
};

int us2066_probe(struct device *dev, struct us2066_bus *bus, const struct us2066_config *panel);
void us2066_shutdown(struct device *dev);

extern const struct attribute_group *us2066_groups[];
extern const struct dev_pm_ops us2066_pm_ops;

#endif
