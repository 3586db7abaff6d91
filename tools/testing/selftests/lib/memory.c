// SPDX-License-Identifier: GPL-2.0-only

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "memory.h"
#include "sysfs.h"

/*
 * Bytes a cycle. The device tree core keeps each property that an overlay has
 * changed, as it warns: in these tests that is up to three quarters of this.
 */
#define ALLOWANCE	512

struct usage {
	unsigned int count;
	struct {
		char name[48];
		long bytes;
	} pools[400];
};

static struct usage marked;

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

static void add_pool(struct usage *usage, const char *name, long bytes)
{
	CHECK(usage->count < ARRAY_SIZE(usage->pools));
	snprintf(usage->pools[usage->count].name, sizeof(usage->pools[0].name), "%s", name);
	usage->pools[usage->count++].bytes = bytes;
}

static void measure(struct usage *usage)
{
	static const char *const keys[] = { "VmallocUsed:", "Shmem:" };
	char line[256], name[48];
	long objects, size;
	FILE *file;

	release_caches();
	usage->count = 0;

	file = fopen("/proc/slabinfo", "r");
	CHECK(file);
	/*
	 * kmemleak's records would count each object again. Freed vmap areas pile up
	 * to a limit that these tests do not reach; one in use has a vm_struct too.
	 */
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "%47s %ld %*d %ld", name, &objects, &size) == 3 &&
		    !strstr(name, "kmemleak") && strcmp(name, "vmap_area"))
			add_pool(usage, name, objects * size);
	fclose(file);

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		const char *value = strstr(file_read("/proc/meminfo"), keys[i]) + strlen(keys[i]);

		add_pool(usage, keys[i], 1024 * atol(value));
	}
}

/* Of the pool with this name, or of all. */
static long bytes_in(const struct usage *usage, const char *name)
{
	long bytes = 0;

	for (unsigned int i = 0; i < usage->count; i++)
		if (!name || !strcmp(name, usage->pools[i].name))
			bytes += usage->pools[i].bytes;
	return bytes;
}

static long growth(const struct usage *usage, const char *name)
{
	return bytes_in(usage, name) - bytes_in(&marked, name);
}

/* One pool that shrinks must not hide another that grows. */
static long worst_growth(const struct usage *usage)
{
	long worst = growth(usage, NULL);

	for (unsigned int i = 0; i < usage->count; i++)
		worst = MAX(worst, growth(usage, usage->pools[i].name));
	return worst;
}

void memory_mark(void)
{
	measure(&marked);
}

void check_no_growth(long cycles)
{
	static struct usage usage;
	double since = 0;

	/* Some of it is freed only after a grace period. */
	do
		measure(&usage);
	while (worst_growth(&usage) >= ALLOWANCE * cycles && keep_waiting(&since));

	note("memory grew by %ld bytes a cycle", growth(&usage, NULL) / cycles);
	for (unsigned int i = 0; i < usage.count; i++) {
		const char *name = usage.pools[i].name;

		if (growth(&usage, name) >= ALLOWANCE / 16 * cycles)
			note("  %ld in %s", growth(&usage, name) / cycles, name);
	}
	CHECK(worst_growth(&usage) < ALLOWANCE * cycles);
}
