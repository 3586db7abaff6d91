// SPDX-License-Identifier: GPL-2.0-only
/*
 * A sensor that shares an I2C bus with a colour panel, and is read every 10 ms. For a machine
 * whose clock counts instructions. Prints "result KHZ FRAME_MS READINGS_A_SECOND_ALONE
 * READINGS_A_SECOND_IN_A_FRAME LONGEST_WAIT_US".
 */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "rig.h"

#define SENSOR	0x48

/* Returns how long the reading took. */
static double take_reading(int sensor)
{
	double start;

	sleep_ms(10);
	start = now();
	CHECK_EQ(write(sensor, "\0\0", 2), 2);
	return now() - start;
}

static void measure(unsigned int khz)
{
	struct rig *rig = RIG(.i2c = true, .resend = 10,
			      .params = strdup(format(",speed=%u000", khz)));
	double start, own = 0, longest = 0, alone, frame_ms;
	int sensor, count;

	sim_plug("sensor glass=sink bus=i2c1 addr=%#x wire-time=1", SENSOR);
	CHECK_EQ(command("modprobe", "i2c_dev", NULL), 0);
	sensor = open("/dev/i2c-1", O_RDWR);
	CHECK(!ioctl(sensor, I2C_SLAVE, SENSOR));

	start = now();
	for (count = 0; count < 50; count++)
		own = take_reading(sensor);
	alone = count / (now() - start);

	sim_control(rig->name, "wire-time 1");
	rig_noise_all(rig);
	rig_write(rig);
	start = now();
	for (count = 0; sim_stat(rig->name, "pixels") < 160 * 120; count++)
		longest = fmax(longest, take_reading(sensor) - own);
	start = now() - start;
	/* Right after the frame comes the resending that it has held up. */
	frame_ms = sim_stat(rig->name, "wire_ns") / 1e6 * 160 * 128 / sim_stat(rig->name, "pixels");
	rig_expect(rig);

	printf("result %u %.0f %.0f %.0f %.0f\n", khz, frame_ms, alone, count / start,
	       1e6 * longest);
}

int main(int argc, char **argv)
{
	measure(strtoul(argv[1], NULL, 10));
	return sim_violations_all();
}
