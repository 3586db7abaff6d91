/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test cases that print TAP. Each runs in a process of its own. Afterwards the
 * overlays are removed, a model's violation fails the case, and the panels are
 * unplugged. A program that has its own main() can still use the checks.
 */
#ifndef SELFTESTS_HARNESS_H
#define SELFTESTS_HARNESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef __printf
#define __printf(a, b)	__attribute__((format(printf, a, b)))
#endif
#define __noreturn	__attribute__((noreturn))
#define __constructor	__attribute__((constructor))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

#define EXIT_SKIP	4

void test_add(const char *name, const char *variant, void (*run)(const void *), const void *param);

/* Leaves overlays and panels in place from case to case, and at the end. */
extern bool test_keep_board;

#define TEST(id)								\
	static void test_##id(const void *unused);				\
	static __constructor void add_##id(void)				\
	{									\
		test_add(#id, NULL, test_##id, NULL);				\
	}									\
	static void test_##id(const void *unused)

/* One case for each entry of @table, which has a .name. The body sees it as param. */
#define TEST_EACH(id, table)							\
	static void test_##id(const typeof((table)[0]) *param);			\
	static void run_##id(const void *param)					\
	{									\
		test_##id(param);						\
	}									\
	static __constructor void add_##id(void)				\
	{									\
		for (size_t i = 0; i < ARRAY_SIZE(table); i++)			\
			test_add(#id, (table)[i].name, run_##id, &(table)[i]);	\
	}									\
	static void test_##id(const typeof((table)[0]) *param)

__printf(1, 2) __noreturn void fail(const char *fmt, ...);
__printf(1, 2) __noreturn void skip(const char *fmt, ...);
__printf(1, 2) void note(const char *fmt, ...);
/* The runner adds these up, by their name. */
void figure(const char *name, long count);

#define WHERE	__FILE__, __LINE__

void check_true(const char *file, int line, const char *what, bool holds);
void check_range(const char *file, int line, const char *what, long long value,
		 long long least, long long most);
void check_equal(const char *file, int line, const char *what, long long value, long long wanted);
void check_string(const char *file, int line, const char *what, const char *value,
		  const char *wanted);

#define CHECK(cond)			check_true(WHERE, #cond, cond)
#define CHECK_EQ(value, wanted)		check_equal(WHERE, #value, value, wanted)
#define CHECK_RANGE(value, least, most)	check_range(WHERE, #value, value, least, most)
#define CHECK_STR(value, wanted)	check_string(WHERE, #value, value, wanted)

/* Seconds on the monotonic clock. */
double now(void);
void sleep_ms(unsigned int ms);

/* Seconds after which a wait is lost. */
int patience(void);

/* Sleeps a little. False once it has been called for so long that the wait is lost. */
bool keep_waiting(double *since);

#define WAIT_FOR(cond)								\
	do {									\
		double since_ = 0;						\
										\
		while (!(cond))							\
			check_true(WHERE, "in time: " #cond, keep_waiting(&since_)); \
	} while (0)

/* Whether the long versions are wanted. */
bool soak(void);

/* Pseudo-random numbers. Each case starts from $SEED, or from a fixed seed. */
uint32_t random32(void);
uint32_t random_below(uint32_t limit);
void random_seed(uint32_t seed);

#endif
