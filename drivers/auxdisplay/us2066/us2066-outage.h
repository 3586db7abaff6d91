/* SPDX-License-Identifier: GPL-2.0-only */
/* When to try again after an error, and what to say of it. The caller serialises. */
#ifndef US2066_OUTAGE_H
#define US2066_OUTAGE_H

#include <linux/ratelimit_types.h>
#include <linux/types.h>

struct device;

enum us2066_fault {
	US2066_NO_FAULT,
	US2066_BUS_FAULT,
	US2066_SUPPLY_FAULT,
};

/**
 * struct us2066_outage - a series of updates that have failed
 * @fault: why the last one failed, if it did
 * @began: jiffies of the first failure
 * @tried: jiffies of the last
 * @wait_ms: from there to the next attempt
 * @logged: the log has the start of an outage, but not yet its end
 * @log_limit: for a bus that comes and goes
 */
struct us2066_outage {
	enum us2066_fault fault;
	unsigned long began;
	unsigned long tried;
	unsigned int wait_ms;
	bool logged;
	struct ratelimit_state log_limit;
};

void us2066_outage_init(struct us2066_outage *outage);
unsigned long us2066_outage_note(struct us2066_outage *outage, struct device *dev,
				 enum us2066_fault fault, int err, bool wanted_lit);
void us2066_outage_end(struct us2066_outage *outage, struct device *dev, bool lit);
unsigned long us2066_outage_delay(const struct us2066_outage *outage);

#endif
