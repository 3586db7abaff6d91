// SPDX-License-Identifier: GPL-2.0-only
/* A device that takes anything, so that the bus can count what a driver sends. */

#include "internal.h"

static const char *sink_init(struct oled_model *m)
{
	m->width = m->glass.width;
	m->height = m->glass.height;
	m->glass.allow = ~0U;

	return NULL;
}

static void sink_reset(struct oled_model *m, bool strict)
{
}

static bool sink_lit(struct oled_model *m)
{
	return false;
}

const struct oled_controller oled_sink = {
	.family = OLED_SINK,
	.size = sizeof(struct oled_model),
	.buses = BIT(OLED_BUS_SPI) | BIT(OLED_BUS_I2C),
	.init = sink_init,
	.reset = sink_reset,
	.lit = sink_lit,
};
