/* SPDX-License-Identifier: GPL-2.0-only */
/* Growth of the kernel's memory. kmemleak cannot see what is still pointed to. */
#ifndef SELFTESTS_MEMORY_H
#define SELFTESTS_MEMORY_H

/* These fill what the kernel sets up once, and are not measured. */
#define WARM_UP_CYCLES	20

/* Notes what is in slabs, vmalloc areas and shmem, once the caches have been emptied. */
void memory_mark(void);

/* Fails if the @cycles since then have kept memory. */
void check_no_growth(long cycles);

#endif
