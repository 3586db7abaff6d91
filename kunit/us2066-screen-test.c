// SPDX-License-Identifier: GPL-2.0-only
/* From a change of the US2066's screen to the writes that it costs. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../us2066-panels.h"
#include "../us2066-screen.h"
#include "../us2066-spi-frame.h"

#define D(byte)	(US2066_DATA | (byte))

/* A lit module of 16x2 characters */
struct display {
	struct us2066_config config;
	struct us2066_screen screen;
	struct us2066_image held;
	struct us2066_batch batch;
	unsigned int max_gap;
	u8 brightness;
};

static void plan(struct display *m)
{
	struct us2066_image want = { .brightness = m->brightness };

	m->batch.count = 0;
	us2066_screen_render(&m->screen, &m->config, &want);
	us2066_plan(&m->batch, m->max_gap, &m->held, &want);
}

static void expect_writes(struct kunit *test, const u16 *wanted, size_t size, int line)
{
	struct display *m = test->priv;

	plan(m);
	KUNIT_ASSERT_EQ_MSG(test, m->batch.count, size / sizeof(*wanted), "line %d", line);
	KUNIT_EXPECT_MEMEQ(test, m->batch.writes, wanted, size);
}

#define EXPECT_WRITES(test, ...)						\
	expect_writes(test, (const u16[]){ __VA_ARGS__ },			\
		      sizeof((const u16[]){ __VA_ARGS__ }), __LINE__)

static void print(struct display *m, unsigned int row, const char *text)
{
	m->screen.row = row;
	m->screen.column = 0;
	while (*text)
		us2066_screen_print(&m->screen, &m->config, *text++);
}

static int display_start(struct kunit *test)
{
	struct display *m = kunit_kzalloc(test, sizeof(*m), GFP_KERNEL);

	if (!m)
		return -ENOMEM;

	test->priv = m;
	m->config = us2066_panels[US2066_GENERIC];
	m->config.lines = m->config.rows;
	m->batch.config = &m->config;
	m->max_gap = 1;
	m->brightness = 0x7f;
	us2066_screen_init(&m->screen, &m->config);
	us2066_plan_after_init(&m->held, US2066_ROM_A);
	plan(m);

	return 0;
}

static void spi_frames_are_the_datasheets(struct kunit *test)
{
	static const struct {
		u16 write;
		u8 frame[US2066_FRAME_SIZE];
	} vectors[] = {
		{ 0x01, { 0xf8, 0x80, 0x00 } },
		{ 0x02, { 0xf8, 0x40, 0x00 } },
		{ 0x0c, { 0xf8, 0x30, 0x00 } },
		{ 0x2a, { 0xf8, 0x50, 0x40 } },
		{ 0xc0, { 0xf8, 0x00, 0x30 } },
		{ D(0x41), { 0xfa, 0x80, 0x20 } },
		{ D(0x8d), { 0xfa, 0xb0, 0x10 } },	/* the example of section 5.1.3.1 */
		{ D(0xff), { 0xfa, 0xf0, 0xf0 } },
	};
	u8 frame[US2066_FRAME_SIZE];
	int i;

	for (i = 0; i < ARRAY_SIZE(vectors); i++) {
		us2066_spi_frame(vectors[i].write, frame);
		KUNIT_EXPECT_MEMEQ(test, frame, vectors[i].frame, sizeof(frame));
	}
}

static void only_changed_cells_are_sent(struct kunit *test)
{
	struct display *m = test->priv;

	print(m, 1, "12:34:56");
	plan(m);

	us2066_screen_clear(&m->screen);
	print(m, 1, "12:34:57");
	EXPECT_WRITES(test, 0xc7, D('7'));

	/* A gap of one cell costs what an address does; one of two costs more. */
	print(m, 1, "13:44:07");
	EXPECT_WRITES(test, 0xc1, D('3'), D(':'), D('4'), 0xc6, D('0'));

	m->max_gap = 4;
	print(m, 1, "23:44:17");
	EXPECT_WRITES(test, 0xc0, D('2'), 0xc6, D('1'));
	print(m, 1, "24:44:27");
	EXPECT_WRITES(test, 0xc1, D('4'), D(':'), D('4'), D('4'), D(':'), D('2'));
}

static void the_cursor_hides_from_a_long_redraw(struct kunit *test)
{
	struct display *m = test->priv;

	m->screen.column = 1;
	us2066_screen_set_mode(&m->screen, US2066_MODE_CURSOR, true);
	EXPECT_WRITES(test, 0x81, 0x0e);
	print(m, 0, "a");
	EXPECT_WRITES(test, 0x80, D('a'));
	print(m, 0, "vwxyz");
	EXPECT_WRITES(test, 0x0c, 0x80, D('v'), D('w'), D('x'), D('y'), D('z'), 0x0e);
}

static void a_glyph_is_blank_until_it_is_drawn(struct kunit *test)
{
	struct display *m = test->priv;

	print(m, 0, "\11a");
	EXPECT_WRITES(test, 0x81, D('a'));

	us2066_screen_define(&m->screen, &m->config, "G109;");
	EXPECT_WRITES(test, 0x48, D(9), D(0), D(0), D(0), D(0), D(0), D(0), D(0), 0x80, D(1));
	us2066_screen_define(&m->screen, &m->config, "G109000005;");
	EXPECT_WRITES(test, 0x4b, D(5));
}

static void a_shift_moves_the_cells_round_their_line(struct kunit *test)
{
	struct display *m = test->priv;

	print(m, 0, "ab");
	plan(m);
	us2066_screen_shift(&m->screen, &m->config, true);
	EXPECT_WRITES(test, 0x80, D('b'), D(' '), 0xa7, D('a'));
	us2066_screen_shift(&m->screen, &m->config, false);
	us2066_screen_shift(&m->screen, &m->config, false);
	EXPECT_WRITES(test, 0x80, D(' '), D('a'), D('b'), 0xa7, D(' '));
}

static void a_new_contrast_keeps_the_large_font(struct kunit *test)
{
	struct display *m = test->priv;

	us2066_screen_set_mode(&m->screen, US2066_MODE_LARGE, true);
	EXPECT_WRITES(test, 0x2a, 0x1c, 0x2c);
	m->brightness = 0x33;
	EXPECT_WRITES(test, 0x2a, 0x79, 0x81, 0x33, 0x78, 0x2c);
	m->brightness = 0;
	EXPECT_WRITES(test, 0x08);
}

static const struct glyph_case {
	const char *escape;
	int result;
	u8 defined;
	u8 rows[US2066_GLYPH_ROWS];
} glyph_cases[] = {
	{ "G7000102041f0E0aFF;", 0, BIT(7), { 0, 1, 2, 4, 0x1f, 0x0e, 0x0a, 0x1f } },
	{ "G001020304050607080910;", 0, BIT(0), { 1, 2, 3, 4, 5, 6, 7, 8 } },
	{ "G31f0;", 0, BIT(3), { 0x1f } },
	{ "G31fxy1f;", 0, BIT(3), { 0x1f } },
	{ "G2;", 0 },
	{ "G", -EAGAIN },
	{ "G01f1f", -EAGAIN },
	{ "G;", -EINVAL },
	{ "G81f;", -EINVAL },
	{ "G/1f;", -EINVAL },
};

static void glyph_name(const struct glyph_case *c, char *desc)
{
	strscpy(desc, c->escape, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(glyph, glyph_cases, glyph_name);

static void a_glyph_escape_is_parsed(struct kunit *test)
{
	const struct glyph_case *param = test->param_value;
	struct display *m = test->priv;

	KUNIT_ASSERT_EQ(test, us2066_screen_define(&m->screen, &m->config, param->escape),
			param->result);
	KUNIT_ASSERT_EQ(test, m->screen.defined, param->defined);
	if (param->defined)
		KUNIT_EXPECT_MEMEQ(test, m->screen.glyphs[__ffs(param->defined)], param->rows,
				   US2066_GLYPH_ROWS);
}

static struct kunit_case us2066_screen_cases[] = {
	KUNIT_CASE(spi_frames_are_the_datasheets),
	KUNIT_CASE(only_changed_cells_are_sent),
	KUNIT_CASE(the_cursor_hides_from_a_long_redraw),
	KUNIT_CASE(a_glyph_is_blank_until_it_is_drawn),
	KUNIT_CASE(a_shift_moves_the_cells_round_their_line),
	KUNIT_CASE(a_new_contrast_keeps_the_large_font),
	KUNIT_CASE_PARAM(a_glyph_escape_is_parsed, glyph_gen_params),
	{}
};

static struct kunit_suite us2066_screen_suite = {
	.name = "us2066-screen",
	.init = display_start,
	.test_cases = us2066_screen_cases,
};

kunit_test_suite(us2066_screen_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the US2066 driver's screen and planner");
MODULE_LICENSE("GPL");
