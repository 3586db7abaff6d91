// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "memory.h"
#include "sysfs.h"

/* Bytes a cycle */
#define NOISE	512

/* Shrinking a cache also frees what KASAN holds back of it. */
static void release_caches(void)
{
	glob_t found;

	file_write("/proc/sys/vm/drop_caches", "2");
	sleep_ms(500);
	CHECK_EQ(glob("/sys/kernel/slab/*/shrink", 0, NULL, &found), 0);
	for (size_t i = 0; i < found.gl_pathc; i++)
		file_write(found.gl_pathv[i], "1");
	globfree(&found);
}

static long slab_bytes(void)
{
	FILE *file = fopen("/proc/slabinfo", "r");
	long total = 0, objects, size;
	char line[256];

	CHECK(file);
	/* kmemleak's records and their stacks would count each object again. */
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "%*s %ld %*d %ld", &objects, &size) == 2 &&
		    !strstr(line, "kmemleak"))
			total += objects * size;
	fclose(file);
	return total;
}

static long meminfo_bytes(const char *key)
{
	return 1024 * atol(strstr(file_read("/proc/meminfo"), key) + strlen(key));
}

long kernel_bytes(void)
{
	release_caches();
	return slab_bytes() + meminfo_bytes("VmallocUsed:") + meminfo_bytes("Shmem:");
}

void check_no_growth(long before, long cycles)
{
	double since = 0;
	long each;

	/* Some of it is freed only after a grace period. */
	do
		each = (kernel_bytes() - before) / cycles;
	while (each >= NOISE && keep_waiting(&since));
	note("memory grew by %ld bytes a cycle", each);
	CHECK(each < NOISE);
}
