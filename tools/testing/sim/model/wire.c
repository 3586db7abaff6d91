// SPDX-License-Identifier: GPL-2.0-only
/* From bytes on SPI or I2C to commands and data. */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kasan-checks.h>
#include <linux/math64.h>

#include "internal.h"

#define I2C_CONTROL_CO		BIT(7)
#define I2C_CONTROL_DATA	BIT(6)
#define I2C_CONTROL_UNUSED	GENMASK(5, 0)

static void clock_out(struct oled_model *m, u32 hz, u64 clocks)
{
	m->now += div_u64(clocks * NSEC_PER_SEC, hz);
}

static void check_clock(struct oled_model *m, u32 hz, u32 min_hz, u32 max_hz)
{
	max_hz = m->glass.max_hz ?: max_hz;
	if (hz < min_hz || (max_hz && hz > max_hz))
		oled_model_violate(m, OLED_BAD_CLOCK, "%u Hz is outside %u to %u",
				   hz, min_hz, max_hz);
}

static void deliver(struct oled_model *m, u32 hz, unsigned int clocks, bool data,
		    const u8 *buf, size_t len)
{
	size_t step = m->controller->timed ? 1 : len;
	size_t i;

	/* The pixel path is built without KASAN, so check its input here. */
	kasan_check_read(buf, len);
	if (len)
		data = oled_level_of_dc(m, data);

	for (i = 0; i < len; i += step) {
		clock_out(m, hz, clocks * step);
		m->controller->write(m, data, buf + i, step, i);
	}
}

static void feed_spi(struct oled_model *m, u32 hz, const u8 *buf, size_t len)
{
	if (!m->controller->spi_byte) {
		deliver(m, hz, 8, oled_level(m, OLED_PIN_DC), buf, len);
		return;
	}

	while (len--) {
		clock_out(m, hz, 8);
		m->controller->spi_byte(m, *buf++);
	}
}

void oled_model_spi_write(struct oled_model *m, u32 hz, unsigned int mode,
			  const u8 *buf, size_t len)
{
	const struct oled_controller *c = m->controller;

	if (!len || c->family == OLED_SINK || m->loose)
		return;

	if (!oled_power_listening(m)) {
		oled_model_violate(m, OLED_BAD_SUPPLY,
				   "a write without VDD, or in reset");
		return;
	}
	oled_power_check_write(m);
	check_clock(m, hz, c->spi_min_hz, c->spi_max_hz);

	/* In modes 1 and 2 data changes on the rising edge, where it is read. */
	if (mode != 0 && mode != 3) {
		oled_model_violate(m, OLED_BAD_FRAMING, "SPI mode %u", mode);
		return;
	}

	oled_carry(m, feed_spi, hz, buf, len);
}
EXPORT_SYMBOL_GPL(oled_model_spi_write);

void oled_model_spi_deselect(struct oled_model *m)
{
	if (m->controller->spi_deselect)
		m->controller->spi_deselect(m);
}
EXPORT_SYMBOL_GPL(oled_model_spi_deselect);

void oled_model_spi_stray_edge(struct oled_model *m)
{
	if (m->controller->spi_stray_edge)
		m->controller->spi_stray_edge(m);
	else if (m->controller->family != OLED_SINK)
		oled_model_violate(m, OLED_BAD_FRAMING, "a stray clock edge");
}
EXPORT_SYMBOL_GPL(oled_model_spi_stray_edge);

/* The rest of a message is ignored after a bad control byte. */
static void feed_i2c(struct oled_model *m, u32 hz, const u8 *buf, size_t len)
{
	for (size_t n; len; buf += n, len -= n) {
		int control = m->control;

		n = control < 0 || control & I2C_CONTROL_CO ? 1 : len;
		if (control < 0) {
			clock_out(m, hz, 9);
			m->control = *buf;
			if (*buf & I2C_CONTROL_UNUSED)
				oled_model_violate(m, OLED_BAD_FRAMING,
						   "I2C control byte %02Xh", *buf);
		} else if (!(control & I2C_CONTROL_UNUSED)) {
			deliver(m, hz, 9, control & I2C_CONTROL_DATA, buf, n);
			if (control & I2C_CONTROL_CO)
				m->control = -1;
		}
	}
}

int oled_model_i2c_write(struct oled_model *m, u32 hz, const u8 *buf, size_t len)
{
	/* START, the address and its acknowledge */
	clock_out(m, hz, 10);
	if (!oled_power_listening(m) || m->loose)
		return -ENXIO;
	if (m->controller->family == OLED_SINK)
		return 0;

	oled_power_check_write(m);
	check_clock(m, hz, 0, m->controller->i2c_max_hz);

	m->control = -1;
	oled_carry(m, feed_i2c, hz, buf, len);

	/* STOP */
	clock_out(m, hz, 1);
	return 0;
}
EXPORT_SYMBOL_GPL(oled_model_i2c_write);

void oled_model_fault(struct oled_model *m)
{
	m->excused |= m->controller->fault_excuses;
	m->missed_off = true;
}
EXPORT_SYMBOL_GPL(oled_model_fault);
