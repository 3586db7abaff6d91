// SPDX-License-Identifier: GPL-2.0-only
/* What each character looks like on a model's glass, with each ROM. */

#include "us2066-rig.h"

static const enum us2066_rom roms[] = { US2066_ROM_A, US2066_ROM_B, US2066_ROM_C };

static void rom_name(const enum us2066_rom *rom, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "ROM %c", 'A' + *rom);
}

KUNIT_ARRAY_PARAM(rom, roms, rom_name);

static struct rig *rig_for_rom(struct kunit *test)
{
	return rig_create(test, 13, 1, 5, *(const enum us2066_rom *)test->param_value);
}

/* The dots of a cell that shows a glyph from CGRAM, top row first, or 0 */
static u64 dots_at(const struct rig *rig, unsigned int column)
{
	unsigned int slot = rig->seen.unicode[0][column] - OLED_UNICODE_CGRAM, row;
	u64 dots = 0;

	for (row = 0; slot < OLED_GLYPHS && row < OLED_GLYPH_ROWS; row++)
		dots = dots << 8 | rig->seen.cgram[slot][row];

	return dots;
}

static void show_character(struct rig *rig, u32 c)
{
	rig->want.rows[0].cells[0] = c;
	rig_update(rig);
}

static void all_printable_ascii_is_right(struct kunit *test)
{
	struct rig *rig = rig_for_rom(test);
	enum us2066_rom rom = rig->config.rom;
	u32 c;

	for (c = ' '; c <= '~'; c++) {
		show_character(rig, c);
		if (rom == US2066_ROM_A && c == '`')
			KUNIT_EXPECT_EQ(test, dots_at(rig, 0), 0x0804020000000000);
		else if (rom == US2066_ROM_C && c == '\\')
			KUNIT_EXPECT_EQ(test, dots_at(rig, 0), 0x0010080402010000);
		else if (rom == US2066_ROM_C && c == '~')
			KUNIT_EXPECT_EQ(test, dots_at(rig, 0), 0x0000081502000000);
		else
			KUNIT_EXPECT_EQ(test, rig->seen.unicode[0][0], c);
	}
}

static void every_glyph_of_the_rom_is_reached(struct kunit *test)
{
	struct rig *rig = rig_for_rom(test);
	unsigned int code, reached = 0;

	for (code = rig->config.rom == US2066_ROM_C ? 8 : 16; code < 256; code++) {
		u16 c;

		show_character(rig, US2066_CELL_ROM | code);
		KUNIT_ASSERT_EQ(test, rig->seen.code[0][0], code);
		c = rig->seen.unicode[0][0];
		/* The model gives a no-break space for a blank in the ROM. */
		if (c == 0xa0 || (c & 0xff00) == OLED_UNICODE_UNNAMED)
			continue;

		show_character(rig, c);
		KUNIT_EXPECT_EQ_MSG(test, rig->seen.unicode[0][0], c, "code %02x", code);
		reached++;
	}
	KUNIT_EXPECT_GE(test, reached, 210);
}

static void bars_rise_and_the_euro_shows(struct kunit *test)
{
	struct rig *rig = rig_for_rom(test);
	u64 bar = 0;
	int i;

	rig_show(rig, "▁▂▃▄▅▆▇█");
	for (i = 0; i < 8; i++) {
		bar = bar << 8 | 0x1f;
		if (i == 7 && rig->config.rom == US2066_ROM_A)
			KUNIT_EXPECT_EQ(test, rig->seen.code[0][i], 0x1f);
		else
			KUNIT_EXPECT_EQ(test, dots_at(rig, i), bar);
	}

	rig_show(rig, "€°");
	KUNIT_EXPECT_EQ(test, dots_at(rig, 0), 0x07081e081e080700);
	if (rig->config.rom == US2066_ROM_B)
		KUNIT_EXPECT_EQ(test, dots_at(rig, 1), 0x0c12120c00000000);
	else
		KUNIT_EXPECT_EQ(test, rig->seen.code[0][1],
				rig->config.rom == US2066_ROM_A ? 0x80 : 0xf2);
}

/* Each row with "#" for a glyph from CGRAM, with no spaces at its end, and with a slash */
static const char *glass(struct rig *rig)
{
	unsigned int row, column;
	char *out = rig->text;

	for (row = 0; row < rig->config.rows; row++) {
		char *end = out;

		for (column = 0; column < rig->config.columns; column++) {
			u32 c = rig->seen.unicode[row][column];

			if (c - OLED_UNICODE_CGRAM < OLED_GLYPHS)
				c = '#';
			out += us2066_utf8_encode(c, out);
			if (c != ' ')
				end = out;
		}
		out = end;
		*out++ = '/';
	}
	out[-1] = '\0';

	return rig->text;
}

static void define(struct rig *rig, unsigned int slot, u8 pattern)
{
	memset(rig->want.screen.glyphs[slot], pattern, US2066_GLYPH_ROWS);
	rig->want.screen.defined |= BIT(slot);
}

/* The last row shows so many glyphs of the user's. */
static void take_slots(struct rig *rig, unsigned int count)
{
	while (count--) {
		define(rig, count, 0x15);
		rig->want.rows[rig->config.rows - 1].cells[count] = count;
	}
}

static const u16 promised[][2] = {
	{ 0x00a0, 0x017f },	/* Latin-1, Latin Extended-A */
	{ 0x01a0, 0x01a1 }, { 0x01af, 0x01b0 }, { 0x1ea0, 0x1ef9 },	/* Vietnamese */
	{ 0x0218, 0x021b },	/* Romanian */
	{ 0x0384, 0x038a }, { 0x038c, 0x038c }, { 0x038e, 0x03a1 }, { 0x03a3, 0x03ce },
	{ 0x0400, 0x045f }, { 0x0490, 0x0491 },	/* Cyrillic */
	{ 0x2000, 0x2064 },	/* general punctuation */
	{ 0x20a0, 0x20c0 },	/* currency */
	{ 0x2103, 0x2103 }, { 0x2109, 0x2109 }, { 0x2113, 0x2113 }, { 0x2116, 0x2116 },
	{ 0x2122, 0x2122 }, { 0x2126, 0x2126 }, { 0x212a, 0x212b },	/* units */
	{ 0x2150, 0x215f },	/* fractions */
	{ 0x2190, 0x21ff },	/* arrows */
	{ 0x2580, 0x259f },	/* block elements */
	{ 0x2713, 0x2718 },	/* ticks */
	{ 0x3000, 0x3002 }, { 0x3041, 0x3096 }, { 0x3099, 0x30ff },	/* kana */
	{ 0xfb00, 0xfb06 },	/* ligatures */
	{ 0xff01, 0xff9f }, { 0xffe0, 0xffe6 },	/* full and half width */
};

static bool is_a_question_mark(u32 c)
{
	return c == 0xbf || c == 0x203d || (c >= 0x2047 && c <= 0x2049) || c == 0xff1f;
}

static bool is_blank(u32 c)
{
	return us2066_is_zero_width(c) || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) ||
	       c == 0x2028 || c == 0x2029 || c == 0x202f || c == 0x205f || c == 0x3000;
}

/* With slots and without, and as plain lines and /dev/lcd would have it */
static void check_character(struct rig *rig, u32 c, unsigned int taken, bool flows)
{
	char text[US2066_UTF8_MAX + 1] = "";
	unsigned int column;
	bool marked = false;

	us2066_utf8_encode(c, text);
	rig_set_text(rig, text);
	rig->want.rows[0].flows = flows;
	take_slots(rig, taken);
	rig_plan(rig);

	for (column = 0; column < rig->config.columns; column++) {
		u8 code = rig->held.codes[column];

		if (code == '?' && !is_a_question_mark(c))
			KUNIT_FAIL(rig->test, "U+%04X shows as a question mark", c);
		if (code < taken || (code != ' ' && column && !flows))
			KUNIT_FAIL(rig->test, "U+%04X has %02x in column %u", c, code, column);
		marked |= code < US2066_GLYPHS ? !!memchr_inv(rig->held.glyphs[code], 0, 8) :
						 code != ' ';
	}

	/* Without a slot, the nearest to a thin bar may be none. */
	if (marked == is_blank(c) && !(taken && c >= 0x2580 && c <= 0x259f))
		KUNIT_FAIL(rig->test, "U+%04X is %sblank", c, marked ? "not " : "");
}

static void every_promised_character_shows(struct kunit *test)
{
	struct rig *rig = rig_create(test, 8, 2, 5, *(const enum us2066_rom *)test->param_value);
	unsigned int i, way;
	u32 c;

	for (i = 0; i < ARRAY_SIZE(promised); i++) {
		for (c = promised[i][0]; c <= promised[i][1]; c++)
			for (way = 0; way < 4; way++)
				check_character(rig, c, way & 1 ? US2066_GLYPHS : 0, way & 2);
		cond_resched();
	}
}

static const struct title {
	enum us2066_rom rom;
	unsigned int taken;
	const char *text;
	const char *shown;
} titles[] = {
	{ US2066_ROM_A, 0, "Кино", "K##o/" },
	{ US2066_ROM_A, 0, "Їжак", "##a#/" },
	{ US2066_ROM_A, 0, "Ελλάδα", "Eλλ#δα/" },
	{ US2066_ROM_A, 0, "Cœur Việt Þú", "C#ur Vi#t #ú/" },
	{ US2066_ROM_A, 8, "Cœur Việt Þú", "Coeur Viêt Thú/########" },
	{ US2066_ROM_A, 0, "Łódź żółć", "#ód# #ó##/" },
	{ US2066_ROM_A, 8, "Łódź żółć", "Lódz zólc/########" },
	{ US2066_ROM_A, 0, "Don´t… ＡＢ１ ﬁ", "Don't... AB1 fi/" },
	{ US2066_ROM_A, 8, "95 ℃ 5€ 中", "95 ⁰C 5EUR ?/########" },
	{ US2066_ROM_B, 8, "1½ ½ 5 μs", "1 1/2 1/2 5 us/########" },
	{ US2066_ROM_C, 0, "ガンダム さくら", "ｶﾞﾝﾀﾞﾑ ｻｸﾗ/" },
	{ US2066_ROM_A, 0, "さくら", "###/" },
	{ US2066_ROM_A, 8, "きゃっと しょう", "kyatto shou/########" },
	{ US2066_ROM_A, 8, "ｶﾞﾝﾀﾞﾑ ファン", "gandamu fan/########" },
	/* Capitals where those fit, then Latin, and never a mixture */
	{ US2066_ROM_B, 8, "Кино Live", "КИНО Live/########" },
	{ US2066_ROM_A, 7, "Кино Live", "K#HO Live/#######" },
	{ US2066_ROM_A, 8, "Кино ЖУК Жук", "Kino ZHUK Zhuk/########" },
	{ US2066_ROM_A, 0, "Кино\nбгджзийлпфцчшы", "K##o/bgdzhziylpftschs" },
	/* What fitted goes on fitting, and keeps its column. */
	{ US2066_ROM_A, 8, "Щука       12:34", "Shchuka    12:34/########" },
	{ US2066_ROM_A, 8, "abcdefghijklmn…œ", "abcdefghijklmn.o/########" },
	/* The one slot goes to what would lose most, then to what is there most often. */
	{ US2066_ROM_A, 7, "ż ź `", "z z #/#######" },
	{ US2066_ROM_A, 7, "ż ź ź", "z # #/#######" },
	{ US2066_ROM_A, 7, "ż               €€", "#/#######" },
};

static void title_name(const struct title *title, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "title %td", title - titles);
}

KUNIT_ARRAY_PARAM(title, titles, title_name);

static void a_title_is_legible(struct kunit *test)
{
	const struct title *title = test->param_value;
	struct rig *rig = rig_create(test, 16, 2, 5, title->rom);

	rig_set_text(rig, title->text);
	take_slots(rig, title->taken);
	rig_update(rig);
	KUNIT_EXPECT_STREQ(test, glass(rig), title->shown);
}

/* The lit columns of a cell, where a bar or a space is all that it can be */
static unsigned int bar_width(struct rig *rig, unsigned int column)
{
	u32 c = rig->seen.unicode[0][column];

	if (c - OLED_UNICODE_CGRAM < OLED_GLYPHS)
		return hweight8(dots_at(rig, column) >> 32 & 0xff);
	if (c >= 0x2588 && c <= 0x258f)
		return DIV_ROUND_CLOSEST((0x2590 - c) * 5, 8);

	return c == '#' ? 5 : c != ' ';
}

static void a_bar_never_shrinks(struct kunit *test)
{
	struct rig *rig = rig_for_rom(test);
	unsigned int i;

	rig_show(rig, "▏▎▍▌▋▊▉█");
	KUNIT_EXPECT_EQ(test, bar_width(rig, 0), 1);
	for (i = 1; i < 8; i++)
		KUNIT_EXPECT_LE(test, bar_width(rig, i) - bar_width(rig, i - 1), 1);
	KUNIT_EXPECT_EQ(test, bar_width(rig, 7), 5);
}

static void a_slot_is_lent_and_given_back(struct kunit *test)
{
	struct rig *rig = rig_create(test, 10, 1, 5, US2066_ROM_A);
	unsigned int slot;

	rig_show(rig, "€\7");
	KUNIT_EXPECT_STREQ(test, glass(rig), "#");

	for (slot = 0; slot < US2066_GLYPHS; slot++)
		define(rig, slot, slot + 1);
	rig_show(rig, "€\7");
	KUNIT_EXPECT_EQ(test, dots_at(rig, 0), 0x07081e081e080700);
	KUNIT_EXPECT_EQ(test, dots_at(rig, 1), 0x0808080808080808);

	rig_set_text(rig, "        €");
	for (slot = 0; slot < US2066_GLYPHS; slot++)
		rig->want.rows[0].cells[slot] = slot;
	rig_update(rig);
	KUNIT_EXPECT_STREQ(test, glass(rig), "########E");
	for (slot = 0; slot < US2066_GLYPHS; slot++)
		KUNIT_EXPECT_EQ(test, dots_at(rig, slot), 0x0101010101010101ULL * (slot + 1));
}

static void a_glyph_keeps_its_slot(struct kunit *test)
{
	struct rig *rig = rig_create(test, 8, 1, 5, US2066_ROM_B);

	rig_show(rig, "▁▂▃▄▅▆▇█");
	rig_show(rig, "▁▁▁▁▁▁▁█");
	rig_show(rig, "▂▃▄▅▆▇█▁");
	KUNIT_EXPECT_EQ(test, rig->batch.count, 1 + 8);

	/* Redefining the slot that the glass shows would flash a euro there. */
	rig_show(rig, "█");
	oled_model_reset_counters(rig->model);
	rig_show(rig, " €");
	KUNIT_EXPECT_EQ(test, rig->seen.changes[0][0], 1);
	rig_show(rig, "▁");
	oled_model_reset_counters(rig->model);
	rig_show(rig, " °");
	KUNIT_EXPECT_EQ(test, rig->seen.changes[0][0], 1);
}

static struct kunit_case us2066_charset_cases[] = {
	KUNIT_CASE_PARAM(all_printable_ascii_is_right, rom_gen_params),
	KUNIT_CASE_PARAM(every_glyph_of_the_rom_is_reached, rom_gen_params),
	KUNIT_CASE_PARAM(bars_rise_and_the_euro_shows, rom_gen_params),
	KUNIT_CASE_PARAM(every_promised_character_shows, rom_gen_params),
	KUNIT_CASE_PARAM(a_title_is_legible, title_gen_params),
	KUNIT_CASE_PARAM(a_bar_never_shrinks, rom_gen_params),
	KUNIT_CASE(a_slot_is_lent_and_given_back),
	KUNIT_CASE(a_glyph_keeps_its_slot),
	{}
};

static struct kunit_suite us2066_charset_suite = {
	.name = "us2066-charset",
	.exit = rig_exit,
	.test_cases = us2066_charset_cases,
};

kunit_test_suite(us2066_charset_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the US2066 driver's character set");
MODULE_LICENSE("GPL");
