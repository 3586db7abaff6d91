/* SPDX-License-Identifier: GPL-2.0-only */
/* The US2066 driver's pure stages, wired to a model of the controller. */
#ifndef US2066_RIG_H
#define US2066_RIG_H

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/time64.h>

#include "../us2066-panels.h"
#include "../us2066-spi-frame.h"
#include "model/model.h"
#include "output/us2066-marquee.h"
#include "us2066-input.h"

#define RIG_HZ	500000

struct rig {
	struct kunit *test;
	struct oled_model *model;
	struct us2066_config config;
	struct us2066_text want;
	u8 brightness;
	struct us2066_page page;
	struct us2066_image held;
	struct us2066_batch batch;
	unsigned int max_gap;
	struct oled_screen seen;
	char text[OLED_TEXT_SIZE];
};

/* Sends the first @bytes of the batch, which may end within a frame. */
static inline void rig_send_part(struct rig *rig, unsigned int bytes)
{
	u8 frame[US2066_FRAME_SIZE];
	unsigned int i, len;

	for (i = 0; bytes; i++, bytes -= len) {
		len = min_t(unsigned int, bytes, sizeof(frame));
		us2066_spi_frame(rig->batch.writes[i], frame);
		oled_model_spi_write(rig->model, RIG_HZ, 3, frame, len);
		if (rig->batch.writes[i] & US2066_SLOW)
			oled_model_wait(rig->model, 3 * NSEC_PER_MSEC);
	}
}

static inline void rig_send(struct rig *rig)
{
	KUNIT_ASSERT_LE(rig->test, rig->batch.count, US2066_MAX_WRITES);
	rig_send_part(rig, rig->batch.count * US2066_FRAME_SIZE);
	oled_model_spi_deselect(rig->model);
}

static inline void rig_initialise(struct rig *rig)
{
	us2066_command_init(&rig->batch, rig->config.rom);
	rig_send(rig);
	us2066_plan_after_init(&rig->held, rig->config.rom);
}

/* Returns whether there is anything to send. */
static inline bool rig_plan(struct rig *rig)
{
	struct us2066_image image = { .brightness = rig->brightness };
	struct us2066_screen screen = { .settings = rig->want.screen.settings };

	us2066_assign_glyphs(&rig->config, &rig->want, &rig->page);
	us2066_marquee_view(&rig->config, &rig->want, &rig->page, &screen);
	us2066_screen_render(&screen, &rig->config, &image);

	rig->batch.count = 0;
	us2066_plan(&rig->batch, rig->max_gap, &rig->held, &image);

	return rig->batch.count;
}

static inline bool rig_update(struct rig *rig)
{
	bool changed = rig_plan(rig);

	rig_send(rig);
	oled_model_wait(rig->model, 200 * NSEC_PER_MSEC);
	oled_model_screen(rig->model, &rig->seen);
	oled_model_text(rig->model, rig->text);
	KUNIT_ASSERT_STREQ(rig->test, oled_model_violation(rig->model, 0), "");

	return changed;
}

static inline void rig_set_text(struct rig *rig, const char *text)
{
	write_text(&rig->want, text, strlen(text));
}

static inline bool rig_show(struct rig *rig, const char *text)
{
	rig_set_text(rig, text);

	return rig_update(rig);
}

/* A blank, lit module with no reset line */
static inline struct rig *rig_create(struct kunit *test, unsigned int columns, unsigned int rows,
				     unsigned int font_width, enum us2066_rom rom)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	char spec[64];

	KUNIT_ASSERT_NOT_NULL(test, rig);
	snprintf(spec, sizeof(spec), "glass=us2066 cols=%u rows=%u font-width=%u",
		 columns, rows, font_width);
	rig->model = oled_model_create(spec, OLED_BUS_SPI, 0);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rig->model);
	test->priv = rig;

	rig->test = test;
	rig->max_gap = 1;
	rig->config = us2066_panels[US2066_GENERIC];
	rig->batch.config = &rig->config;
	rig->brightness = rig->config.brightness;
	rig->config.columns = columns;
	rig->config.rows = rows;
	rig->config.lines = rows;
	rig->config.font_width = font_width;
	rig->config.rom = rom;

	us2066_text_init(&rig->want, &rig->config);
	rig_initialise(rig);
	rig_update(rig);

	return rig;
}

static inline void rig_exit(struct kunit *test)
{
	struct rig *rig = test->priv;

	if (rig)
		oled_model_destroy(rig->model);
}

#endif
