// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "peers.h"

/* panel-mipi-dbi wants its commands in a file: a header, then "exit sleep". */
static void give_firmware(void)
{
	static const char firmware[] = "MIPI DBI\0\0\0\0\0\0\0\001\021\0";
	int fd;

	mkdir("/lib/firmware", 0755);
	fd = creat("/lib/firmware/panel-mipi-dbi-spi.bin", 0644);
	CHECK_EQ(write(fd, firmware, sizeof(firmware) - 1), sizeof(firmware) - 1);
	close(fd);
}

struct rig *contender_start(const struct contender *driver)
{
	struct rig *rig = calloc(1, sizeof(*rig));
	struct fb_var_screeninfo var;

	give_firmware();
	rig->name = driver->name;
	rig->device = driver->device;
	CHECK(device_probe(rig->device));
	if (driver->ours)
		file_write(device_path(rig->device, "resend"), "0");
	rig->fb = open(rig_node(rig, "graphics/fb"), O_RDWR);

	/* panel-mipi-dbi shows nothing until somebody sets its mode. */
	CHECK(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	rig->width = var.xres;
	rig->height = var.yres;
	rig->pitch = 2 * var.xres;
	rig_read_tone(rig);
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	CHECK(!ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var));
	wait_for_quiet(rig->name, 1000);
	sim_stats_reset(rig->name);
	return rig;
}
