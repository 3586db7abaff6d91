/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted screen, and the work that keeps the glass like it. */
#ifndef US2066_SYNC_H
#define US2066_SYNC_H

#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/workqueue.h>

#include "us2066-config.h"
#include "us2066-ctrl.h"
#include "us2066-plan.h"
#include "us2066-screen.h"
#include "us2066-writer.h"

struct device;

/**
 * struct us2066 - a module
 * @dev: the SPI or I2C device
 * @config: constant after the probe, but for its ROM, which changes under both locks
 * @keep_at_shutdown: a shutdown is to leave the glass as it is
 * @bl_power: as the backlight core had it at its last call, under whose lock it is
 * @work: flushes after a delay, retries after an error, and moves the marquee
 * @lock: protects the members from @screen to @retry_ms. Never held across a
 *	transfer, so that a write to /dev/lcd does not wait for the wire.
 * @screen: what the user wants
 * @writers: of the text file
 * @reinit: the user has asked for the controller to be initialised again
 * @stopped: unbound or shut down, so that @work is not queued again
 * @dirty: @screen has changes that no flush has seen
 * @deadline: jiffies by which those are to be flushed
 * @retry_ms: the delay before the next attempt; 0 while the bus works
 * @io_lock: protects the members below. Taken before @lock, and by the runtime
 *	PM callbacks, so it must not be held around a call that runs them.
 * @ctrl: the controller
 * @page: the text of @screen at the last flush
 * @image: all of @screen at that time
 * @stepping: the marquee runs
 * @step_due: jiffies of its next step
 * @step_carry: the fraction of a jiffy that @step_due leaves out
 * @idle: runtime suspended
 * @asleep: the system is suspended
 * @left: the controller is to stay as it is, whatever else is asked for
 * @outage_logged: the log has the start of an outage, but not yet its end
 * @log_limit: for a bus that comes and goes
 */
struct us2066 {
	struct device *dev;
	struct us2066_config config;
	bool keep_at_shutdown;
	int bl_power;
	struct delayed_work work;

	struct mutex lock;	/* what is wanted, and when to send it */
	struct us2066_screen screen;
	struct us2066_writers writers;
	bool reinit;
	bool stopped;
	bool dirty;
	unsigned long deadline;
	unsigned int retry_ms;

	struct mutex io_lock;	/* the controller */
	struct us2066_ctrl ctrl;
	struct us2066_page page;
	struct us2066_image image;
	bool stepping;
	unsigned long step_due;
	unsigned int step_carry;
	bool idle;
	bool asleep;
	bool left;
	bool outage_logged;
	struct ratelimit_state log_limit;
};

/* A front end changes the screen under the lock, then calls one of these. */
int us2066_flush(struct us2066 *us);
void us2066_flush_soon(struct us2066 *us);

void us2066_sync_init(struct us2066 *us);
int us2066_detect(struct us2066 *us);
void us2066_set_dark(struct us2066 *us, bool *reason, bool dark);
void us2066_wake(struct us2066 *us);
void us2066_leave(struct us2066 *us);
void us2066_stop(struct us2066 *us);

#endif
