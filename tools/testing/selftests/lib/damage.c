// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "board.h"
#include "damage.h"
#include "sim.h"
#include "sysfs.h"

#define ROUND_SECONDS	2
#define SAMPLES		6

/* Counters, addresses that each write sets anew, and registers that no driver of ours uses */
#define PASSING		" resets power_ups violations col_start col_end row_start row_end " \
			"address in_cgram iref shift_mask "

static void set_resend(const struct patient *patient, unsigned int seconds)
{
	file_write(device_path(patient->device, "resend"), "%u", seconds);
}

char *damage_snapshot(const struct patient *patient)
{
	const struct sim_glass *glass;
	char *state, *rest, *snapshot;
	uint32_t sum = 0;
	size_t size;
	FILE *out;

	/* This waits for a step that is under way. */
	set_resend(patient, 0);

	state = strdup(file_read(format(SIM_ROOT "/panels/%s/state", patient->panel)));
	out = open_memstream(&snapshot, &size);
	for (char *line = strtok_r(state, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		if (!strstr(PASSING, format(" %.*s ", (int)strcspn(line, " "), line)))
			fprintf(out, "%s\n", line);
	free(state);

	glass = sim_glass(patient->panel);
	for (size = 0; size < 3 * glass->width * glass->height; size++)
		sum = sum * 16777619 + glass->rgb[size];
	fprintf(out, "glass %08x\n", sum);
	fclose(out);

	return snapshot;
}

static void compare(const struct patient *patient, const char *sound, const char *cause)
{
	char *seen = damage_snapshot(patient);
	size_t at = 0;

	while (seen[at] && seen[at] == sound[at])
		at++;
	if (seen[at] != sound[at]) {
		while (at && seen[at - 1] != '\n')
			at--;
		fail("after %s it has \"%.*s\", not \"%.*s\"", cause,
		     (int)strcspn(seen + at, "\n"), seen + at,
		     (int)strcspn(sound + at, "\n"), sound + at);
	}
	free(seen);
	sim_control(patient->panel, "clear-violations");
}

void damage_check_healed(const struct patient *patient, const char *sound, unsigned int seconds)
{
	long resend = file_read_number(device_path(patient->device, "resend"));

	sleep_ms(1000 * seconds);
	compare(patient, sound, "the damage");

	set_resend(patient, resend);
	sleep_ms(1000 * seconds);
	CHECK_EQ(sim_violations(patient->panel, NULL), 0);
}

void damage_each_byte(const struct patient *patient, void (*prepare)(void *data),
		      void (*act)(void *data))
{
	static const char *const ways[] = { "flip", "drop", "add", "wrong-dc" };
	/* With the checkers this is too slow, so "make soak" repeats it on a kernel without. */
	bool each = soak() && !file_exists("/sys/kernel/debug/kmemleak");
	long bytes, trials = 0;
	char fault[32], *sound;

	alarm(0);
	set_resend(patient, 0);
	prepare(patient->data);
	sim_stats_reset(patient->panel);
	act(patient->data);
	bytes = sim_stat(patient->panel, "bytes");
	sound = damage_snapshot(patient);
	CHECK(bytes > SAMPLES && sim_state(patient->panel, "lit"));

	for (size_t way = 0; way < ARRAY_SIZE(ways); way++) {
		/* The sample is thickest at the start, where the commands are. */
		for (long n = 1 + (each ? 0 : random_below(8)); n <= bytes; trials++) {
			prepare(patient->data);
			set_resend(patient, ROUND_SECONDS);
			sleep_ms(random_below(1000 * ROUND_SECONDS));

			snprintf(fault, sizeof(fault), "%s %ld %u", ways[way], n,
				 random_below(256));
			sim_stats_reset(patient->panel);
			sim_control(patient->panel, "%s", fault);
			act(patient->data);
			CHECK_EQ(sim_stat(patient->panel, "spoilt"), 1);

			sleep_ms(2 * 1000 * ROUND_SECONDS);
			compare(patient, sound, fault);
			n += each ? 1 : 1 + random_below(4 * n + bytes / SAMPLES);
		}
	}
	figure("bytes spoilt", trials);
}

void damage_wait_for_registers(const struct patient *patient)
{
	set_resend(patient, 0);
	sim_stats_reset(patient->panel);
	set_resend(patient, 10);
	WAIT_FOR(sim_stat(patient->panel, "transfers"));
	sleep_ms(50);
}

long damage_bus_share(const char *panel, unsigned int seconds)
{
	sim_stats_reset(panel);
	sleep_ms(1000 * seconds);

	/* This may be more than a long can hold. */
	return atoll(strstr(file_read(format(SIM_ROOT "/panels/%s/stats", panel)), "wire_ns ") +
		     strlen("wire_ns ")) / 1000 / seconds;
}
