/* SPDX-License-Identifier: GPL-2.0-only */
/* Our colour driver or one of the kernel's, on a machine that booted with bench/peers.dts. */
#ifndef SELFTESTS_PEERS_H
#define SELFTESTS_PEERS_H

#include "rig.h"

struct contender {
	const char *name, *device, *wiring;
	bool ours;
};

/*
 * Binds the driver to a panel that is plugged in, and waits until it has set its mode.
 * Ours is left with resending off.
 */
struct rig *contender_start(const struct contender *driver);

#endif
