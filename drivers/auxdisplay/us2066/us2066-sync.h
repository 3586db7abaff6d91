/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted screen, and the work that keeps the display like it. */
#ifndef US2066_SYNC_H
#define US2066_SYNC_H

#include <linux/bits.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "us2066-ctrl.h"
#include "us2066-outage.h"
#include "us2066-resend.h"
#include "us2066-screen.h"

/* The controller has power while none of these holds, and the brightness is not 0. */
enum us2066_dark {
	US2066_ASLEEP = BIT(0),		/* the system sleeps */
	US2066_STOPPED = BIT(1),	/* for good: unbind or shutdown */
	US2066_IDLE = BIT(2),		/* runtime PM has suspended the device */
};

/**
 * struct us2066_sync - what the user wants to see, and what the controller holds
 * @dev: the SPI or I2C device
 * @config: the module
 * @bl_power: the backlight's at its last change, which the backlight's lock protects
 * @keep_at_shutdown: a shutdown is to leave the display as it is
 * @work: flushes after a delay, and retries after an error
 * @resend_work: takes the next step of @round
 * @lock: protects the members between it and @io_lock. Never held across a
 *	transfer, so that a write to /dev/lcd does not wait for the bus.
 * @screen: the wanted text
 * @brightness: the wanted contrast; 0 is off
 * @dark: the reasons to be dark, from &enum us2066_dark
 * @dirty: @screen has changed since the last flush began
 * @deadline: jiffies by which that change is to be flushed
 * @outage: the updates that have failed
 * @io_lock: protects the rest, and is taken before @lock
 * @ctrl: the controller
 * @want: @screen in its terms, as of the last flush
 * @held: what it holds, as long as it is initialised
 * @round: how far resending has got
 * @kept: the system is shutting down, and the display is to stay as it is
 */
struct us2066_sync {
	struct device *dev;
	const struct us2066_config *config;
	int bl_power;
	bool keep_at_shutdown;
	struct delayed_work work;
	struct delayed_work resend_work;

	struct mutex lock;	/* what is wanted, and when to send it */
	struct us2066_screen screen;
	u8 brightness;
	unsigned int dark;
	bool dirty;
	unsigned long deadline;
	struct us2066_outage outage;

	struct mutex io_lock;	/* the controller */
	struct us2066_ctrl *ctrl;
	struct us2066_image want;
	struct us2066_image held;
	struct us2066_round round;
	bool kept;
#ifdef TINY_OLED_EXTRAS

	/* private: under @lock */
	struct us2066_extras *extras;
#endif
};

void us2066_sync_init(struct us2066_sync *sync, struct device *dev, struct us2066_ctrl *ctrl);
int us2066_sync_detect(struct us2066_sync *sync);

struct us2066_screen *us2066_sync_begin(struct us2066_sync *sync);
void us2066_sync_end(struct us2066_sync *sync);
int us2066_sync_end_now(struct us2066_sync *sync);
void us2066_sync_queue(struct us2066_sync *sync, unsigned long delay);
bool us2066_sync_render(struct us2066_sync *sync);
int us2066_sync_flush(struct us2066_sync *sync);
void us2066_sync_set_resend(struct us2066_sync *sync, unsigned int seconds);

void us2066_sync_darken(struct us2066_sync *sync, enum us2066_dark reason);
void us2066_sync_allow(struct us2066_sync *sync, enum us2066_dark reason);
void us2066_sync_keep(struct us2066_sync *sync);

#endif
