/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Included ahead of every source file, so that the drivers can be written for
 * the newest kernel alone.
 */
#ifndef TINY_OLED_COMPAT_H
#define TINY_OLED_COMPAT_H

#include <linux/version.h>

#include "auxdisplay.h"
#include "backlight.h"
#include "bus.h"
#include "gpio.h"
#include "kunit.h"

#endif
