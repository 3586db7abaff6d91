/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's defaults, with firmware's properties applied. */
#ifndef SSD1333_CONFIG_H
#define SSD1333_CONFIG_H

#include "ssd1333-frame.h"
#include "ssd1333-panels.h"
#include "ssd1333-tone.h"

struct device;

/**
 * struct ssd1333_config - all that is fixed at probe
 * @panel: the panel and its registers
 * @turn: how the user's picture lies on the panel
 * @depth: bits of colour in a pixel on the wire
 * @cpp: the bytes that those take
 * @may_scroll: whether the start line may move
 * @tones: one for each &enum ssd1333_gamma
 * @gamma: the one to start with
 * @resend: the seconds that a round of resending takes at first
 * @fbdev_format: the format of /dev/fbN
 */
struct ssd1333_config {
	struct ssd1333_panel panel;
	struct ssd1333_orientation turn;
	unsigned int depth;
	unsigned int cpp;
	bool may_scroll;
	struct ssd1333_tone tones[SSD1333_GAMMAS];
	enum ssd1333_gamma gamma;
	u32 resend;
	u32 fbdev_format;
#ifdef TINY_OLED_EXTRAS
	/* private: the radius that the orbit starts with */
	u8 orbit;
#endif
};

int ssd1333_read_config(struct device *dev, const struct ssd1333_panel *defaults,
			struct ssd1333_config *config);
int ssd1333_read_number(struct device *dev, const char *name, u32 min, u32 max, u8 *value);
#ifdef TINY_OLED_EXTRAS
bool ssd1333_on_trial(struct device *dev, const char *name, u32 *value);
#endif

#endif
