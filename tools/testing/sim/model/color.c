// SPDX-License-Identifier: GPL-2.0-only
/* The colour controllers: limits, reset values and read-outs. */

#include <linux/string.h>

#include "color.h"

static const char *color_init(struct oled_model *m)
{
	const struct oled_glass *g = &m->glass;
	struct color_model *c = to_color(m);

	if (m->controller == &oled_ssd1333)
		c->chip = SSD1333;
	else
		c->chip = m->controller == &oled_ssd1357 ? SSD1357 : SSD1351;
	c->side = c->chip == SSD1333 ? 176 : 128;
	m->width = g->width;
	m->height = g->height;

	if (g->seg + g->width > c->side)
		return "seg + width is more than the chip's SEG lines";
	if (g->com + g->height > c->side)
		return "com + height is more than the chip's COM lines";
	if (g->needs_gpio && c->chip != SSD1351)
		return "needs-gpio is for a chip that has a GPIO";

	return NULL;
}

static void ssd1351_reset(struct color_registers *reg)
{
	reg->offset = 0x60;
	reg->clock = 0xd1;
	reg->phase = 0x82;
	reg->contrast[0] = 0x8a;
	reg->contrast[1] = 0x51;
	reg->contrast[2] = 0x8a;
	reg->function = FUNCTION_REGULATOR;
	reg->gpio = 0x0a;
	reg->guarded = true;
}

static void color_reset(struct oled_model *m, bool strict)
{
	struct color_model *c = to_color(m);

	c->reg = (struct color_registers) {
		.col_end = c->side - 1,
		.row_end = c->side - 1,
		.remap = DEPTH_65K << 6 | REMAP_SPLIT,
		.mux = c->side - 1,
		.mode = MODE_NORMAL,
		.clock = c->chip == SSD1357 ? 0x20 : 0x90,
		.phase = 0x84,
		.precharge2 = 0x08,
		.precharge_voltage = c->chip == SSD1357 ? 0x1e : 0x17,
		.vcomh = 0x05,
		.contrast = { 0x7f, 0x7f, 0x7f },
		.master = 0x0f,
	};
	if (c->chip == SSD1351)
		ssd1351_reset(&c->reg);
	color_linear_gamma(c);

	c->command = NULL;
	c->n_bytes = 0;
	c->col = 0;
	c->row = 0;
	c->browned_out = !strict;
	c->guard_excused = !strict;
	c->regulator_ready = 0;
	/* No datasheet promises that RAM outlasts a reset. */
	color_ram_scramble(c, strict);
	color_observe(c);
}

bool color_lit(struct oled_model *m)
{
	const struct color_registers *reg = &to_color(m)->reg;

	if (m->glass.needs_gpio && (reg->gpio & GPIO0_HIGH) != GPIO0_HIGH)
		return false;

	return reg->display_on && reg->mode != MODE_ALL_OFF && oled_vcc(m);
}

/* Call after anything that can change which RAM is in view. */
void color_observe(struct color_model *c)
{
	bool lit = color_lit(&c->base);

	c->count.blanks += c->was_lit && !lit;
	c->was_lit = lit;
	if (lit && c->reg.mode != MODE_ALL_ON)
		color_ram_check_shown(c);
}

static void color_pin_changed(struct oled_model *m, enum oled_pin pin)
{
	if (pin == OLED_PIN_VCC)
		color_observe(to_color(m));
}

static void report_light(struct color_model *c, struct oled_report *r)
{
	unsigned int red = c->base.glass.bgr ? 0 : 2;
	bool lit = color_lit(&c->base);

	oled_report(r, "light_red", lit ? color_light(&c->reg, red) : 0);
	oled_report(r, "light_green", lit ? color_light(&c->reg, 1) : 0);
	oled_report(r, "light_blue", lit ? color_light(&c->reg, 2 - red) : 0);
}

static void color_state(struct oled_model *m, struct oled_report *r)
{
	static const u8 depth_bits[] = { 8, 16, 18 };
	struct color_model *c = to_color(m);
	const struct color_registers *reg = &c->reg;

	oled_report(r, "display_on", reg->display_on);
	oled_report(r, "display_mode", reg->mode);
	oled_report(r, "locked", reg->locked);
	oled_report(r, "remap", reg->remap);
	oled_report(r, "depth", depth_bits[color_depth(c)]);
	oled_report(r, "start_line", reg->start_line);
	oled_report(r, "offset", reg->offset);
	oled_report(r, "mux", reg->mux);
	oled_report(r, "col_start", reg->col_start);
	oled_report(r, "col_end", reg->col_end);
	oled_report(r, "row_start", reg->row_start);
	oled_report(r, "row_end", reg->row_end);
	oled_report(r, "clock", reg->clock);
	oled_report(r, "phase", reg->phase);
	oled_report(r, "precharge2", reg->precharge2);
	oled_report(r, "precharge_voltage", reg->precharge_voltage);
	oled_report(r, "vcomh", reg->vcomh);
	oled_report(r, "iref", reg->iref);
	oled_report(r, "master", reg->master);
	oled_report(r, "contrast_a", reg->contrast[0]);
	oled_report(r, "contrast_b", reg->contrast[1]);
	oled_report(r, "contrast_c", reg->contrast[2]);
	report_light(c, r);
	oled_report(r, "scrolling", reg->scrolling);
	oled_report(r, "gamma_custom", reg->gamma_custom);
	oled_report_list(r, "gamma_a", reg->gamma_a, sizeof(reg->gamma_a));
	oled_report_list(r, "gamma_b", reg->gamma_b, sizeof(reg->gamma_b));
	oled_report_list(r, "gamma_c", reg->gamma_c, sizeof(reg->gamma_c));
	color_report_pulses(c, r);

	if (c->chip == SSD1351) {
		oled_report(r, "guarded", reg->guarded);
		oled_report(r, "function", reg->function);
		oled_report(r, "enhance", reg->enhance);
		oled_report(r, "gpio", reg->gpio);
	}
}

static void color_counters(struct oled_model *m, struct oled_report *r)
{
	struct color_model *c = to_color(m);

	oled_report(r, "commands", c->count.commands);
	oled_report(r, "pixels", c->count.pixels);
	oled_report(r, "ram_writes", c->count.ram_writes);
	oled_report(r, "start_line_moves", c->count.start_line_moves);
	oled_report(r, "blanks", c->count.blanks);
	oled_report(r, "changes", c->count.changes);
}

static void color_reset_counters(struct oled_model *m)
{
	struct color_model *c = to_color(m);

	memset(&c->count, 0, sizeof(c->count));
}

#define COLOR_CONTROLLER				\
	.family = OLED_COLOR,				\
	.size = sizeof(struct color_model),		\
	.fault_excuses = BIT(OLED_BAD_PARAMETER),	\
	.init = color_init,				\
	.reset = color_reset,				\
	.write = color_write,				\
	.pin_changed = color_pin_changed,		\
	.lit = color_lit,				\
	.glass = color_ram_glass,			\
	.light = color_emitted,				\
	.state = color_state,				\
	.counters = color_counters,			\
	.reset_counters = color_reset_counters

const struct oled_controller oled_ssd1333 = {
	COLOR_CONTROLLER,
	.buses = BIT(OLED_BUS_SPI) | BIT(OLED_BUS_I2C),
	.spi_max_hz = 10000000,
	.i2c_max_hz = 400000,
	.vdd_to_reset_us = 20000,
	.reset_low_us = 3,
	.vdd_to_command_us = 20000,
};

const struct oled_controller oled_ssd1357 = {
	COLOR_CONTROLLER,
	.buses = BIT(OLED_BUS_SPI) | BIT(OLED_BUS_I2C),
	.spi_max_hz = 10000000,
	.i2c_max_hz = 400000,
	.vdd_to_reset_us = 20000,
	.reset_low_us = 3,
	.reset_to_vcc_us = 3,
	.vdd_to_command_us = 300000,
};

/* Revision 1.5 of the datasheet. The clock was 50 ns in 0.10, and is now 220. */
const struct oled_controller oled_ssd1351 = {
	COLOR_CONTROLLER,
	.buses = BIT(OLED_BUS_SPI),
	.spi_max_hz = NSEC_PER_SEC / 220,
	.vdd_to_reset_us = 1000,
	.reset_low_us = 2,
	.reset_to_vcc_us = 2,
	.vdd_to_command_us = 300000,
};
