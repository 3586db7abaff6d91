// SPDX-License-Identifier: GPL-2.0-only
/* See dt-bindings/extras/tiny-oled,ssd1333-extras.yaml. */

#include <linux/math.h>
#include <linux/property.h>
#include <linux/string.h>

#include "ssd1333-orbit.h"
#include "ssd1333-properties.h"

const char *const ssd1333_gamma_names[SSD1333_GAMMAS] = { "native", "srgb" };

static int ssd1333_read_depths(struct device *dev, struct ssd1333_config *config,
			       struct ssd1333_policy *policy)
{
	u32 depth = 16, bpp = 16;

	if (!ssd1333_read_cell(dev, "solomon,color-depth", &depth) ||
	    (depth != 8 && depth != 16 && depth != 18))
		return ssd1333_refuse(dev, "solomon,color-depth", "8, 16 or 18");
	if (depth == 8 && !config->panel.chip->extras_256_colors)
		return ssd1333_refuse(dev, "solomon,color-depth", "16 or 18 on this controller");

	if (!ssd1333_read_cell(dev, "solomon,fbdev-bpp", &bpp) || (bpp != 16 && bpp != 32))
		return ssd1333_refuse(dev, "solomon,fbdev-bpp", "16 or 32");

	config->cpp = DIV_ROUND_UP(depth, 8);
	policy->depth = depth;
	policy->fbdev_bpp = bpp;

	return 0;
}

static int ssd1333_read_tone(struct device *dev, const struct ssd1333_panel *defaults,
			     const struct ssd1333_config *config, struct ssd1333_policy *policy)
{
	const struct ssd1333_panel *panel = &config->panel;
	bool fixed_lut = panel->lut != defaults->lut || panel->lut_a || panel->lut_c;
	const char *name = "tiny-oled,gamma", *word = ssd1333_gamma_names[SSD1333_SRGB];
	int gamma = -EINVAL;

	if (!device_property_present(dev, name) || !device_property_read_string(dev, name, &word))
		gamma = match_string(ssd1333_gamma_names, SSD1333_GAMMAS, word);
	if (gamma < 0)
		return ssd1333_refuse(dev, name, "\"native\" or \"srgb\"");

	policy->gamma = gamma;
	for (gamma = 0; gamma < SSD1333_GAMMAS; gamma++)
		ssd1333_tone_init(&policy->tones[gamma], panel, config->cpp, gamma, fixed_lut);

	return 0;
}

/**
 * ssd1333_read_policy() - read the properties that the core does not know
 * @dev: the SPI or I2C device
 * @defaults: the panel, before any property
 * @config: as the core has read it; some of it changes
 * @policy: the result
 *
 * Return: 0, or -EINVAL after one message that names the bad property.
 */
int ssd1333_read_policy(struct device *dev, const struct ssd1333_panel *defaults,
			struct ssd1333_config *config, struct ssd1333_policy *policy)
{
	if (config->panel.extras && device_property_read_bool(dev, "solomon,gpio0-high")) {
		policy->ssd1351 = *config->panel.extras;
		policy->ssd1351.gpio |= SSD1351_GPIO0_HIGH;
		config->panel.extras = &policy->ssd1351;
	}

	return ssd1333_read_depths(dev, config, policy) ?:
	       ssd1333_read_number(dev, "solomon,orbit", 0, SSD1333_MAX_ORBIT, &policy->orbit) ?:
	       ssd1333_read_tone(dev, defaults, config, policy);
}
