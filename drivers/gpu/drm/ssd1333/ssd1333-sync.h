/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted screen, and the work that keeps the panel like it. */
#ifndef SSD1333_SYNC_H
#define SSD1333_SYNC_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "ssd1333-ctrl.h"
#include "ssd1333-outage.h"
#include "ssd1333-resend.h"

/* The panel is lit while none of these holds, and it has a level. */
enum ssd1333_dark {
	SSD1333_DISABLED = BIT(0),	/* the CRTC is off */
	SSD1333_ASLEEP = BIT(1),	/* the system sleeps, and so may the bus */
	SSD1333_STOPPED = BIT(2),	/* for good: unbind or shutdown */
	SSD1333_IDLE = BIT(3),		/* runtime PM has suspended the device */
};

/**
 * struct ssd1333_screen - what the user wants to see, and what the panel has
 * @dev: the SPI or I2C device
 * @config: fixed at probe
 * @levels: the steps of brightness, brightest first; likewise
 * @bl_power: the backlight's at its last change, which the backlight's lock protects
 * @queue: runs @work and @resend_work, one at a time
 * @work: brings the panel up to date
 * @resend_work: takes the next step of @round
 * @lock: protects @frame to @outage. Never held while waiting for the bus.
 * @frame: the wanted picture
 * @tone: what its pixels were made for. Only a commit changes this.
 * @damage: its rows that were drawn since the last plan
 * @dark: the reasons to be dark, from &enum ssd1333_dark
 * @level: the wanted brightness, or NULL for none
 * @outage: the updates that have failed
 * @io_lock: protects the rest, and is taken before @lock
 * @ctrl: the controller
 * @planner: has the copy of its RAM
 * @round: how far resending has got
 * @configured: while it is on, it has the registers of ssd1333_configure()
 * @shown_level: the level that it has then, or NULL if that is not known
 * @shown_tone: likewise
 * @painted: since it was switched on, it has had a whole picture and has been lit
 * @kept: the system is shutting down, and the panel is to stay as it is
 */
struct ssd1333_screen {
	struct device *dev;
	struct ssd1333_config config;
	struct ssd1333_level levels[SSD1333_MAX_LEVELS];
	int bl_power;
	struct workqueue_struct *queue;
	struct delayed_work work;
	struct delayed_work resend_work;

	struct mutex lock; /* see above */
	struct ssd1333_frame frame;
	const struct ssd1333_tone *tone;
	struct ssd1333_span damage;
	unsigned int dark;
	const struct ssd1333_level *level;
	struct ssd1333_outage outage;

	struct mutex io_lock; /* see above */
	struct ssd1333_ctrl ctrl;
	struct ssd1333_planner planner;
	struct ssd1333_round round;
	bool configured;
	const struct ssd1333_level *shown_level;
	const struct ssd1333_tone *shown_tone;
	bool painted;
	bool kept;
#ifdef TINY_OLED_EXTRAS

	/* private: all under @lock */
	struct ssd1333_extras *extras;
	struct ssd1333_frame moved;	/* the picture at its place, if it may move */
	struct { int x, y; } place, next_place;
#endif
};

int ssd1333_screen_init(struct ssd1333_screen *screen);

void ssd1333_screen_begin(struct ssd1333_screen *screen);
void ssd1333_screen_draw(struct ssd1333_screen *screen, const struct ssd1333_source *src);
void ssd1333_screen_end(struct ssd1333_screen *screen);
void ssd1333_screen_clear(struct ssd1333_screen *screen);
int ssd1333_screen_set_level(struct ssd1333_screen *screen, const struct ssd1333_level *level);
void ssd1333_screen_set_resend(struct ssd1333_screen *screen, unsigned int seconds);
int ssd1333_screen_flush(struct ssd1333_screen *screen);
int ssd1333_screen_reinit(struct ssd1333_screen *screen);
#ifdef TINY_OLED_EXTRAS
int ssd1333_screen_allow_moves(struct ssd1333_screen *screen);
void ssd1333_screen_move(struct ssd1333_screen *screen, int x, int y);
#endif

void ssd1333_screen_darken(struct ssd1333_screen *screen, enum ssd1333_dark reason);
void ssd1333_screen_allow(struct ssd1333_screen *screen, enum ssd1333_dark reason);
void ssd1333_screen_wake(struct ssd1333_screen *screen);
void ssd1333_screen_keep(struct ssd1333_screen *screen);

#endif
