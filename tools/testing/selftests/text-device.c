// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module's own device, and the file "text" that shares its code. Which writes make one
 * text depends on time, and a busy host can hold a guest up. So this machine's clock counts
 * instructions, and each run is the same.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

#include "text.h"

#define DEV	"spi0.0"
#define NODE	"/dev/us2066-" DEV
#define TITLE	"I ♥ you, a title that is too long"

static const struct way {
	const char *name;
} ways[] = { { "device" }, { "text" } };

static const char *start(const struct way *way)
{
	text_start(TEXT_SPI, "nhd-0216aw", "");
	sleep_ms(TEXT_FLUSH_MS);
	return strdup(text_path(DEV, way->name));
}

TEST(three_updates_of_a_digit_from_bash_change_three_cells)
{
	start(ways);
	text_script(NODE, "Pump 0\nsteady row\n");
	sim_stats_reset(DEV);
	for (int n = 1; n <= 3; n++)
		text_script(NODE, format("Pump %d\nsteady row\n", n));
	sleep_ms(1000);
	CHECK_TEXT(DEV, "Pump 3\nsteady row");
	CHECK_EQ(sim_stat(DEV, "changes"), 3);
}

TEST(a_line_shows_at_once_and_the_rows_below_go_at_the_close_or_after_the_wait)
{
	int fd;

	start(ways);
	for (int closing = 0; closing < 2; closing++) {
		text_set(DEV, "device", "old\nrows");
		fd = open(NODE, O_WRONLY);
		lcd_write(fd, "new\n");
		sleep_ms(closing ? 0 : 80);
		CHECK_TEXT(DEV, "new\nrows");
		if (closing)
			close(fd);
		else
			sleep_ms(50);
		CHECK_TEXT(DEV, "new");
	}
}

TEST_EACH(a_read_gives_the_rows_and_then_the_end, ways)
{
	int fd = open(start(param), O_RDONLY);
	char rows[64] = "";

	text_set(DEV, param->name, "21.5 °C\nb");
	CHECK_EQ(read(fd, rows, 5), 5);
	CHECK_EQ(read(fd, rows + 5, 50), 30);
	CHECK_EQ(read(fd, rows, 50), 0);
	CHECK_STR(rows, format("21.5 °C%9s\n%-16s\n", "", "b"));
	CHECK_EQ(pread(fd, rows, 50, 0), 35);
}

TEST_EACH(lines_make_one_text_unless_they_are_far_apart, ways)
{
	const char *path = start(param);
	int fd;

	fd = open(path, O_WRONLY);
	lcd_write(fd, "first\n");
	sleep_ms(80);
	lcd_write(fd, "in time\n");
	CHECK_TEXT(DEV, "first\nin time");

	fd = open(path, O_WRONLY);
	lcd_write(fd, "first\n");
	sleep_ms(130);
	lcd_write(fd, "late");
	CHECK_TEXT(DEV, "late");
}

TEST_EACH(a_form_feed_or_a_seek_begins_a_new_text, ways)
{
	int fd = open(start(param), O_WRONLY);

	for (int i = 0; i < 5; i++, sleep_ms(10)) {
		text_write_lines(fd, format("\ftop %d\nbottom %d\n", i, i));
		CHECK_TEXT(DEV, format("top %d\nbottom %d", i, i));
	}
	CHECK_EQ(pwrite(fd, "hello\n", 6, 0), 6);
	CHECK_EQ(pwrite(fd, "world\n", 6, 0), 6);
	CHECK_EQ(pwrite(fd, "second\n", 7, 6), 7);
	CHECK_TEXT(DEV, "world\nsecond");
}

TEST_EACH(a_stream_of_lines_goes_on_showing, ways)
{
	int fd = open(start(param), O_WRONLY);

	for (int i = 0; i < 50; i++, sleep_ms(20))
		lcd_write(fd, format("%d\n", i));
	CHECK_RANGE(atoi(sim_text(DEV)), 43, 49);
}

TEST_EACH(a_long_text_stays_whole, ways)
{
	static char text[3 * 65536];
	int fd = open(start(param), O_WRONLY);
	ssize_t done;

	memset(text, 'x', sizeof(text));
	memcpy(text + 70000, "\nof many\n", 9);
	for (size_t at = 0; at < sizeof(text) - 100; at += done) {
		done = write(fd, text + at, sizeof(text) - 100 - at);
		CHECK(done > 0);
	}
	CHECK_TEXT(DEV, "xxxxxxxxxxxxxxxx\nof many");
}

TEST_EACH(lines_past_the_last_row_are_lost_however_soon_the_file_is_closed, ways)
{
	static const char *const scripts[] = { "a\nb\nc\n", "a\nb\nc", "a\nb\nc\nd\ne\nf\ng\n" };
	const char *path = start(param);

	for (size_t i = 0; i < 2 * ARRAY_SIZE(scripts); i++) {
		int fd = open(path, O_WRONLY);

		text_set(DEV, "text", "old");
		text_write_lines(fd, scripts[i / 2]);
		sleep_ms(i % 2 * 1000);
		close(fd);
		sleep_ms(1000);
		CHECK_TEXT(DEV, "a\nb");
	}
}

TEST_EACH(of_two_scripts_at_once_the_later_has_the_screen, ways)
{
	const char *lines[2][3] = { { "a1\n", "a2\n", "a3\n" }, { "b1\n", "b2\n", "b3\n" } };
	const char *path = start(param);

	/* The bits say whose turn it is, once both have begun. */
	for (unsigned int order = 0; order < 16; order++) {
		int fds[2], next[2] = { 1, 1 };

		if (__builtin_popcount(order) != 2)
			continue;
		text_set(DEV, "text", "old\nrows");
		for (int who = 0; who < 2; who++) {
			fds[who] = open(path, O_WRONLY);
			lcd_write(fds[who], lines[who][0]);
		}
		for (int turn = 0; turn < 4; turn++) {
			int who = order >> turn & 1;

			lcd_write(fds[who], lines[who][next[who]++]);
		}
		close(fds[0]);
		close(fds[1]);
		CHECK_TEXT(DEV, "b1\nb2");
	}
}

static void write_in_vain(int fd, const char *text)
{
	sim_control(DEV, "fail 1");
	CHECK(write(fd, text, strlen(text)) < 0 && errno == EIO);
}

/* bash goes on with its next line after an error, and Python writes the same again. */
TEST_EACH(a_write_that_fails_says_so_and_shows_once, ways)
{
	const char *path = start(param);
	int fd = open(path, O_WRONLY);

	write_in_vain(fd, "first\n");
	lcd_write(fd, "second\n");
	CHECK_TEXT(DEV, "first\nsecond");

	fd = open(path, O_WRONLY);
	write_in_vain(fd, "again\n");
	lcd_write(fd, "again\n");
	close(fd);
	CHECK_TEXT(DEV, "again");

	fd = open(path, O_WRONLY);
	lcd_write(fd, "top\n");
	write_in_vain(fd, "bottom\n");
	sleep_ms(1000);
	lcd_write(fd, "bottom\n");
	CHECK_TEXT(DEV, "top\nbottom");

	/* Once the screen is another's, the same words are news. */
	fd = open(path, O_WRONLY);
	lcd_write(fd, "Pump\n");
	write_in_vain(fd, "ALARM\n");
	text_set(DEV, "text", "another's");
	lcd_write(fd, "ALARM\n");
	close(fd);
	CHECK_TEXT(DEV, "ALARM");
}

TEST_EACH(the_pieces_of_a_writev_are_one_write, ways)
{
	const struct iovec pieces[] = { { "21", 2 }, { " C\n", 3 } };

	CHECK_EQ(writev(open(start(param), O_WRONLY), pieces, 2), 5);
	CHECK_TEXT(DEV, "21 C");
}

TEST_EACH(a_line_replaces_a_row_that_came_since_its_text_began, ways)
{
	int fd = open(start(param), O_WRONLY);

	lcd_write(fd, "a\n");
	text_set(DEV, "device", "\e[Ly1;12:34:56");
	lcd_write(fd, "b\n");
	CHECK_TEXT(DEV, "a\nb");
}

TEST_EACH(a_row_leaves_the_shift_and_the_encoding_of_the_others, ways)
{
	int fd;

	start(param);
	fd = lcd_open();
	lcd_write(fd, "\f..ö at 21 C\e[LL");
	text_set(DEV, "shift", "1 0");
	text_set(DEV, "encoding", "hd44780");

	for (int i = 0; i < 3; i++)
		text_set(DEV, param->name, format("\e[Ly1;.%d \xe1", i));
	CHECK_TEXT(DEV, "ö at 21 C\n2 ä");
	text_set(DEV, param->name, "\e%G\e[Ly1;.für");
	CHECK_TEXT(DEV, "ö at 21 C\nfür");
	text_set(DEV, param->name, "\e[Ly1;");
	CHECK_TEXT(DEV, "ö at 21 C");
	CHECK_STR(text_get(DEV, "encoding"), "hd44780\n");
}

TEST(a_title_scrolls_on_while_the_other_row_is_replaced)
{
	const char *seen[2];

	start(ways);
	for (int busy = 0; busy < 2; busy++) {
		double end = now() + 3.1;

		text_set(DEV, "device", "\e[LM0;\e[Ly0;" TITLE "\n\e[Ly1;1:07\n\e[LM5;");
		for (; now() < end; sleep_ms(20))
			if (busy)
				text_script(NODE, "\e[Ly1;1:08\n\e[Ly0;" TITLE "\n\e[Ly1;1:07\n");
		seen[busy] = strdup(sim_text(DEV));
		text_set(DEV, "device", "\e[LM0;");
		sleep_ms(2000);
	}
	CHECK(strstr(seen[0], "title that") && strstr(seen[0], "\n1:07 "));
	CHECK_STR(seen[1], seen[0]);
}

TEST_EACH(a_row_takes_one_line_whatever_is_in_it, ways)
{
	static const char *const titles[] = { "x\nmore\nlines\n", "\fx\r\n", "x\e[Ly0;\e[2J" };
	const char *path = start(param);

	for (size_t i = 0; i < 2 * ARRAY_SIZE(titles); i++) {
		text_set(DEV, "text", "kept\nold");
		if (i % 2)
			text_set(DEV, param->name, format("\e[Ly1;%s", titles[i / 2]));
		else
			text_script(path, format("\e[Ly1;%s", titles[i / 2]));
		CHECK_TEXT(DEV, "kept\nx");
	}
}

TEST(a_row_outlasts_the_end_of_another_writers_text)
{
	int fd = open(start(ways), O_WRONLY);

	lcd_write(fd, "line\n");
	text_set(DEV, "device", "\e[Ly1;row");
	close(fd);
	CHECK_TEXT(DEV, "line\nrow");
}

TEST_EACH(a_glyph_lives_beside_the_drivers_own, ways)
{
	static const uint8_t heart[] = { 0, 10, 31, 31, 14, 4, 0, 0 };

	start(param);
	text_set(DEV, "text", "5 €\nkept");
	text_set(DEV, param->name, "\e[LG7000a1f1f0e040000;\n");
	CHECK_TEXT(DEV, "5 \ue007\nkept");

	text_set(DEV, param->name, "\e[Ly1;\7");
	CHECK_TEXT(DEV, "5 \ue006\n\ue007");
	CHECK(!memcmp(sim_screen(DEV)->cgram[7], heart, sizeof(heart)));
}

TEST_EACH(a_bad_request_is_refused_and_changes_nothing, ways)
{
	static const struct {
		const char *request;
		int error;
	} bad[] = {
		{ "\e[Ly2;x", ERANGE }, { "\e[Ly99999999999;x", ERANGE }, { "\e[Ly;x", EINVAL },
		{ "\e[Ly1", EINVAL }, { "\e[Ly1x2;", EINVAL },
		{ "\e[Ly0;good\n\e[Ly5;bad", ERANGE },
		{ "\e[LG81f;", ERANGE }, { "\e[LG0;", EINVAL }, { "\e[LG01f1;", EINVAL },
		{ "\e[LG0zz;", EINVAL }, { "\e[LG0010203040506070809;", EINVAL },
		{ "\e[LM51;", ERANGE }, { "\e[LM;", EINVAL },
	};

	start(param);
	text_set(DEV, "text", "as\nit was");
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		check_equal(WHERE, bad[i].request + 1, text_try(DEV, param->name, bad[i].request),
			    -bad[i].error);
	text_set(DEV, "reverse", "0");
	CHECK_TEXT(DEV, "as\nit was");
}

TEST(its_name_in_sysfs_leads_to_the_folder_of_the_module)
{
	start(ways);
	CHECK_STR(file_read("/sys/class/misc/" DEV "-text/device/columns"), "16\n");
}

TEST_EACH(an_unbind_ends_an_open_text, ways)
{
	int fd = open(start(param), O_RDWR);
	char byte;

	lcd_write(fd, "one\n");
	device_unbind(DEV);
	sleep_ms(1000);
	CHECK(!sim_state(DEV, "lit"));

	CHECK(device_bind(DEV));
	CHECK(write(fd, "late", 4) < 0 && errno == ENODEV);
	CHECK(read(fd, &byte, 1) < 0 && errno == ENODEV);
	CHECK(!close(fd));
	text_set(DEV, param->name, "new");
	CHECK_TEXT(DEV, "new");
}
