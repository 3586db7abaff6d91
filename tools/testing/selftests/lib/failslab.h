/* SPDX-License-Identifier: GPL-2.0-only */
/* Binding a device while one of the kernel's allocations fails. */
#ifndef SELFTESTS_FAILSLAB_H
#define SELFTESTS_FAILSLAB_H

#include "harness.h"

/* Skips the case if the kernel cannot fail allocations. */
void failslab_start(void);

/* Allocations below this function of the kernel's are neither counted nor failed. */
void failslab_spare(const char *function);

/* @driver is a path below /sys/bus. False if there were fewer than @n allocations. */
bool failslab_bind(const char *driver, const char *device, unsigned int n);

#endif
