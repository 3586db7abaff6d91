// SPDX-License-Identifier: GPL-2.0-only
/* SSD1333 and SSD1357 on four-wire SPI. */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "ssd1333-bus.h"
#ifdef TINY_OLED_EXTRAS
#include "ssd1333-config.h"
#endif

/*
 * The longest that one transfer may take at the nominal clock. The SPI core gives up
 * after twice that and 200 ms, but a host's clock may fall with its CPU's, as a
 * Raspberry Pi's does. So short a transfer is still in time at a sixth of the clock.
 */
#define SSD1333_SPI_TRANSFER_MS	50

struct ssd1333_spi {
	struct ssd1333_bus bus;
	struct spi_device *spi;
	struct gpio_desc *dc;
};

static int ssd1333_spi_write(struct ssd1333_bus *bus, bool data, u8 *buf, size_t len)
{
	struct ssd1333_spi *link = container_of(bus, struct ssd1333_spi, bus);

	return gpiod_set_value_cansleep(link->dc, data) ?: spi_write(link->spi, buf, len);
}

static void ssd1333_spi_release(struct ssd1333_bus *bus)
{
	gpiod_set_value_cansleep(container_of(bus, struct ssd1333_spi, bus)->dc, 0);
}

static int ssd1333_spi_probe(struct spi_device *spi)
{
	const struct ssd1333_panel *panel = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct ssd1333_spi *link;
	size_t in_time;
	int ret;
	u32 hz;

	if (!panel)
		return dev_err_probe(dev, -EINVAL, "compatible: names no panel or controller\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->spi = spi;
	link->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(link->dc))
		return dev_err_probe(dev, PTR_ERR(link->dc),
				     "dc-gpios: SPI needs one free GPIO for the D/C line\n");

	/* The SPI core leaves the controller's own limit here if firmware names none. */
	if (device_property_read_u32(dev, "spi-max-frequency", &hz) || !hz)
		hz = min_not_zero(spi->max_speed_hz, panel->chip->spi_hz);
#ifdef TINY_OLED_EXTRAS
	else
		ssd1333_on_trial(dev, "spi-max-frequency", &hz);
#endif

	spi->max_speed_hz = hz ?: panel->chip->spi_hz;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set the SPI clock\n");

	hz = spi->max_speed_hz;
	in_time = DIV_ROUND_UP_ULL(hz, 8 * MSEC_PER_SEC / SSD1333_SPI_TRANSFER_MS);
	link->bus = (struct ssd1333_bus) {
		.write = ssd1333_spi_write,
		.release = ssd1333_spi_release,
		.max_transfer = min(in_time, spi_max_transfer_size(spi)),
		.transfer_cost = hz / (8 * USEC_PER_SEC / SSD1333_TRANSFER_US),
		.byte_ns = BITS_PER_BYTE * DIV_ROUND_UP_ULL(NSEC_PER_SEC, hz),
		.resend_ratio = 100,
		.connector_type = DRM_MODE_CONNECTOR_SPI,
	};

	ret = ssd1333_probe(dev, &link->bus, panel);
	if (!ret && hz > panel->chip->spi_hz)
		dev_notice(dev, "spi-max-frequency: %u Hz is over the rated %u Hz; using it\n",
			   hz, panel->chip->spi_hz);

	return ret;
}

static void ssd1333_spi_remove(struct spi_device *spi)
{
	ssd1333_remove(&spi->dev);
}

static void ssd1333_spi_shutdown(struct spi_device *spi)
{
	ssd1333_shutdown(&spi->dev);
}

static const struct of_device_id ssd1333_spi_of_match[] = {
	{ .compatible = "newhaven,nhd-0.6-6464g", .data = &ssd1333_panels[SSD1333_NHD_0_6_6464G] },
	{ .compatible = "newhaven,nhd-1.69-160128b",
	  .data = &ssd1333_panels[SSD1333_NHD_1_69_160128B] },
	{ .compatible = "newhaven,nhd-1.91-176176b",
	  .data = &ssd1333_panels[SSD1333_NHD_1_91_176176B] },
	{ .compatible = "solomon,ssd1333", .data = &ssd1333_panels[SSD1333_GENERIC] },
	{ .compatible = "solomon,ssd1357", .data = &ssd1333_panels[SSD1333_GENERIC_SSD1357] },
	{ .compatible = "sparkfun,rgb-oled-64x64",
	  .data = &ssd1333_panels[SSD1333_RGB_OLED_64X64] },
	{ .compatible = "waveshare,oled-0.96-rgb", .data = &ssd1333_panels[SSD1333_OLED_0_96_RGB] },
#ifdef TINY_OLED_EXTRAS
	{ .compatible = "adafruit,ada1431", .data = &ssd1333_panels[SSD1333_ADA1431] },
	{ .compatible = "adafruit,ada1673", .data = &ssd1333_panels[SSD1333_ADA1673] },
	{ .compatible = "newhaven,nhd-1.27-12896g",
	  .data = &ssd1333_panels[SSD1333_NHD_1_27_12896G] },
	{ .compatible = "newhaven,nhd-1.5-128128g",
	  .data = &ssd1333_panels[SSD1333_NHD_1_5_128128G] },
	{ .compatible = "solomon,ssd1351-oled", .data = &ssd1333_panels[SSD1333_GENERIC_SSD1351] },
	{ .compatible = "waveshare,oled-1.5-rgb", .data = &ssd1333_panels[SSD1333_OLED_1_5_RGB] },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1333_spi_of_match);

/* An SPI device's modalias is its first compatible without the vendor. */
static const struct spi_device_id ssd1333_spi_ids[] = {
	{ .name = "nhd-0.6-6464g",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_NHD_0_6_6464G] },
	{ .name = "nhd-1.69-160128b",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_NHD_1_69_160128B] },
	{ .name = "nhd-1.91-176176b",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_NHD_1_91_176176B] },
	{ .name = "oled-0.96-rgb",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_OLED_0_96_RGB] },
	{ .name = "rgb-oled-64x64",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_RGB_OLED_64X64] },
	{ .name = "ssd1333", .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_GENERIC] },
	{ .name = "ssd1357",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_GENERIC_SSD1357] },
#ifdef TINY_OLED_EXTRAS
	{ .name = "ada1431", .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_ADA1431] },
	{ .name = "ada1673", .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_ADA1673] },
	{ .name = "nhd-1.27-12896g",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_NHD_1_27_12896G] },
	{ .name = "nhd-1.5-128128g",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_NHD_1_5_128128G] },
	{ .name = "oled-1.5-rgb",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_OLED_1_5_RGB] },
	{ .name = "ssd1351-oled",
	  .driver_data = (kernel_ulong_t)&ssd1333_panels[SSD1333_GENERIC_SSD1351] },
#endif
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd1333_spi_ids);

static struct spi_driver ssd1333_spi_driver = {
	.driver = {
		.name = "ssd1333-spi",
		.of_match_table = ssd1333_spi_of_match,
		.dev_groups = ssd1333_groups,
		.pm = pm_ptr(&ssd1333_pm_ops),
	},
	.id_table = ssd1333_spi_ids,
	.probe = ssd1333_spi_probe,
	.remove = ssd1333_spi_remove,
	.shutdown = ssd1333_spi_shutdown,
};
module_spi_driver(ssd1333_spi_driver);

MODULE_DESCRIPTION("Solomon SSD1333 family of colour OLED panels on SPI");
MODULE_LICENSE("GPL");
