/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of brightness. Nothing here locks or sleeps. */
#ifndef SSD1333_LEVELS_H
#define SSD1333_LEVELS_H

#include "ssd1333-panels.h"

#define SSD1333_MAX_LEVELS	(SSD1333_CURRENT_STEPS + 32)

/**
 * struct ssd1333_level - the registers for one step
 * @contrast: C1h
 * @master: C7h
 * @precharge_voltage: BBh
 */
struct ssd1333_level {
	u8 contrast[SSD1333_COLORS];
	u8 master;
	u8 precharge_voltage;
};

unsigned int ssd1333_make_levels(const struct ssd1333_panel *panel, struct ssd1333_level *levels);

#endif
