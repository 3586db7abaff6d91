/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's defaults, with firmware's properties applied. */
#ifndef SSD1333_CONFIG_H
#define SSD1333_CONFIG_H

#include "ssd1333-tone.h"

struct device;

/**
 * struct ssd1333_config - all that is fixed at probe
 * @panel: the glass and its registers
 * @turn: how the user's picture lies on the glass
 * @cpp: bytes in a pixel on the wire
 * @fbdev_bpp: bits in a pixel of /dev/fbN
 * @tones: one for each &enum ssd1333_gamma
 * @gamma: the one to start with
 * @orbit: the radius to start with
 * @may_scroll: whether the start line may move
 */
struct ssd1333_config {
	struct ssd1333_panel panel;
	struct ssd1333_orientation turn;
	unsigned int cpp;
	unsigned int fbdev_bpp;
	struct ssd1333_tone tones[SSD1333_GAMMAS];
	enum ssd1333_gamma gamma;
	u8 orbit;
	bool may_scroll;
};

extern const char *const ssd1333_gamma_names[SSD1333_GAMMAS];

int ssd1333_read_config(struct device *dev, const struct ssd1333_panel *defaults,
			struct ssd1333_config *config);
int ssd1333_read_number(struct device *dev, const char *name, u32 min, u32 max, u8 *value);

#endif
