/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulator, from user space. A call that cannot do its job fails the case.
 * Documentation/dev/simulator.rst lists the glasses, options, keys and commands.
 */
#ifndef SELFTESTS_SIM_H
#define SELFTESTS_SIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../../sim/model/screen.h"
#include "harness.h"

#define SIM_ROOT	"/sys/kernel/debug/oled-sim"
#define SIM_MAX_SIDE	176

/* Such as "NAME glass=GLASS bus=spi0 cs=0 dc=24 reset=25" */
__printf(1, 2) void sim_plug(const char *fmt, ...);
void sim_unplug(const char *name);

/* Also mends every pin. */
void sim_unplug_all(void);

/* These write to a panel's file "control", and to "pin-control". */
__printf(2, 3) void sim_control(const char *name, const char *fmt, ...);
__printf(2, 3) void sim_pin_control(unsigned int pin, const char *fmt, ...);
/* Skips the test if this kernel cannot report that setting a pin has failed. */
void sim_need_failing_pins(void);
bool sim_pin_level(unsigned int pin);
bool sim_pin_requested(unsigned int pin);

/* Any key of oled_model_get() but the counters. */
long sim_state(const char *name, const char *key);

/* A list such as gamma_b. Returns its length. */
size_t sim_state_list(const char *name, const char *key, uint8_t *list,
		      size_t size);

/* The model's counters, and those of the bus */
long sim_stat(const char *name, const char *key);
void sim_stats_reset(const char *name);

/* Sleeps, and counts the vblanks and the drivers' own timers and work items meanwhile. */
long sim_wakeups(unsigned int seconds);

/* kind is "opcode", "wait" and so on, or NULL for all. */
unsigned int sim_violations(const char *name, const char *kind);

/* Over all panels. Prints each as a note. */
unsigned int sim_violations_all(void);

/* Prints the last transfers and pin changes as notes. */
void sim_trace(const char *name);

struct sim_glass {
	unsigned int width;
	unsigned int height;
	/* Red, green, blue; width * height of them. See oled_model_glass(). */
	const uint8_t *rgb;
};

/* These three results last until the next call of the same function. */
const struct sim_glass *sim_glass(const char *name);
const struct oled_screen *sim_screen(const char *name);
/* UTF-8, each row at its full width and ended by a newline */
const char *sim_text(const char *name);

struct sim_light {
	unsigned int width;
	unsigned int height;
	/* Red, green, blue, out of 65535. See oled_model_light(). */
	uint16_t rgb[3 * SIM_MAX_SIDE * SIM_MAX_SIDE];
};

/* Lasts until the next call. */
const struct sim_light *sim_light(const char *name);
/* The sRGB value, from 0 to 255, of such a light */
double sim_srgb(double light);

/* 0xRRGGBB */
static inline uint32_t sim_pixel(const struct sim_glass *glass, unsigned int x,
				 unsigned int y)
{
	const uint8_t *p = glass->rgb + 3 * (y * glass->width + x);

	return p[0] << 16 | p[1] << 8 | p[2];
}

static inline uint16_t sim_pixel565(const struct sim_glass *glass,
				    unsigned int x, unsigned int y)
{
	uint32_t p = sim_pixel(glass, x, y);

	return (p >> 8 & 0xf800) | (p >> 5 & 0x07e0) | (p >> 3 & 0x001f);
}

#endif /* SELFTESTS_SIM_H */
