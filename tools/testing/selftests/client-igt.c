// SPDX-License-Identifier: GPL-2.0-only
/* Runs the tests of igt.list, and gives a TAP result for each of IGT's own. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

#define IGT_SKIP	77

static unsigned int results;

static void result(const char *program, const char *subtest, const char *verdict, const char *why)
{
	bool skipped = !strcmp(verdict, "SKIP");

	printf("%s %u %s%s%s%s%s\n", skipped || !strcmp(verdict, "SUCCESS") ? "ok" : "not ok",
	       ++results, program, *subtest ? "@" : "", subtest, skipped ? " # SKIP " : "",
	       skipped ? why : "");
}

static void run_program(const char *program, const char *subtests)
{
	const char *options = subtests ? format("--run-subtest '%s'", subtests) : "";
	FILE *output = popen(format("chroot /debian /files/%s %s 2>&1", program, options), "r");
	char line[512], name[128], verdict[16], why[sizeof(line)] = "";
	unsigned int before = results;
	int status;

	CHECK(output);
	while (fgets(line, sizeof(line), output)) {
		line[strcspn(line, "\n")] = '\0';
		if (sscanf(line, "Subtest %127[^: ]: %15s", name, verdict) == 2)
			result(program, name, verdict, why);
		else if (sscanf(line, "Test requirement: %511[^\n]", why) != 1 &&
			 strncmp(line, "Starting ", strlen("Starting ")))
			note("%s", line);
	}

	status = pclose(output);
	status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
	if (results == before || (status && status != IGT_SKIP))
		result(program, "", status == IGT_SKIP ? "SKIP" : status ? "FAIL" : "SUCCESS", why);
}

int main(int argc, char **argv)
{
	FILE *list = fopen("/debian/igt.list", "r");
	char line[512], program[64], subtests[sizeof(line)];
	/* IGT has no name for an SPI connector, and stops at one. */
	struct rig *rig = RIG(.i2c = true);

	setlinebuf(stdout);
	CHECK(list);
	setenv("LD_LIBRARY_PATH", "/files", true);
	setenv("IGT_FORCE_DRIVER", "ssd1333", true);
	while (fgets(line, sizeof(line), list)) {
		int words = sscanf(line, "run %63s %511s", program, subtests);

		if (words > 0 && strstr(program, argc > 1 ? argv[1] : ""))
			run_program(program, words == 2 ? subtests : NULL);
	}

	rig_blank(rig, false);
	rig_noise_all(rig);
	rig_show(rig);
	result("the glass afterwards", "", sim_violations_all() ? "FAIL" : "SUCCESS", "");
	printf("1..%u\n", results);

	close(rig->fb);
	overlay_remove_all();
	sim_unplug_all();
	return 0;
}
