// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the scene in /tmp/log.raw costs when it is drawn piece by piece, and what the
 * driver does when nothing is drawn. For a machine whose clock counts instructions.
 */

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "rig.h"

#define IDLE_SECONDS	600

/* The last run has left the scene's lines in the hidden rows, where they would cost nothing. */
static void start_afresh(struct rig *rig)
{
	rig_noise_all(rig);
	rig_show(rig);
	file_write(device_path(rig->device, "reinit"), "1");
	wait_for_quiet(rig->name, 300);
}

static void play(struct rig *rig, const char *way, void *mapping, unsigned int row_us)
{
	int file = open("/tmp/log.raw", O_RDONLY);
	static uint16_t frame[160 * 128];
	long frames = 0;

	start_afresh(rig);
	for (; read(file, frame, sizeof(frame)) == sizeof(frame); frames++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(frame); i++)
			rig->picture[i] = rgb888(frame[i]);
		if (row_us)
			rig_write_rows(rig, mapping, row_us);
		else
			rig_write(rig);
		wait_for_quiet(rig->name, 300);
		CHECK(rig_matches(rig));
		if (!frames)
			sim_stats_reset(rig->name);
	}
	printf("cost %s %ld\n", way, wire_cost(rig->name) / (frames - 1));
	close(file);
}

/* With an argument, it plays the scene in C alone. */
int main(int argc, char **argv)
{
	struct rig *rig;
	void *mapping;

	if (argc == 1)
		printf("wake-ups no_panel %ld\n", timer_interrupts(IDLE_SECONDS));
	rig = RIG(.wiring = "wire-time=1");
	mapping = mmap(NULL, rig->pitch * rig->height, PROT_WRITE, MAP_SHARED, rig->fb, 0);
	CHECK(mapping != MAP_FAILED);

	play(rig, "whole", NULL, 0);
	play(rig, "write,_50_us_a_row", NULL, 50);
	play(rig, "write,_500_us_a_row", NULL, 500);
	play(rig, "mmap,_50_us_a_row", mapping, 50);
	play(rig, "mmap,_250_us_a_row", mapping, 250);
	if (argc > 1)
		return sim_violations_all();

	fflush(stdout);
	start_afresh(rig);
	CHECK_EQ(command("chroot", "/debian", "python3", "/tmp/luma_rows.py",
			 rig_node(rig, "graphics/fb"), rig->name, NULL), 0);

	sleep_ms(10000);
	printf("wake-ups a_lit_panel,_resend=0 %ld\n", timer_interrupts(IDLE_SECONDS));
	return sim_violations_all();
}
