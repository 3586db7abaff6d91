/* SPDX-License-Identifier: GPL-2.0-only */
/* The header's place before Linux 6.12. */
#include <asm/unaligned.h>
