// SPDX-License-Identifier: GPL-2.0-only
/* The simulated buses' limits, counters and faults, through spidev and i2c-dev. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board.h"
#include "sim.h"
#include "sim-tree.h"
#include "sysfs.h"

#define BYTES(...)	((const uint8_t[]) { __VA_ARGS__ })

static const uint8_t zeros[8192];

static int open_device(const char *module, const char *path)
{
	int fd;

	CHECK_EQ(command("modprobe", module, NULL), 0);
	fd = open(path, O_RDWR);
	CHECK(fd >= 0);
	return fd;
}

static int open_spi(unsigned int bus)
{
	tree_begin(format("spi%u", bus));
	tree_spi_device("spidev", 0, "rohm,dh2228fv");
	tree_apply();
	return open_device("spidev", format("/dev/spidev%u.0", bus));
}

static int open_i2c(unsigned int bus)
{
	tree_begin(format("i2c%u", bus));
	tree_apply();
	return open_device("i2c-dev", format("/dev/i2c-%u", bus));
}

static int try_ioctl(int fd, unsigned long request, const void *argument)
{
	return ioctl(fd, request, argument) < 0 ? -errno : 0;
}

/* One message of @count equal transfers */
static int spi_send(int fd, uint32_t hz, unsigned int count, const uint8_t *data, size_t size)
{
	struct spi_ioc_transfer transfers[4] = {};

	for (unsigned int i = 0; i < count; i++) {
		transfers[i].tx_buf = (uintptr_t)data;
		transfers[i].len = size;
		transfers[i].speed_hz = hz;
	}
	return try_ioctl(fd, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, count * sizeof(*transfers)),
			 transfers);
}

/* One call with @count equal messages */
static int i2c_send(int fd, uint16_t address, unsigned int count, const uint8_t *data, size_t size)
{
	struct i2c_msg messages[4];
	struct i2c_rdwr_ioctl_data call = { messages, count };

	for (unsigned int i = 0; i < count; i++)
		messages[i] = (struct i2c_msg) { address, 0, size, (uint8_t *)data };
	return try_ioctl(fd, I2C_RDWR, &call);
}

static void expect_violation(const char *kind)
{
	CHECK_EQ(sim_violations("p", kind), 1);
	CHECK_EQ(sim_violations("p", NULL), 1);
	sim_control("p", "clear-violations");
}

static const struct {
	const char *name;
	unsigned int bus;
	int mode3;
} spi_buses[] = {
	{ "spi0", 0, 0 },
	{ "spi1", 1, -EINVAL },
	{ "spi6", 6, 0 },
};

TEST_EACH(spi_has_a_pi_s_limits, spi_buses)
{
	int fd = open_spi(param->bus);

	CHECK_EQ(try_ioctl(fd, SPI_IOC_WR_MODE, &(uint8_t) { SPI_MODE_3 }), param->mode3);
	CHECK_EQ(try_ioctl(fd, SPI_IOC_WR_MODE, &(uint8_t) { SPI_MODE_0 }), 0);
	CHECK_EQ(try_ioctl(fd, SPI_IOC_WR_LSB_FIRST, &(uint8_t) { 1 }), -EINVAL);
	CHECK_EQ(try_ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t) { 9 }), -EINVAL);
	/* Nothing is plugged in, and SPI cannot tell. */
	CHECK_EQ(spi_send(fd, 1000000, 1, zeros, 1), 0);
}

TEST(spi_counts)
{
	int fd = open_spi(0), error;

	sim_plug("p glass=sink bus=spi0 cs=0 max-transfer=100");
	sim_plug("other glass=sink bus=spi0 cs=1");
	CHECK_EQ(spi_send(fd, 8000000, 3, zeros, 100), 0);
	CHECK_EQ(sim_stat("p", "bytes"), 300);
	CHECK_EQ(sim_stat("p", "transfers"), 3);
	CHECK_EQ(sim_stat("p", "messages"), 1);
	CHECK_EQ(sim_stat("p", "largest"), 100);
	CHECK_EQ(sim_stat("p", "wire_ns"), 300000);
	CHECK_EQ(sim_stat("other", "transfers"), 0);

	/* A newer SPI core splits what is too long; from an older one it is refused. */
	sim_stats_reset("p");
	error = spi_send(fd, 8000000, 1, zeros, 101);
	CHECK(!error || error == -EMSGSIZE);
	CHECK_EQ(sim_stat("p", "transfers"), error ? 0 : 2);
}

TEST(spi_faults)
{
	int fd = open_spi(0);

	sim_plug("p glass=sink bus=spi0 cs=0");
	sim_control("p", "fail 2");
	CHECK_EQ(spi_send(fd, 1000000, 3, zeros, 10), -EIO);
	CHECK_EQ(sim_stat("p", "bytes"), 10);

	sim_control("p", "cut 1 4");
	CHECK_EQ(spi_send(fd, 1000000, 1, zeros, 10), -EIO);
	CHECK_EQ(spi_send(fd, 1000000, 1, zeros, 10), 0);
	CHECK_EQ(sim_stat("p", "bytes"), 24);

	sim_control("p", "dead");
	CHECK_EQ(spi_send(fd, 1000000, 1, zeros, 10), -EIO);
	CHECK_EQ(spi_send(fd, 1000000, 1, zeros, 10), -EIO);
	sim_control("p", "heal");
	CHECK_EQ(spi_send(fd, 1000000, 1, zeros, 10), 0);
	CHECK_EQ(sim_stat("p", "bytes"), 34);
	CHECK_EQ(sim_stat("p", "faults"), 4);
}

TEST(spi_reaches_the_model)
{
	int fd = open_spi(0);

	sim_plug("p glass=nhd-0216aw bus=spi0 cs=0");
	CHECK_EQ(spi_send(fd, 500000, 1, BYTES(0xf8, 0x50, 0x40), 3), 0);
	CHECK_EQ(sim_state("p", "re"), 1);

	CHECK_EQ(spi_send(fd, 2000000, 1, BYTES(0xf8, 0x10, 0x40), 3), 0);
	expect_violation("clock");

	/* Half a frame is the host's fault, unless the bus cut it. */
	CHECK_EQ(spi_send(fd, 500000, 1, BYTES(0xf8, 0x50), 2), 0);
	expect_violation("framing");
	sim_control("p", "cut 1 2");
	CHECK_EQ(spi_send(fd, 500000, 1, BYTES(0xf8, 0x50, 0x40), 3), -EIO);
	CHECK_EQ(sim_state("p", "re"), 0);
}

TEST(wire_time_is_real_when_asked)
{
	int fd = open_spi(0);
	double start;

	sim_plug("p glass=sink bus=spi0 cs=0 wire-time=1");
	start = now();
	CHECK_EQ(spi_send(fd, 8000, 1, zeros, 300), 0);
	CHECK(now() - start >= 0.3);
}

TEST(i2c_counts_and_faults)
{
	int fd = open_i2c(1);

	sim_plug("p glass=sink bus=i2c1 addr=0x3d");
	CHECK_EQ(i2c_send(fd, 0x3d, 2, zeros, 21), 0);
	CHECK_EQ(sim_stat("p", "bytes"), 42);
	CHECK_EQ(sim_stat("p", "transfers"), 2);
	CHECK_EQ(sim_stat("p", "messages"), 1);
	CHECK_EQ(sim_stat("p", "wire_ns"), 4000000);

	sim_control("p", "cut 2 5");
	CHECK_EQ(i2c_send(fd, 0x3d, 3, zeros, 21), -EREMOTEIO);
	CHECK_EQ(sim_stat("p", "bytes"), 42 + 21 + 5);
}

TEST(i2c_needs_a_powered_device)
{
	int fd = open_i2c(3);

	sim_plug("p glass=nhd-0216aw bus=i2c3 addr=0x3c");
	sim_plug("off glass=nhd-0216aw bus=i2c3 addr=0x3d vdd=5");
	CHECK_EQ(i2c_send(fd, 0x3c, 1, BYTES(0x00, 0x2a), 2), 0);
	CHECK_EQ(sim_state("p", "re"), 1);
	CHECK_EQ(i2c_send(fd, 0x3d, 1, BYTES(0x00, 0x2a), 2), -EREMOTEIO);
	CHECK_EQ(i2c_send(fd, 0x3e, 1, BYTES(0x00, 0x2a), 2), -EREMOTEIO);
}

TEST(i2c_times_out_after_a_second)
{
	static uint8_t pixels[5600] = { 0x80, 0x5c, 0x40 };
	int fd = open_i2c(1);

	/* At 100 kHz a second is 11,111 bytes, over all the messages of a call. */
	sim_plug("p glass=nhd-1.69-160128b bus=i2c1");
	CHECK_EQ(i2c_send(fd, 0x3c, 2, pixels, 5501), 0);
	CHECK_EQ(i2c_send(fd, 0x3c, 2, pixels, 5599), -ETIMEDOUT);
	expect_violation("clock");
}

TEST(i2c_quirks)
{
	int fd = open_i2c(1);

	sim_plug("p glass=sink bus=i2c1 max-transfer=32 max-messages=1");
	CHECK_EQ(i2c_send(fd, 0x3c, 1, zeros, 32), 0);
	CHECK_EQ(i2c_send(fd, 0x3c, 1, zeros, 33), -EOPNOTSUPP);
	CHECK_EQ(i2c_send(fd, 0x3c, 2, zeros, 1), -EOPNOTSUPP);

	sim_unplug("p");
	sim_plug("p glass=sink bus=i2c1");
	CHECK_EQ(i2c_send(fd, 0x3c, 2, zeros, 33), 0);
}

TEST(i2c0_is_behind_a_multiplexer)
{
	sim_plug("p glass=sink bus=i2c10");
	tree_begin("/i2c0if");
	tree_u32("clock-frequency", 400000);
	tree_apply();
	tree_begin("/i2c0mux");
	tree_apply();

	CHECK_EQ(i2c_send(open_device("i2c-dev", "/dev/i2c-0"), 0x3c, 1, zeros, 1), -EREMOTEIO);
	CHECK_EQ(i2c_send(open_device("i2c-dev", "/dev/i2c-10"), 0x3c, 1, zeros, 1), 0);
	CHECK_EQ(sim_stat("p", "hz"), 400000);
}

TEST(buses_outlast_sleep_and_wiring_outlasts_buses)
{
	sim_plug("s glass=sink bus=spi0 cs=0");
	sim_plug("i glass=sink bus=i2c1");

	for (unsigned int round = 0; round < 2; round++) {
		int spi = open_spi(0), i2c = open_i2c(1);

		if (!round)
			system_sleep();
		CHECK_EQ(spi_send(spi, 1000000, 1, zeros, 1), 0);
		CHECK_EQ(i2c_send(i2c, 0x3c, 1, zeros, 1), 0);
		close(spi);
		close(i2c);
		overlay_remove_all();
		CHECK(!file_exists("/sys/class/spi_master/spi0"));
		CHECK(!file_exists("/dev/i2c-1"));
	}
	CHECK_EQ(sim_stat("s", "bytes"), 2);
	CHECK_EQ(sim_stat("i", "bytes"), 2);
}
