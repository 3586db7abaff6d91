// SPDX-License-Identifier: GPL-2.0-only
/* US2066 character OLEDs on I2C (datasheet section 5.1.4). */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "us2066-bus.h"
#include "us2066-panels.h"

/* The control byte */
#define US2066_I2C_ONE		BIT(7)	/* Co: one byte, then another control byte */
#define US2066_I2C_DATA		BIT(6)

/* Another device waits for such a message for less than 5 ms at 100 kHz. */
#define US2066_I2C_MESSAGE	52

/* A command's two bytes, and its part of a message's start and address */
#define US2066_I2C_WRITE_CLOCKS	20

struct us2066_i2c {
	struct us2066_bus bus;
	struct i2c_client *client;
	unsigned int limit;
	u8 message[US2066_I2C_MESSAGE];
};

/*
 * Each command has a control byte of its own, and so lasts 45 us at the rated
 * 400 kHz. Data goes as a burst, which only the end of the message ends. The
 * vendor's example adds no pause to either, so @busy_ns is not used.
 *
 * Returns how many writes the message holds.
 */
static unsigned int us2066_i2c_pack(struct us2066_i2c *link, const u16 *writes,
				    unsigned int count, unsigned int *len)
{
	u8 *next = link->message, *end = next + link->limit;
	unsigned int n = 0;

	while (n < count && !(writes[n] & US2066_DATA) && end - next >= 2) {
		*next++ = US2066_I2C_ONE;
		*next++ = writes[n++];
	}

	if (n < count && end - next >= 2) {
		*next++ = US2066_I2C_DATA;
		while (n < count && writes[n] & US2066_DATA && next < end)
			*next++ = writes[n++];
	}

	*len = next - link->message;
	return n;
}

static int us2066_i2c_write(struct us2066_bus *bus, const u16 *writes, unsigned int count,
			    unsigned int busy_ns)
{
	struct us2066_i2c *link = container_of(bus, struct us2066_i2c, bus);
	unsigned int n, len;
	int ret;

	for (; count; count -= n, writes += n) {
		n = us2066_i2c_pack(link, writes, count, &len);

		ret = i2c_master_send(link->client, link->message, len);
		/* A Raspberry Pi can report a missing acknowledgment so. */
		if (ret == -EIO)
			return -EREMOTEIO;
		if (ret < 0)
			return ret;
		if (ret != len)
			return -EIO;
	}

	return 0;
}

static u32 us2066_i2c_clock(struct i2c_adapter *adapter)
{
	struct i2c_timings timings;

	/* Behind a multiplexer, the clock is the root adapter's. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	i2c_parse_fw_timings(&adapter->dev, &timings, true);

	return timings.bus_freq_hz ?: I2C_MAX_STANDARD_MODE_FREQ;
}

static int us2066_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u16 limit = min_not_zero(quirks ? quirks->max_write_len : 0, US2066_I2C_MESSAGE);
	struct us2066_i2c *link;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C) || limit < 2)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot send plain I2C messages of two bytes\n");

	link = devm_kzalloc(&client->dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->client = client;
	link->limit = limit;
	link->bus.write = us2066_i2c_write;
	/* A new run costs the device's address, a command and two control bytes. */
	link->bus.max_gap = 4;
	link->bus.write_ns = US2066_I2C_WRITE_CLOCKS *
			     DIV_ROUND_UP(NSEC_PER_SEC, us2066_i2c_clock(client->adapter));

	return us2066_probe(&client->dev, &link->bus, i2c_get_match_data(client));
}

static void us2066_i2c_shutdown(struct i2c_client *client)
{
	us2066_shutdown(&client->dev);
}

static const struct of_device_id us2066_i2c_of_match[] = {
	{ .compatible = "display-visions,oledm204", .data = &us2066_panels[US2066_OLEDM204] },
	{ .compatible = "eastrising,er-oledm1602-4",
	  .data = &us2066_panels[US2066_ER_OLEDM1602_4] },
	{ .compatible = "newhaven,nhd-0216aw", .data = &us2066_panels[US2066_NHD_0216AW] },
	{ .compatible = "newhaven,nhd-0216cw", .data = &us2066_panels[US2066_NHD_0216CW] },
	{ .compatible = "newhaven,nhd-0216mw", .data = &us2066_panels[US2066_NHD_0216MW] },
	{ .compatible = "newhaven,nhd-0220cw", .data = &us2066_panels[US2066_NHD_0220CW] },
	{ .compatible = "newhaven,nhd-0420cw", .data = &us2066_panels[US2066_NHD_0420CW] },
	{ .compatible = "sunlike,so1602a", .data = &us2066_panels[US2066_SO1602A] },
	{ .compatible = "sunlike,so2002a", .data = &us2066_panels[US2066_SO2002A] },
	{ .compatible = "widehk,widehk-1602", .data = &us2066_panels[US2066_WIDEHK_1602] },
	{ .compatible = "widehk,widehk-2004", .data = &us2066_panels[US2066_WIDEHK_2004] },
	{ .compatible = "wisechip,us2066", .data = &us2066_panels[US2066_GENERIC] },
	{ }
};
MODULE_DEVICE_TABLE(of, us2066_i2c_of_match);

static const struct i2c_device_id us2066_i2c_ids[] = {
	{ .name = "er-oledm1602-4",
	  .driver_data = (kernel_ulong_t)&us2066_panels[US2066_ER_OLEDM1602_4] },
	{ .name = "nhd-0216aw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0216AW] },
	{ .name = "nhd-0216cw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0216CW] },
	{ .name = "nhd-0216mw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0216MW] },
	{ .name = "nhd-0220cw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0220CW] },
	{ .name = "nhd-0420cw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0420CW] },
	{ .name = "oledm204", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_OLEDM204] },
	{ .name = "so1602a", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_SO1602A] },
	{ .name = "so2002a", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_SO2002A] },
	{ .name = "us2066", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_GENERIC] },
	{ .name = "widehk-1602",
	  .driver_data = (kernel_ulong_t)&us2066_panels[US2066_WIDEHK_1602] },
	{ .name = "widehk-2004",
	  .driver_data = (kernel_ulong_t)&us2066_panels[US2066_WIDEHK_2004] },
	{ }
};
MODULE_DEVICE_TABLE(i2c, us2066_i2c_ids);

static struct i2c_driver us2066_i2c_driver = {
	.driver = {
		.name = "us2066-i2c",
		.of_match_table = us2066_i2c_of_match,
		.dev_groups = us2066_groups,
		.pm = pm_ptr(&us2066_pm_ops),
	},
	.id_table = us2066_i2c_ids,
	.probe = us2066_i2c_probe,
	.shutdown = us2066_i2c_shutdown,
};
module_i2c_driver(us2066_i2c_driver);

MODULE_DESCRIPTION("WiseChip US2066 character OLED on I2C");
MODULE_LICENSE("GPL");
