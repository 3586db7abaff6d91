/* SPDX-License-Identifier: GPL-2.0-only */
/* What the suites for the models share. A case has one model, in test->priv. */
#ifndef MODEL_TEST_H
#define MODEL_TEST_H

#include <kunit/test.h>
#include <linux/time64.h>

#include "../model/model.h"

#define BYTES(...)	((const u8[]) { __VA_ARGS__ })
#define N_BYTES(...)	sizeof(BYTES(__VA_ARGS__))

#define SPI_WRITE(m, hz, mode, ...) \
	oled_model_spi_write(m, hz, mode, BYTES(__VA_ARGS__), N_BYTES(__VA_ARGS__))
#define I2C_WRITE(m, hz, ...) \
	oled_model_i2c_write(m, hz, BYTES(__VA_ARGS__), N_BYTES(__VA_ARGS__))

#define EXPECT_KEY(key, value)	KUNIT_EXPECT_EQ(test, oled_model_get(test->priv, key), value)

static inline void drop_model(struct kunit *test)
{
	oled_model_destroy(test->priv);
	test->priv = NULL;
}

static inline struct oled_model *new_model(struct kunit *test, const char *spec,
					   enum oled_bus bus, unsigned int wired)
{
	struct oled_model *m = oled_model_create(spec, bus, wired);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, m);
	drop_model(test);
	test->priv = m;
	return m;
}

static inline void expect_clean(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, oled_model_violation(test->priv, 0), "");
}

/* One or more of this kind and none of another. They are then forgotten. */
static inline void expect_only(struct kunit *test, enum oled_violation kind)
{
	struct oled_model *m = test->priv;

	KUNIT_EXPECT_GT(test, oled_model_violations(m), 0);
	KUNIT_EXPECT_EQ_MSG(test, oled_model_violations_of(m, kind),
			    oled_model_violations(m), "the first is \"%s\"",
			    oled_model_violation(m, 0));
	oled_model_clear_violations(m);
}

/* The result lasts as long as the case. */
static inline const u8 *look(struct kunit *test)
{
	struct oled_model *m = test->priv;
	u8 *rgb = kunit_kmalloc(test, 3 * oled_model_width(m) * oled_model_height(m),
				GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rgb);
	oled_model_glass(m, rgb);
	return rgb;
}

static inline u32 pixel_at(struct kunit *test, const u8 *rgb, unsigned int x,
			   unsigned int y)
{
	rgb += 3 * (y * oled_model_width(test->priv) + x);
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

#endif
