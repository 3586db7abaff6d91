/* SPDX-License-Identifier: GPL-2.0-only */
/* Before Linux 6.4, hex2bin() is declared with everything else. */
#include <linux/kernel.h>
