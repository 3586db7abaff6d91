// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text that reaches the text file in several writes. The driver joins those that are
 * under 0.1 s apart, and a busy host can hold a guest up for longer than that. So this
 * machine's clock counts instructions, and each run is the same.
 */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "text.h"

#define DEV	"spi0.0"

static void start(void)
{
	text_start(TEXT_SPI, "nhd-0216aw", "");
}

TEST(lines_make_one_text_unless_they_are_far_apart)
{
	int fd;

	start();
	text_script(DEV, "as bash\nwrites it\n");
	CHECK_TEXT(DEV, "as bash\nwrites it");

	fd = open(text_path(DEV, "text"), O_WRONLY);
	lcd_write(fd, "first\n");
	sleep_ms(80);
	lcd_write(fd, "in time\n");
	CHECK_TEXT(DEV, "first\nin time");

	fd = open(text_path(DEV, "text"), O_WRONLY);
	lcd_write(fd, "first\n");
	sleep_ms(130);
	lcd_write(fd, "late\n");
	CHECK_TEXT(DEV, "late");
}

TEST(a_text_of_several_pages_stays_whole)
{
	static char text[3 * 65536];
	size_t len = 2 * sysconf(_SC_PAGESIZE) + 100;
	ssize_t done;
	int fd;

	start();
	fd = open(text_path(DEV, "text"), O_WRONLY);
	memset(text, 'x', len);
	memcpy(text, "top\nof many\n", 12);
	for (size_t at = 0; at < len; at += done) {
		done = write(fd, text + at, len - at);
		CHECK(done > 0);
	}
	CHECK_TEXT(DEV, "top\nof many");
}

/* bash's printf writes line by line, and goes on after an error. */
TEST(a_text_goes_on_after_a_failed_line)
{
	const char *dev = text_start(TEXT_I2C, "nhd-0216aw", "");
	int fd = open(text_path(dev, "text"), O_WRONLY);

	/* A flush that was still queued could meet the fault in the write's place. */
	sleep_ms(TEXT_FLUSH_MS);
	sim_control(dev, "fail 1");
	CHECK(write(fd, "first\n", 6) < 0 && errno == EREMOTEIO);
	lcd_write(fd, "second\n");
	CHECK_TEXT(dev, "first\nsecond");
}

static const struct {
	const char *name;
	const char *text;
} long_scripts[] = {
	{ "one-more", "one\ntwo\nthree\n" },
	{ "unended", "one\ntwo\nthree" },
	{ "many", "one\ntwo\n3\n4\n5\n6\n7\n" },
};

TEST_EACH(a_script_loses_its_lines_past_the_last_row, long_scripts)
{
	start();
	text_script(DEV, param->text);
	CHECK_TEXT(DEV, "one\ntwo");
	sleep_ms(5000);
	CHECK_TEXT(DEV, "one\ntwo");
	CHECK_STR(text_get(DEV, "text"), format("%-16s\n%-16s\n", "one", "two"));
}

TEST(an_open_file_writes_screen_after_screen_by_lines)
{
	int fd;

	start();
	fd = open(text_path(DEV, "text"), O_WRONLY);
	text_write_lines(fd, "one\ntwo\nthree\nfour\n");
	sleep_ms(TEXT_FLUSH_MS);
	CHECK_TEXT(DEV, "three\nfour");
	for (int i = 0; i < 5; i++, sleep_ms(20)) {
		text_write_lines(fd, format("top %d\nbottom %d\n", i, i));
		CHECK_TEXT(DEV, format("top %d\nbottom %d", i, i));
	}
}

TEST(of_two_scripts_at_once_the_later_has_the_screen)
{
	const char *lines[2][3] = { { "a1\n", "a2\n", "a3\n" }, { "b1\n", "b2\n", "b3\n" } };

	start();
	/* The bits say whose turn it is, once both have begun. */
	for (unsigned int order = 0; order < 16; order++) {
		int fds[2], next[2] = { 1, 1 };

		if (__builtin_popcount(order) != 2)
			continue;
		for (int who = 0; who < 2; who++) {
			fds[who] = open(text_path(DEV, "text"), O_WRONLY);
			lcd_write(fds[who], lines[who][0]);
		}
		for (int turn = 0; turn < 4; turn++) {
			int who = order >> turn & 1;

			lcd_write(fds[who], lines[who][next[who]++]);
		}
		close(fds[0]);
		close(fds[1]);
		sleep_ms(TEXT_FLUSH_MS);
		CHECK_TEXT(DEV, "b1\nb2");
	}
}

/* A rewound file stands in for a new one that has the memory of the last. */
TEST(an_earlier_text_of_the_same_length_swallows_no_line)
{
	int fd;

	start();
	fd = open(text_path(DEV, "text"), O_WRONLY);
	for (int i = 0; i < 8; i++) {
		CHECK_EQ(pwrite(fd, "hello\n", 6, 0), 6);
		CHECK_EQ(pwrite(fd, "world\n", 6, 0), 6);
		CHECK_EQ(pwrite(fd, "second\n", 7, 6), 7);
		CHECK_TEXT(DEV, "world\nsecond");
	}
}

TEST(a_whole_screen_replaces_that_of_another_file)
{
	int fd;

	start();
	fd = open(text_path(DEV, "text"), O_WRONLY);
	text_write_lines(fd, "one\ntwo\n");
	text_script(DEV, "other\n");
	lcd_write(fd, "three\nfour\n");
	CHECK_TEXT(DEV, "three\nfour");
}

TEST(an_unbind_lets_go_of_a_script)
{
	start();
	text_script(DEV, "one\ntwo\nthree\n");
	file_write("/sys/bus/spi/drivers/us2066-spi/unbind", DEV);
	sleep_ms(1000);
	CHECK(!sim_state(DEV, "lit"));
}
