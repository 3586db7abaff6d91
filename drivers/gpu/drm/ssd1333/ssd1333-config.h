/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's defaults, with firmware's properties applied. */
#ifndef SSD1333_CONFIG_H
#define SSD1333_CONFIG_H

#include "ssd1333-frame.h"
#include "ssd1333-panels.h"

struct device;

/**
 * struct ssd1333_config - all that is fixed at probe
 * @panel: the panel and its registers
 * @turn: how the user's picture lies on the panel
 * @cpp: bytes in a pixel on the wire
 * @may_scroll: whether the start line may move
 */
struct ssd1333_config {
	struct ssd1333_panel panel;
	struct ssd1333_orientation turn;
	unsigned int cpp;
	bool may_scroll;
};

int ssd1333_read_config(struct device *dev, const struct ssd1333_panel *defaults,
			struct ssd1333_config *config);
int ssd1333_refuse(struct device *dev, const char *name, const char *allowed);
bool ssd1333_read_cell(struct device *dev, const char *name, u32 *value);
int ssd1333_read_number(struct device *dev, const char *name, u32 min, u32 max, u8 *value);

#endif
