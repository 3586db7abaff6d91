/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the text driver's us2066-lcd.c does about two faults of charlcd. The series of
 * "make upstream" mends charlcd itself, and leaves these calls out.
 */
#ifndef TINY_OLED_COMPAT_CHARLCD_FAULTS_H
#define TINY_OLED_COMPAT_CHARLCD_FAULTS_H

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "charlcd.h"

static inline void compat_charlcd_release(void *claimed)
{
	atomic_set(claimed, 0);
}

/* charlcd serves one display, and does not survive an attempt to register a second. */
static inline int compat_charlcd_claim(struct device *dev)
{
	static atomic_t claimed;

	if (atomic_xchg(&claimed, 1))
		return dev_err_probe(dev, -EBUSY, "cannot register /dev/lcd\n");

	return devm_add_action_or_reset(dev, compat_charlcd_release, &claimed);
}

/*
 * The column is the user's own number. To erase a line, charlcd counts up from it as
 * an int: from 2^31, that would be two thousand million calls.
 */
static inline void compat_charlcd_limit_column(struct charlcd *lcd, unsigned long most)
{
	lcd->addr.x = min(lcd->addr.x, most);
}

#endif
