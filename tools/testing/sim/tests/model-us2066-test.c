// SPDX-License-Identifier: GPL-2.0-only
/* The US2066 model against its datasheet and Newhaven's example. */

#include <linux/bitrev.h>
#include <linux/module.h>

#include "model-test.h"

#define DATA(byte)	(0x100 | (byte))
#define WORDS(...)	((const u16[]) { __VA_ARGS__ })
#define SEND(test, ...)	send(test, WORDS(__VA_ARGS__), sizeof(WORDS(__VA_ARGS__)) / 2)

#define CGRAM_0		"\xee\x80\x80"
#define GARBLED		"\xef\xbf\xbd"

static void frame(struct oled_model *m, u32 hz, u16 word)
{
	u8 reversed = bitrev8(word);

	SPI_WRITE(m, hz, 3, word >> 8 ? 0xfa : 0xf8, reversed & 0xf0, reversed << 4);
	oled_model_spi_deselect(m);
}

static void send(struct kunit *test, const u16 *words, size_t count)
{
	while (count--) {
		frame(test->priv, 500000, *words++);
		oled_model_wait(test->priv, 3 * NSEC_PER_MSEC);
	}
}

static void print(struct kunit *test, u8 address, const char *text)
{
	SEND(test, 0x80 | address);
	while (*text)
		SEND(test, DATA((u8)*text++));
}

/* The NHD-0216AW-SB3's datasheet has 08h for @lines and 00h for @seg_pins. */
static void vendor_init(struct kunit *test, u8 lines, u8 seg_pins)
{
	SEND(test, 0x2a, 0x71, DATA(0x00), 0x28, 0x08, 0x2a, 0x79, 0xd5, 0x70, 0x78, lines,
	     0x06, 0x72, DATA(0x00), 0x2a, 0x79, 0xda, seg_pins, 0xdc, 0x00, 0x81, 0x7f,
	     0xd9, 0xf1, 0xdb, 0x40, 0x78, 0x28, 0x01, 0x80, 0x0c);
}

static struct oled_model *start(struct kunit *test, const char *spec, u8 lines, u8 seg_pins)
{
	struct oled_model *m = new_model(test, spec, OLED_BUS_SPI, 0);

	vendor_init(test, lines, seg_pins);
	oled_model_reset_counters(m);
	return m;
}

/* In @wanted, a bar ends each row. */
static void expect_text(struct kunit *test, const char *wanted)
{
	char text[OLED_TEXT_SIZE];

	KUNIT_ASSERT_EQ(test, oled_model_text(test->priv, text), 0);
	strreplace(text, '\n', '|');
	KUNIT_EXPECT_STREQ(test, &text[0], wanted);
}

static const struct oled_screen *screen(struct kunit *test)
{
	struct oled_screen *s = kunit_kmalloc(test, sizeof(*s), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, s);
	KUNIT_ASSERT_EQ(test, oled_model_screen(test->priv, s), 0);
	return s;
}

/* Glyph 0 has only its top left dot. */
static void define_dot(struct kunit *test)
{
	SEND(test, 0x40, DATA(0x10), DATA(0), DATA(0), DATA(0), DATA(0), DATA(0), DATA(0),
	     DATA(0));
}

static bool dot(struct kunit *test, unsigned int x, unsigned int y)
{
	return pixel_at(test, look(test), x, y);
}

static const struct module_setting {
	const char *name;
	u8 lines, seg_pins, last_line;
	const char *shown;
} modules[] = {
	{ "glass=nhd-0216aw", 0x08, 0x00, 0x40, "top             |last            |" },
	{ "glass=nhd-0216mw", 0x08, 0x00, 0x40, "top             |last            |" },
	{ "glass=nhd-0216cw", 0x09, 0x10, 0x20, "top             |last            |" },
	{ "glass=nhd-0220cw", 0x08, 0x10, 0x40, "top                 |last                |" },
	{ "glass=nhd-0420cw", 0x09, 0x10, 0x60,
	  "top                 |                    |                    |last                |" },
	{ "glass=er-oledm1602-4", 0x08, 0x10, 0x40, "top             |last            |" },
	{ "glass=us2066 cols=4 rows=2 seg-pins=0x30 font-width=6", 0x0c, 0x30, 0x40,
	  "top |last|" },
};

static void name_module_setting(const struct module_setting *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(modules, modules, name_module_setting);

static void vendor_sequence(struct kunit *test)
{
	const struct module_setting *s = test->param_value;

	start(test, s->name, s->lines, s->seg_pins);
	print(test, 0x00, "top");
	print(test, s->last_line, "last");
	expect_text(test, s->shown);
	EXPECT_KEY("writes", 9);
	expect_clean(test);

	start(test, s->name, s->lines, s->seg_pins ^ 0x10);
	print(test, 0x00, "top");
	KUNIT_EXPECT_EQ(test, screen(test)->unicode[0][0], OLED_UNICODE_GARBLED);
}

static void spi_frames(struct kunit *test)
{
	struct oled_model *m = start(test, "glass=nhd-0216aw cols=3", 0x08, 0x00);

	/* C0h, then "A" and FFh after one start byte */
	SPI_WRITE(m, 400000, 0, 0xf8, 0x00, 0x30, 0xfa, 0x80, 0x20, 0xf0, 0xf0);
	expect_text(test, "   |A} |");
	oled_model_spi_deselect(m);
	expect_clean(test);

	SPI_WRITE(m, 400000, 3, 0x80, 0x20);
	expect_only(test, OLED_BAD_FRAMING);
	SPI_WRITE(m, 400000, 3, 0xfa, 0x01, 0x04);
	expect_only(test, OLED_BAD_FRAMING);
	SPI_WRITE(m, 400000, 3, 0xfc);
	expect_only(test, OLED_BAD_FRAMING);
	SPI_WRITE(m, 400000, 2, 0xf8, 0x30, 0x00);
	expect_only(test, OLED_BAD_FRAMING);
	frame(m, 49999, 0x0c);
	expect_only(test, OLED_BAD_CLOCK);
}

static void execution_times(struct kunit *test)
{
	struct oled_model *m = start(test, "glass=nhd-0216aw", 0x08, 0x00);

	frame(m, 500000, 0x0c);
	frame(m, 500000, 0x01);
	expect_clean(test);
	oled_model_wait(m, 1900 * NSEC_PER_USEC);
	frame(m, 500000, 0x0c);
	expect_only(test, OLED_BAD_WAIT);
	frame(m, 1000000, 0x0c);
	expect_only(test, OLED_BAD_WAIT);

	m = new_model(test, "glass=nhd-0216aw", OLED_BUS_I2C, 0);
	I2C_WRITE(m, 400000, 0x80, 0x80, 0xc0, 'a', 0x40, 'b', 'c');
	EXPECT_KEY("address", 3);
	expect_clean(test);
	I2C_WRITE(m, 400000, 0x00, 0x08, 0x08);
	expect_only(test, OLED_BAD_WAIT);
}

static const struct offence {
	const char *name;
	enum oled_violation kind;
	u16 words[6];
} offences[] = {
	{ "function set while SD=1", OLED_BAD_OPCODE, { 0x2a, 0x79, 0x28 } },
	{ "home while RE=1", OLED_BAD_OPCODE, { 0x2a, 0x02 } },
	{ "CGRAM while IS=1", OLED_BAD_OPCODE, { 0x29, 0x40 } },
	{ "71h's as a command", OLED_BAD_PARAMETER, { 0x2a, 0x71, 0x28 } },
	{ "contrast as data", OLED_BAD_PARAMETER, { 0x2a, 0x79, 0x81, DATA(9) } },
	{ "address between lines", OLED_BAD_RANGE, { 0xa8 } },
	{ "regulator", OLED_BAD_RANGE, { 0x2a, 0x71, DATA(1) } },
	{ "ROM", OLED_BAD_RANGE, { 0x08, 0x2a, 0x72, DATA(0x0c) } },
	{ "scroll", OLED_BAD_RANGE, { 0x2a, 0x80 + 49 } },
	{ "fade", OLED_BAD_RANGE, { 0x2a, 0x79, 0x23, 0x10 } },
	{ "phase", OLED_BAD_RANGE, { 0x2a, 0x79, 0xd9, 0x08 } },
	{ "SEG pins", OLED_BAD_RANGE, { 0x2a, 0x79, 0xda, 0x02 } },
	{ "VCOMH", OLED_BAD_RANGE, { 0x2a, 0x79, 0xdb, 0x50 } },
	{ "function C", OLED_BAD_RANGE, { 0x2a, 0x79, 0xdc, 0x04 } },
	{ "ROM while lit", OLED_BAD_STATE, { 0x2a, 0x72, DATA(4) } },
	{ "no clear after ROM", OLED_BAD_STATE, { 0x08, 0x2a, 0x72, DATA(4), 0x28, 0x0c } },
	{ "tall with one line", OLED_BAD_STATE, { 0x24 } },
	{ "layout with two lines", OLED_BAD_STATE, { 0x2a, 0x14, 0x2c } },
};

static void name_offence(const struct offence *param, char *name)
{
	strscpy(name, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(offences, offences, name_offence);

static void offence(struct kunit *test)
{
	const struct offence *o = test->param_value;

	start(test, "glass=nhd-0216aw", 0x08, 0x00);
	/* The zeros that pad it out do nothing. */
	send(test, o->words, ARRAY_SIZE(o->words));
	expect_only(test, o->kind);
}

static void on_before_clear(struct kunit *test)
{
	new_model(test, "glass=nhd-0216aw", OLED_BUS_SPI, 0);
	SEND(test, 0x0c);
	expect_only(test, OLED_BAD_UNWRITTEN);
}

static void roms(struct kunit *test)
{
	static const struct {
		u8 function_b;
		const char *shown;
	} choices[] = {
		{ 0x00, "¤Ö" CGRAM_0 "|" }, { 0x05, "$\\" CGRAM_0 "|" },
		{ 0x0a, "$¥" CGRAM_0 "|" }, { 0x03, "¤Ö\xc2\xa0|" },
	};
	unsigned int i;

	start(test, "glass=us2066 cols=3 rows=1", 0x08, 0x10);
	for (i = 0; i < ARRAY_SIZE(choices); i++) {
		SEND(test, 0x08, 0x2a, 0x72, DATA(choices[i].function_b), 0x28, 0x01, 0x0c,
		     DATA(0x24), DATA(0x5c), DATA(0x00));
		expect_text(test, choices[i].shown);
	}
	expect_clean(test);
}

static void line_ends(struct kunit *test)
{
	start(test, "glass=us2066 cols=2", 0x09, 0x10);
	print(test, 0x13, "ab");
	print(test, 0x73, "cd");
	expect_text(test, GARBLED " |b |  |  |");

	SEND(test, 0x01, 0x20);
	print(test, 0x40, "3");
	expect_text(test, "  |  |3 |  |");

	SEND(test, 0x22, 0x08, 0x20, 0x01, 0x1c);
	print(test, 0x4f, "1");
	expect_text(test, "1 |  |  |  |");
	expect_clean(test);
}

static void shift_and_scroll(struct kunit *test)
{
	start(test, "glass=nhd-0216aw cols=4", 0x08, 0x00);
	print(test, 0x00, "abcde");
	print(test, 0x40, "fghij");
	SEND(test, 0x18);
	expect_text(test, "bcde|ghij|");

	/* Shift, for line 2 only */
	SEND(test, 0x2a, 0x1d, 0x29, 0x2a, 0x12, 0x28, 0x1c);
	expect_text(test, "bcde|fghi|");
	SEND(test, 0x01);
	EXPECT_KEY("shift_0", 1);
	SEND(test, 0x02);
	EXPECT_KEY("shift_0", 0);

	/* Scroll by 7 dots, for line 1 only */
	define_dot(test);
	SEND(test, 0x82, DATA(0), 0xc2, DATA(0), 0x2a, 0x1c, 0x29, 0x2a, 0x11, 0x87, 0x28);
	expect_text(test, " " CGRAM_0 "  |  " CGRAM_0 " |");
	KUNIT_EXPECT_EQ(test, screen(test)->scroll[0], 2);
	KUNIT_EXPECT_TRUE(test, dot(test, 3, 0));
	KUNIT_EXPECT_TRUE(test, dot(test, 10, 8));
	expect_clean(test);
}

static void double_height(struct kunit *test)
{
	static const char *const layouts[] = {
		"a|b|c|c|", "a|b|b|c|", "a|a|b|b|", "a|a|b|c|",
	};
	unsigned int ud;

	start(test, "glass=us2066 cols=1", 0x09, 0x10);
	print(test, 0x00, "a");
	print(test, 0x20, "b");
	print(test, 0x40, "c");
	for (ud = 0; ud < ARRAY_SIZE(layouts); ud++) {
		SEND(test, 0x2a, 0x10 | ud << 2, 0x2c);
		expect_text(test, layouts[ud]);
	}

	define_dot(test);
	SEND(test, 0x80, DATA(0));
	KUNIT_EXPECT_EQ(test, screen(test)->part[1], OLED_ROW_BOTTOM);
	KUNIT_EXPECT_TRUE(test, dot(test, 0, 1));
	KUNIT_EXPECT_FALSE(test, dot(test, 0, 8));

	/* Each way in or out of the extended set rewrites two other settings. */
	SEND(test, 0x2b, 0x28);
	EXPECT_KEY("double_height", 0);
	KUNIT_EXPECT_FALSE(test, dot(test, 0, 0));
	KUNIT_EXPECT_TRUE(test, dot(test, 0, 1));
	SEND(test, 0x2a);
	EXPECT_KEY("reverse", 0);
	expect_clean(test);
}

static void direction(struct kunit *test)
{
	start(test, "glass=nhd-0216aw", 0x08, 0x00);
	define_dot(test);
	SEND(test, 0x84, DATA(0));
	KUNIT_EXPECT_TRUE(test, dot(test, 20, 0));

	SEND(test, 0x2a, 0x05, 0x28);
	KUNIT_EXPECT_EQ(test, screen(test)->unicode[0][0], OLED_UNICODE_GARBLED);
	SEND(test, 0x84, DATA(0));
	KUNIT_EXPECT_TRUE(test, screen(test)->turned);
	expect_text(test, CGRAM_0 "               |                |");
	KUNIT_EXPECT_TRUE(test, dot(test, 79, 15));

	SEND(test, 0x2a, 0x07, 0x28);
	KUNIT_EXPECT_EQ(test, screen(test)->unicode[0][0], OLED_UNICODE_GARBLED);
	KUNIT_EXPECT_TRUE(test, dot(test, 79, 0));
}

static void cursor(struct kunit *test)
{
	start(test, "glass=nhd-0216aw", 0x08, 0x00);
	SEND(test, 0xc3, 0x14, 0x14, 0x10, 0x0e);
	KUNIT_EXPECT_EQ(test, screen(test)->cursor_row, 1);
	KUNIT_EXPECT_EQ(test, screen(test)->cursor_col, 4);
	KUNIT_EXPECT_TRUE(test, dot(test, 20, 15));

	SEND(test, 0x40);
	KUNIT_EXPECT_EQ(test, screen(test)->cursor_row, -1);
	EXPECT_KEY("changes", 0);
}

static void flicker(struct kunit *test)
{
	struct oled_model *m = start(test, "glass=nhd-0216aw", 0x08, 0x00);

	print(test, 0x00, "12");
	oled_model_reset_counters(m);
	print(test, 0x00, "13");
	EXPECT_KEY("changes", 1);
	EXPECT_KEY("blanks", 0);

	SEND(test, 0x01);
	print(test, 0x00, "13");
	KUNIT_EXPECT_EQ(test, screen(test)->changes[0][0], 2);
	EXPECT_KEY("blanks", 1);
}

static void expect_upright(struct kunit *test)
{
	SEND(test, 0x28, 0x01, 0x0c);
	print(test, 0x00, "A");
	KUNIT_EXPECT_EQ(test, screen(test)->unicode[0][0], 'A');
	KUNIT_EXPECT_FALSE(test, screen(test)->turned);
	expect_clean(test);
}

static void other_makers(struct kunit *test)
{
	new_model(test, "glass=oledm204", OLED_BUS_SPI, 0);
	SEND(test, 0x3a, 0x09, 0x05);
	expect_upright(test);

	new_model(test, "glass=so1602a", OLED_BUS_SPI, 0);
	expect_upright(test);
	new_model(test, "glass=so2002a", OLED_BUS_SPI, 0);
	expect_upright(test);

	start(test, "glass=widehk-1602", 0x08, 0x10);
	EXPECT_KEY("lit", 0);
	SEND(test, 0x2a, 0x79, 0xdc, 0x03, 0x78);
	expect_upright(test);

	start(test, "glass=widehk-2004", 0x09, 0x10);
	EXPECT_KEY("lit", 0);
	SEND(test, 0x2a, 0x79, 0xdc, 0x03, 0x78);
	expect_upright(test);
}

static void modules_that_need_more(struct kunit *test)
{
	start(test, "glass=us2066 needs-gpio=1", 0x09, 0x10);
	EXPECT_KEY("lit", 0);
	SEND(test, 0x2a, 0x79, 0xdc, 0x03);
	EXPECT_KEY("lit", 1);

	start(test, "glass=us2066 needs-regulator=1", 0x09, 0x10);
	EXPECT_KEY("lit", 0);
	SEND(test, 0x2a, 0x71, DATA(0x5c));
	EXPECT_KEY("lit", 1);
}

static unsigned int warm_states_missed(struct kunit *test, const u16 *words, size_t count)
{
	struct oled_model *m = new_model(test, "glass=us2066 cols=1 rows=1", OLED_BUS_SPI, 0);
	unsigned int state, missed = 0;

	for (state = 0; state < OLED_WARM_STATES; state++) {
		KUNIT_ASSERT_EQ(test, oled_model_warm_start(m, state), 0);
		send(test, words, count);
		/* It is display off only if the decoder is in step. */
		SEND(test, 0x08);
		missed += oled_model_get(m, "lit") || oled_model_get(m, "sd");
	}

	return missed;
}

static void warm_starts(struct kunit *test)
{
	static const u16 resync[] = { DATA(0), 0x00, 0x78, 0x2a, 0x78, 0x28 };
	static const u16 naive[] = { 0x78, 0x28 };

	KUNIT_EXPECT_GT(test, warm_states_missed(test, naive, ARRAY_SIZE(naive)), 0);
	KUNIT_EXPECT_EQ(test, warm_states_missed(test, resync, ARRAY_SIZE(resync)), 0);
	expect_clean(test);

	/* The excuse has ended, and the vendor's sequence is not enough. */
	vendor_init(test, 0x09, 0x10);
	EXPECT_KEY("fade", 0x33);
	SEND(test, 0x2a, 0x02);
	expect_only(test, OLED_BAD_OPCODE);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(vendor_sequence, modules_gen_params),
	KUNIT_CASE(spi_frames),
	KUNIT_CASE(execution_times),
	KUNIT_CASE_PARAM(offence, offences_gen_params),
	KUNIT_CASE(on_before_clear),
	KUNIT_CASE(roms),
	KUNIT_CASE(line_ends),
	KUNIT_CASE(shift_and_scroll),
	KUNIT_CASE(double_height),
	KUNIT_CASE(direction),
	KUNIT_CASE(cursor),
	KUNIT_CASE(flicker),
	KUNIT_CASE(other_makers),
	KUNIT_CASE(modules_that_need_more),
	KUNIT_CASE(warm_starts),
	{ }
};

static struct kunit_suite suite = {
	.name = "model-us2066",
	.exit = drop_model,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the US2066 model");
MODULE_LICENSE("GPL");
