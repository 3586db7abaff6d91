/* SPDX-License-Identifier: GPL-2.0-only */
/* The properties that are the user's choice, and say nothing about the hardware. */
#ifndef SSD1333_PROPERTIES_H
#define SSD1333_PROPERTIES_H

#include "../ssd1333-config.h"
#include "ssd1333-tone.h"
#include "ssd1351.h"

/**
 * struct ssd1333_policy - fixed at probe
 * @depth: bits of colour in a pixel on the wire
 * @fbdev_bpp: bits in a pixel of /dev/fbN
 * @tones: one for each &enum ssd1333_gamma
 * @gamma: the one to start with
 * @orbit: the radius to start with
 * @ssd1351: room for a changed copy of the panel's
 */
struct ssd1333_policy {
	unsigned int depth;
	unsigned int fbdev_bpp;
	struct ssd1333_tone tones[SSD1333_GAMMAS];
	enum ssd1333_gamma gamma;
	u8 orbit;
	struct ssd1351_registers ssd1351;
};

extern const char *const ssd1333_gamma_names[SSD1333_GAMMAS];

int ssd1333_read_policy(struct device *dev, const struct ssd1333_panel *defaults,
			struct ssd1333_config *config, struct ssd1333_policy *policy);

#endif
