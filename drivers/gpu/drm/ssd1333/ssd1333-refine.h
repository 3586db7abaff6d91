/* SPDX-License-Identifier: GPL-2.0-only */
/* The last step of a cover. Nothing here locks or sleeps. */
#ifndef SSD1333_REFINE_H
#define SSD1333_REFINE_H

#include "ssd1333-cover.h"

unsigned int ssd1333_refine(const struct ssd1333_cover *cover, unsigned int seam,
			    struct ssd1333_window *windows, unsigned int count);

#endif
