// SPDX-License-Identifier: GPL-2.0-only
/* What the body of a case uses: checks, waiting and random numbers. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "harness.h"

/* Seconds; far beyond any correct run, since the guest may share its cores. */
#define PATIENCE	"30"

static void comment(const char *fmt, va_list args)
{
	char *text, *line, *rest;

	if (vasprintf(&text, fmt, args) < 0)
		abort();
	for (rest = text; (line = strsep(&rest, "\n"));)
		printf("# %s\n", line);
	fflush(stdout);
	free(text);
}

void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	comment(fmt, args);
	va_end(args);
}

void figure(const char *name, long count)
{
	note("%s: %ld %s", __func__, count, name);
}

void fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	comment(fmt, args);
	_exit(EXIT_FAILURE);
}

void skip(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	comment(fmt, args);
	_exit(EXIT_SKIP);
}

void check_true(const char *file, int line, const char *what, bool holds)
{
	if (!holds)
		fail("%s:%d: expected %s (errno: %m)", file, line, what);
}

void check_range(const char *file, int line, const char *what, long long value,
		 long long least, long long most)
{
	if (value < least || value > most)
		fail("%s:%d: %s is %lld, not %lld to %lld", file, line, what, value, least, most);
}

void check_equal(const char *file, int line, const char *what, long long value, long long wanted)
{
	if (value != wanted)
		fail("%s:%d: %s is %lld (%#llx), not %lld (%#llx)", file, line, what,
		     value, value, wanted, wanted);
}

void check_string(const char *file, int line, const char *what, const char *value,
		  const char *wanted)
{
	if (strcmp(value, wanted))
		fail("%s:%d: %s is\n\"%s\", not\n\"%s\"", file, line, what, value, wanted);
}

double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec + time.tv_nsec / 1e9;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

int patience(void)
{
	return atoi(getenv("PATIENCE") ?: PATIENCE);
}

bool keep_waiting(double *since)
{
	double waited;

	if (!*since)
		*since = now();
	waited = now() - *since;
	sleep_ms(waited < 0.05 ? 5 : 20);
	return waited < patience();
}

bool soak(void)
{
	return getenv("SOAK");
}

static __thread uint64_t random_state;

void random_seed(uint32_t seed)
{
	random_state = seed;
}

/* The high half of a 64-bit linear congruential generator, with Knuth's constants. */
uint32_t random32(void)
{
	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return random_state >> 32;
}

uint32_t random_below(uint32_t limit)
{
	return (uint64_t)random32() * limit >> 32;
}
