// SPDX-License-Identifier: GPL-2.0-only
/* The writes that the US2066 driver makes, and what a model shows after them. */

#include <linux/prandom.h>

#include "../us2066-resend.h"
#include "us2066-rig.h"

#define D(byte)	(US2066_DATA | (byte))

#define EXPECT_WRITES(rig, ...) ({					\
	static const u16 wanted[] = { __VA_ARGS__ };			\
									\
	expect_writes(rig, wanted, ARRAY_SIZE(wanted), __LINE__);	\
})

static void expect_writes(struct rig *rig, const u16 *wanted, unsigned int count, int line)
{
	rig_update(rig);
	KUNIT_ASSERT_EQ_MSG(rig->test, rig->batch.count, count, "line %d", line);
	KUNIT_EXPECT_MEMEQ(rig->test, rig->batch.writes, wanted, count * sizeof(*wanted));
}

static void only_the_changed_rows_of_a_shown_glyph_are_sent(struct kunit *test)
{
	struct rig *rig = rig_create(test, 16, 2, 5, US2066_ROM_A);

	rig->want.screen.defined = BIT(1);
	rig->want.screen.glyphs[1][0] = 9;
	KUNIT_EXPECT_FALSE(test, rig_update(rig));

	rig_set_text(rig, "\1");
	EXPECT_WRITES(rig, 0x48, D(9), D(0), D(0), D(0), D(0), D(0), D(0), D(0), 0x80, D(1));
	rig->want.screen.glyphs[1][3] = 5;
	EXPECT_WRITES(rig, 0x4b, D(5));
}

static void function_sets_repeat_reverse_and_double_height(struct kunit *test)
{
	struct rig *rig = rig_create(test, 20, 4, 5, US2066_ROM_A);

	rig->want.screen.settings.reverse = true;
	EXPECT_WRITES(rig, 0x2b, 0x28);
	rig->want.screen.settings.tall = US2066_TALL_SECOND;
	EXPECT_WRITES(rig, 0x2b, 0x14, 0x2c);
	rig->brightness = 0x33;
	EXPECT_WRITES(rig, 0x2b, 0x79, 0x81, 0x33, 0x78, 0x2c);
}

static void a_fade_restarts_only_when_asked(struct kunit *test)
{
	struct rig *rig = rig_create(test, 16, 2, 5, US2066_ROM_A);

	rig->want.screen.settings.fade = US2066_FADE_OUT;
	EXPECT_WRITES(rig, 0x2a, 0x79, 0x23, 0x20, 0x78, 0x28);
	rig->want.screen.settings.fade_frames = 128;
	EXPECT_WRITES(rig, 0x2a, 0x79, 0x23, 0x2f, 0x78, 0x28);
	rig->want.screen.settings.fade_starts++;
	EXPECT_WRITES(rig, 0x2a, 0x79, 0x23, 0x00, 0x23, 0x2f, 0x78, 0x28);
	rig->want.screen.settings.fade = US2066_FADE_OFF;
	EXPECT_WRITES(rig, 0x2a, 0x79, 0x23, 0x00, 0x78, 0x28);
}

/* Returns the line of text in a row of the glass, and which part of it that is. */
static unsigned int line_in_row(enum us2066_tall tall, unsigned int row, u8 *part)
{
	unsigned int line, top = 0;

	for (line = 0; ; line++) {
		bool is_tall = tall == US2066_TALL_BOTH || tall == US2066_TALL_FIRST + line;

		*part = is_tall ? OLED_ROW_TOP + row - top : OLED_ROW_WHOLE;
		top += 1 + is_tall;
		if (row < top)
			return line;
	}
}

static void check_row(struct rig *rig, unsigned int row)
{
	const struct us2066_text *s = &rig->want;
	const struct us2066_settings *settings = &s->screen.settings;
	unsigned int length = us2066_line_length(&rig->config);
	unsigned int line, dots, shift, column;
	u8 part;

	line = line_in_row(settings->tall, row, &part);
	dots = settings->scroll_rows[line] ? settings->scroll : 0;
	shift = s->screen.shift + settings->shift[line] + dots / rig->config.font_width;

	KUNIT_ASSERT_EQ(rig->test, rig->seen.part[row], part);
	KUNIT_ASSERT_EQ(rig->test, rig->seen.scroll[row], dots % rig->config.font_width);

	for (column = 0; column < rig->config.columns; column++) {
		u32 cell = s->rows[line].cells[(column + shift) % length];
		u32 seen = rig->seen.unicode[row][column];

		if (cell < US2066_GLYPHS ?
		    seen != OLED_UNICODE_CGRAM + cell ||
		    memcmp(rig->seen.cgram[cell], s->screen.glyphs[cell], US2066_GLYPH_ROWS) :
		    seen != cell)
			KUNIT_ASSERT_FALSE_MSG(rig->test, true, "row %u, column %u: %x for %x",
					       row, column, seen, cell);
	}
}

/* Compares the model with the wanted screen, by way of nothing in the driver. */
static void check_model(struct rig *rig)
{
	const struct us2066_text *s = &rig->want;
	const struct us2066_settings *settings = &s->screen.settings;
	const struct us2066_screen *t = &s->screen;
	bool cursor = t->modes & US2066_MODE_CURSOR, blink = t->modes & US2066_MODE_BLINK;
	struct oled_model *m = rig->model;
	unsigned int length = us2066_line_length(&rig->config), row;
	struct kunit *test = rig->test;

	KUNIT_ASSERT_EQ(test, oled_model_get(m, "re") | oled_model_get(m, "is") |
			oled_model_get(m, "sd"), 0);
	KUNIT_ASSERT_EQ(test, rig->seen.lit, t->modes & US2066_MODE_DISPLAY && rig->brightness);
	if (!rig->seen.lit)
		return;

	KUNIT_ASSERT_EQ(test, oled_model_get(m, "contrast"), rig->brightness);
	KUNIT_ASSERT_EQ(test, oled_model_get(m, "reverse"), settings->reverse);
	KUNIT_ASSERT_EQ(test, oled_model_get(m, "fade"),
			!settings->fade ? 0 :
			0x10 + 0x10 * settings->fade + settings->fade_frames / 8 - 1);
	KUNIT_ASSERT_EQ(test, rig->seen.cursor, cursor);
	KUNIT_ASSERT_EQ(test, rig->seen.blink, blink);
	if (cursor || blink) {
		KUNIT_ASSERT_EQ(test, oled_model_get(m, "in_cgram"), 0);
		KUNIT_ASSERT_EQ(test, oled_model_get(m, "address"),
				t->row * (rig->config.rows == 2 ? 0x40 : 0x20) +
				(t->column + 2 * length - t->shift -
				 settings->shift[t->row]) % length);
	}

	for (row = 0; row < rig->config.rows; row++)
		check_row(rig, row);
}

static unsigned int below(struct rnd_state *rnd, unsigned int limit)
{
	return prandom_u32_state(rnd) % limit;
}

static void change_something(struct rig *rig, struct rnd_state *rnd)
{
	unsigned int length = us2066_line_length(&rig->config);
	unsigned int row = below(rnd, rig->config.rows), n;
	struct us2066_text *s = &rig->want;
	struct us2066_settings *settings = &s->screen.settings;

	switch (below(rnd, 14)) {
	case 0:
		s->screen.glyphs[below(rnd, 8)][below(rnd, 8)] = below(rnd, 32);
		break;
	case 1:
		s->screen.shift = below(rnd, length);
		break;
	case 2:
		settings->shift[row] = below(rnd, length);
		break;
	case 3:
		settings->scroll = below(rnd, 2) * below(rnd, US2066_MAX_SCROLL + 1);
		break;
	case 4:
		settings->scroll_rows[row] ^= 1;
		break;
	case 5:
		n = below(rnd, US2066_TALL_BOTH + 1);
		settings->tall = us2066_tall_fits(&rig->config, n) ? n : US2066_TALL_NONE;
		break;
	case 6:
		settings->reverse ^= 1;
		break;
	case 7:
		rig->brightness = below(rnd, 8) ? below(rnd, 256) : 0;
		us2066_screen_set_mode(&s->screen, US2066_MODE_DISPLAY, below(rnd, 8));
		break;
	case 8:
		settings->fade = below(rnd, 3);
		settings->fade_frames = 8 + 8 * below(rnd, 16);
		settings->fade_starts += below(rnd, 2);
		break;
	case 9:
		us2066_screen_set_mode(&s->screen, US2066_MODE_CURSOR, below(rnd, 2));
		us2066_screen_set_mode(&s->screen, US2066_MODE_BLINK, below(rnd, 2));
		s->screen.row = row;
		s->screen.column = below(rnd, length);
		break;
	default:
		for (n = 1 << below(rnd, 7); n; n--)
			s->rows[row].cells[below(rnd, length)] =
				below(rnd, 4) ? 'a' + below(rnd, 26) : below(rnd, 8);
	}
}

static const struct shape {
	u8 columns, rows, font_width;
} shapes[] = {
	{ 8, 1, 5 }, { 16, 2, 5 }, { 20, 2, 5 }, { 20, 3, 5 }, { 20, 4, 5 }, { 16, 4, 6 },
};

static void shape_name(const struct shape *shape, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%ux%u, %u dots",
		 shape->columns, shape->rows, shape->font_width);
}

KUNIT_ARRAY_PARAM(shape, shapes, shape_name);

static struct rig *rig_for_shape(struct kunit *test)
{
	const struct shape *shape = test->param_value;
	struct rig *rig = rig_create(test, shape->columns, shape->rows, shape->font_width,
				     US2066_ROM_A);

	rig->want.screen.defined = 0xff;

	return rig;
}

static void random_changes_reach_the_glass(struct kunit *test)
{
	struct rig *rig = rig_for_shape(test);
	struct rnd_state rnd;
	int i, n;

	prandom_seed_state(&rnd, 2066);
	for (i = 0; i < 400; i++) {
		for (n = 1 << below(&rnd, 6); n; n--)
			change_something(rig, &rnd);
		rig->max_gap = below(&rnd, 5);
		rig_update(rig);
		check_model(rig);

		KUNIT_ASSERT_FALSE(test, rig_plan(rig));
	}
	KUNIT_EXPECT_EQ(test, oled_model_get(rig->model, "clears"), 1);
}

/* Every other cell, every glyph, each row as far as it can go, and every mode */
static void want_the_most(struct rig *rig)
{
	unsigned int length = us2066_line_length(&rig->config), i;
	struct us2066_text *s = &rig->want;
	struct us2066_settings *settings = &s->screen.settings;

	for (i = 0; i < US2066_CELLS; i += 2)
		s->rows[i / length].cells[i % length] = i / 2 % US2066_GLYPHS;
	for (i = 0; i < US2066_MAX_ROWS; i++)
		settings->shift[i] = length / 2 - 1 + i;

	memset(s->screen.glyphs, 0x0a, sizeof(s->screen.glyphs));
	s->screen.modes |= US2066_MODE_CURSOR;
	settings->scroll = 7;
	settings->scroll_rows[1] = 0;
	settings->reverse = true;
	settings->fade = US2066_FADE_BLINK;
	rig->brightness = 200;
	settings->tall = rig->config.rows > 1 ? US2066_TALL_FIRST : US2066_TALL_NONE;
}

static void the_largest_plan_fits(struct kunit *test)
{
	struct rig *rig = rig_for_shape(test);

	want_the_most(rig);
	rig->max_gap = 0;
	rig_update(rig);
	check_model(rig);
}

/* A step of resending may meet a change that a flush has taken, but not yet sent. */
static void the_largest_plan_fits_after_the_registers(struct kunit *test)
{
	struct rig *rig = rig_for_shape(test);
	struct us2066_round round = {};
	unsigned int count;

	want_the_most(rig);
	rig->max_gap = 0;
	rig->batch.count = 0;
	us2066_round_step(&round, &rig->batch, &rig->held, &rig->held);
	count = rig->batch.count;
	rig_plan(rig);
	KUNIT_EXPECT_LE(test, count + rig->batch.count, US2066_MAX_WRITES);
}

static const char *const registers[] = {
	"increment", "entry_shift", "lines", "shift_0", "shift_1", "shift_2", "shift_3",
	"pending", "double_height", "ud", "shift_mode", "scroll_mask", "scroll",
	"cgram_blink", "font_width", "invert_cursor", "direction", "rom", "opr", "regulator",
	"clock", "phase", "seg_pins", "vcomh", "function_c",
};

static void any_warm_state_ends_as_a_cold_start_does(struct kunit *test)
{
	struct rig *rig = rig_create(test, 16, 2, 5, US2066_ROM_A);
	long cold[ARRAY_SIZE(registers)];
	unsigned int state, i;

	rig->want.screen.defined = 0xff;
	rig_show(rig, "warm \3\nreboot");
	for (i = 0; i < ARRAY_SIZE(registers); i++) {
		cold[i] = oled_model_get(rig->model, registers[i]);
		KUNIT_ASSERT_NE(test, cold[i], OLED_NO_KEY);
	}

	for (state = 0; state < OLED_WARM_STATES; state++) {
		KUNIT_ASSERT_EQ(test, oled_model_warm_start(rig->model, state), 0);
		oled_model_spi_deselect(rig->model);
		rig_initialise(rig);
		rig_update(rig);

		check_model(rig);
		for (i = 0; i < ARRAY_SIZE(registers); i++)
			KUNIT_ASSERT_EQ_MSG(test, oled_model_get(rig->model, registers[i]), cold[i],
					    "%s, from state %u", registers[i], state);
	}
}

static void any_warm_state_can_be_darkened(struct kunit *test)
{
	struct rig *rig = rig_create(test, 20, 4, 5, US2066_ROM_A);
	unsigned int state;

	us2066_command_darken(&rig->batch);
	for (state = 0; state < OLED_WARM_STATES; state++) {
		KUNIT_ASSERT_EQ(test, oled_model_warm_start(rig->model, state), 0);
		oled_model_spi_deselect(rig->model);
		rig_send(rig);
		KUNIT_ASSERT_EQ_MSG(test, oled_model_get(rig->model, "display_on"), 0,
				    "from state %u", state);
	}
}

/* Returns false once @bytes is past the end of the batch. */
static bool cut_and_recover(struct rig *rig, unsigned int bytes)
{
	if (bytes >= rig->batch.count * US2066_FRAME_SIZE)
		return false;

	rig_send_part(rig, bytes);
	oled_model_fault(rig->model);
	oled_model_spi_deselect(rig->model);
	oled_model_wait(rig->model, 50 * NSEC_PER_MSEC);

	rig_initialise(rig);
	rig_update(rig);
	check_model(rig);

	return true;
}

static void a_batch_cut_at_any_byte_is_recovered(struct kunit *test)
{
	struct rig *rig = rig_create(test, 20, 4, 5, US2066_ROM_A);
	unsigned int bytes, cuts;

	rig->want.screen.defined = 0xff;
	want_the_most(rig);
	rig_set_text(rig, "cut\n\1");

	for (bytes = 0; ; bytes++) {
		us2066_command_init(&rig->batch, US2066_ROM_A);
		if (!cut_and_recover(rig, bytes))
			break;
	}
	cuts = bytes;

	for (bytes = 0; ; bytes++) {
		rig_initialise(rig);
		rig_plan(rig);
		if (!cut_and_recover(rig, bytes))
			break;
	}
	kunit_info(test, "%u cuts\n", cuts + bytes);
	KUNIT_EXPECT_GT(test, min(cuts, bytes), 50);
}

static struct kunit_case us2066_plan_cases[] = {
	KUNIT_CASE(only_the_changed_rows_of_a_shown_glyph_are_sent),
	KUNIT_CASE(function_sets_repeat_reverse_and_double_height),
	KUNIT_CASE(a_fade_restarts_only_when_asked),
	KUNIT_CASE_PARAM(random_changes_reach_the_glass, shape_gen_params),
	KUNIT_CASE_PARAM(the_largest_plan_fits, shape_gen_params),
	KUNIT_CASE_PARAM(the_largest_plan_fits_after_the_registers, shape_gen_params),
	KUNIT_CASE(any_warm_state_ends_as_a_cold_start_does),
	KUNIT_CASE(any_warm_state_can_be_darkened),
	KUNIT_CASE(a_batch_cut_at_any_byte_is_recovered),
	{}
};

static struct kunit_suite us2066_plan_suite = {
	.name = "us2066-plan",
	.exit = rig_exit,
	.test_cases = us2066_plan_cases,
};

kunit_test_suite(us2066_plan_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("Tests of the US2066 driver's planner and commands");
MODULE_LICENSE("GPL");
