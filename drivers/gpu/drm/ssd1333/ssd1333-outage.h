/* SPDX-License-Identifier: GPL-2.0-only */
/* When to try again after an error, and what to say of it. The caller serialises. */
#ifndef SSD1333_OUTAGE_H
#define SSD1333_OUTAGE_H

#include <linux/ratelimit_types.h>
#include <linux/types.h>

struct device;

enum ssd1333_fault {
	SSD1333_NO_FAULT,
	SSD1333_BUS_FAULT,
	SSD1333_SUPPLY_FAULT,
};

/**
 * struct ssd1333_outage - a series of updates that have failed
 * @fault: why the last one failed, if it did
 * @began: jiffies of the first failure
 * @tried: jiffies of the last
 * @wait_ms: from there to the next attempt
 * @logged: the log has the start of an outage, but not yet its end
 * @log_limit: for a bus that comes and goes
 */
struct ssd1333_outage {
	enum ssd1333_fault fault;
	unsigned long began;
	unsigned long tried;
	unsigned int wait_ms;
	bool logged;
	struct ratelimit_state log_limit;
};

void ssd1333_outage_init(struct ssd1333_outage *outage);
unsigned long ssd1333_outage_note(struct ssd1333_outage *outage, struct device *dev,
				  enum ssd1333_fault fault, int err, bool wanted_lit);
void ssd1333_outage_end(struct ssd1333_outage *outage, struct device *dev, bool lit);
unsigned long ssd1333_outage_delay(const struct ssd1333_outage *outage);

#endif
