// SPDX-License-Identifier: GPL-2.0-only
/* SSD1333 and SSD1357 on I2C. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include <drm/drm_mode.h>

#include "ssd1333-bus.h"

/* The control byte: all that follows is an opcode, or data. Parameters are data. */
#define SSD1333_I2C_COMMAND	0x00
#define SSD1333_I2C_DATA	0x40

#define SSD1333_I2C_RATED_HZ	I2C_MAX_FAST_MODE_FREQ
#define SSD1333_I2C_BYTE_CLOCKS	9
/* Start and stop, the address and the control byte. */
#define SSD1333_I2C_LEAD_CLOCKS	(2 + 2 * SSD1333_I2C_BYTE_CLOCKS)

/*
 * The longest that another device waits for the bus. At 100 kHz, so short a transfer
 * spends 4% of its time on the lead. A slower bus gets no shorter ones.
 */
#define SSD1333_I2C_TRANSFER_MS	5

struct ssd1333_i2c {
	struct ssd1333_bus bus;
	struct i2c_client *client;
};

static int ssd1333_i2c_write(struct ssd1333_bus *bus, bool data, u8 *buf, size_t len)
{
	struct ssd1333_i2c *link = container_of(bus, struct ssd1333_i2c, bus);
	int ret;

	*--buf = data ? SSD1333_I2C_DATA : SSD1333_I2C_COMMAND;
	ret = i2c_master_send(link->client, buf, ++len);
	/* A Raspberry Pi can report a missing acknowledgment so. */
	if (ret == -EIO)
		return -EREMOTEIO;
	if (ret < 0)
		return ret;

	return ret == len ? 0 : -EIO;
}

static u32 ssd1333_i2c_clock(struct i2c_adapter *adapter)
{
	struct i2c_timings timings;

	/* Behind a multiplexer, the clock is the root adapter's. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	i2c_parse_fw_timings(&adapter->dev, &timings, true);

	return timings.bus_freq_hz ?: I2C_MAX_STANDARD_MODE_FREQ;
}

static int ssd1333_i2c_probe(struct i2c_client *client)
{
	const struct ssd1333_panel *panel = i2c_get_match_data(client);
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u32 hz = ssd1333_i2c_clock(client->adapter);
	size_t clocks, max_transfer, lead_clocks;
	struct device *dev = &client->dev;
	struct ssd1333_i2c *link;
	int ret;

	if (!panel)
		return dev_err_probe(dev, -EINVAL, "compatible: names no panel or controller\n");

	/* Just under that time, since the other device's task has to be woken too */
	clocks = max_t(u32, hz, I2C_MAX_STANDARD_MODE_FREQ) /
		 (MSEC_PER_SEC / SSD1333_I2C_TRANSFER_MS) - 1;
	max_transfer = min_t(size_t, (clocks - SSD1333_I2C_LEAD_CLOCKS) / SSD1333_I2C_BYTE_CLOCKS,
			     U16_MAX - 1);
	if (quirks && quirks->max_write_len)
		max_transfer = min_t(size_t, max_transfer, quirks->max_write_len - 1);

	if (!max_transfer || !i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -ENODEV,
				     "the adapter cannot do plain I2C writes of two bytes\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	lead_clocks = SSD1333_I2C_LEAD_CLOCKS + hz / (USEC_PER_SEC / SSD1333_TRANSFER_US);
	link->client = client;
	link->bus = (struct ssd1333_bus) {
		.write = ssd1333_i2c_write,
		.max_transfer = max_transfer,
		.transfer_cost = DIV_ROUND_UP(lead_clocks, SSD1333_I2C_BYTE_CLOCKS),
		.byte_ns = SSD1333_I2C_BYTE_CLOCKS * DIV_ROUND_UP(NSEC_PER_SEC, hz),
		/* With less, a round would take ten minutes at 100 kHz. */
		.resend_ratio = 20,
		.connector_type = DRM_MODE_CONNECTOR_Unknown,
	};

	ret = ssd1333_probe(dev, &link->bus, panel);
	if (!ret && hz > SSD1333_I2C_RATED_HZ)
		dev_notice(dev, "the bus's %u Hz is over the rated %u Hz; using it\n",
			   hz, SSD1333_I2C_RATED_HZ);

	return ret;
}

static void ssd1333_i2c_remove(struct i2c_client *client)
{
	ssd1333_remove(&client->dev);
}

static void ssd1333_i2c_shutdown(struct i2c_client *client)
{
	ssd1333_shutdown(&client->dev);
}

static const struct of_device_id ssd1333_i2c_of_match[] = {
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
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1333_i2c_of_match);

/* For new_device, where there is no firmware to describe the panel */
static const struct i2c_device_id ssd1333_i2c_ids[] = {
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
	{ }
};
MODULE_DEVICE_TABLE(i2c, ssd1333_i2c_ids);

static struct i2c_driver ssd1333_i2c_driver = {
	.driver = {
		.name = "ssd1333-i2c",
		.of_match_table = ssd1333_i2c_of_match,
		.dev_groups = ssd1333_groups,
		.pm = pm_ptr(&ssd1333_pm_ops),
	},
	.id_table = ssd1333_i2c_ids,
	.probe = ssd1333_i2c_probe,
	.remove = ssd1333_i2c_remove,
	.shutdown = ssd1333_i2c_shutdown,
};
module_i2c_driver(ssd1333_i2c_driver);

MODULE_DESCRIPTION("Solomon SSD1333 family of colour OLED panels on I2C");
MODULE_LICENSE("GPL");
