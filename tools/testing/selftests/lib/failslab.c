// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "failslab.h"
#include "sysfs.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"

void failslab_start(void)
{
	if (!file_exists(FAILSLAB "reject-start"))
		skip("this kernel cannot fail chosen allocations");

	file_write(FAILSLAB "ignore-gfp-wait", "0");
	file_write(FAILSLAB "verbose", "0");
	file_write(FAILSLAB "reject-start", "0");
	file_write(FAILSLAB "reject-end", "0");
}

void failslab_spare(const char *function)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	unsigned long start = 0, end = 0;
	char line[256], name[128];

	if (!strncmp(file_read("/proc/sys/kernel/osrelease"), "6.1.", 4))
		skip("this kernel's fail-nth cannot spare %s()", function);

	/* The kernel's own symbols come in order, so the next one is the end. */
	CHECK(symbols);
	while (end <= start && fgets(line, sizeof(line), symbols)) {
		unsigned long address;

		if (sscanf(line, "%lx %*c %127s", &address, name) != 2)
			fail("/proc/kallsyms holds \"%s\"", line);
		if (start)
			end = address;
		else if (!strcmp(name, function))
			start = address;
	}
	fclose(symbols);
	CHECK(end > start);

	file_write(FAILSLAB "reject-start", "%#lx", start);
	file_write(FAILSLAB "reject-end", "%#lx", end);
}

bool failslab_write(const char *path, const char *text, unsigned int n, int *error)
{
	int nth = open("/proc/thread-self/fail-nth", O_RDWR);
	const char *number = format("%u", n);
	char left[16] = "";

	CHECK(nth >= 0);
	CHECK(write(nth, number, strlen(number)) > 0);
	*error = file_try_write(path, text, strlen(text));
	CHECK(pread(nth, left, sizeof(left) - 1, 0) > 0);
	CHECK(write(nth, "0", 1) > 0);

	close(nth);
	return left[0] == '0';
}

bool failslab_bind(const char *driver, const char *device, unsigned int n)
{
	int error;
	bool failed = failslab_write(format("/sys/bus/%s/bind", driver), device, n, &error);

	CHECK(error != -EBUSY);
	return failed;
}
