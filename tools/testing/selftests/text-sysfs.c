// SPDX-License-Identifier: GPL-2.0-only
/* The file "text", the effects and the backlight of a character module. */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "text.h"

#define DEV	"spi0.0"

static void start(const char *module)
{
	text_start(TEXT_SPI, module, format(",panel=%s", module));
}

TEST_EACH(a_write_replaces_the_screen, text_buses)
{
	const char *dev = text_start(param, "nhd-0216aw", "");

	text_set(dev, "text", "\xef\xbb\xbf$5 für Öl\r\nsecond line\r\n");
	CHECK_TEXT(dev, "$5 für Öl\nsecond line");
	CHECK_STR(text_get(dev, "text"), format("$5 für Öl%7s\nsecond line%5s\n", "", ""));

	sim_stats_reset(dev);
	text_set(dev, "text", text_get(dev, "text"));
	CHECK_EQ(sim_stat(dev, "transfers"), 0);

	text_set(dev, "text", "one\n");
	CHECK_TEXT(dev, "one");
	text_set(dev, "text", "\n");
	CHECK_TEXT(dev, "");
}

TEST(text_works_beside_an_open_lcd)
{
	int fd;

	start("nhd-0216aw");
	fd = lcd_open();
	lcd_write(fd, "abc\e[LR");
	CHECK_STR(text_get(DEV, "text"), format("%-16s\n%16s\n", " abc", ""));

	text_set(DEV, "text", "12345\n678");
	CHECK_TEXT(DEV, "12345\n678");
	lcd_write(fd, "x");
	WAIT_FOR_TEXT(DEV, "123x5\n678");
}

TEST(an_open_file_can_write_screen_after_screen)
{
	int fd;

	start("nhd-0216aw");
	fd = open(text_path(DEV, "text"), O_WRONLY);
	lcd_write(fd, "first");
	lcd_write(fd, "next");
	CHECK_TEXT(DEV, "next");
	lcd_write(fd, "first\nscreen\n");
	lcd_write(fd, "next\n");
	CHECK_TEXT(DEV, "next");

	fd = open(text_path(DEV, "text"), O_WRONLY);
	lcd_write(fd, "first\n");
	CHECK_EQ(pwrite(fd, "rewound\n", 8, 0), 8);
	CHECK_TEXT(DEV, "rewound");
	sleep_ms(300);
	lcd_write(fd, "later\n");
	CHECK_TEXT(DEV, "later");
}

TEST(raw_text_is_rom_codes)
{
	start("nhd-0216aw");
	text_set(DEV, "encoding", "raw\n");
	CHECK_STR(text_get(DEV, "encoding"), "raw\n");
	text_set(DEV, "text", "[\xa2\n\xdf");
	CHECK_TEXT(DEV, "Ä$\n→");
	CHECK_STR(text_get(DEV, "text"), format("[\xa2%14s\n\xdf%15s\n", "", ""));

	text_set(DEV, "encoding", "utf-8");
	CHECK_STR(text_get(DEV, "text"), format("Ä$%14s\n→%15s\n", "", ""));
	text_set(DEV, "text", "Ä");
	text_set(DEV, "encoding", "raw");
	CHECK_STR(text_get(DEV, "text"), format("[%15s\n%16s\n", "", ""));
}

TEST(brightness_is_the_contrast)
{
	start("nhd-0216aw");
	text_set(DEV, "text", "lit");
	CHECK_STR(text_get(DEV, "brightness"), "127\n");
	CHECK_STR(file_read("/sys/class/backlight/" DEV "/max_brightness"), "255\n");
	CHECK_STR(file_read("/sys/class/backlight/" DEV "/type"), "raw\n");

	text_set(DEV, "brightness", "0");
	CHECK(!sim_state(DEV, "lit"));
	text_set(DEV, "text", "while dark");
	CHECK(!sim_state(DEV, "lit"));

	for (int level = 1; level <= 255; level += 127) {
		text_set(DEV, "brightness", format("%d", level));
		CHECK_EQ(sim_state(DEV, "contrast"), level);
		CHECK_TEXT(DEV, "while dark");
	}

	text_set(DEV, "bl_power", "4");
	CHECK(!sim_state(DEV, "lit"));
	text_set(DEV, "bl_power", "0");
	CHECK_TEXT(DEV, "while dark");
}

TEST(a_blanked_framebuffer_leaves_the_text_lit)
{
	const char *blank;

	start("nhd-0216aw");
	text_set(DEV, "text", "lit");
	sim_plug("colour glass=nhd-0.6-6464g bus=spi3 cs=0 dc=24 reset=25");
	overlay_apply(overlay_open("ssd1357-spi,spi3-0"));
	CHECK(device_probe("spi3.0"));
	WAIT_FOR((blank = file_find(device_path("spi3.0", "graphics/fb*/blank"))));

	file_write(blank, "0");
	file_write(blank, "4");
	CHECK_TEXT(DEV, "lit");
}

TEST(each_double_height_layout)
{
	static const char *const layouts[][2] = {
		{ "first", "a\na\nb\nc" },
		{ "second", "a\nb\nb\nc" },
		{ "third", "a\nb\nc\nc" },
		{ "both", "a\na\nb\nb" },
		{ "off", "a\nb\nc\nd" },
	};

	start("nhd-0420cw");
	text_set(DEV, "text", "a\nb\nc\nd");
	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		text_set(DEV, "double_height", layouts[i][0]);
		CHECK_TEXT(DEV, layouts[i][1]);
	}
}

TEST(rows_shift_and_scroll_on_their_own)
{
	start("nhd-0216aw");
	text_set(DEV, "text", "a marquee that is longer than the glass\nfixed");

	text_set(DEV, "shift", "18 0");
	CHECK_TEXT(DEV, "longer than the\nfixed");
	text_set(DEV, "shift", "2 -3");
	CHECK_TEXT(DEV, "marquee that is\n   fixed");
	CHECK_STR(text_get(DEV, "shift"), "2 37\n");

	text_set(DEV, "scroll_rows", "1 0");
	text_set(DEV, "scroll", "42");
	CHECK_TEXT(DEV, "that is longer t\n   fixed");
	CHECK_EQ(sim_screen(DEV)->scroll[0], 2);
	CHECK_EQ(sim_screen(DEV)->scroll[1], 0);

	text_set(DEV, "scroll", "0");
	text_set(DEV, "shift", "0");
	CHECK_TEXT(DEV, "a marquee that i\nfixed");
}

/* Each file's two values, and what each does to a register of the model */
static const struct effect {
	const char *file;
	const char *values[2];
	const char *key;
	long mask;
	long registers[2];
} effects[] = {
	{ "reverse", { "0\n", "1\n" }, "reverse", ~0, { 0, 1 } },
	{ "brightness", { "127\n", "9\n" }, "contrast", ~0, { 127, 9 } },
	{ "fade", { "out\n", "blink\n" }, "fade", 0x30, { 0x20, 0x30 } },
	{ "fade_frames", { "8\n", "128\n" }, "fade", 0x0f, { 0, 15 } },
	{ "double_height", { "off\n", "third\n" }, "double_height", ~0, { 0, 1 } },
	{ "scroll", { "1\n", "48\n" }, "scroll", ~0, { 1, 48 } },
	{ "scroll_rows", { "1 1 1 1\n", "0 1 0 0\n" }, "scroll_mask", ~0, { 15, 2 } },
};

static void check_effects(unsigned int chosen)
{
	for (size_t i = 0; i < ARRAY_SIZE(effects); i++) {
		const struct effect *effect = &effects[i];
		unsigned int which = chosen >> i & 1;

		CHECK_STR(text_get(DEV, effect->file), effect->values[which]);
		check_equal(WHERE, effect->file, sim_state(DEV, effect->key) & effect->mask,
			    effect->registers[which]);
	}
}

TEST(no_effect_disturbs_another)
{
	unsigned int chosen = 0;

	start("nhd-0420cw");
	text_set(DEV, "fade", "out");
	text_set(DEV, "scroll", "1");

	for (unsigned int n = 0; n < (soak() ? 300 : 24); n++) {
		unsigned int i = n < ARRAY_SIZE(effects) ? n : random_below(ARRAY_SIZE(effects));

		chosen ^= 1 << i;
		text_set(DEV, effects[i].file, effects[i].values[chosen >> i & 1]);
		check_effects(chosen);
	}

	text_set(DEV, "text", "new text");
	lcd_write(lcd_open(), "\e[LI\f");
	sim_control(DEV, "brownout");
	text_set(DEV, "reinit", "1");
	check_effects(chosen);
}

TEST(writing_fade_again_restarts_it)
{
	start("nhd-0216aw");
	text_set(DEV, "fade", "out");
	sim_stats_reset(DEV);
	text_set(DEV, "text", "no restart");
	CHECK_EQ(sim_stat(DEV, "fades"), 0);
	text_set(DEV, "fade", "out");
	CHECK_EQ(sim_stat(DEV, "fades"), 1);
}

TEST(the_user_switches_the_rom)
{
	start("nhd-0216aw");
	text_set(DEV, "text", "ЖД $é");
	CHECK_STR(text_get(DEV, "rom"), "A\n");
	CHECK(sim_screen(DEV)->code[0][0] < OLED_GLYPHS);
	text_set(DEV, "rom", "B");
	CHECK_TEXT(DEV, "ЖД $é");
	text_set(DEV, "rom", "C");
	text_set(DEV, "text", "さくら");
	CHECK_TEXT(DEV, "ｻｸﾗ");
	CHECK_STR(text_get(DEV, "rom"), "C\n");
}

TEST(a_bad_value_changes_nothing)
{
	static const struct {
		const char *file, *value;
		int error;
	} writes[] = {
		{ "encoding", "latin1", EINVAL },
		{ "rom", "D", EINVAL },
		{ "marquee", "51", ERANGE },
		{ "marquee", "fast", EINVAL },
		{ "reverse", "2", EINVAL },
		{ "fade", "in", EINVAL },
		{ "fade_frames", "0", ERANGE },
		{ "fade_frames", "136", ERANGE },
		{ "fade_frames", "12", EINVAL },
		{ "fade_frames", "slow", EINVAL },
		{ "double_height", "tall", EINVAL },
		{ "double_height", "second", ERANGE },
		{ "shift", "1 40", ERANGE },
		{ "shift", "1 2 3", EINVAL },
		{ "scroll", "49", ERANGE },
		{ "scroll", "left", EINVAL },
		{ "scroll_rows", "0 2", ERANGE },
	};

	start("nhd-0216aw");
	sim_stats_reset(DEV);
	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		const char *before = text_get(DEV, writes[i].file);

		check_equal(WHERE, writes[i].value, text_try(DEV, writes[i].file, writes[i].value),
			    -writes[i].error);
		CHECK_STR(text_get(DEV, writes[i].file), before);
	}
	CHECK_EQ(text_try(DEV, "reinit", "0"), -EINVAL);
	CHECK_EQ(sim_stat(DEV, "transfers"), 0);
}
