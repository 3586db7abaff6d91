// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks the properties. Each error names one, and what it may be. */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#ifdef TINY_OLED_EXTRAS
#include <linux/module.h>
#endif
#include <linux/property.h>
#include <linux/string.h>
#include <linux/stringify.h>

#include <drm/drm_fourcc.h>

#include "ssd1333-config.h"

#ifdef TINY_OLED_EXTRAS
/*
 * A board's device tree cannot be changed while it runs. So that "tiny-oled tune" can try
 * other values, this stands in for some of a device's properties at its next probe. It is
 * the device's name, and then words such as " rotation=90". A flag is 0 or 1, and a choice
 * of strings is given by its index.
 */
static char ssd1333_trial[384];
module_param_string(trial, ssd1333_trial, sizeof(ssd1333_trial), 0600);
MODULE_PARM_DESC(trial, "DEVICE PROPERTY=NUMBER...: values to use in place of the firmware's");

/* Returns whether the property has a value on trial, and leaves @value alone if not. */
bool ssd1333_on_trial(struct device *dev, const char *name, u32 *value)
{
	const char *word = NULL;
	char start[40];
	bool found;
	size_t len;

	snprintf(start, sizeof(start), " %s=", name);

	kernel_param_lock(THIS_MODULE);
	len = str_has_prefix(ssd1333_trial, dev_name(dev));
	if (len && ssd1333_trial[len] == ' ')
		word = strstr(ssd1333_trial, start);
	found = word && sscanf(word + strlen(start), "%u", value) == 1;
	kernel_param_unlock(THIS_MODULE);

	return found;
}
EXPORT_SYMBOL_GPL(ssd1333_on_trial);

#endif
static int ssd1333_refuse(struct device *dev, const char *name, const char *allowed)
{
	return dev_err_probe(dev, -EINVAL, "%s: must be %s\n", name, allowed);
}

/* Leaves @value alone if the property is absent. False if it is not one cell. */
static bool ssd1333_read_cell(struct device *dev, const char *name, u32 *value)
{
#ifdef TINY_OLED_EXTRAS
	if (ssd1333_on_trial(dev, name, value))
		return true;

#endif
	return !device_property_present(dev, name) ||
	       (device_property_count_u32(dev, name) == 1 &&
		!device_property_read_u32(dev, name, value));
}

static bool ssd1333_read_flag(struct device *dev, const char *name)
{
#ifdef TINY_OLED_EXTRAS
	u32 value;

	if (ssd1333_on_trial(dev, name, &value))
		return value;

#endif
	return device_property_read_bool(dev, name);
}

/**
 * ssd1333_read_number() - read an optional property of one cell
 * @dev: the device
 * @name: the property
 * @min: its least value
 * @max: its greatest, 255 at most
 * @value: has the default, which is checked too, and receives the result
 *
 * Return: 0, or -EINVAL after saying what is wrong.
 */
int ssd1333_read_number(struct device *dev, const char *name, u32 min, u32 max, u8 *value)
{
	u32 cell = *value;

	if (!ssd1333_read_cell(dev, name, &cell))
		return dev_err_probe(dev, -EINVAL, "%s: must be one cell, from %u to %u\n",
				     name, min, max);
	if (cell < min || cell > max)
		return dev_err_probe(dev, -EINVAL, "%s: is %u, must be from %u to %u\n",
				     name, cell, min, max);

	*value = cell;
	return 0;
}

/*
 * Some registers hold two settings of four bits each. This reads a property into the
 * half of @reg that @mask selects. @min is a whole register too: the same half of it
 * is the least value that the property may have.
 */
static int ssd1333_read_nibble(struct device *dev, const char *name, u8 min, u8 mask, u8 *reg)
{
	u8 nibble = (*reg & mask) >> __ffs(mask);
	int ret = ssd1333_read_number(dev, name, (min & mask) >> __ffs(mask), 15, &nibble);

	*reg = (*reg & ~mask) | nibble << __ffs(mask);
	return ret;
}

static int ssd1333_read_geometry(struct device *dev, struct ssd1333_panel *panel)
{
	unsigned int side = panel->chip->side;
	bool bare = !panel->width;
	int ret;

	if (bare) {
		panel->width = side;
		panel->height = side;
	}

	ret = ssd1333_read_number(dev, "solomon,width", 1, side, &panel->width) ?:
	      ssd1333_read_number(dev, "solomon,height", panel->chip->min_height, side,
				  &panel->height);
	if (ret)
		return ret;

	/* Every known panel is centred on the columns, and at the start of the scan. */
	if (bare) {
		panel->col_offset = (side - panel->width) / 2;
		if (panel->remap & SSD1333_REMAP_COM_REVERSE && panel->chip->offsets_short_glass)
			panel->com_offset = side - panel->height;
	}

	return ssd1333_read_number(dev, "solomon,col-offset", 0, side - panel->width,
				   &panel->col_offset) ?:
	       ssd1333_read_number(dev, "solomon,com-offset", 0, side - 1, &panel->com_offset) ?:
	       ssd1333_read_number(dev, "width-mm", 0, SSD1333_MAX_MM, &panel->width_mm) ?:
	       ssd1333_read_number(dev, "height-mm", 0, SSD1333_MAX_MM, &panel->height_mm);
}

static int ssd1333_read_orientation(struct device *dev, struct ssd1333_config *config)
{
	u32 degrees = 0;

	if (!ssd1333_read_cell(dev, "rotation", &degrees) || degrees % 90 || degrees > 270)
		return ssd1333_refuse(dev, "rotation", "0, 90, 180 or 270");

	config->turn = ssd1333_orient(degrees, ssd1333_read_flag(dev, "flip-horizontal"),
				      ssd1333_read_flag(dev, "flip-vertical"));

	if (ssd1333_read_flag(dev, "solomon,bgr"))
		config->panel.remap ^= SSD1333_REMAP_SWAP_COLORS;
	if (ssd1333_read_flag(dev, "solomon,com-seq"))
		config->panel.remap &= ~SSD1333_REMAP_COM_SPLIT;

	return 0;
}

static int ssd1333_read_drive(struct device *dev, struct ssd1333_panel *panel)
{
	u32 divider = BIT(FIELD_GET(SSD1333_CLOCK_DIVIDER_LOG2, panel->clock));

	if (!ssd1333_read_cell(dev, "solomon,dclk-div", &divider) ||
	    !is_power_of_2(divider) || divider > 256)
		return ssd1333_refuse(dev, "solomon,dclk-div", "a power of two from 1 to 256");

	u8p_replace_bits(&panel->clock, ilog2(divider), SSD1333_CLOCK_DIVIDER_LOG2);

	return ssd1333_read_nibble(dev, "solomon,dclk-frq", 0, SSD1333_CLOCK_OSCILLATOR,
				   &panel->clock) ?:
	       ssd1333_read_nibble(dev, "solomon,prechargep1", panel->chip->min_phases,
				   SSD1333_PHASE_1, &panel->phases) ?:
	       ssd1333_read_nibble(dev, "solomon,prechargep2", panel->chip->min_phases,
				   SSD1333_PHASE_2, &panel->phases) ?:
	       ssd1333_read_number(dev, "solomon,second-precharge", SSD1333_MIN_SECOND_PRECHARGE,
				   SSD1333_MAX_SECOND_PRECHARGE, &panel->second_precharge) ?:
	       ssd1333_read_number(dev, "solomon,precharge-voltage", 0,
				   SSD1333_MAX_PRECHARGE_VOLTAGE, &panel->precharge_voltage) ?:
	       ssd1333_read_number(dev, "solomon,vcomh", 0, SSD1333_MAX_VCOMH, &panel->vcomh);
}

static int ssd1333_read_contrast(struct device *dev, struct ssd1333_panel *panel)
{
	const char *name = "solomon,contrast";
	u32 cells[SSD1333_COLORS];
	bool good;

	if (!device_property_present(dev, name))
		return 0;

	good = device_property_count_u32(dev, name) == SSD1333_COLORS &&
	       !device_property_read_u32_array(dev, name, cells, SSD1333_COLORS);
	for (unsigned int i = 0; good && i < SSD1333_COLORS; i++) {
		good = cells[i] >= SSD1333_LEAST_CURRENT && cells[i] <= U8_MAX;
		panel->contrast[i] = cells[i];
	}
	if (!good)
		return dev_err_probe(dev, -EINVAL, "%s: must be three cells, each from %u to 255\n",
				     name, SSD1333_LEAST_CURRENT);

	return 0;
}

static int ssd1333_read_lut(struct device *dev, const struct ssd1333_chip *chip, const char *name,
			    int size, const u8 **result)
{
	bool good;
	u8 *lut;

	if (!device_property_present(dev, name))
		return 0;
	if (size == SSD1333_LUT_AC_SIZE && !chip->has_color_luts)
		return ssd1333_refuse(dev, name, "left out on this controller");

	lut = devm_kmalloc(dev, size, GFP_KERNEL);
	if (!lut)
		return -ENOMEM;

	good = device_property_count_u8(dev, name) == size &&
	       !device_property_read_u8_array(dev, name, lut, size) &&
	       lut[size - 1] <= SSD1333_LUT_MAX;
	for (int i = 1; good && i < size; i++)
		good = lut[i] >= lut[i - 1] + chip->lut_step;
	if (!good)
		return dev_err_probe(dev, -EINVAL,
				     "%s: must be %d bytes, each above the last%s, from 0 to %u\n",
				     name, size, chip->lut_step > 1 ? " by 2 or more" : "",
				     SSD1333_LUT_MAX);

	*result = lut;
	return 0;
}

static int ssd1333_read_luts(struct device *dev, struct ssd1333_panel *panel)
{
	const struct ssd1333_chip *chip = panel->chip;

	return ssd1333_read_lut(dev, chip, "solomon,lookup-table", SSD1333_LUT_SIZE, &panel->lut) ?:
	       ssd1333_read_lut(dev, chip, "solomon,lookup-table-a", SSD1333_LUT_AC_SIZE,
				&panel->lut_a) ?:
	       ssd1333_read_lut(dev, chip, "solomon,lookup-table-c", SSD1333_LUT_AC_SIZE,
				&panel->lut_c);
}

static int ssd1333_read_depth(struct device *dev, struct ssd1333_config *config)
{
	const char *name = "solomon,color-depth";
	u32 depth = 16;

	if (!ssd1333_read_cell(dev, name, &depth) || (depth != 8 && depth != 16 && depth != 18))
		return ssd1333_refuse(dev, name, "8, 16 or 18");
	if (depth == 8 && !config->panel.chip->has_256_colors)
		return ssd1333_refuse(dev, name, "16 or 18 on this controller");

	config->depth = depth;
	config->cpp = DIV_ROUND_UP(depth, BITS_PER_BYTE);

	return 0;
}

#ifdef TINY_OLED_EXTRAS
/* The properties of dt-bindings/extras, which a kernel's binding would not take */
static int ssd1333_read_choices(struct device *dev, struct ssd1333_config *config)
{
	const char *name = "tiny-oled,gamma", *word = ssd1333_gamma_names[config->gamma];
	int gamma = -EINVAL;
	u32 bpp = 16, index;

	if (ssd1333_on_trial(dev, name, &index))
		gamma = index < SSD1333_GAMMAS ? index : -EINVAL;
	else if (!device_property_present(dev, name) ||
		 !device_property_read_string(dev, name, &word))
		gamma = match_string(ssd1333_gamma_names, SSD1333_GAMMAS, word);
	if (gamma < 0)
		return ssd1333_refuse(dev, name, "\"native\" or \"srgb\"");
	config->gamma = gamma;

	if (!ssd1333_read_cell(dev, "solomon,fbdev-bpp", &bpp) || (bpp != 16 && bpp != 32))
		return ssd1333_refuse(dev, "solomon,fbdev-bpp", "16 or 32");
	if (bpp == 32)
		config->fbdev_format = DRM_FORMAT_XRGB8888;

	name = "tiny-oled,resend-seconds";
	if (!ssd1333_read_cell(dev, name, &config->resend) || config->resend > SSD1333_MAX_RESEND)
		return ssd1333_refuse(dev, name, "from 0 to " __stringify(SSD1333_MAX_RESEND));

	if (ssd1333_read_flag(dev, "solomon,gpio0-high"))
		config->panel.gpio |= SSD1351_GPIO0_HIGH;

	return ssd1333_read_number(dev, "solomon,orbit", 0, SSD1333_MAX_ORBIT, &config->orbit);
}
#endif

int ssd1333_read_config(struct device *dev, const struct ssd1333_panel *defaults,
			struct ssd1333_config *config)
{
	struct ssd1333_panel *panel = &config->panel;
	bool own_lut;
	int ret;

	*panel = *defaults;
	config->may_scroll = !ssd1333_read_flag(dev, "solomon,no-scroll");
	config->gamma = SSD1333_SRGB;
	config->resend = SSD1333_DEFAULT_RESEND;
	config->fbdev_format = DRM_FORMAT_RGB565;

	ret = ssd1333_read_geometry(dev, panel) ?:
	      ssd1333_read_orientation(dev, config) ?:
	      ssd1333_read_drive(dev, panel) ?:
	      ssd1333_read_contrast(dev, panel) ?:
	      ssd1333_read_luts(dev, panel) ?:
#ifdef TINY_OLED_EXTRAS
	      ssd1333_read_choices(dev, config) ?:
#endif
	      ssd1333_read_depth(dev, config);
	if (ret)
		return ret;

	own_lut = panel->lut != defaults->lut || panel->lut_a || panel->lut_c;
	for (enum ssd1333_gamma gamma = 0; gamma < SSD1333_GAMMAS; gamma++)
		ssd1333_tone_init(&config->tones[gamma], panel, config->cpp, gamma, own_lut);

	return 0;
}
