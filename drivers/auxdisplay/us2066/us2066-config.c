// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks the properties. */

#include <linux/device.h>
#include <linux/kernel.h>
#ifdef TINY_OLED_EXTRAS
#include <linux/module.h>
#endif
#include <linux/property.h>
#include <linux/string.h>

#include "us2066-config.h"

/* Reads properties. It stops at the first error, so that a bad node gets one message. */
struct us2066_reader {
	struct device *dev;
	int err;
};

const char *const us2066_rom_names[US2066_ROMS] = { "A", "B", "C" };
#ifdef TINY_OLED_EXTRAS
const char *const us2066_encoding_names[US2066_ENCODINGS] = { "utf-8", "raw", "hd44780" };
#endif

#ifdef TINY_OLED_EXTRAS
/*
 * A board's device tree cannot be changed while it runs. So that "tiny-oled tune" can try
 * other values, this stands in for some of a device's properties at its next probe. It is
 * the device's name, and then words such as " rotation=90". A flag is 0 or 1, and a choice
 * of strings is given by its index.
 */
static char us2066_trial[384];
module_param_string(trial, us2066_trial, sizeof(us2066_trial), 0600);
MODULE_PARM_DESC(trial, "DEVICE PROPERTY=NUMBER...: values to use in place of the firmware's");

/* Returns whether the property has a value on trial, and leaves @value alone if not. */
bool us2066_on_trial(struct device *dev, const char *name, u32 *value)
{
	const char *word = NULL;
	char start[40];
	bool found;
	size_t len;

	snprintf(start, sizeof(start), " %s=", name);

	kernel_param_lock(THIS_MODULE);
	len = str_has_prefix(us2066_trial, dev_name(dev));
	if (len && us2066_trial[len] == ' ')
		word = strstr(us2066_trial, start);
	found = word && sscanf(word + strlen(start), "%u", value) == 1;
	kernel_param_unlock(THIS_MODULE);

	return found;
}
EXPORT_SYMBOL_GPL(us2066_on_trial);

#endif
static bool us2066_has(struct us2066_reader *r, const char *name)
{
	return !r->err && device_property_present(r->dev, name);
}

static bool us2066_flag(struct us2066_reader *r, const char *name)
{
#ifdef TINY_OLED_EXTRAS
	u32 value;

	if (us2066_on_trial(r->dev, name, &value))
		return value;

#endif
	return us2066_has(r, name);
}

/* Returns 0, -ENOENT if the property is absent, or -EINVAL if it is not one cell. */
static int us2066_cell(struct us2066_reader *r, const char *name, u32 *value)
{
#ifdef TINY_OLED_EXTRAS
	if (!r->err && us2066_on_trial(r->dev, name, value))
		return 0;
#endif
	if (!us2066_has(r, name))
		return -ENOENT;
	if (device_property_count_u32(r->dev, name) != 1)
		return -EINVAL;

	return device_property_read_u32(r->dev, name, value);
}

/* Returns @absent if the property is absent, or wrong. */
static u32 us2066_number(struct us2066_reader *r, const char *name, u32 min, u32 max, u32 absent)
{
	u32 value = absent;
	int ret = us2066_cell(r, name, &value);

	if (ret == -ENOENT)
		return absent;

	if (ret)
		r->err = dev_err_probe(r->dev, -EINVAL, "%s must be a number from %u to %u\n",
				       name, min, max);
	else if (value < min || value > max)
		r->err = dev_err_probe(r->dev, -EINVAL, "%s is %u, but must be from %u to %u\n",
				       name, value, min, max);

	return r->err ? absent : value;
}

/* This and the next leave @field alone if the property is absent. */
static void us2066_read_number(struct us2066_reader *r, const char *name, u32 min, u32 max,
			       u8 *field)
{
	*field = us2066_number(r, name, min, max, *field);
}

static void us2066_read_choice(struct us2066_reader *r, const char *name,
			       const char *const choices[3], u8 *field)
{
	const char *value;
	int index = -EINVAL;
#ifdef TINY_OLED_EXTRAS
	u32 tried;

	if (us2066_on_trial(r->dev, name, &tried)) {
		us2066_read_number(r, name, 0, 2, field);
		return;
	}
#endif

	if (!us2066_has(r, name))
		return;

	if (!device_property_read_string(r->dev, name, &value))
		index = match_string(choices, 3, value);

	if (index < 0)
		r->err = dev_err_probe(r->dev, -EINVAL, "%s must be \"%s\", \"%s\" or \"%s\"\n",
				       name, choices[0], choices[1], choices[2]);
	else
		*field = index;
}

static bool us2066_read_turned(struct us2066_reader *r)
{
	u32 degrees = 0;
	int ret = us2066_cell(r, "rotation", &degrees);

	if (ret == -ENOENT || (!ret && (degrees == 0 || degrees == 180)))
		return degrees;

	r->err = dev_err_probe(r->dev, -EINVAL, "rotation must be 0 or 180\n");
	return false;
}

static void us2066_read_geometry(struct us2066_reader *r, struct us2066_config *c)
{
	bool turned = us2066_read_turned(r);
	bool flip_x = turned != us2066_flag(r, "flip-horizontal");
	bool flip_y = turned != us2066_flag(r, "flip-vertical");
	bool keep = us2066_flag(r, "wisechip,keep-direction");
	unsigned int scanned;

	us2066_read_number(r, "display-height-chars", US2066_MIN_ROWS, US2066_MAX_ROWS, &c->rows);
	c->lines = turned || flip_y ? c->rows : max(c->lines, c->rows);
	us2066_read_number(r, "wisechip,scan-lines", c->rows, US2066_MAX_ROWS, &c->lines);

	us2066_read_number(r, "wisechip,font-width", US2066_MIN_FONT_WIDTH, US2066_MAX_FONT_WIDTH,
			   &c->font_width);
	scanned = US2066_SEG_LINES / c->font_width;
	c->columns = min_t(unsigned int, c->columns, scanned);
	us2066_read_number(r, "display-width-chars", 1, scanned, &c->columns);

	c->mirror_x ^= flip_x;
	c->mirror_y ^= flip_y;

	/* Mirrored, the scan starts at the SEG lines that a narrow panel lacks (table 6-4). */
	c->col_offset = c->mirror_x ? scanned - c->columns : 0;
	us2066_read_number(r, "wisechip,col-offset", 0, scanned - c->columns, &c->col_offset);

	c->keep_direction = keep || (c->keep_direction && !turned && !flip_x && !flip_y);
	if (r->err)
		return;

	if (keep && (turned || flip_x || flip_y))
		r->err = dev_err_probe(r->dev, -EINVAL,
				       "wisechip,keep-direction excludes rotation and the flips\n");
	else if (turned && c->lines != c->rows)
		r->err = dev_err_probe(r->dev, -EINVAL,
				       "wisechip,scan-lines must be %u with a rotation of 180\n",
				       c->rows);
}

/**
 * us2066_config_read() - apply a device's properties to its module's defaults
 * @dev: the SPI or I2C device
 * @config: has the defaults, and receives the result
 *
 * Return: 0, or -EINVAL after one message that names the bad property.
 */
int us2066_config_read(struct device *dev, struct us2066_config *config)
{
	static const char *const pin_states[] = { "hi-z", "low", "high" };
	struct us2066_reader r = { .dev = dev };

	us2066_read_geometry(&r, config);

	us2066_read_choice(&r, "wisechip,rom", us2066_rom_names, &config->rom);
	us2066_read_choice(&r, "wisechip,pin-state", pin_states, &config->pin_state);
	us2066_read_number(&r, "wisechip,seg-odd-even", 0, 1, &config->seg_odd_even);
	us2066_read_number(&r, "wisechip,dclk-div", US2066_MIN_DCLK_DIV, US2066_MAX_DCLK_DIV,
			   &config->dclk_div);
	us2066_read_number(&r, "wisechip,dclk-frq", 0, US2066_MAX_DCLK_FRQ, &config->dclk_frq);
	us2066_read_number(&r, "wisechip,prechargep1", 0, US2066_MAX_PHASE1, &config->phase1);
	us2066_read_number(&r, "wisechip,prechargep2", US2066_MIN_PHASE2, US2066_MAX_PHASE2,
			   &config->phase2);
	us2066_read_number(&r, "wisechip,vcomh", 0, US2066_MAX_VCOMH, &config->vcomh);
	us2066_read_number(&r, "default-brightness", 0, US2066_MAX_BRIGHTNESS, &config->brightness);

	config->seg_lrremap = us2066_flag(&r, "wisechip,seg-lrremap");
	config->internal_regulator |= us2066_flag(&r, "wisechip,internal-regulator");
	config->external_vsl = us2066_flag(&r, "wisechip,external-vsl");
	config->resend = US2066_DEFAULT_RESEND;
#ifdef TINY_OLED_EXTRAS

	/* The properties of dt-bindings/extras, which a kernel's binding would not take */
	us2066_read_choice(&r, "wisechip,encoding", us2066_encoding_names, &config->encoding);
	us2066_read_number(&r, "wisechip,marquee", 0, US2066_MAX_MARQUEE, &config->marquee);
	config->resend = us2066_number(&r, "tiny-oled,resend-seconds", 0, US2066_MAX_RESEND,
				       config->resend);
	config->no_greeting = us2066_flag(&r, "tiny-oled,no-greeting");
#endif

	return r.err;
}
