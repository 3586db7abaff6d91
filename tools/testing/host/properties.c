// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drivers' own checks of their properties, on the host. Each line of input names a
 * file with an overlay. Each line of output is "ok", or the driver's complaint.
 * With an argument, a colour panel's tone comes before that, in hexadecimal.
 */

#include <errno.h>
#include <libfdt.h>
#include <stdio.h>

struct device {
	char fdt[65536];
	int node;
};

#define EXPORT_SYMBOL_GPL(symbol)
#define FIELD_GET(mask, value)		({ u32 m_ = (mask); ((value) & m_) >> __ffs(m_); })
#define is_power_of_2(n)		(__builtin_popcount(n) == 1)
#define u8p_replace_bits(to, value, mask)	((void)0)
#define devm_kmalloc(dev, size, flags)	malloc(size)
#define dev_err_probe(dev, error, ...)	(printf(__VA_ARGS__), error)

static int device_property_count_u8(struct device *dev, const char *name)
{
	int len;

	fdt_getprop(dev->fdt, dev->node, name, &len);
	return len;
}

#define device_property_count_u32(dev, name)	(device_property_count_u8(dev, name) / 4)
#define device_property_present(dev, name)	(device_property_count_u8(dev, name) >= 0)
#define device_property_read_bool		device_property_present
/* No parameter sets a table. */
#define device_property_read_u8_array(...)	(-EINVAL)

static int device_property_read_u32_array(struct device *dev, const char *name, u32 *to, int count)
{
	const fdt32_t *cells = fdt_getprop(dev->fdt, dev->node, name, NULL);

	for (int i = 0; i < count; i++)
		to[i] = fdt32_ld(&cells[i]);
	return 0;
}

#define device_property_read_u32(dev, name, to)	device_property_read_u32_array(dev, name, to, 1)

static int device_property_read_string(struct device *dev, const char *name, const char **to)
{
	*to = fdt_stringlist_get(dev->fdt, dev->node, name, 0, NULL);

	return *to ? 0 : -EINVAL;
}

static int match_string(const char *const *words, int count, const char *word)
{
	for (int i = 0; i < count; i++)
		if (!strcmp(words[i], word))
			return i;
	return -EINVAL;
}

/* Nothing is on trial. */
#define module_param_string(...)
#define MODULE_PARM_DESC(...)
#define kernel_param_lock(module)
#define kernel_param_unlock(module)
#define str_has_prefix(...)	0
#define __stringify(number)	"its limit"

#define TINY_OLED_EXTRAS
#define BITS_PER_BYTE		8
#define DRM_FORMAT_RGB565	16
#define DRM_FORMAT_XRGB8888	32

#include "ssd1333-config.c"
#include "ssd1333-frame.c"
#include "ssd1333-levels.c"
#include "ssd1333-panels.c"
#include "ssd1333-tone.c"
#include "us2066-config.c"
#include "us2066-panels.c"

static const void *defaults(struct device *dev)
{
	static const struct {
		const char *compatible;
		const void *data;
	} matches[] = {
/* The test copies these lines from the bus drivers' tables. */
#include "matches.h"
	};

	for (size_t i = 0; i < ARRAY_SIZE(matches); i++)
		if (!strcmp(fdt_getprop(dev->fdt, dev->node, "compatible", NULL),
			    matches[i].compatible))
			return matches[i].data;
	abort();
}

static int check_text(struct device *dev)
{
	struct us2066_config config = *(const struct us2066_config *)defaults(dev);

	return us2066_config_read(dev, &config);
}

static int check_color(struct device *dev, bool print_tone)
{
	struct ssd1333_level levels[SSD1333_MAX_LEVELS];
	struct ssd1333_config config = {};
	u8 brightness = 0;
	int ret;

	ret = ssd1333_read_config(dev, defaults(dev), &config) ?:
	      ssd1333_read_number(dev, "default-brightness", 0,
				  ssd1333_make_levels(&config.panel, levels), &brightness);

	for (int i = 0; print_tone && i < SSD1333_COLORS * SSD1333_GAMMA_SIZE; i++)
		printf("%02x", config.tones[config.gamma].seen[i / 256][i % 256]);
	return ret;
}

int main(int argc, char **argv)
{
	static struct device dev;
	char path[PATH_MAX];

	while (scanf("%4095s", path) == 1) {
		FILE *file = fopen(path, "rb");

		if (!file || !fread(dev.fdt, 1, sizeof(dev.fdt), file))
			return 1;
		fclose(file);

		dev.node = fdt_first_subnode(dev.fdt,
					     fdt_path_offset(dev.fdt, "/fragment@3/__overlay__"));
		if (fdt_node_check_compatible(dev.fdt, dev.node, "wisechip,us2066") ?
		    !check_color(&dev, argc > 1) : !check_text(&dev))
			puts("ok");
	}
	return 0;
}
