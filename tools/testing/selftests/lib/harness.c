// SPDX-License-Identifier: GPL-2.0-only
/* Runs the cases. The one argument is a part of the names of those wanted. */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"
#include "harness.h"
#include "sim.h"
#include "sysfs.h"

#define MAX_CASES	512
#define CASE_SECONDS	(soak() ? 3 * 3600 : 400)

static struct test_case {
	char name[96];
	void (*run)(const void *param);
	const void *param;
} cases[MAX_CASES];
static unsigned int case_count;

bool test_keep_board;

void test_add(const char *name, const char *variant, void (*run)(const void *), const void *param)
{
	struct test_case *added = &cases[case_count];

	CHECK(case_count++ < MAX_CASES);
	snprintf(added->name, sizeof(added->name), variant ? "%s/%s" : "%s", name, variant);
	added->run = run;
	added->param = param;
}

static void tidy_up(const void *unused)
{
	unsigned int violations;

	if (!test_keep_board)
		overlay_remove_all();
	violations = sim_violations_all();
	if (!test_keep_board)
		sim_unplug_all();
	if (violations)
		fail("the models saw %u violations", violations);
}

/* Returns the exit status. Whatever the function started ends with it. */
static int run_apart(void (*run)(const void *), const void *param)
{
	const char *seed = getenv("SEED");
	pid_t child = fork();
	int status;

	CHECK(child >= 0);
	if (!child) {
		setpgid(0, 0);
		alarm(CASE_SECONDS);
		random_seed(seed ? strtoul(seed, NULL, 0) : 1);
		run(param);
		_exit(EXIT_SUCCESS);
	}

	CHECK_EQ(waitpid(child, &status, 0), child);
	kill(-child, SIGKILL);
	if (WIFEXITED(status))
		return WEXITSTATUS(status);

	note("%s", WTERMSIG(status) == SIGALRM ? "timed out" : strsignal(WTERMSIG(status)));
	return EXIT_FAILURE;
}

int main(int argc, char **argv)
{
	const char *wanted = argc > 1 ? argv[1] : "";
	unsigned int planned = 0, number = 0;
	bool any_failed = false;

	setlinebuf(stdout);
	for (unsigned int i = 0; i < case_count; i++)
		planned += !!strstr(cases[i].name, wanted);
	printf("TAP version 13\n1..%u\n", planned);

	for (struct test_case *c = cases; c < cases + case_count; c++) {
		double start = now();
		bool failed;
		int status;

		if (!strstr(c->name, wanted))
			continue;

		klog_start(c->name);
		status = run_apart(c->run, c->param);
		failed = run_apart(tidy_up, NULL) || (status && status != EXIT_SKIP);
		if (failed)
			note("%.3000s", klog());
		if (now() - start > 3)
			note("%.0f s", now() - start);
		printf("%s %u %s%s\n", failed ? "not ok" : "ok", ++number, c->name,
		       !failed && status ? " # SKIP" : "");
		any_failed |= failed;
	}
	return any_failed;
}
