/* SPDX-License-Identifier: GPL-2.0-only */
/* The interfaces for I2C and SPI drivers that older kernels lack. */
#ifndef TINY_OLED_COMPAT_BUS_H
#define TINY_OLED_COMPAT_BUS_H

#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

/*
 * Early kernels lack this. The others find no data for a device that was given a whole
 * compatible for its name in new_device, although they do bind it.
 */
static inline const void *compat_i2c_get_match_data(const struct i2c_client *client)
{
	const struct device_driver *driver = client->dev.driver;
	const void *data = device_get_match_data(&client->dev);
	const struct i2c_device_id *id;

	for (const struct of_device_id *of = driver->of_match_table; !data && *of->compatible; of++)
		if (sysfs_streq(client->name, of->compatible))
			data = of->data;

	id = i2c_match_id(to_i2c_driver(client->dev.driver)->id_table, client);

	return data ?: id ? (const void *)id->driver_data : NULL;
}

#define i2c_get_match_data compat_i2c_get_match_data

/* Early kernels lack this, and 6.18.9 still dies in it if driver_override forces the match. */
static inline const void *compat_spi_get_device_match_data(const struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return device_get_match_data(&spi->dev) ?: id ? (const void *)id->driver_data : NULL;
}

#define spi_get_device_match_data compat_spi_get_device_match_data

/*
 * Before 6.3 the one-argument probe is called probe_new. Rename the member in
 * the I2C modules alone, since other buses have a member of the same name.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define COMPAT_I2C_kmod_ssd1333_i2c 1
#define COMPAT_I2C_kmod_us2066_i2c 1
#if __is_defined(__PASTE(COMPAT_I2C_, __KBUILD_MODNAME))
#define probe probe_new
#endif
#endif

#endif
