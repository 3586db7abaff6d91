// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1351, an older relative of the SSD1333. It is no part of the core, because the
 * kernel's own ssd130x drives it from Linux 7.4 on.
 */

#include <linux/export.h>

#include "../ssd1333-ctrl.h"
#include "../ssd1333-extras.h"
#include "ssd1351.h"

#define SSD1351_SET_COMMAND_LOCK	0xfd
#define SSD1351_FUNCTION_SELECTION	0xab
#define SSD1351_DISPLAY_ENHANCEMENT	0xb2
#define SSD1351_SET_VSL			0xb4
#define SSD1351_SET_GPIO		0xb5

#define SSD1351_UNLOCK_ALL		0xb1
#define SSD1351_REGULATOR_ON		0x01
#define SSD1351_REGULATOR_MS		1

/* From revision 1.5 of its datasheet. The preview, 0.10, promises more. */
static const struct ssd1333_chip ssd1351_chip = {
	.side = 128,
	.min_height = 16,
	.spi_hz = 4500000,
	.remap_bytes = 1,
	.command_delay_ms = 300,
	.min_phases = 0x32,
	.lut_step = 2,
	.scrolls_sideways = true,
};

/* On which the makers of SSD1351 modules agree */
#define SSD1351_MODULE							\
	.chip = &ssd1351_chip, .remap = 0x74, .clock = 0xf1, .phases = 0x32,	\
	.second_precharge = 0x01

/* After a change here, run "make generate". */
const struct ssd1333_panel ssd1333_extras_panels[] = {
	{	/* waveshare,oled-1.5-rgb */
		SSD1351_MODULE,
		.width = 128, .height = 128,
		.width_mm = 27, .height_mm = 27,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0xc8, 0x80, 0xc0 },
		.extras = &(const struct ssd1351_registers){ .enhancement = 0xa4, .gpio = 0x0a },
	},
	{	/* adafruit,ada1431 */
		SSD1351_MODULE,
		.width = 128, .height = 128,
		.width_mm = 27, .height_mm = 27,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0xc8, 0x80, 0xc8 },
		.extras = &(const struct ssd1351_registers){},
	},
	{	/* adafruit,ada1673 */
		SSD1351_MODULE,
		.width = 128, .height = 96,
		.width_mm = 26, .height_mm = 19,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0xc8, 0x80, 0xc8 },
		.extras = &(const struct ssd1351_registers){},
	},
	{	/* newhaven,nhd-1.5-128128g */
		SSD1351_MODULE,
		.width = 128, .height = 128,
		.width_mm = 27, .height_mm = 27,
		.precharge_voltage = 0x07,
		.vcomh = 0x07,
		.contrast = { 0x8a, 0x70, 0x8a },
		.extras = &(const struct ssd1351_registers){ .enhancement = 0xa4 },
	},
	{	/* newhaven,nhd-1.27-12896g */
		SSD1351_MODULE,
		.width = 128, .height = 96,
		.width_mm = 26, .height_mm = 19,
		.precharge_voltage = 0x07,
		.vcomh = 0x07,
		.contrast = { 0x8a, 0x70, 0x8a },
		.extras = &(const struct ssd1351_registers){ .enhancement = 0xa4 },
	},
	{	/* solomon,ssd1351-oled */
		/* "solomon,ssd1351" is fbtft's, with other properties. */
		.chip = &ssd1351_chip,
		.remap = 0x74,
		.clock = 0xd1,
		.phases = 0x82,
		.second_precharge = 0x08,
		.precharge_voltage = 0x17,
		.vcomh = 0x05,
		.contrast = { 0x8a, 0x51, 0x8a },
		.extras = &(const struct ssd1351_registers){ .gpio = 0x0a },
	},
};
EXPORT_SYMBOL_GPL(ssd1333_extras_panels);

/* Opens the second lock, and writes the registers that only this controller has. */
int ssd1333_extras_configure(struct ssd1333_ctrl *ctrl)
{
	const struct ssd1351_registers *registers = ctrl->config->panel.extras;
	static const u8 external_vsl[] = { 0xa0, 0xb5, 0x55 };
	u8 enhancement[3] = {};
	int ret;

	if (!registers)
		return 0;

	enhancement[0] = registers->enhancement;
	ret = ssd1333_set(ctrl, SSD1351_SET_COMMAND_LOCK, SSD1351_UNLOCK_ALL) ?:
	      ssd1333_set(ctrl, SSD1351_FUNCTION_SELECTION, SSD1351_REGULATOR_ON) ?:
	      ssd1333_send(ctrl, SSD1351_DISPLAY_ENHANCEMENT, enhancement, sizeof(enhancement)) ?:
	      ssd1333_send(ctrl, SSD1351_SET_VSL, external_vsl, sizeof(external_vsl)) ?:
	      ssd1333_set(ctrl, SSD1351_SET_GPIO, registers->gpio);
	ssd1333_wait_ms(SSD1351_REGULATOR_MS);

	return ret;
}
