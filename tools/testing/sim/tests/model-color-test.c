// SPDX-License-Identifier: GPL-2.0-only
/* The colour model: published settings give an upright picture, and wrong ones show. */

#include <linux/module.h>

#include "model-test.h"

#define HZ_RATED	10000000
#define HZ_SSD1351	4545454
#define RED		0xff0000
#define GREEN		0x00ff00
#define BLUE		0x0000ff

static void send(struct kunit *test, bool data, const u8 *buf, size_t len)
{
	oled_model_set_pin(test->priv, OLED_PIN_DC, data);
	oled_model_spi_write(test->priv, HZ_SSD1351, 0, buf, len);
}

static void command(struct kunit *test, const u8 *bytes, size_t len)
{
	send(test, false, bytes, 1);
	send(test, true, bytes + 1, len - 1);
}

#define COMMAND(test, ...)	command(test, BYTES(__VA_ARGS__), N_BYTES(__VA_ARGS__))

static void fill_black(struct kunit *test, u8 left, u8 width, u8 top, u8 height)
{
	static const u8 black[2 * 176];

	COMMAND(test, 0x15, left, left + width - 1);
	COMMAND(test, 0x75, top, top + height - 1);
	COMMAND(test, 0x5c);
	while (height--)
		send(test, true, black, 2 * width);
}

static void plot(struct kunit *test, u8 col, u8 row, u16 color)
{
	COMMAND(test, 0x15, col, col);
	COMMAND(test, 0x75, row, row);
	COMMAND(test, 0x5c, color >> 8, color);
}

struct setting {
	const char *name, *spec;
	u8 remap, offset, mux, col;
	bool turned;
	u8 start_line;
};

static const struct setting settings[] = {
	{ "160x128", "glass=nhd-1.69-160128b", 0x74, 0x30, 0x7f, 8 },
	{ "160x128 turned", "glass=nhd-1.69-160128b", 0x66, 0x80, 0x7f, 8, true },
	{ "160x128 at full mux", "glass=nhd-1.69-160128b", 0x74, 0, 0xaf, 8 },
	{ "176x176", "glass=nhd-1.91-176176b", 0x74, 0, 0xaf, 0 },
	{ "176x176 turned", "glass=nhd-1.91-176176b", 0x66, 0, 0xaf, 0, true },
	{ "64x64", "glass=nhd-0.6-6464g", 0x72, 0x40, 0x3f, 32 },
	{ "64x64 turned", "glass=nhd-0.6-6464g", 0x60, 0, 0x3f, 32, true },
	{ "64x128", "glass=oled-0.96-rgb", 0x60, 0, 0x7f, 32 },
	{ "64x128 turned", "glass=oled-0.96-rgb", 0x72, 0, 0x7f, 32, true },
	{ "128x128", "glass=ssd1351", 0x74, 0, 0x7f, 0 },
	{ "128x128 turned", "glass=ssd1351", 0x66, 0, 0x7f, 0, true },
	{ "SparkFun", "glass=rgb-oled-64x64", 0x76, 0x40, 0x3f, 32 },
	{ "Waveshare", "glass=oled-1.5-rgb", 0x74, 0, 0x7f, 0 },
	{ "Adafruit 128x128", "glass=ada1431", 0x74, 0, 0x7f, 0 },
	{ "Adafruit 128x96", "glass=ada1673", 0x74, 0, 0x7f, 0, .start_line = 96 },
	{ "Adafruit 128x96 turned", "glass=ada1673", 0x66, 0, 0x7f, 0, true },
	{ "fbcp-ili9341's 128x96", "glass=ada1673", 0x34, 0, 0x5f, 0 },
	{ "odd glass",
	  "glass=ssd1333 width=96 height=40 seg=10 com=20 mirror-x=1 mirror-y=1 bgr=1 com-seq=1",
	  0x42, 156, 39, 70 },
};

static void name_setting(const struct setting *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(settings, settings, name_setting);

static bool is_ssd1351(struct oled_model *m)
{
	return oled_model_get(m, "guarded") != OLED_NO_KEY;
}

static struct oled_model *new_unlocked(struct kunit *test, const char *spec)
{
	struct oled_model *m = new_model(test, spec, OLED_BUS_SPI, 0);

	if (is_ssd1351(m))
		COMMAND(test, 0xfd, 0xb1);
	return m;
}

static void start(struct kunit *test, const struct setting *s)
{
	struct oled_model *m = new_unlocked(test, s->spec);
	bool is_ssd1357 = oled_model_get(m, "mux") == 127 && !is_ssd1351(m);

	command(test, (u8[]) { 0xa0, s->remap, 0 }, is_ssd1357 ? 3 : 2);
	COMMAND(test, 0xa2, s->offset);
	COMMAND(test, 0xca, s->mux);
	COMMAND(test, 0xa1, s->start_line);
	fill_black(test, s->col, oled_model_width(m), 0, oled_model_height(m));
	COMMAND(test, 0xaf);
}

static u32 upright_pixel(struct kunit *test, const struct setting *s, const u8 *rgb,
			 unsigned int x, unsigned int y)
{
	if (!s->turned)
		return pixel_at(test, rgb, x, y);

	return pixel_at(test, rgb, oled_model_width(test->priv) - 1 - x,
			oled_model_height(test->priv) - 1 - y);
}

static bool shows_marks(struct kunit *test, const struct setting *s)
{
	const u8 *rgb;

	start(test, s);
	plot(test, s->col, 0, 0xf800);
	plot(test, s->col + 1, 0, 0x07e0);
	plot(test, s->col, 1, 0x001f);
	rgb = look(test);

	return upright_pixel(test, s, rgb, 0, 0) == RED &&
	       upright_pixel(test, s, rgb, 1, 0) == GREEN &&
	       upright_pixel(test, s, rgb, 0, 1) == BLUE;
}

static void right_setting(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, shows_marks(test, test->param_value));
	expect_clean(test);
}

static void wrong_setting(struct kunit *test)
{
	static const struct setting errors[] = {
		{ "columns", .remap = BIT(1) }, { "colours", .remap = BIT(2) },
		{ "scan", .remap = BIT(4) }, { "split", .remap = BIT(5) },
		{ "offset", .offset = 1 }, { "first column", .col = 1 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(errors); i++) {
		struct setting s = *(const struct setting *)test->param_value;

		s.remap ^= errors[i].remap;
		s.offset += errors[i].offset;
		s.col += errors[i].col;
		KUNIT_EXPECT_FALSE_MSG(test, shows_marks(test, &s), "%s", errors[i].name);
	}
}

/* As in the NHD-0.6-6464G's datasheet, whose remap of 70h gives a mirror image. */
static void vendor_sequence(struct kunit *test)
{
	struct oled_model *m = new_model(test, "glass=nhd-0.6-6464g", OLED_BUS_SPI,
					 BIT(OLED_PIN_VDD) | BIT(OLED_PIN_RESET));
	u8 gamma[63];

	oled_model_set_pin(m, OLED_PIN_VDD, true);
	oled_model_set_pin(m, OLED_PIN_RESET, false);
	oled_model_wait(m, 300 * NSEC_PER_MSEC);
	oled_model_set_pin(m, OLED_PIN_RESET, true);
	oled_model_wait(m, 10 * NSEC_PER_MSEC);
	COMMAND(test, 0xfd, 0x12);
	COMMAND(test, 0xae);
	COMMAND(test, 0xb3, 0xb0);
	COMMAND(test, 0xca, 0x3f);
	COMMAND(test, 0xa2, 0x40);
	COMMAND(test, 0xa1, 0x00);
	COMMAND(test, 0xa0, 0x70, 0x00);
	COMMAND(test, 0xc1, 0x88, 0x32, 0x88);
	COMMAND(test, 0xc7, 0x0f);
	COMMAND(test, 0xb1, 0x32);
	COMMAND(test, 0xb6, 0x01);
	COMMAND(test, 0xb8, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21,
		23, 25, 27, 29, 31, 33, 35, 37, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72,
		76, 80, 84, 88, 92, 96, 100, 104, 108, 112, 116, 120, 125, 130, 135, 140, 145,
		150, 155, 160, 165, 170, 175, 180);
	COMMAND(test, 0xbb, 0x17);
	COMMAND(test, 0xbe, 0x05);
	COMMAND(test, 0xa6);
	fill_black(test, 0x20, 64, 0, 64);
	COMMAND(test, 0xaf);
	COMMAND(test, 0x5c, 0xf8, 0x00);

	expect_clean(test);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 63, 0), RED);
	EXPECT_KEY("contrast_b", 0x32);
	EXPECT_KEY("pixels", 64 * 64 + 1);
	KUNIT_ASSERT_EQ(test, oled_model_get_list(m, "gamma_b", gamma, sizeof(gamma)), 63);
	KUNIT_EXPECT_EQ(test, gamma[62], 180);
}

static void depths(struct kunit *test)
{
	start(test, &settings[0]);

	plot(test, 8, 0, 0x10 << 11 | 0x01 << 5 | 0x01);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), 0x860408);

	COMMAND(test, 0xa0, 0x34);
	COMMAND(test, 0x5c, 4 << 5 | 7 << 2 | 1);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), 0x92ff55);

	COMMAND(test, 0xa0, 0xb4);
	COMMAND(test, 0x5c, 0x3f);
	send(test, true, BYTES(0x01), 1);
	send(test, true, BYTES(0x20), 1);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), 0xff0482);
	expect_clean(test);
}

static void window_pointer(struct kunit *test)
{
	const u8 *rgb;

	start(test, &settings[0]);
	COMMAND(test, 0xa0, 0x75);
	COMMAND(test, 0x15, 10, 11);
	COMMAND(test, 0x75, 4, 5);
	COMMAND(test, 0x5c, 0xff, 0xff, 0x07, 0xe0);
	COMMAND(test, 0x5c, 0x00, 0x1f, 0x00, 0x00, 0xf8, 0x00);

	rgb = look(test);
	KUNIT_EXPECT_EQ(test, pixel_at(test, rgb, 2, 4), RED);
	KUNIT_EXPECT_EQ(test, pixel_at(test, rgb, 2, 5), GREEN);
	KUNIT_EXPECT_EQ(test, pixel_at(test, rgb, 3, 4), BLUE);
}

static void start_line(struct kunit *test)
{
	start(test, &settings[0]);
	plot(test, 8, 0, 0xf800);

	fill_black(test, 8, 160, 128, 1);
	COMMAND(test, 0xa1, 1);
	expect_clean(test);

	fill_black(test, 8, 159, 129, 1);
	COMMAND(test, 0xa1, 2);
	expect_only(test, OLED_BAD_UNWRITTEN);

	fill_black(test, 8, 160, 128, 48);
	COMMAND(test, 0xa1, 100);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 76), RED);
	EXPECT_KEY("start_line_moves", 3);
	expect_clean(test);
}

static void display_modes(struct kunit *test)
{
	static const u32 shown[][2] = {
		{ 0xa4, 0 }, { 0xa5, 0xffffff }, { 0xa7, 0x00ffff }, { 0xa6, RED }, { 0xae, 0 },
	};
	unsigned int i;

	start(test, &settings[0]);
	plot(test, 8, 0, 0xf800);
	for (i = 0; i < ARRAY_SIZE(shown); i++) {
		COMMAND(test, shown[i][0]);
		KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), shown[i][1]);
	}
	EXPECT_KEY("blanks", 2);
}

static void light(struct kunit *test)
{
	start(test, &settings[0]);
	COMMAND(test, 0xc7, 0);
	COMMAND(test, 0xc1, 3, 4, 192);
	EXPECT_KEY("light_red", 0);
	EXPECT_KEY("light_green", 285000);
	EXPECT_KEY("light_blue", 598000);

	COMMAND(test, 0xbb, 3);
	EXPECT_KEY("light_green", 0);
	COMMAND(test, 0xbb, 4);
	KUNIT_EXPECT_GT(test, oled_model_get(test->priv, "light_green"), 0);
}

static const struct offence {
	const char *name, *spec;
	enum oled_violation kind;
	u8 len, bytes[6];
} offences[] = {
	{ "SSD1353's mux", "glass=ssd1333", OLED_BAD_OPCODE, 1, { 0xa8 } },
	{ "read", "glass=ssd1333", OLED_BAD_OPCODE, 1, { 0x5d } },
	{ "scroll on SSD1333", "glass=ssd1333", OLED_BAD_OPCODE, 1, { 0x9e } },
	{ "IREF on SSD1357", "glass=ssd1357", OLED_BAD_OPCODE, 1, { 0xad } },
	{ "short remap", "glass=ssd1357", OLED_BAD_PARAMETER, 2, { 0xa0, 0x60 } },
	{ "long remap", "glass=ssd1333", OLED_BAD_PARAMETER, 3, { 0xa0, 0x74, 0 } },
	{ "half a pixel", "glass=ssd1333", OLED_BAD_PARAMETER, 4, { 0x5c, 1, 2, 3 } },
	{ "column", "glass=ssd1333", OLED_BAD_RANGE, 3, { 0x15, 0, 176 } },
	{ "row", "glass=ssd1357", OLED_BAD_RANGE, 3, { 0x75, 0, 128 } },
	{ "window backwards", "glass=ssd1333", OLED_BAD_RANGE, 3, { 0x75, 5, 4 } },
	{ "reserved bit", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xa0, 0x7c } },
	{ "16-bit depth", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xa0, 0xf4 } },
	{ "start line", "glass=ssd1357", OLED_BAD_RANGE, 2, { 0xa1, 128 } },
	{ "offset", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xa2, 176 } },
	{ "phase 1", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xb1, 0x20 } },
	{ "phase 2", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xb1, 0x02 } },
	{ "divider", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xb3, 0xd9 } },
	{ "second pre-charge", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xb6, 0 } },
	{ "pre-charge voltage", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xbb, 0x20 } },
	{ "VCOMH", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xbe, 8 } },
	{ "master", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xc7, 16 } },
	{ "mux", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xca, 2 } },
	{ "SSD1351's unlock", "glass=ssd1333", OLED_BAD_RANGE, 2, { 0xfd, 0xb1 } },
	{ "locked", "glass=ssd1333", OLED_BAD_STATE, 2, { 0xfd, 0x16 } },
	{ "on before the fill", "glass=ssd1333", OLED_BAD_UNWRITTEN, 1, { 0xaf } },
	{ "SSD1351: BCh", "glass=ssd1351", OLED_BAD_OPCODE, 1, { 0xbc } },
	{ "SSD1351: BDh", "glass=ssd1351", OLED_BAD_OPCODE, 1, { 0xbd } },
	{ "SSD1351: IREF", "glass=ssd1351", OLED_BAD_PARAMETER, 2, { 0xad, 0x80 } },
	{ "SSD1351: long remap", "glass=ssd1351", OLED_BAD_PARAMETER, 3, { 0xa0, 0x74, 0 } },
	{ "SSD1351: 16-bit depth", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xa0, 0xf4 } },
	{ "SSD1351: wide bus", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xab, 0x41 } },
	{ "SSD1351: phase 1", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xb1, 0xf1 } },
	{ "SSD1351: phase 2", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xb1, 0x2f } },
	{ "SSD1351: enhancement", "glass=ssd1351", OLED_BAD_RANGE, 4, { 0xb2, 0xa5, 0, 0 } },
	{ "SSD1351: divider", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xb3, 0xfb } },
	{ "SSD1351: VSL", "glass=ssd1351", OLED_BAD_RANGE, 4, { 0xb4, 0xa2, 0xb5, 0x55 } },
	{ "SSD1351: GPIO", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xb5, 0x10 } },
	{ "SSD1351: second pre-charge", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xb6, 0 } },
	{ "SSD1351: pre-charge voltage", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xbb, 0x20 } },
	{ "SSD1351: VCOMH", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xbe, 8 } },
	{ "SSD1351: mux", "glass=ssd1351", OLED_BAD_RANGE, 2, { 0xca, 14 } },
	{ "SSD1351: scroll rows", "glass=ssd1351", OLED_BAD_RANGE, 6, { 0x96, 1, 1, 128, 0, 1 } },
	{ "SSD1351: test mode", "glass=ssd1351", OLED_BAD_RANGE, 6, { 0x96, 1, 0, 128, 0, 0 } },
	{ "SSD1351: on before the fill", "glass=ssd1351", OLED_BAD_UNWRITTEN, 1, { 0xaf } },
};

static void name_offence(const struct offence *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(offences, offences, name_offence);

static void offence(struct kunit *test)
{
	const struct offence *o = test->param_value;

	new_unlocked(test, o->spec);
	command(test, o->bytes, o->len);
	COMMAND(test, 0xe3);
	expect_only(test, o->kind);
}

static void gamma_tables(struct kunit *test)
{
	u8 master[64] = { 0xb8 }, own[32] = { 0xbd }, table[31];
	unsigned int i;

	for (i = 1; i < ARRAY_SIZE(master); i++)
		master[i] = 117 + i;
	for (i = 1; i < ARRAY_SIZE(own); i++)
		own[i] = 3 * i;

	new_model(test, "glass=ssd1333", OLED_BUS_SPI, 0);
	command(test, own, sizeof(own));
	expect_only(test, OLED_BAD_GAMMA);

	command(test, master, sizeof(master));
	command(test, own, sizeof(own));
	expect_clean(test);
	oled_model_get_list(test->priv, "gamma_c", table, sizeof(table));
	KUNIT_EXPECT_MEMEQ(test, table, own + 1, sizeof(table));

	master[63] = 181;
	command(test, master, sizeof(master));
	expect_only(test, OLED_BAD_GAMMA);
	own[7] = own[6];
	command(test, own, sizeof(own));
	expect_only(test, OLED_BAD_GAMMA);
}

static void bus_limits(struct kunit *test)
{
	struct oled_model *m = new_model(test, "glass=ssd1333", OLED_BUS_SPI, 0);

	SPI_WRITE(m, HZ_RATED + 1, 3, 0xe3);
	expect_only(test, OLED_BAD_CLOCK);
	SPI_WRITE(m, HZ_RATED, 1, 0xe3);
	expect_only(test, OLED_BAD_FRAMING);

	m = new_model(test, "glass=ssd1333 max-hz=40000000", OLED_BUS_SPI, 0);
	SPI_WRITE(m, 40000000, 0, 0xe3);
	expect_clean(test);
}

static void i2c_forms(struct kunit *test)
{
	struct oled_model *m = new_model(test, "glass=ssd1357", OLED_BUS_I2C, 0);

	I2C_WRITE(m, 400000, 0x00, 0xae, 0xc7);
	I2C_WRITE(m, 400000, 0x40, 7);
	I2C_WRITE(m, 400000, 0x80, 0xa1, 0xc0, 9, 0x80, 0xc1, 0x40, 1, 2, 3);
	expect_clean(test);
	EXPECT_KEY("master", 7);
	EXPECT_KEY("start_line", 9);
	EXPECT_KEY("contrast_c", 3);

	I2C_WRITE(m, 400000, 0x00, 0xc7, 0xe3);
	expect_only(test, OLED_BAD_PARAMETER);
	I2C_WRITE(m, 400000, 0x01, 0xe3);
	expect_only(test, OLED_BAD_FRAMING);
	I2C_WRITE(m, 400001, 0x00, 0xe3);
	expect_only(test, OLED_BAD_CLOCK);
}

static void fault_excuses_one_command(struct kunit *test)
{
	start(test, &settings[0]);
	COMMAND(test, 0x15, 8);
	oled_model_fault(test->priv);
	COMMAND(test, 0x75, 8);
	expect_clean(test);
	COMMAND(test, 0xe3);
	expect_only(test, OLED_BAD_PARAMETER);
}

static void brownout(struct kunit *test)
{
	KUNIT_ASSERT_TRUE(test, shows_marks(test, &settings[0]));
	oled_model_brownout(test->priv);
	EXPECT_KEY("lit", 0);
	EXPECT_KEY("remap", 0x60);

	COMMAND(test, 0x5c, 0xff);
	COMMAND(test, 0xaf);
	KUNIT_EXPECT_NE(test, pixel_at(test, look(test), 9, 9), 0);
	expect_clean(test);
}

static const struct setting ssd1351 = { "", "glass=ssd1351", 0x74, 0, 0x7f };

/* Newhaven's examples count rows from the bottom, and send blue first. */
static void ssd1351_vendor_sequence(struct kunit *test)
{
	static const char *const specs[] = { "glass=nhd-1.5-128128g", "glass=nhd-1.27-12896g" };
	unsigned int i, bottom;

	for (i = 0; i < ARRAY_SIZE(specs); i++) {
		bottom = oled_model_height(new_model(test, specs[i], OLED_BUS_SPI, 0)) - 1;
		COMMAND(test, 0xfd, 0x12);
		COMMAND(test, 0xfd, 0xb1);
		COMMAND(test, 0xae);
		COMMAND(test, 0xb3, 0xf1);
		COMMAND(test, 0xca, 0x7f);
		COMMAND(test, 0xa2, 0x00);
		COMMAND(test, 0xa1, 0x00);
		COMMAND(test, 0xa0, 0xa0);
		COMMAND(test, 0xb5, 0x00);
		COMMAND(test, 0xab, 0x01);
		COMMAND(test, 0xb4, 0xa0, 0xb5, 0x55);
		COMMAND(test, 0xc1, 0x8a, 0x70, 0x8a);
		COMMAND(test, 0xc7, 0x0f);
		COMMAND(test, 0xb9);
		COMMAND(test, 0xb1, 0x32);
		COMMAND(test, 0xbb, 0x07);
		COMMAND(test, 0xb2, 0xa4, 0x00, 0x00);
		COMMAND(test, 0xb6, 0x01);
		COMMAND(test, 0xbe, 0x07);
		COMMAND(test, 0xa6);
		expect_clean(test);
		COMMAND(test, 0xaf);
		expect_only(test, OLED_BAD_UNWRITTEN);

		COMMAND(test, 0x5c, 0x00, 0x00, 0xff);
		KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, bottom), RED);
	}
}

static void ssd1351_second_lock(struct kunit *test)
{
	static const struct {
		const char *key;
		u8 at_reset, len, bytes[4];
	} guarded[] = {
		{ "offset", 0x60, 2, { 0xa2, 0x00 } },
		{ "phase", 0x82, 2, { 0xb1, 0x32 } },
		{ "clock", 0xd1, 2, { 0xb3, 0xf1 } },
		{ "precharge_voltage", 0x17, 2, { 0xbb, 0x07 } },
		{ "vcomh", 0x05, 2, { 0xbe, 0x07 } },
		{ "contrast_a", 0x8a, 4, { 0xc1, 0xc8, 0x80, 0xc8 } },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(guarded); i++) {
		new_model(test, "glass=ssd1351", OLED_BUS_SPI, 0);
		COMMAND(test, 0xfd, 0x12);
		command(test, guarded[i].bytes, guarded[i].len);
		expect_only(test, OLED_BAD_STATE);
		EXPECT_KEY(guarded[i].key, guarded[i].at_reset);

		COMMAND(test, 0xfd, 0xb1);
		command(test, guarded[i].bytes, guarded[i].len);
		expect_clean(test);
		EXPECT_KEY(guarded[i].key, guarded[i].bytes[1]);
	}

	COMMAND(test, 0xfd, 0xb0);
	COMMAND(test, 0xc7, 3);
	expect_clean(test);
	COMMAND(test, 0xfd, 0x16);
	COMMAND(test, 0xfd, 0xb1);
	expect_only(test, OLED_BAD_STATE);
	EXPECT_KEY("guarded", 1);
}

static void ssd1351_lock_after_brownout(struct kunit *test)
{
	oled_model_brownout(new_unlocked(test, "glass=ssd1351"));
	COMMAND(test, 0xa0, 0x74);
	COMMAND(test, 0xc1, 1, 2, 3);
	EXPECT_KEY("contrast_b", 0x51);
	expect_clean(test);

	COMMAND(test, 0xfd, 0xb0);
	COMMAND(test, 0xc1, 1, 2, 3);
	expect_only(test, OLED_BAD_STATE);
}

static void ssd1351_limits(struct kunit *test)
{
	struct oled_model *m = new_unlocked(test, "glass=ssd1351");
	u8 gamma[64] = { 0xb8 };
	unsigned int i;

	for (i = 1; i < ARRAY_SIZE(gamma); i++)
		gamma[i] = 54 + 2 * i;

	command(test, gamma, sizeof(gamma));
	COMMAND(test, 0xb2, 0xa4, 0, 0);
	COMMAND(test, 0xb3, 0xfa);
	COMMAND(test, 0xb4, 0xa0, 0xb5, 0x55);
	COMMAND(test, 0xca, 15);
	send(test, false, BYTES(0xad, 0xb0, 0xd1, 0xe3), 4);
	expect_clean(test);

	gamma[1]++;
	command(test, gamma, sizeof(gamma));
	expect_only(test, OLED_BAD_GAMMA);
	oled_model_set_pin(m, OLED_PIN_DC, false);
	SPI_WRITE(m, HZ_SSD1351 + 1, 0, 0xe3);
	expect_only(test, OLED_BAD_CLOCK);

	KUNIT_EXPECT_TRUE(test, IS_ERR(oled_model_create("glass=ssd1351", OLED_BUS_I2C, 0)));
}

static void ssd1351_depths(struct kunit *test)
{
	start(test, &ssd1351);

	COMMAND(test, 0xa0, 0x34);
	EXPECT_KEY("depth", 16);
	plot(test, 0, 0, 0x10 << 11 | 0x01 << 5 | 0x01);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), 0x860408);

	COMMAND(test, 0xa0, 0xb4);
	COMMAND(test, 0x5c, 0xff, 0x01, 0x20);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), 0xff0482);
	expect_clean(test);
}

static void ssd1351_regulator(struct kunit *test)
{
	KUNIT_ASSERT_TRUE(test, shows_marks(test, &ssd1351));
	COMMAND(test, 0xab, 0x01);
	COMMAND(test, 0xaf);
	expect_clean(test);
	COMMAND(test, 0xab, 0x00);
	expect_only(test, OLED_BAD_STATE);

	COMMAND(test, 0xae);
	COMMAND(test, 0xab, 0x00);
	expect_clean(test);
	plot(test, 0, 0, 0xffff);
	expect_only(test, OLED_BAD_STATE);
	COMMAND(test, 0xaf);
	expect_only(test, OLED_BAD_STATE);
	EXPECT_KEY("lit", 0);

	COMMAND(test, 0xab, 0x01);
	oled_model_wait(test->priv, 990 * NSEC_PER_USEC);
	COMMAND(test, 0xaf);
	expect_only(test, OLED_BAD_WAIT);
	oled_model_wait(test->priv, 10 * NSEC_PER_USEC);
	COMMAND(test, 0xaf);
	expect_clean(test);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), RED);
}

static void ssd1351_scroll_spoils_ram(struct kunit *test)
{
	KUNIT_ASSERT_TRUE(test, shows_marks(test, &ssd1351));
	COMMAND(test, 0x9e);
	KUNIT_EXPECT_EQ(test, pixel_at(test, look(test), 0, 0), RED);

	COMMAND(test, 0x96, 1, 0, 128, 0, 1);
	COMMAND(test, 0x9f);
	EXPECT_KEY("scrolling", 1);
	COMMAND(test, 0x9e);
	KUNIT_EXPECT_NE(test, pixel_at(test, look(test), 0, 0), RED);
	expect_clean(test);
}

static void ssd1351_gpio_supply(struct kunit *test)
{
	struct setting s = ssd1351;

	s.spec = "glass=ssd1351 needs-gpio=1";
	start(test, &s);
	EXPECT_KEY("gpio", 0x0a);
	EXPECT_KEY("lit", 0);
	COMMAND(test, 0xb5, 0x03);
	EXPECT_KEY("lit", 1);
	COMMAND(test, 0xb5, 0x0d);
	EXPECT_KEY("lit", 0);
	expect_clean(test);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(right_setting, settings_gen_params),
	KUNIT_CASE_PARAM(wrong_setting, settings_gen_params),
	KUNIT_CASE(vendor_sequence),
	KUNIT_CASE(depths),
	KUNIT_CASE(window_pointer),
	KUNIT_CASE(start_line),
	KUNIT_CASE(display_modes),
	KUNIT_CASE(light),
	KUNIT_CASE_PARAM(offence, offences_gen_params),
	KUNIT_CASE(gamma_tables),
	KUNIT_CASE(bus_limits),
	KUNIT_CASE(i2c_forms),
	KUNIT_CASE(fault_excuses_one_command),
	KUNIT_CASE(brownout),
	KUNIT_CASE(ssd1351_vendor_sequence),
	KUNIT_CASE(ssd1351_second_lock),
	KUNIT_CASE(ssd1351_lock_after_brownout),
	KUNIT_CASE(ssd1351_limits),
	KUNIT_CASE(ssd1351_depths),
	KUNIT_CASE(ssd1351_regulator),
	KUNIT_CASE(ssd1351_scroll_spoils_ram),
	KUNIT_CASE(ssd1351_gpio_supply),
	{ }
};

static struct kunit_suite suite = {
	.name = "model-color",
	.exit = drop_model,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the SSD1333, SSD1351 and SSD1357 models");
MODULE_LICENSE("GPL");
