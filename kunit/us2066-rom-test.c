// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's table of the character ROMs and the simulator's come from one reading of
 * the datasheet, so the other tests would not show a mistake in that reading. This sample
 * is a second reading, of the charts in section 12 of WiseChip's US2066 datasheet. It is
 * model-labelled, as the tables are.
 */

#include "us2066-rig.h"

struct sample {
	u8 code;
	const char *character;
};

static const struct sample rom_a[] = {
	{ 0x10, "▶" }, { 0x11, "◀" }, { 0x1a, "▲" }, { 0x1b, "▼" },
	{ 0x1f, "█" }, { 0x24, "¤" }, { 0x30, "0" }, { 0x40, "¡" }, { 0x41, "A" },
	{ 0x5b, "Ä" }, { 0x5f, "§" }, { 0x60, "¿" }, { 0x7b, "ä" }, { 0x8c, "±" },
	{ 0x8d, "≥" }, { 0x8e, "≤" }, { 0x93, "♥" }, { 0xa0, "@" }, { 0xa2, "$" },
	{ 0xb5, "Ω" }, { 0xb6, "π" }, { 0xb8, "Σ" }, { 0xc4, "_" }, { 0xde, "↑" },
	{ 0xdf, "→" }, { 0xe0, "↓" }, { 0xe1, "←" }, { 0xfa, "[" }, { 0xfb, "\\" },
	{ 0xfc, "]" }, { 0xfd, "{" }, { 0xff, "}" },
};

static const struct sample rom_b[] = {
	{ 0x14, "£" }, { 0x1a, "✓" }, { 0x24, "$" }, { 0x40, "@" }, { 0x5c, "\\" },
	{ 0x7e, "~" }, { 0x81, "Б" }, { 0x83, "Г" }, { 0x86, "Ж" }, { 0x8f, "П" },
	{ 0x94, "Ф" }, { 0x98, "Ш" }, { 0x9e, "Ю" }, { 0x9f, "Я" }, { 0xd7, "×" },
	{ 0xd8, "Ø" }, { 0xf7, "÷" }, { 0xff, "ÿ" },
};

static const struct sample rom_c[] = {
	{ 0x08, "←" }, { 0x11, "†" }, { 0x14, "Γ" }, { 0x1a, "Σ" }, { 0x1e, "Ω" },
	{ 0x24, "$" }, { 0x5c, "¥" }, { 0x7e, "→" }, { 0x7f, "←" }, { 0x81, "ü" },
	{ 0xb1, "ｱ" }, { 0xb4, "ｴ" }, { 0xc6, "ﾆ" }, { 0xdb, "ﾛ" },
	{ 0xe5, "£" }, { 0xf7, "×" }, { 0xf8, "÷" }, { 0xf9, "≥" }, { 0xfa, "≤" },
	{ 0xfd, "≠" }, { 0xfe, "√" },
};

static const struct chart {
	const char *name;
	enum us2066_rom rom;
	const struct sample *samples;
	size_t count;
} charts[] = {
	{ "ROM A", US2066_ROM_A, rom_a, ARRAY_SIZE(rom_a) },
	{ "ROM B", US2066_ROM_B, rom_b, ARRAY_SIZE(rom_b) },
	{ "ROM C", US2066_ROM_C, rom_c, ARRAY_SIZE(rom_c) },
};

static void chart_name(const struct chart *chart, char *desc)
{
	strscpy(desc, chart->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(chart, charts, chart_name);

static void both_tables_agree_with_the_chart(struct kunit *test)
{
	const struct chart *chart = test->param_value;
	struct rig *rig = rig_create(test, 16, 2, 5, chart->rom);

	for (const struct sample *s = chart->samples; s < chart->samples + chart->count; s++) {
		u32 c = 0;

		us2066_utf8_decode(s->character, strlen(s->character), &c);
		KUNIT_EXPECT_EQ_MSG(test, us2066_roms[chart->rom][s->code], c,
				    "the driver, at %02x", s->code);

		rig->want.rows[0].cells[0] = US2066_CELL_ROM | s->code;
		rig_update(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig->seen.unicode[0][0], c, "the simulator, at %02x",
				    s->code);
	}
}

static struct kunit_case us2066_rom_cases[] = {
	KUNIT_CASE_PARAM(both_tables_agree_with_the_chart, chart_gen_params),
	{}
};

static struct kunit_suite us2066_rom_suite = {
	.name = "us2066-rom",
	.exit = rig_exit,
	.test_cases = us2066_rom_cases,
};

kunit_test_suite(us2066_rom_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the tables of the US2066's character ROMs");
MODULE_LICENSE("GPL");
