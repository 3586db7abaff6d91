// SPDX-License-Identifier: GPL-2.0-only
/* The known glasses, and the options that make others out of them. */

#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "internal.h"

#define US2066_CELLS(_name, _cols, _rows, _seg_pins)			\
	.name = (_name), .controller = &oled_us2066, .font_width = 5,	\
	.cols = (_cols), .rows = (_rows), .seg_pins = (_seg_pins)

/*
 * Newhaven's modules come out of reset mirrored, and are upright with 06h. The
 * same is assumed of any module whose published code sets the direction.
 */
#define US2066_GLASS(_name, _cols, _rows, _seg_pins) {			\
	US2066_CELLS(_name, _cols, _rows, _seg_pins),			\
	.direction = 0x06, .strap = 0x07,				\
}

/* C1h and BBh, from the maker's example or the chip's reset values */
#define WHITE(a, b, c, precharge)	.white = { a, b, c }, .white_precharge = (precharge)

/* All are on the lowest COM lines, and upright with the scan reversed. */
#define SSD1351_GLASS(_name, _height, ...) {				\
	.name = (_name), .controller = &oled_ssd1351,			\
	.width = 128, .height = (_height), .mirror_y = 1, .bgr = 1,	\
	WHITE(__VA_ARGS__),						\
}

/*
 * No datasheet gives the lines that a colour glass is on. These are the ones
 * that the published settings drive: A0h/A2h = 74/30, 74/00, 72/40 and 60/00.
 */
static const struct oled_glass glasses[] = {
	{
		.name = "nhd-1.69-160128b", .controller = &oled_ssd1333,
		WHITE(0x45, 0x43, 0x90, 0x17),
		.width = 160, .height = 128, .seg = 8, .com = 48,
		.mirror_y = 1, .bgr = 1,
	}, {
		.name = "nhd-1.91-176176b", .controller = &oled_ssd1333,
		WHITE(0x3c, 0x39, 0x43, 0x1f),
		.width = 176, .height = 176, .mirror_y = 1, .bgr = 1,
	}, {
		.name = "nhd-0.6-6464g", .controller = &oled_ssd1357,
		WHITE(0x88, 0x32, 0x88, 0x17),
		.width = 64, .height = 64, .seg = 32,
		.mirror_x = 1, .mirror_y = 1,
	}, {
		/* SparkFun sends red first with 76h, where others have 72h. */
		.name = "rgb-oled-64x64", .controller = &oled_ssd1357,
		WHITE(0x88, 0x32, 0x88, 0x17),
		.width = 64, .height = 64, .seg = 32,
		.mirror_x = 1, .mirror_y = 1, .bgr = 1,
	}, {
		.name = "oled-0.96-rgb", .controller = &oled_ssd1357,
		WHITE(0x32, 0x29, 0x53, 0x00),
		.width = 64, .height = 128, .seg = 32,
	}, {
		.name = "ssd1333", .controller = &oled_ssd1333,
		WHITE(0x7f, 0x7f, 0x7f, 0x17),
		.width = 176, .height = 176, .mirror_y = 1, .bgr = 1,
	}, {
		.name = "ssd1357", .controller = &oled_ssd1357,
		WHITE(0x7f, 0x7f, 0x7f, 0x1e),
		.width = 128, .height = 128,
	},
	SSD1351_GLASS("oled-1.5-rgb", 128, 0xc8, 0x80, 0xc0, 0x17),
	SSD1351_GLASS("ada1431", 128, 0xc8, 0x80, 0xc8, 0x17),
	SSD1351_GLASS("ada1673", 96, 0xc8, 0x80, 0xc8, 0x17),
	SSD1351_GLASS("nhd-1.5-128128g", 128, 0x8a, 0x70, 0x8a, 0x07),
	SSD1351_GLASS("nhd-1.27-12896g", 96, 0x8a, 0x70, 0x8a, 0x07),
	SSD1351_GLASS("ssd1351", 128, 0x8a, 0x51, 0x8a, 0x17),
	US2066_GLASS("nhd-0216aw", 16, 2, 0x00),
	US2066_GLASS("nhd-0216mw", 16, 2, 0x00),
	US2066_GLASS("nhd-0216cw", 16, 2, 0x10),
	US2066_GLASS("nhd-0220cw", 20, 2, 0x10),
	US2066_GLASS("nhd-0420cw", 20, 4, 0x10),
	US2066_GLASS("er-oledm1602-4", 16, 2, 0x10),
	US2066_GLASS("us2066", 20, 4, 0x10),
	{
		US2066_CELLS("oledm204", 20, 4, 0x10),
		.direction = 0x05, .strap = 0x07,
	}, {
		/* Sunlike's are upright as strapped; that this is 06h is a guess. */
		US2066_CELLS("so1602a", 16, 2, 0x10),
		.direction = 0x06, .strap = 0x06,
	}, {
		US2066_CELLS("so2002a", 20, 2, 0x10),
		.direction = 0x06, .strap = 0x06,
	}, {
		/* On Wide.HK's, the chip's GPIO enables the converter for VCC. */
		US2066_CELLS("widehk-1602", 16, 2, 0x10),
		.direction = 0x06, .strap = 0x07, .needs_gpio = 1,
	}, {
		US2066_CELLS("widehk-2004", 20, 4, 0x10),
		.direction = 0x06, .strap = 0x07, .needs_gpio = 1,
	}, {
		.name = "hd44780", .controller = &oled_hd44780,
		.cols = 16, .rows = 2, .direction = 0x06, .font_width = 5,
	}, {
		.name = "sink", .controller = &oled_sink,
		.width = 1, .height = 1,
	},
};

struct option {
	const char *name;
	size_t offset;
	u32 min, max;
	unsigned int families;
	bool toggles;
};

#define OPTION(_name, _field, ...) \
	{ _name, offsetof(struct oled_glass, _field), __VA_ARGS__ }

static const struct option options[] = {
	OPTION("max-hz", max_hz, 1, U32_MAX, ~OLED_HD44780),
	OPTION("width", width, 1, 176, OLED_COLOR | OLED_SINK),
	OPTION("height", height, 1, 176, OLED_COLOR | OLED_SINK),
	OPTION("seg", seg, 0, 175, OLED_COLOR),
	OPTION("com", com, 0, 175, OLED_COLOR),
	OPTION("mirror-x", mirror_x, 0, 1, OLED_COLOR, true),
	OPTION("mirror-y", mirror_y, 0, 1, OLED_COLOR, true),
	OPTION("bgr", bgr, 0, 1, OLED_COLOR, true),
	OPTION("com-seq", com_seq, 0, 1, OLED_COLOR, true),
	OPTION("cols", cols, 1, OLED_MAX_COLS, OLED_US2066 | OLED_HD44780),
	OPTION("rows", rows, 1, OLED_MAX_ROWS, OLED_US2066 | OLED_HD44780),
	OPTION("seg-pins", seg_pins, 0, 0x30, OLED_US2066),
	OPTION("direction", direction, 4, 7, OLED_US2066),
	OPTION("strap", strap, 4, 7, OLED_US2066),
	OPTION("rom", rom, 0, 3, OLED_US2066),
	OPTION("font-width", font_width, 5, 6, OLED_US2066),
	OPTION("needs-gpio", needs_gpio, 0, 1, OLED_COLOR | OLED_US2066),
	OPTION("needs-regulator", needs_regulator, 0, 1, OLED_US2066),
};

static int choose_glass(struct oled_glass *glass, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(glasses); i++) {
		if (!strcmp(name, glasses[i].name)) {
			*glass = glasses[i];
			return 0;
		}
	}

	pr_err("unknown glass \"%s\"\n", name);
	return -EINVAL;
}

static int allow_kinds(struct oled_glass *glass, char *list)
{
	const char *name;
	int kind;

	while ((name = strsep(&list, ","))) {
		kind = match_string(oled_violation_names, OLED_VIOLATION_KINDS,
				    name);
		if (kind < 0) {
			pr_err("unknown kind of violation \"%s\"\n", name);
			return -EINVAL;
		}
		glass->allow |= BIT(kind);
	}

	return 0;
}

static int set_option(struct oled_glass *glass, const char *key,
		      const char *text)
{
	const struct option *o;
	u32 value, *field;

	for (o = options; o < options + ARRAY_SIZE(options); o++) {
		if (strcmp(key, o->name) ||
		    !(o->families & glass->controller->family))
			continue;

		if (kstrtou32(text, 0, &value) || value < o->min ||
		    value > o->max) {
			pr_err("%s must be %u to %u\n", key, o->min, o->max);
			return -EINVAL;
		}
		field = (void *)glass + o->offset;
		*field = o->toggles ? *field ^ value : value;
		return 0;
	}

	pr_err("%s has no option \"%s\"\n", glass->name, key);
	return -EINVAL;
}

static int parse_word(struct oled_glass *glass, char *value)
{
	const char *key = strsep(&value, "=");

	if (!value) {
		pr_err("\"%s\" is not of the form key=value\n", key);
		return -EINVAL;
	}

	if (!glass->name) {
		if (!strcmp(key, "glass"))
			return choose_glass(glass, value);
		pr_err("glass= must come before \"%s\"\n", key);
		return -EINVAL;
	}

	if (!strcmp(key, "allow"))
		return allow_kinds(glass, value);

	return set_option(glass, key, value);
}

int oled_glass_parse(struct oled_glass *glass, const char *spec)
{
	char *copy, *rest, *word;
	int ret = 0;

	copy = kstrdup(spec, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	glass->name = NULL;
	rest = copy;
	while (!ret && (word = strsep(&rest, " ")))
		if (*word)
			ret = parse_word(glass, word);
	kfree(copy);

	if (!ret && !glass->name) {
		pr_err("glass= is missing\n");
		return -EINVAL;
	}

	return ret;
}
