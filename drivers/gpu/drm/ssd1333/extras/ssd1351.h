/* SPDX-License-Identifier: GPL-2.0-only */
/* What an SSD1351 panel has beyond &struct ssd1333_panel. */
#ifndef SSD1351_H
#define SSD1351_H

#include <linux/bits.h>
#include <linux/types.h>

#define SSD1351_GPIO0_HIGH	GENMASK(1, 0)

struct ssd1351_registers {
	u8 enhancement;	/* B2h */
	u8 gpio;	/* B5h */
};

#endif
