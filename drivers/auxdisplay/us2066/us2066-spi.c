// SPDX-License-Identifier: GPL-2.0-only
/* US2066 character OLEDs on SPI. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>
#include <linux/time64.h>

#include "us2066-bus.h"
#include "us2066-panels.h"
#include "us2066-spi-frame.h"

/* The clock's period is 1 to 20 us. */
#define US2066_SPI_MIN_HZ	50000U
#define US2066_SPI_MAX_HZ	1000000U

/* Frames in a transfer; at the lowest clock they hold the bus for 31 ms. */
#define US2066_SPI_FRAMES	64

/*
 * A Raspberry Pi 5 selects the chip before it sets the clock's polarity. After a
 * mode 0 neighbour that is one more rising edge, which could join the five ones
 * of a start byte and make it a read. A zero byte keeps the two apart.
 */
#define US2066_SPI_LEAD		1

struct us2066_spi {
	struct us2066_bus bus;
	struct spi_device *spi;
	u8 *buf;	/* an allocation of its own, for DMA */
};

static int us2066_spi_write(struct us2066_bus *bus, const u16 *writes, unsigned int count,
			    unsigned int busy_ns)
{
	struct us2066_spi *link = container_of(bus, struct us2066_spi, bus);
	unsigned int frame_ns = NSEC_PER_SEC / link->spi->max_speed_hz *
				US2066_FRAME_SIZE * BITS_PER_BYTE;
	unsigned int pause_ns = busy_ns - min(busy_ns, frame_ns);
	size_t room = spi_max_transfer_size(link->spi) - US2066_SPI_LEAD;
	u8 *frames = link->buf + US2066_SPI_LEAD;
	unsigned int most, n, i;
	int ret;

	/* Frames go back to back only if one outlasts the write before it. */
	most = clamp_t(size_t, room / US2066_FRAME_SIZE, 1, pause_ns ? 1 : US2066_SPI_FRAMES);

	for (; count; count -= n, writes += n) {
		struct spi_transfer transfer = {
			.tx_buf = link->buf,
			.delay = { .value = pause_ns, .unit = SPI_DELAY_UNIT_NSECS },
		};

		n = min(count, most);
		for (i = 0; i < n; i++)
			us2066_spi_frame(writes[i], &frames[i * US2066_FRAME_SIZE]);
		transfer.len = US2066_SPI_LEAD + n * US2066_FRAME_SIZE;

		ret = spi_sync_transfer(link->spi, &transfer, 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int us2066_spi_setup(struct spi_device *spi)
{
	int ret;

#ifdef TINY_OLED_EXTRAS
	/* The device still has the clock of any earlier trial. */
	if (!device_property_read_u32(&spi->dev, "spi-max-frequency", &spi->max_speed_hz))
		us2066_on_trial(&spi->dev, "spi-max-frequency", &spi->max_speed_hz);
#endif
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, US2066_SPI_MAX_HZ);
	if (spi->max_speed_hz < US2066_SPI_MIN_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u, but must be from %u to %u\n",
				     spi->max_speed_hz, US2066_SPI_MIN_HZ, US2066_SPI_MAX_HZ);

	/*
	 * The datasheet draws mode 3. Mode 0 samples on the same edge, and is all
	 * that a Raspberry Pi's SPI1 and SPI2 can offer.
	 */
	spi->mode &= ~(SPI_MODE_X_MASK | SPI_LSB_FIRST);
	if ((spi->controller->mode_bits & SPI_MODE_3) == SPI_MODE_3)
		spi->mode |= SPI_MODE_3;
	spi->bits_per_word = 8;

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up the SPI bus\n");

	return 0;
}

static int us2066_spi_probe(struct spi_device *spi)
{
	struct us2066_spi *link;
	int ret;

	ret = us2066_spi_setup(spi);
	if (ret)
		return ret;

	link = devm_kzalloc(&spi->dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->buf = devm_kzalloc(&spi->dev, US2066_SPI_LEAD + US2066_SPI_FRAMES * US2066_FRAME_SIZE,
				 GFP_KERNEL);
	if (!link->buf)
		return -ENOMEM;

	link->spi = spi;
	link->bus.write = us2066_spi_write;
	/* An address is one frame, as a cell is. */
	link->bus.max_gap = 1;
	link->bus.write_ns = (US2066_SPI_LEAD + US2066_FRAME_SIZE) * BITS_PER_BYTE *
			     DIV_ROUND_UP(NSEC_PER_SEC, spi->max_speed_hz);

	return us2066_probe(&spi->dev, &link->bus, spi_get_device_match_data(spi));
}

static void us2066_spi_shutdown(struct spi_device *spi)
{
	us2066_shutdown(&spi->dev);
}

static const struct of_device_id us2066_spi_of_match[] = {
	{ .compatible = "display-visions,oledm204", .data = &us2066_panels[US2066_OLEDM204] },
	{ .compatible = "eastrising,er-oledm1602-4",
	  .data = &us2066_panels[US2066_ER_OLEDM1602_4] },
	{ .compatible = "newhaven,nhd-0216aw", .data = &us2066_panels[US2066_NHD_0216AW] },
	{ .compatible = "newhaven,nhd-0216cw", .data = &us2066_panels[US2066_NHD_0216CW] },
	{ .compatible = "newhaven,nhd-0216mw", .data = &us2066_panels[US2066_NHD_0216MW] },
	{ .compatible = "newhaven,nhd-0220cw", .data = &us2066_panels[US2066_NHD_0220CW] },
	{ .compatible = "newhaven,nhd-0420cw", .data = &us2066_panels[US2066_NHD_0420CW] },
	{ .compatible = "wisechip,us2066", .data = &us2066_panels[US2066_GENERIC] },
	{ }
};
MODULE_DEVICE_TABLE(of, us2066_spi_of_match);

/* The SPI core's modalias is the first compatible without its vendor. */
static const struct spi_device_id us2066_spi_ids[] = {
	{ .name = "er-oledm1602-4",
	  .driver_data = (kernel_ulong_t)&us2066_panels[US2066_ER_OLEDM1602_4] },
	{ .name = "nhd-0216aw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0216AW] },
	{ .name = "nhd-0216cw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0216CW] },
	{ .name = "nhd-0216mw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0216MW] },
	{ .name = "nhd-0220cw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0220CW] },
	{ .name = "nhd-0420cw", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_NHD_0420CW] },
	{ .name = "oledm204", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_OLEDM204] },
	{ .name = "us2066", .driver_data = (kernel_ulong_t)&us2066_panels[US2066_GENERIC] },
	{ }
};
MODULE_DEVICE_TABLE(spi, us2066_spi_ids);

static struct spi_driver us2066_spi_driver = {
	.driver = {
		.name = "us2066-spi",
		.of_match_table = us2066_spi_of_match,
		.dev_groups = us2066_groups,
		.pm = pm_ptr(&us2066_pm_ops),
	},
	.id_table = us2066_spi_ids,
	.probe = us2066_spi_probe,
	.shutdown = us2066_spi_shutdown,
};
module_spi_driver(us2066_spi_driver);

MODULE_DESCRIPTION("WiseChip US2066 character OLED on SPI");
MODULE_LICENSE("GPL");
