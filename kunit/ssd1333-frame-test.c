// SPDX-License-Identifier: GPL-2.0-only
/* Pixel conversion and orientation, against values that are written out. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../ssd1333-frame.h"

struct format_case {
	const char *name;
	unsigned int from_cpp, to_cpp;
	bool gamma;
	u8 expected[15];
};

/* Red, green, blue, white and a colour with every field different */
static const u8 rgb565[] = { 0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00, 0xff, 0xff, 0x0c, 0xa3 };
static const u8 xrgb8888[] = {
	0x00, 0x00, 0xff, 0x11, 0x00, 0xff, 0x00, 0x22, 0xff, 0x00, 0x00, 0x33,
	0xff, 0xff, 0xff, 0x00, 0x63, 0x61, 0xa7, 0xff,
};

static const struct format_case format_cases[] = {
	{ "rgb565 to 256", 2, 1, false, { 0xe0, 0x1c, 0x03, 0xff, 0xad } },
	{ "rgb565 to 65k", 2, 2, false,
	  { 0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f, 0xff, 0xff, 0xa3, 0x0c } },
	{ "rgb565 to 262k", 2, 3, false, { 63, 0, 0, 0, 63, 0, 0, 0, 63, 63, 63, 63, 41, 24, 24 } },
	{ "xrgb8888 to 256", 4, 1, false, { 0xe0, 0x1c, 0x03, 0xff, 0xad } },
	{ "xrgb8888 to 65k", 4, 2, false,
	  { 0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f, 0xff, 0xff, 0xa3, 0x0c } },
	{ "xrgb8888 to 262k", 4, 3, false,
	  { 63, 0, 0, 0, 63, 0, 0, 0, 63, 63, 63, 63, 41, 24, 24 } },
	/* The table inverts red, halves green and keeps blue. */
	{ "rgb565 through gamma", 2, 2, true,
	  { 0x00, 0x00, 0xfb, 0xe0, 0xf8, 0x1f, 0x03, 0xff, 0x59, 0x8c } },
	{ "xrgb8888 through gamma", 4, 3, true,
	  { 0, 0, 0, 63, 31, 0, 63, 0, 63, 0, 31, 63, 22, 12, 24 } },
};

static void format_name(const struct format_case *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(format, format_cases, format_name);

static void converts(struct kunit *test)
{
	const struct format_case *param = test->param_value;
	struct ssd1333_palette *palette = kunit_kmalloc(test, sizeof(*palette), GFP_KERNEL);
	struct ssd1333_source src = {
		.pixels = param->from_cpp == 2 ? rgb565 : xrgb8888,
		.cpp = param->from_cpp,
		.count = 5,
		.palette = param->gamma ? palette : NULL,
	};
	struct ssd1333_span damage = {};
	struct ssd1333_frame frame;

	frame.pixels = kunit_kzalloc(test, ssd1333_frame_init(&frame, 5, 1, param->to_cpp),
				     GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, palette && frame.pixels);
	for (int color = 0; color < 3; color++) {
		u8 levels[SSD1333_GAMMA_SIZE];

		for (int i = 0; i < SSD1333_GAMMA_SIZE; i++)
			levels[i] = (color == 0 ? 255 - i : color == 1 ? i / 2 : i) >>
				    (8 - ssd1333_color_bits(param->to_cpp, color));
		ssd1333_palette_set(palette, param->to_cpp, color, levels);
	}

	ssd1333_convert(&frame, &damage, ssd1333_orient(0, false, false), &src);
	KUNIT_EXPECT_MEMEQ(test, frame.pixels, param->expected, 5 * param->to_cpp);
}

struct turn_case {
	const char *name;
	unsigned int degrees;
	bool hflip, vflip;
	const char *glass[3];
	struct ssd1333_span damage;
};

/* "12" is drawn at the start of the picture's top row, on a glass of 4x3. */
static const struct turn_case turn_cases[] = {
	{ "0", 0, false, false, { "12..", "....", "...." }, { 0, 1 } },
	{ "90", 90, false, false, { "....", "2...", "1..." }, { 1, 3 } },
	{ "180", 180, false, false, { "....", "....", "..21" }, { 2, 3 } },
	{ "270", 270, false, false, { "...1", "...2", "...." }, { 0, 2 } },
	{ "0, hflip", 0, true, false, { "..21", "....", "...." }, { 0, 1 } },
	{ "0, vflip", 0, false, true, { "....", "....", "12.." }, { 2, 3 } },
	{ "90, hflip", 90, true, false, { "1...", "2...", "...." }, { 0, 2 } },
	{ "90, vflip", 90, false, true, { "....", "...2", "...1" }, { 1, 3 } },
	{ "180, both", 180, true, true, { "12..", "....", "...." }, { 0, 1 } },
};

static void turn_name(const struct turn_case *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(turn, turn_cases, turn_name);

static void turns(struct kunit *test)
{
	const struct turn_case *param = test->param_value;
	struct ssd1333_source src = { .pixels = "1122", .cpp = 2, .count = 2 };
	u8 pixels[3 * 8] __aligned(8);
	struct ssd1333_frame frame = { .pixels = pixels };
	struct ssd1333_span damage = {};

	KUNIT_ASSERT_EQ(test, ssd1333_frame_init(&frame, 4, 3, 2), sizeof(pixels));
	memset(pixels, '.', sizeof(pixels));
	ssd1333_convert(&frame, &damage, ssd1333_orient(param->degrees, param->hflip, param->vflip),
			&src);

	for (int i = 0; i < sizeof(pixels); i++)
		KUNIT_EXPECT_EQ(test, pixels[i], param->glass[i / 8][i % 8 / 2]);
	KUNIT_EXPECT_EQ(test, damage.start, param->damage.start);
	KUNIT_EXPECT_EQ(test, damage.end, param->damage.end);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(converts, format_gen_params),
	KUNIT_CASE_PARAM(turns, turn_gen_params),
	{ }
};

static struct kunit_suite suite = {
	.name = "ssd1333-frame",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the SSD1333 driver's pixel conversion");
MODULE_LICENSE("GPL");
