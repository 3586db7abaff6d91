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
	rig->screen.cells[0] = c;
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

static void what_is_lacking_has_a_stand_in(struct kunit *test)
{
	static const char *const shown[] = {
		"aLÜ?'-?A???ßΩ\n",
		"ĂłÜ?'-?AДЕ?ß?\n",
		"aLÜ?'-?A??ｶ?Ω\n",
	};
	struct rig *rig = rig_for_rom(test);

	rig_show(rig, "ăŁÜ中’–\x11Αдёカβ\u2126");
	KUNIT_EXPECT_STREQ(test, &rig->text[0], shown[rig->config.rom]);
}

static void define(struct rig *rig, unsigned int slot, u8 pattern)
{
	memset(rig->screen.glyphs[slot], pattern, US2066_GLYPH_ROWS);
	rig->screen.defined |= BIT(slot);
}

static void our_glyphs_give_way_to_the_users(struct kunit *test)
{
	struct rig *rig = rig_create(test, 8, 1, 5, US2066_ROM_A);
	unsigned int slot;

	rig_show(rig, "€`\7");
	KUNIT_EXPECT_EQ(test, rig->seen.unicode[0][2], ' ');

	for (slot = 7; slot >= 2; slot--) {
		define(rig, slot, 0x15);
		rig_update(rig);
		KUNIT_EXPECT_EQ(test, dots_at(rig, 0), 0x07081e081e080700);
		KUNIT_EXPECT_EQ(test, dots_at(rig, 1), 0x0804020000000000);
		KUNIT_EXPECT_EQ(test, dots_at(rig, 2), 0x1515151515151515);
	}

	/* ASCII has the last slot. */
	define(rig, 1, 0x15);
	rig_update(rig);
	KUNIT_EXPECT_EQ(test, rig->seen.unicode[0][0], '?');
	KUNIT_EXPECT_EQ(test, dots_at(rig, 1), 0x0804020000000000);

	define(rig, 0, 0x15);
	rig_update(rig);
	KUNIT_EXPECT_EQ(test, rig->seen.unicode[0][1], '?');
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
	KUNIT_CASE_PARAM(what_is_lacking_has_a_stand_in, rom_gen_params),
	KUNIT_CASE(our_glyphs_give_way_to_the_users),
	KUNIT_CASE(a_glyph_keeps_its_slot),
	{}
};

static struct kunit_suite us2066_charset_suite = {
	.name = "us2066-charset",
	.exit = rig_exit,
	.test_cases = us2066_charset_cases,
};

kunit_test_suite(us2066_charset_suite);

MODULE_DESCRIPTION("Tests of the US2066 driver's character set");
MODULE_LICENSE("GPL");
