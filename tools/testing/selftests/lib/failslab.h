/* SPDX-License-Identifier: GPL-2.0-only */
/* Using a device while one of the kernel's allocations fails. */
#ifndef SELFTESTS_FAILSLAB_H
#define SELFTESTS_FAILSLAB_H

#include "harness.h"

/* Skips the case if the kernel cannot fail allocations. */
void failslab_start(void);

/* Allocations below this function of the kernel's are neither counted nor failed. */
void failslab_spare(const char *function);

/* Opens, writes and closes, with the allocation @n failing. False if there were fewer. */
bool failslab_write(const char *path, const char *text, unsigned int n, int *error);

/* The same for a bind. @driver is a path below /sys/bus. */
bool failslab_bind(const char *driver, const char *device, unsigned int n);

#endif
