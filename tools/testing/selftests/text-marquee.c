// SPDX-License-Identifier: GPL-2.0-only
/* Long lines. This machine's clock counts instructions, so each run is the same. */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "text.h"

#define DEV	"spi0.0"
#define LINE	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* How far LINE has moved in a row */
static int position(unsigned int row)
{
	const char *first = strchr(LINE, sim_screen(DEV)->unicode[row][0]);

	return first ? first - LINE : -1;
}

static void start(const char *text)
{
	text_start(TEXT_SPI, "nhd-0216aw", ",marquee=10");
	text_set(DEV, "text", text);
}

static void check_silent(void)
{
	sim_stats_reset(DEV);
	sleep_ms(5000);
	CHECK_EQ(sim_stat(DEV, "transfers"), 0);
	CHECK_EQ(sim_wakeups(5), 0);
}

TEST(it_is_off_until_asked_for)
{
	text_start(TEXT_SPI, "nhd-0216aw", "");
	CHECK_STR(text_get(DEV, "marquee"), "0\n");
	text_set(DEV, "text", LINE);
	check_silent();

	text_set(DEV, "marquee", "10");
	WAIT_FOR(position(0) > 3);
	text_set(DEV, "marquee", "0");
	CHECK_TEXT(DEV, "abcdefghijklmnop");
	check_silent();
}

static const struct {
	const char *name;
	const char *glass;
	const char *parameters;
} sizes[] = {
	{ "8x1", "us2066 cols=8 rows=1", ",panel=generic,width=8,height=1" },
	{ "16x2", "nhd-0216aw", "" },
	{ "20x3", "us2066 cols=20 rows=3", ",panel=generic,width=20,height=3" },
	{ "20x4", "nhd-0420cw", ",panel=nhd-0420cw" },
};

TEST_EACH(all_of_255_characters_pass_by, sizes)
{
	char line[300] = "", loop[600], shown[OLED_MAX_COLS + 1];
	unsigned int columns, at = 0;

	for (int i = 0; i < 74; i++)
		sprintf(line + 4 * i, "%03d.", i);
	snprintf(loop, sizeof(loop), "%.255s   %.255s", line, line);

	text_start(TEXT_SPI, param->glass, format("%s,marquee=10", param->parameters));
	columns = sim_screen(DEV)->cols;
	text_set(DEV, "text", format("%s\nstill", line));

	for (; at < 262; sleep_ms(40)) {
		snprintf(shown, columns + 1, "%s", sim_text(DEV));
		at += !!strncmp(shown, loop + at, columns);
		CHECK_STR(shown, format("%.*s", columns, loop + at));
	}
	for (unsigned int column = 0; column < columns; column++)
		CHECK_RANGE(sim_screen(DEV)->changes[1][column], 0, 1);
}

TEST(it_pauses_then_keeps_its_pace)
{
	start(LINE);
	sleep_ms(950);
	CHECK_EQ(position(0), 0);
	sleep_ms(2100);
	CHECK_EQ(position(0), 20);

	/* Not a whole number of jiffies */
	text_set(DEV, "marquee", "29");
	sleep_ms(1000);
	CHECK_RANGE(position(0), 47, 50);
}

TEST(it_rests_for_a_second_at_the_start_of_every_round)
{
	start("abcdefghijklmnopq");
	for (int round = 0; round < 3; round++) {
		double since = now();

		while (!position(0) && now() - since < 5)
			sleep_ms(10);
		/* Like any position, the start also lasts for one step. */
		CHECK_RANGE((int)(100 * (now() - since)), 107, 113);

		for (since = now(); position(0) && now() - since < 5;)
			sleep_ms(10);
		/* The other 16 letters, and three spaces */
		CHECK_RANGE((int)(100 * (now() - since)), 187, 193);
	}
}

TEST(a_player_does_not_restart_it)
{
	start("0:00\n" LINE);
	for (int second = 1; second <= 3; second++) {
		int fd;

		sleep_ms(1010);
		/* Line by line, as from bash */
		fd = open(text_path(DEV, "text"), O_WRONLY);
		lcd_write(fd, format("%s0:%02d\n", second % 2 ? "\f" : "", second));
		lcd_write(fd, LINE "\n");
		close(fd);
	}
	CHECK_RANGE(position(1), 19, 21);

	text_set(DEV, "text", LINE "\n" LINE);
	CHECK_EQ(position(0), 0);
	CHECK_RANGE(position(1), 19, 22);
	text_set(DEV, "text", LINE "\n" LINE "!");
	CHECK_EQ(position(1), 0);
}

TEST(rows_that_fit_stand_still)
{
	start("0123456789abcdef\npadded                  ");
	check_silent();

	text_set(DEV, "text", LINE);
	lcd_write(lcd_open(), "mine");
	WAIT_FOR_TEXT(DEV, "mine");
	check_silent();
}

static const struct {
	const char *name;
	const char *dark, *lit;
} darkenings[] = {
	{ "brightness", "0", "127" },
	{ "fade", "out", "off" },
};

TEST_EACH(it_waits_in_the_dark, darkenings)
{
	start(LINE);
	sleep_ms(1550);
	text_set(DEV, param->name, param->dark);
	check_silent();
	text_set(DEV, param->name, param->lit);
	CHECK_EQ(position(0), 5);
	WAIT_FOR(position(0) > 5);
}

TEST(it_is_no_change_for_the_idle_time)
{
	start(LINE);
	text_set(DEV, "power/autosuspend_delay_ms", "3000");
	text_set(DEV, "power/control", "auto");
	for (int second = 0; second < 5; second++) {
		sleep_ms(1000);
		text_set(DEV, "text", LINE);
	}
	CHECK(!sim_state(DEV, "lit"));
	check_silent();

	text_set(DEV, "text", LINE " and more");
	CHECK_TEXT(DEV, "abcdefghijklmnop");
	WAIT_FOR(position(0) > 0);
}

TEST(a_change_out_of_view_wakes_it)
{
	start(LINE "1");
	text_set(DEV, "power/autosuspend_delay_ms", "500");
	text_set(DEV, "power/control", "auto");
	WAIT_FOR(!sim_state(DEV, "lit"));
	CHECK(!text_try(DEV, "text", LINE "2") && sim_state(DEV, "lit"));
}

TEST(glyphs_stay_while_a_title_passes)
{
	uint8_t cgram[OLED_GLYPHS][OLED_GLYPH_ROWS];

	start("Łódź and a long way after it Cœur");
	memcpy(cgram, sim_screen(DEV)->cgram, sizeof(cgram));
	WAIT_FOR(sim_screen(DEV)->unicode[0][0] == 'C');
	CHECK(sim_screen(DEV)->code[0][1] < OLED_GLYPHS);
	CHECK(!memcmp(cgram, sim_screen(DEV)->cgram, sizeof(cgram)));
}

TEST(a_script_as_fast_as_the_steps_does_not_stall_it)
{
	int moved[2];

	text_start(TEXT_SPI, "nhd-0216aw", ",marquee=1");
	for (int by_line = 0; by_line < 2; by_line++) {
		text_set(DEV, "text", "\n");
		sleep_ms(2000);
		for (int i = 0; i < 20; i++, sleep_ms(930)) {
			const char *text = format("t=%d\n" LINE "\n", i);

			if (by_line)
				text_script(text_path(DEV, "text"), text);
			else
				text_set(DEV, "text", text);
		}
		moved[by_line] = position(1);
	}
	CHECK_RANGE(moved[0], 10, 19);
	CHECK_EQ(moved[1], moved[0]);
}
