/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the main module and the bus modules. */
#ifndef SSD1333_BUS_H
#define SSD1333_BUS_H

#include <linux/device.h>
#include <linux/pm.h>
#include <linux/types.h>

#include "ssd1333-panels.h"

/*
 * Bytes ahead of each buffer that a bus may overwrite with its framing. One is
 * needed, but the Raspberry Pi 5's DMA engine wants the buffer aligned to four.
 */
#define SSD1333_HEADROOM	4

/* What we assume that a transfer costs the host beyond the wire's own time. */
#define SSD1333_TRANSFER_US	10

/**
 * struct ssd1333_bus - a way to the controller; part of a bus module's own data
 * @write: sends one transfer, of an opcode or else of data. @buf suits DMA.
 * @release: optional; drives our pins low before the controller loses power
 * @max_transfer: the most bytes that @write takes
 * @transfer_cost: a transfer's overhead, in the time that a byte takes
 * @byte_ns: that time
 * @resend_ratio: resending may have one part in so many of the bus's time
 * @connector_type: DRM_MODE_CONNECTOR_*
 */
struct ssd1333_bus {
	int (*write)(struct ssd1333_bus *bus, bool data, u8 *buf, size_t len);
	void (*release)(struct ssd1333_bus *bus);
	size_t max_transfer;
	unsigned int transfer_cost;
	unsigned int byte_ns;
	unsigned int resend_ratio;
	int connector_type;
};

int ssd1333_probe(struct device *dev, struct ssd1333_bus *bus, const struct ssd1333_panel *panel);
void ssd1333_remove(struct device *dev);
void ssd1333_shutdown(struct device *dev);

extern const struct attribute_group *ssd1333_groups[];
extern const struct dev_pm_ops ssd1333_pm_ops;

#endif
