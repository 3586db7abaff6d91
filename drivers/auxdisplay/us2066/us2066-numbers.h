/* SPDX-License-Identifier: GPL-2.0-only */
/* The numbers that user space sends. Nothing here locks or sleeps. */
#ifndef US2066_NUMBERS_H
#define US2066_NUMBERS_H

#include <linux/types.h>

#include "us2066-config.h"

int us2066_parse_digits(const char **text, int missing);
int us2066_parse_rows(const char *text, unsigned int rows, int min, int max,
		      int values[US2066_MAX_ROWS]);

#endif
