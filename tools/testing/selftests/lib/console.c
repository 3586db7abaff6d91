// SPDX-License-Identifier: GPL-2.0-only

#include "console.h"
#include "rig.h"

/* Longer than any driver here holds damage back. */
#define QUIET_MS	250

void console_print(const char *text)
{
	file_write("/dev/tty1", "%s", text);
}

/* Nearly as wide as a console of 20 columns. */
static void print_line(void)
{
	char line[20] = "";
	unsigned int length = 12 + random_below(8);

	for (unsigned int i = 0; i < length; i++)
		line[i] = random_below(6) ? 'a' + random_below(26) : ' ';
	console_print(format("%s\n", line));
}

long console_line_cost(const char *panel, unsigned int lines)
{
	long cost = 0;

	for (unsigned int i = 0; i < 30; i++)
		print_line();
	wait_for_quiet(panel, QUIET_MS);
	sim_stats_reset(panel);

	for (unsigned int i = 0; i < lines; i++) {
		print_line();
		WAIT_FOR(sim_stat(panel, "transfers"));
		wait_for_quiet(panel, QUIET_MS);
		cost += wire_cost(panel);
		sim_stats_reset(panel);
	}
	return cost / lines;
}
