// SPDX-License-Identifier: GPL-2.0-only
/* The charlcd core's traps, unbinding under load, and races among ten modules. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "failslab.h"
#include "memory.h"
#include "text.h"

#define DEV	"spi0.0"

/* A corrupt list would go on for ever, and overflow the read. */
static void check_misc_list(bool has_lcd)
{
	const char *list = file_read("/proc/misc"), *lcd = strstr(list, "156 lcd\n");

	CHECK_EQ(!!lcd, has_lcd);
	CHECK(!lcd || !strstr(lcd + 1, "156 "));
	CHECK_EQ(file_exists("/dev/lcd"), has_lcd);
}

static void check_gone(int fd)
{
	CHECK(write(fd, "late", 4) < 0 && errno == ENODEV);
	check_misc_list(false);
}

static int unload(const char *module)
{
	return syscall(SYS_delete_module, module, O_NONBLOCK) ? -errno : 0;
}

TEST(a_second_module_works_through_text)
{
	const char *second;
	int fd;

	text_start(TEXT_SPI, "nhd-0216aw", "");
	second = text_start(&text_ports[3], "nhd-0216aw", "");
	check_misc_list(true);
	CHECK_EQ(klog_count("us2066"), 1);
	CHECK_EQ(klog_count("1-003c: /dev/lcd belongs to another display"), 1);

	fd = lcd_open();
	lcd_write(fd, "first");
	text_set(second, "text", "second");
	WAIT_FOR_TEXT(DEV, "first");
	CHECK_TEXT(second, "second");

	device_unbind(second);
	lcd_write(fd, " stays");
	WAIT_FOR_TEXT(DEV, "first stays");
}

static void check_beside_hd44780(void)
{
	check_misc_list(true);
	CHECK_EQ(klog_count("us2066"), 1);
	CHECK_EQ(klog_count("use the module's own device"), 1);

	lcd_write(lcd_open(), "theirs");
	text_set(DEV, "text", "ours");
	CHECK_TEXT("hd44780", "theirs");
	CHECK_TEXT(DEV, "ours");
}

TEST(an_hd44780_that_came_first_keeps_the_node)
{
	hd44780_start(16, 2);
	text_start(TEXT_SPI, "nhd-0216aw", "");
	check_beside_hd44780();
}

TEST(an_hd44780_that_comes_later_gets_the_node)
{
	int fd;

	text_start(TEXT_SPI, "nhd-0216aw", "");
	fd = lcd_open();
	hd44780_start(16, 2);
	CHECK(write(fd, "late", 4) < 0 && errno == ENODEV);
	check_beside_hd44780();
}

/* As at boot, where either driver may be loaded first */
TEST(an_hd44780_that_has_yet_to_bind_gets_the_node)
{
	hd44780_start(16, 2);
	file_write("/sys/bus/platform/drivers/hd44780/unbind", "lcd");
	text_start(TEXT_SPI, "nhd-0216aw", "");
	check_misc_list(false);
	file_write("/sys/bus/platform/drivers/hd44780/bind", "lcd");
	check_beside_hd44780();
}

TEST_EACH(an_unbind_ends_the_marquee, text_buses)
{
	const char *dev = text_start(param, "nhd-0216aw wire-time=1", ",marquee=50,resend=1");

	for (int round = 0; round < (soak() ? 30 : 2); round++) {
		text_set(dev, "text", "a line that is longer than the glass");
		WAIT_FOR(sim_text(dev)[0] != 'a');
		sleep_ms(random_below(20));
		device_unbind(dev);
		sim_stats_reset(dev);
		sleep_ms(100);
		CHECK_EQ(sim_stat(dev, "transfers"), 0);
		CHECK(!sim_state(dev, "lit"));
		CHECK(device_bind(dev));
	}
}

TEST_EACH(an_open_file_outlives_an_unbind, text_buses)
{
	const char *dev = text_start(param, "nhd-0216aw", "");
	int old = lcd_open(), new;

	lcd_write(old, "pending\e[L");
	device_unbind(dev);
	check_gone(old);

	CHECK(device_bind(dev));
	new = lcd_open();
	lcd_write(new, "new file");
	WAIT_FOR_TEXT(dev, "new file");
	CHECK(write(old, "busy", 4) < 0 && errno == EBUSY);

	close(new);
	lcd_write(old, "\nold file");
	WAIT_FOR_TEXT(dev, "new file\nold file");
	CHECK(open("/dev/lcd", O_WRONLY) < 0 && errno == EBUSY);
}

TEST(an_open_file_outlives_its_overlay)
{
	struct overlay *o = text_plug(TEXT_SPI, "nhd-0216aw", "");
	int old, new;

	text_bind(TEXT_SPI, o);
	old = lcd_open();
	overlay_remove(o);
	check_gone(old);

	/* Closing the old file must not free the new one's place. */
	text_start(TEXT_I2C, "nhd-0420cw", ",panel=nhd-0420cw");
	new = lcd_open();
	close(old);
	CHECK(open("/dev/lcd", O_WRONLY) < 0 && errno == EBUSY);
	lcd_write(new, "1\n2\n3\n4");
	WAIT_FOR_TEXT(TEXT_I2C->device, "1\n2\n3\n4");
}

static const struct {
	const char *name, *path;
} nodes[] = { { "lcd", "/dev/lcd" }, { "own", "/dev/us2066-" DEV } };

TEST_EACH(an_open_file_pins_the_core_module, nodes)
{
	int fd;

	text_start(TEXT_SPI, "nhd-0216aw", "");
	fd = open(param->path, O_WRONLY);
	unload("us2066_i2c");
	CHECK_EQ(unload("us2066_spi"), 0);
	CHECK_EQ(unload("us2066"), -EWOULDBLOCK);
	check_gone(fd);

	close(fd);
	CHECK_EQ(unload("us2066"), 0);
	CHECK(device_probe(DEV));
	lcd_write(lcd_open(), "reloaded");
	WAIT_FOR_TEXT(DEV, "reloaded");
}

TEST_EACH(a_writer_whose_memory_stalls_holds_nobody_up, nodes)
{
	const char *dev = text_start(TEXT_SPI, "nhd-0216aw", "");
	int file = open(SIM_ROOT "/stalled-memory", O_RDONLY), fd = open(param->path, O_WRONLY);
	void *memory = mmap(NULL, 1, PROT_READ, MAP_SHARED, file, 0);
	pid_t writer;

	CHECK(memory != MAP_FAILED);
	writer = fork();
	if (!writer) {
		alarm(patience());
		_exit(write(fd, memory, 1));
	}
	WAIT_FOR(strstr(file_read(format("/proc/%d/wchan", writer)), "stall_fault"));

	lcd_write(fd, "not held up");
	WAIT_FOR_TEXT(dev, "not held up");
	device_unbind(dev);
	CHECK(strstr(file_read(format("/proc/%d/wchan", writer)), "stall_fault"));
}

static pid_t workers[16];
static unsigned int worker_count;

static void spawn(void (*step)(void))
{
	uint32_t seed = random32();
	pid_t child = fork();

	CHECK(child >= 0);
	if (child) {
		workers[worker_count++] = child;
		return;
	}

	for (random_seed(seed); ; sleep_ms(random_below(12)))
		step();
}

/* Each must still be running. */
static void stop_workers(void)
{
	int status;

	while (worker_count) {
		pid_t child = workers[--worker_count];

		CHECK_EQ(kill(child, SIGKILL), 0);
		CHECK_EQ(waitpid(child, &status, 0), child);
		CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
	}
}

static const struct text_port *crowd = TEXT_SPI;
static unsigned int crowd_size = 1;

static void use_sysfs(void)
{
	static const char *const writes[][2] = {
		{ "text", "one €\nscreen" }, { "text", "and\nanother ▃" },
		{ "brightness", "0" }, { "brightness", "200" },
		{ "reverse", "1" }, { "reverse", "0" },
		{ "shift", "3 5" }, { "double_height", "first" }, { "reinit", "1" },
		{ "power/control", "auto" }, { "power/control", "on" },
		{ "power/autosuspend_delay_ms", "5" },
		{ "text", "Длинная строка бежит\nand one more long one" },
		{ "marquee", "50" }, { "marquee", "0" }, { "rom", "B" }, { "rom", "A" },
		{ "resend", "0" }, { "resend", "1" },
	};
	const char *const *choice = writes[random_below(ARRAY_SIZE(writes))];

	text_try(crowd[random_below(crowd_size)].device, choice[0], choice[1]);
}

static void write_lcd(int fd)
{
	const char *text = format("\f%u é\e[LL\n", random32());

	if (write(fd, text, strlen(text)) < 0)
		CHECK(errno == ENODEV || errno == EBUSY);
}

/* Without a pause, so as to meet the moment at which the node appears */
static void reopen_lcd(void)
{
	int fd = -1;

	for (int tries = 0; fd < 0 && tries < 100; tries++)
		fd = open("/dev/lcd", O_WRONLY);
	if (fd >= 0) {
		write_lcd(fd);
		close(fd);
	}
}

static void hold_lcd(void)
{
	static int fd = -1;

	if (fd < 0)
		fd = open("/dev/lcd", O_WRONLY);
	if (fd >= 0)
		write_lcd(fd);
}

/* Keeps a file for a few calls, across any unbind, and mostly closes it on an open text. */
static void use_own_device(void)
{
	static const char *const writes[] = {
		"a line\n", "a line\n", "whole €\nscreen", "\e[Ly1;a row that is too long for it",
		"\e[LG31f;", "\e[LM40;",
	};
	const char *text = writes[random_below(ARRAY_SIZE(writes))];
	static int fd = -1;
	char rows[64];

	for (int tries = 0; fd < 0 && tries < 100; tries++)
		fd = open(text_path(crowd[random_below(crowd_size)].device, "device"), O_RDWR);
	if (fd < 0)
		return;

	if (write(fd, text, strlen(text)) < 0 || pread(fd, rows, sizeof(rows), 0) < 0)
		CHECK_EQ(errno, ENODEV);
	if (!random_below(4)) {
		close(fd);
		fd = -1;
	}
}

TEST_EACH(rebinding_under_load, text_buses)
{
	struct overlay *o = text_plug(param, "nhd-0216aw", ",resend=1");
	unsigned int cycles = soak() ? 500 : 10;
	const char *dev = param->device;

	text_bind(param, o);
	crowd = param;
	spawn(use_sysfs);
	spawn(reopen_lcd);
	spawn(hold_lcd);
	spawn(use_own_device);
	spawn(use_own_device);

	for (unsigned int i = 0; i < cycles; i++) {
		if (i == WARM_UP_CYCLES)
			memory_mark();
		sleep_ms(random_below(40));
		if (i % 2) {
			overlay_remove(o);
			text_bind(param, o);
		} else {
			device_unbind(dev);
			CHECK(device_bind(dev));
		}
	}
	figure("text cycles", cycles);
	if (soak())
		check_no_growth(cycles - WARM_UP_CYCLES);
	stop_workers();

	device_unbind(dev);
	CHECK(device_bind(dev));
	check_misc_list(true);
	lcd_write(lcd_open(), "still\nworks");
	WAIT_FOR_TEXT(dev, "still\nworks");
}

#define SPI(bus, cs) { "", "spi" #bus "." #cs, "bus=spi" #bus " cs=" #cs, \
		       "us2066-spi,no_reset,spi" #bus "-" #cs }
#define I2C(bus, addr) { "", #bus "-00" #addr, "bus=i2c" #bus " addr=0x" #addr, \
			 "us2066-i2c,no_reset,i2c" #bus ",addr=0x" #addr }

TEST(ten_modules_race)
{
	static const struct text_port ports[] = {
		SPI(0, 0), SPI(0, 1), SPI(1, 0), SPI(1, 1), SPI(3, 0), SPI(4, 0),
		I2C(1, 3c), I2C(1, 3d), I2C(3, 3c), I2C(4, 3d),
	};

	crowd = ports;
	crowd_size = ARRAY_SIZE(ports);
	for (size_t i = 0; i < crowd_size; i++)
		text_start(&ports[i], "nhd-0216aw", "");

	for (int i = 0; i < 4; i++)
		spawn(use_sysfs);
	spawn(reopen_lcd);
	spawn(use_own_device);
	for (int round = 0; round < (soak() ? 20 : 1); round++) {
		sleep_ms(1500);
		system_sleep();
	}
	sleep_ms(500);
	stop_workers();

	/* Nothing here initialises again, so a wrong idea of the glass would show. */
	for (size_t i = 0; i < crowd_size; i++) {
		const char *dev = ports[i].device;

		text_set(dev, "resend", "0");
		text_set(dev, "power/control", "on");
		text_set(dev, "brightness", "99");
		text_set(dev, "shift", "0");
		text_set(dev, "double_height", "off");
		text_set(dev, "text", format("and\n%s", dev));
		CHECK_TEXT(dev, format("and\n%s", dev));
		CHECK_EQ(sim_state(dev, "contrast"), 99);
		CHECK_EQ(sim_state(dev, "reverse"), file_read_number(text_path(dev, "reverse")));
	}
}

/* Made of the pieces of requests, of lines and of UTF-8, and of random bytes */
static size_t make_junk(char *junk, size_t size)
{
	static const char *const pieces[] = {
		"\e[Ly", "\e[LG", "\e[LM", "\e%G",
		"0", "1", "3", "1f", ";", ";", "\n", "\r", "\f", "é",
	};
	size_t len = 0;

	while (len + 8 < size)
		if (random_below(3))
			len = stpcpy(junk + len, pieces[random_below(ARRAY_SIZE(pieces))]) - junk;
		else
			junk[len++] = random32();
	return len;
}

static void flood_own_device(void)
{
	static char junk[70000];
	int fd = open(text_path(DEV, "device"), O_WRONLY);

	for (int i = 0; i < 8; i++)
		if (write(fd, junk, make_junk(junk, random_below(60) ? 9 + random_below(40) :
								       sizeof(junk))) < 0)
			CHECK(errno == EINVAL || errno == ERANGE);
	close(fd);
}

TEST(a_flood_of_junk_leaves_the_own_device_working_and_the_log_quiet)
{
	text_start(TEXT_SPI, "nhd-0420cw", ",panel=nhd-0420cw,resend=1");
	for (int i = 0; i < 3; i++)
		spawn(flood_own_device);
	sleep_ms(soak() ? 60000 : 1500);
	stop_workers();

	text_set(DEV, "device", "still\nworks");
	CHECK_TEXT(DEV, "still\nworks");
	CHECK_EQ(klog_count("us2066"), 0);
}

TEST(each_allocation_of_an_open_and_a_write_fails)
{
	const char *path = strdup(text_path(text_start(TEXT_SPI, "nhd-0216aw", ""), "device"));
	unsigned int refused = 0;
	int error;

	failslab_start();
	for (unsigned int n = 1; failslab_write(path, format("try %u", n), n, &error); n++) {
		CHECK(!error || error == -ENOMEM);
		refused += !!error;
	}
	CHECK(refused >= 2 && !error);
	CHECK(!strncmp(sim_text(DEV), "try ", 4));
}
