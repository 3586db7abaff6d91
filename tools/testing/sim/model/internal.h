/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controller models have in common. */
#ifndef OLED_MODEL_INTERNAL_H
#define OLED_MODEL_INTERNAL_H

#include <linux/time64.h>

#include "model.h"

#define OLED_KEPT_VIOLATIONS	8
#define OLED_VIOLATION_SIZE	112

enum oled_family {
	OLED_COLOR = BIT(0),
	OLED_US2066 = BIT(1),
	OLED_HD44780 = BIT(2),
	OLED_SINK = BIT(3),
};

/* A glass, and how it is wired. Most members have an option of the same name. */
struct oled_glass {
	const char *name;
	const struct oled_controller *controller;
	u32 max_hz;
	u32 allow;

	u32 width, height;
	u32 seg, com;
	u32 mirror_x;	/* the left edge is on the highest SEG line */
	u32 mirror_y;	/* the top edge is on the highest COM line */
	u32 bgr;	/* red is on output A, not C */
	u32 com_seq;
	u8 white[3];	/* the contrasts of A, B and C that its maker gives */
	u8 white_precharge;

	u32 cols, rows;
	u32 seg_pins;
	u32 direction;
	u32 font_width;
	u32 strap;
	u32 rom;	/* 1 to 3 if its pins choose A to C, whatever 72h says */
	u32 needs_gpio;
	u32 needs_regulator;
};

/* Either prints each key, or picks out one. */
struct oled_report {
	struct seq_file *seq;
	const char *wanted;
	long value;
	const u8 *list;
	size_t list_len;
};

struct oled_controller {
	enum oled_family family;
	/* Of the structure that begins with a struct oled_model */
	size_t size;
	unsigned int buses;

	/* A limit of 0 is no limit. */
	u32 spi_min_hz, spi_max_hz, i2c_max_hz;
	u32 vdd_to_reset_us, reset_low_us, reset_to_vcc_us, vdd_to_command_us;

	/* The kinds of violation that a lost transfer can bring about */
	unsigned int fault_excuses;

	/* Returns what is wrong with the glass, or NULL. */
	const char *(*init)(struct oled_model *m);
	/* RAM becomes noise, which @strict makes it a violation to show. */
	void (*reset)(struct oled_model *m, bool strict);
	/* The clock stands at the last byte; @burst if others went before. */
	void (*write)(struct oled_model *m, bool data, const u8 *buf,
		      size_t len, bool burst);
	/* Set if write() wants each byte at its own time. */
	bool timed;
	/* Optional: SPI framed in-band, not by a D/C pin */
	void (*spi_byte)(struct oled_model *m, u8 byte);
	void (*spi_deselect)(struct oled_model *m);
	/* Optional: without it, a stray clock edge shifts every byte */
	void (*spi_stray_edge)(struct oled_model *m);
	/* Optional: called after any pin has changed */
	void (*pin_changed)(struct oled_model *m, enum oled_pin pin);

	bool (*lit)(struct oled_model *m);
	void (*glass)(struct oled_model *m, u8 *rgb);
	/* Optional: the light of a value of glass()'s red (0), green or blue, at a time */
	u16 (*light)(struct oled_model *m, u64 now, unsigned int color, unsigned int value);
	void (*state)(struct oled_model *m, struct oled_report *r);
	void (*counters)(struct oled_model *m, struct oled_report *r);
	void (*reset_counters)(struct oled_model *m);
};

struct oled_model {
	struct oled_glass glass;
	const struct oled_controller *controller;
	enum oled_bus bus;
	unsigned int wired;
	unsigned int levels;
	unsigned int width, height;
	u32 noise;

	/* Nanoseconds on the model's clock */
	u64 now, vdd_at, reset_at, vcc_off_at;
	u64 off_delay;
	u32 vdd_to_reset_us;
	bool needs_reset;
	unsigned int resets, power_ups;

	/* Kinds not counted until the host has had its chance to recover */
	unsigned int excused;
	/* A lost transfer may have been the display-off command. */
	bool missed_off;

	/* The next byte to be spoilt is so many from now, if any is. */
	struct {
		u32 countdown, rate;
		enum oled_spoil how;
		u8 value;
		unsigned int count;
	} spoil;
	bool wrong_dc, loose;
	/* On I2C: the last control byte, or negative while the next is due */
	int control;

	unsigned int violations;
	unsigned int violations_of[OLED_VIOLATION_KINDS];
	char kept[OLED_KEPT_VIOLATIONS][OLED_VIOLATION_SIZE];
};

extern const struct oled_controller oled_ssd1333, oled_ssd1351, oled_ssd1357;
extern const struct oled_controller oled_us2066, oled_hd44780, oled_sink;
extern const char *const oled_violation_names[OLED_VIOLATION_KINDS];

int oled_glass_parse(struct oled_glass *glass, const char *spec);

void oled_report(struct oled_report *r, const char *key, long value);
void oled_report_list(struct oled_report *r, const char *key, const u8 *list,
		      size_t len);

typedef void oled_feed_fn(struct oled_model *m, u32 hz, const u8 *buf, size_t len);

/* Passes bytes on to @feed, but for those that are to be spoilt. */
void oled_carry(struct oled_model *m, oled_feed_fn *feed, u32 hz, const u8 *buf, size_t len);
bool oled_level_of_dc(struct oled_model *m, bool sent);

void oled_power_init(struct oled_model *m);
bool oled_power_listening(const struct oled_model *m);
void oled_power_check_write(struct oled_model *m);
void oled_power_display(struct oled_model *m, bool on);

static inline bool oled_level(const struct oled_model *m, enum oled_pin pin)
{
	return m->levels & BIT(pin);
}

static inline bool oled_vcc(const struct oled_model *m)
{
	return oled_level(m, m->wired & BIT(OLED_PIN_VCC) ? OLED_PIN_VCC :
							    OLED_PIN_VDD);
}

/* A linear congruential step; only the upper bits are worth having. */
static inline u32 oled_noise(struct oled_model *m)
{
	m->noise = m->noise * 1664525 + 1013904223;
	return m->noise >> 8;
}

#endif /* OLED_MODEL_INTERNAL_H */
