/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted screen, and the work that keeps the glass like it. */
#ifndef SSD1333_SYNC_H
#define SSD1333_SYNC_H

#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/workqueue.h>

#include "ssd1333-ctrl.h"
#include "ssd1333-orbit.h"
#include "ssd1333-settle.h"

/* The panel is lit while none of these holds, and it has a level. */
enum ssd1333_dark {
	SSD1333_DISABLED = BIT(0),	/* the CRTC is off */
	SSD1333_IDLE = BIT(1),		/* runtime PM has suspended the device */
	SSD1333_ASLEEP = BIT(2),	/* the system sleeps, and so may the bus */
	SSD1333_STOPPED = BIT(3),	/* for good: unbind or shutdown */
};

/**
 * struct ssd1333_screen - what the user wants to see, and what the panel has
 * @dev: the SPI or I2C device
 * @config: fixed at probe
 * @queue: runs the two work items
 * @work: brings the panel up to date
 * @orbit_work: makes the orbit's next step due; queued only while the panel is lit
 * @console_drew: the jiffies at which the console last drew on our framebuffer
 * @lock: protects @frame to @sources. Never held while waiting for the bus.
 * @frame: the wanted picture
 * @tone: what its pixels were made for
 * @damage: its rows that were drawn since the last plan
 * @dark: the reasons to be dark, from &enum ssd1333_dark
 * @level: the wanted brightness, or NULL for none
 * @orbit: where @frame lies on the glass
 * @step_due: @orbit is to move on with the next plan
 * @moved: @orbit has changed since the last plan
 * @settle: the commits that @work has yet to take
 * @sources: the fbdev emulation's work items, which bring damage; or NULL
 * @io_lock: protects the rest, and is taken before @lock
 * @ctrl: the controller
 * @planner: has the copy of its RAM
 * @shown_level: what the controller is set to while it is on
 * @shown_tone: likewise
 * @retry_ms: the wait before the next attempt; 0 while the bus works
 * @maybe_lit: switching off failed, and is to be tried again
 * @left: the panel is to stay as it is, whatever else is asked for
 * @outage_logged: the log has the start of an outage, but not yet its end
 * @log_limit: for a bus that comes and goes
 */
struct ssd1333_screen {
	struct device *dev;
	struct ssd1333_config config;
	struct workqueue_struct *queue;
	struct delayed_work work;
	struct delayed_work orbit_work;
	unsigned long console_drew;

	struct mutex lock; /* see above */
	struct ssd1333_frame frame;
	const struct ssd1333_tone *tone;
	struct ssd1333_span damage;
	unsigned int dark;
	const struct ssd1333_level *level;
	struct ssd1333_orbit orbit;
	bool step_due;
	bool moved;
	struct ssd1333_settle settle;
	struct work_struct *sources[2];

	struct mutex io_lock; /* see above */
	struct ssd1333_ctrl ctrl;
	struct ssd1333_planner planner;
	const struct ssd1333_level *shown_level;
	const struct ssd1333_tone *shown_tone;
	unsigned int retry_ms;
	bool maybe_lit;
	bool left;
	bool outage_logged;
	struct ratelimit_state log_limit;
};

int ssd1333_screen_init(struct ssd1333_screen *screen);
void ssd1333_screen_watch(struct ssd1333_screen *screen, struct work_struct *pages,
			  struct work_struct *damage);

void ssd1333_screen_begin(struct ssd1333_screen *screen, const struct ssd1333_tone *tone);
void ssd1333_screen_draw(struct ssd1333_screen *screen, const struct ssd1333_source *src);
void ssd1333_screen_end(struct ssd1333_screen *screen, enum ssd1333_drawer drawer,
			unsigned int pixels);
bool ssd1333_screen_console_at_work(struct ssd1333_screen *screen);
void ssd1333_screen_clear(struct ssd1333_screen *screen);

void ssd1333_screen_darken(struct ssd1333_screen *screen, enum ssd1333_dark reason);
void ssd1333_screen_leave(struct ssd1333_screen *screen);
void ssd1333_screen_allow(struct ssd1333_screen *screen, enum ssd1333_dark reason);
int ssd1333_screen_set_level(struct ssd1333_screen *screen, const struct ssd1333_level *level);
int ssd1333_screen_set_orbit(struct ssd1333_screen *screen, unsigned int radius);
int ssd1333_screen_flush(struct ssd1333_screen *screen);
int ssd1333_screen_reinit(struct ssd1333_screen *screen);
void ssd1333_screen_wake(struct ssd1333_screen *screen);

#endif
