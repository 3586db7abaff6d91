// SPDX-License-Identifier: GPL-2.0-only
/*
 * A glitch should cost little time, so the first retries come quickly. But an attempt may
 * switch the supplies, and the SPI and regulator cores log each failure. So the wait then
 * grows with the age of the outage.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>

#include "us2066-outage.h"

/* The wait doubles up to a second. Later it is a part of the outage's age. */
#define US2066_FIRST_RETRY_MS	50U
#define US2066_SOON_MS		1000U
#define US2066_PART_OF_AGE	8

/* An unanswered I2C address is logged by nobody, and its owner may be plugging it in. */
#define US2066_UNPLUGGED_MS	10000U
#define US2066_LONGEST_MS	300000U

/* Outages that are logged in a minute */
#define US2066_LOGGED_OUTAGES	3

void us2066_outage_init(struct us2066_outage *outage)
{
	ratelimit_state_init(&outage->log_limit, 60 * HZ, US2066_LOGGED_OUTAGES);
	/* This keeps the count of dropped messages out of the log. */
	ratelimit_set_flags(&outage->log_limit, RATELIMIT_MSG_ON_RELEASE);
}

/* Takes note of an update that has failed. Returns the jiffies until the next attempt. */
unsigned long us2066_outage_note(struct us2066_outage *outage, struct device *dev,
				 enum us2066_fault fault, int err, bool wanted_lit)
{
	bool unplugged = wanted_lit && (err == -ENXIO || err == -EREMOTEIO);
	unsigned long most;

	outage->tried = jiffies;
	if (!outage->fault) {
		outage->began = outage->tried;
		outage->wait_ms = 0;
	}
	outage->fault = fault;

	most = msecs_to_jiffies(unplugged ? US2066_UNPLUGGED_MS : US2066_LONGEST_MS);
	most = min(most, (outage->tried - outage->began) / US2066_PART_OF_AGE);
	outage->wait_ms = clamp(2 * outage->wait_ms, US2066_FIRST_RETRY_MS,
				max(US2066_SOON_MS, jiffies_to_msecs(most)));

	if (!outage->logged && __ratelimit(&outage->log_limit)) {
		dev_err(dev, "cannot %s (%pe); retrying\n",
			fault == US2066_BUS_FAULT ? "reach the display" : "switch a supply",
			ERR_PTR(err));
		outage->logged = true;
	}

	return msecs_to_jiffies(outage->wait_ms);
}

/* Takes note of an update that has succeeded. Going dark may do so without the bus. */
void us2066_outage_end(struct us2066_outage *outage, struct device *dev, bool lit)
{
	if (outage->logged && (lit || outage->fault == US2066_SUPPLY_FAULT)) {
		dev_info(dev, "%s\n",
			 lit ? "the display answers again" : "the supplies are off now");
		outage->logged = false;
	}
	outage->fault = US2066_NO_FAULT;
}

/*
 * Returns the jiffies for which a change by a program has to wait. It cuts a long wait
 * down to a tenth, so one that comes alone is mostly tried at once, and a stream of them
 * cannot flood the log.
 */
unsigned long us2066_outage_delay(const struct us2066_outage *outage)
{
	unsigned int ms = max(min(outage->wait_ms, US2066_SOON_MS), outage->wait_ms / 10);
	unsigned long due = outage->tried + msecs_to_jiffies(ms), now = jiffies;

	return outage->fault && time_before(now, due) ? due - now : 0;
}
