// SPDX-License-Identifier: GPL-2.0-only
/*
 * Opcodes are named as in the command tables of Newhaven's NHD-1.69-160128B
 * (SSD1333) and NHD-0.6-6464G (SSD1357) datasheets.
 */

#include <kunit/visibility.h>
#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "ssd1333-ctrl.h"

#define SSD1333_SET_COLUMN_ADDRESS	0x15
#define SSD1333_WRITE_RAM		0x5c
#define SSD1333_SET_ROW_ADDRESS		0x75
#define SSD1357_STOP_MOVING		0x9e
#define SSD1333_SET_REMAP		0xa0
#define SSD1333_SET_START_LINE		0xa1
#define SSD1333_SET_DISPLAY_OFFSET	0xa2
#define SSD1333_SET_DISPLAY_NORMAL	0xa6
#define SSD1333_SLEEP_MODE_ON		0xae
#define SSD1333_SLEEP_MODE_OFF		0xaf
#define SSD1333_SET_PHASE_PERIODS	0xb1
#define SSD1333_SET_FRONT_CLOCK		0xb3
#define SSD1333_SET_SECOND_PRECHARGE	0xb6
#define SSD1333_SET_MASTER_LUT		0xb8
#define SSD1333_USE_LINEAR_LUT		0xb9
#define SSD1333_SET_PRECHARGE_VOLTAGE	0xbb
#define SSD1333_SET_LUT_A		0xbc
#define SSD1333_SET_LUT_C		0xbd
#define SSD1333_SET_VCOMH		0xbe
#define SSD1333_SET_CONTRAST		0xc1
#define SSD1333_SET_MASTER_CONTRAST	0xc7
#define SSD1333_SET_MUX_RATIO		0xca
#define SSD1333_SET_COMMAND_LOCK	0xfd

#define SSD1333_UNLOCK			0x12

/* The controllers' power sequence. Reset needs 3 us; the wait after it is Newhaven's. */
#define SSD1333_VDD_TO_RESET_MS		20
#define SSD1333_RESET_LOW_US		20
#define SSD1333_AFTER_RESET_MS		10
#define SSD1333_VCC_TO_VDD_OFF_MS	100

static int ssd1333_transfer(struct ssd1333_ctrl *ctrl, bool data, size_t len)
{
	ctrl->cost += len + ctrl->bus->transfer_cost;

	return ctrl->bus->write(ctrl->bus, data, ctrl->buf, len);
}

/* Sends the first @len bytes of our buffer as data. */
static int ssd1333_flush(struct ssd1333_ctrl *ctrl, size_t len)
{
	return len ? ssd1333_transfer(ctrl, true, len) : 0;
}

/* Adds to the @filled bytes in our buffer, and sends it whenever it is full. */
static int ssd1333_append(struct ssd1333_ctrl *ctrl, size_t *filled, const u8 *data, size_t len)
{
	while (len) {
		size_t part = min(len, ctrl->chunk - *filled);
		int ret;

		memcpy(ctrl->buf + *filled, data, part);
		*filled += part;
		data += part;
		len -= part;

		if (*filled == ctrl->chunk) {
			*filled = 0;
			ret = ssd1333_flush(ctrl, ctrl->chunk);
			if (ret)
				return ret;
		}
	}

	return 0;
}

/* Parameters travel as data, on both buses. */
static int ssd1333_send(struct ssd1333_ctrl *ctrl, u8 opcode, const u8 *params, size_t count)
{
	size_t filled = 0;

	ctrl->buf[0] = opcode;

	return ssd1333_transfer(ctrl, false, 1) ?:
	       ssd1333_append(ctrl, &filled, params, count) ?:
	       ssd1333_flush(ctrl, filled);
}

static int ssd1333_command(struct ssd1333_ctrl *ctrl, u8 opcode)
{
	return ssd1333_send(ctrl, opcode, NULL, 0);
}

static int ssd1333_set(struct ssd1333_ctrl *ctrl, u8 opcode, u8 value)
{
	return ssd1333_send(ctrl, opcode, &value, 1);
}

static int ssd1333_set_range(struct ssd1333_ctrl *ctrl, u8 opcode, u8 first, u8 count)
{
	const u8 range[] = { first, first + count - 1 };

	return ssd1333_send(ctrl, opcode, range, sizeof(range));
}

/* msleep() counts ticks, and can end early by the clock if they were running late. */
static void ssd1333_wait_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, (ms + 1) * USEC_PER_MSEC);
}

static int ssd1333_switch(struct ssd1333_supply *supply, bool on)
{
	int ret = 0;

	if (supply->regulator && supply->held != on)
		ret = on ? regulator_enable(supply->regulator) :
			   regulator_disable(supply->regulator);
	if (!ret)
		supply->held = on;
	supply->failed = ret;

	return ret;
}

/* Reset stays low while VDD is off, since a high pin would feed the chip. */
static int ssd1333_drop_vdd(struct ssd1333_ctrl *ctrl)
{
	gpiod_set_value_cansleep(ctrl->reset, 1);
	if (ctrl->bus->release)
		ctrl->bus->release(ctrl->bus);

	return ssd1333_switch(&ctrl->vdd, false);
}

/**
 * ssd1333_power_on() - switch on VDD, pulse reset, and switch on VCC
 * @ctrl: a controller that is off
 *
 * Return: 0, or an error with everything off again.
 */
int ssd1333_power_on(struct ssd1333_ctrl *ctrl)
{
	unsigned int command_delay_ms = ctrl->config->panel.chip->command_delay_ms;
	int ret;

	if (ctrl->vdd.regulator) {
		ret = ssd1333_switch(&ctrl->vdd, true);
		if (ret)
			return ret;

		gpiod_set_value_cansleep(ctrl->reset, 0);
		ssd1333_wait_ms(SSD1333_VDD_TO_RESET_MS);
	}

	if (ctrl->reset) {
		gpiod_set_value_cansleep(ctrl->reset, 1);
		fsleep(SSD1333_RESET_LOW_US);
		gpiod_set_value_cansleep(ctrl->reset, 0);
		ssd1333_wait_ms(SSD1333_AFTER_RESET_MS);
	}

	ret = ssd1333_switch(&ctrl->vcc, true);
	if (ret) {
		ssd1333_drop_vdd(ctrl);
		return ret;
	}

	if (ctrl->vdd.regulator && command_delay_ms > SSD1333_VDD_TO_RESET_MS)
		ssd1333_wait_ms(command_delay_ms - SSD1333_VDD_TO_RESET_MS);

	ctrl->powered = true;
	return 0;
}

/* The last user, or noise, may have left the interface locked. */
int ssd1333_unlock(struct ssd1333_ctrl *ctrl)
{
	return ssd1333_set(ctrl, SSD1333_SET_COMMAND_LOCK, SSD1333_UNLOCK);
}

int ssd1333_sleep(struct ssd1333_ctrl *ctrl)
{
	return ssd1333_unlock(ctrl) ?: ssd1333_command(ctrl, SSD1333_SLEEP_MODE_ON);
}

static int ssd1333_drop_supplies(struct ssd1333_ctrl *ctrl)
{
	bool must_decay = ctrl->vcc.regulator && ctrl->vcc.held && ctrl->vdd.regulator;
	int ret;

	ctrl->powered = false;

	/* VDD must outlast VCC, so if that stays on, both wait for the next attempt. */
	ret = ssd1333_switch(&ctrl->vcc, false);
	if (ret)
		return ret;

	if (must_decay)
		ssd1333_wait_ms(SSD1333_VCC_TO_VDD_OFF_MS);

	return ssd1333_drop_vdd(ctrl);
}

/* Returns whether a reset line has darkened the panel. The supplies may be shared, and stay on. */
static bool ssd1333_hold_in_reset(struct ssd1333_ctrl *ctrl)
{
	return ctrl->reset && !gpiod_set_value_cansleep(ctrl->reset, 1);
}

/**
 * ssd1333_power_off() - darken the panel, then switch off VCC and VDD
 * @ctrl: the controller, which may be off already
 *
 * The supplies go off even if the bus fails.
 *
 * Return: 0; the error of a supply; or that of the bus, if reset could not darken the
 * panel either. After an error it is worth calling again.
 */
int ssd1333_power_off(struct ssd1333_ctrl *ctrl)
{
	int ret = 0;

	if (ctrl->maybe_lit && !ctrl->powered) {
		ret = ssd1333_power_on(ctrl);
		if (ret)
			return ret;
	}

	if (ctrl->powered)
		ret = ssd1333_sleep(ctrl);
	if (ret && ssd1333_hold_in_reset(ctrl))
		ret = 0;
	ctrl->maybe_lit = ret;

	return ssd1333_drop_supplies(ctrl) ?: ret;
}

/* Switches off after an error. Where reset can do it, that spares the bus another time-out. */
void ssd1333_give_up(struct ssd1333_ctrl *ctrl)
{
	if (!ctrl->powered)
		return;

	if (ctrl->reset) {
		ctrl->maybe_lit = !ssd1333_hold_in_reset(ctrl);
		ssd1333_drop_supplies(ctrl);
	} else {
		ssd1333_power_off(ctrl);
	}
}

int ssd1333_set_luts(struct ssd1333_ctrl *ctrl, const u8 lut[SSD1333_LUT_SIZE])
{
	const struct ssd1333_panel *panel = &ctrl->config->panel;
	/* BCh and BDh must follow a B8h, so with those the built-in table is spelled out. */
	bool built_in = !panel->lut_a && !panel->lut_c;
	int ret;

	for (unsigned int i = 0; i < SSD1333_LUT_SIZE; i++)
		built_in &= lut[i] == 2 * i;
	if (built_in)
		return ssd1333_command(ctrl, SSD1333_USE_LINEAR_LUT);

	ret = ssd1333_send(ctrl, SSD1333_SET_MASTER_LUT, lut, SSD1333_LUT_SIZE);
	if (!ret && panel->lut_a)
		ret = ssd1333_send(ctrl, SSD1333_SET_LUT_A, panel->lut_a, SSD1333_LUT_AC_SIZE);
	if (!ret && panel->lut_c)
		ret = ssd1333_send(ctrl, SSD1333_SET_LUT_C, panel->lut_c, SSD1333_LUT_AC_SIZE);

	return ret;
}

#ifdef TINY_OLED_EXTRAS
#define SSD1351_FUNCTION_SELECTION	0xab
#define SSD1351_DISPLAY_ENHANCEMENT	0xb2
#define SSD1351_SET_VSL			0xb4
#define SSD1351_SET_GPIO		0xb5

#define SSD1351_UNLOCK_ALL		0xb1
#define SSD1351_REGULATOR_ON		0x01
#define SSD1351_REGULATOR_MS		1

/* Opens the second lock, and writes the registers that only this controller has. */
static int ssd1351_configure(struct ssd1333_ctrl *ctrl)
{
	const struct ssd1333_panel *panel = &ctrl->config->panel;
	static const u8 external_vsl[] = { 0xa0, 0xb5, 0x55 };
	const u8 enhancement[3] = { panel->enhancement };
	int ret;

	ret = ssd1333_set(ctrl, SSD1333_SET_COMMAND_LOCK, SSD1351_UNLOCK_ALL) ?:
	      ssd1333_set(ctrl, SSD1351_FUNCTION_SELECTION, SSD1351_REGULATOR_ON) ?:
	      ssd1333_send(ctrl, SSD1351_DISPLAY_ENHANCEMENT, enhancement, sizeof(enhancement)) ?:
	      ssd1333_send(ctrl, SSD1351_SET_VSL, external_vsl, sizeof(external_vsl)) ?:
	      ssd1333_set(ctrl, SSD1351_SET_GPIO, panel->gpio);
	ssd1333_wait_ms(SSD1351_REGULATOR_MS);

	return ret;
}

#endif
/**
 * ssd1333_configure() - write all registers but the level's and the tables
 * @ctrl: a controller that is on and unlocked
 * @start_line: the row of its RAM that is to be at the top
 *
 * There is no reset command and may be no reset line, so no reset value is relied on.
 * A lit panel that has these values already does not change.
 *
 * Return: 0 or the bus's error.
 */
int ssd1333_configure(struct ssd1333_ctrl *ctrl, unsigned int start_line)
{
	const struct ssd1333_panel *panel = &ctrl->config->panel;
	const u8 remap[] = {
		u8_replace_bits(panel->remap, ctrl->config->cpp - 1, SSD1333_REMAP_DEPTH), 0,
	};
	int ret = 0;

	if (panel->chip->scrolls_sideways)
		ret = ssd1333_command(ctrl, SSD1357_STOP_MOVING);
#ifdef TINY_OLED_EXTRAS
	if (!ret && panel->chip->is_ssd1351)
		ret = ssd1351_configure(ctrl);
#endif
	if (ret)
		return ret;

	return ssd1333_set(ctrl, SSD1333_SET_FRONT_CLOCK, panel->clock) ?:
	       ssd1333_set(ctrl, SSD1333_SET_MUX_RATIO, panel->height - 1) ?:
	       ssd1333_set(ctrl, SSD1333_SET_DISPLAY_OFFSET, panel->com_offset) ?:
	       ssd1333_set(ctrl, SSD1333_SET_START_LINE, start_line) ?:
	       ssd1333_send(ctrl, SSD1333_SET_REMAP, remap, panel->chip->remap_bytes) ?:
	       ssd1333_set(ctrl, SSD1333_SET_PHASE_PERIODS, panel->phases) ?:
	       ssd1333_set(ctrl, SSD1333_SET_SECOND_PRECHARGE, panel->second_precharge) ?:
	       ssd1333_set(ctrl, SSD1333_SET_VCOMH, panel->vcomh) ?:
	       ssd1333_command(ctrl, SSD1333_SET_DISPLAY_NORMAL);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_configure);

int ssd1333_set_level(struct ssd1333_ctrl *ctrl, const struct ssd1333_level *level)
{
	return ssd1333_send(ctrl, SSD1333_SET_CONTRAST, level->contrast, SSD1333_COLORS) ?:
	       ssd1333_set(ctrl, SSD1333_SET_MASTER_CONTRAST, level->master) ?:
	       ssd1333_set(ctrl, SSD1333_SET_PRECHARGE_VOLTAGE, level->precharge_voltage);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_set_level);

/* 5Ch does not rewind the address pointer, so each window sets both ranges. */
static int ssd1333_write_window(struct ssd1333_ctrl *ctrl, const struct ssd1333_planner *planner,
				struct ssd1333_window window)
{
	unsigned int cpp = ctrl->config->cpp;
	size_t filled = 0;
	int ret;

	ret = ssd1333_set_range(ctrl, SSD1333_SET_COLUMN_ADDRESS,
				ctrl->config->panel.col_offset + window.x, window.width) ?:
	      ssd1333_set_range(ctrl, SSD1333_SET_ROW_ADDRESS,
				(planner->start_line + window.y) % planner->ram_rows,
				window.height) ?:
	      ssd1333_command(ctrl, SSD1333_WRITE_RAM);

	for (unsigned int y = window.y; !ret && y < window.y + window.height; y++) {
		ret = ssd1333_append(ctrl, &filled, ssd1333_held_row(planner, y) + window.x * cpp,
				     window.width * cpp);
		if (!ret && READ_ONCE(ctrl->abandon))
			return ssd1333_flush(ctrl, filled) ?: -ECANCELED;
	}

	return ret ?: ssd1333_flush(ctrl, filled);
}

/**
 * ssd1333_write_forgotten() - write some of the rows that the controller may lack
 * @ctrl: a configured controller
 * @planner: has the pixels
 * @most: how many rows
 *
 * Return: 0, or an error as from ssd1333_carry_out().
 */
int ssd1333_write_forgotten(struct ssd1333_ctrl *ctrl, struct ssd1333_planner *planner,
			    unsigned int most)
{
	struct ssd1333_window window;
	int ret = 0;

	for (; !ret && ssd1333_plan_forgotten(planner, most, &window); most -= window.height)
		ret = ssd1333_write_window(ctrl, planner, window);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_write_forgotten);

/**
 * ssd1333_carry_out() - send a plan
 * @ctrl: a configured controller
 * @planner: has the pixels
 * @plan: its latest plan
 *
 * The start line moves last, so that hidden rows are written before they show.
 *
 * Return: 0; or -ECANCELED or the bus's error, and the RAM's contents are unknown.
 */
int ssd1333_carry_out(struct ssd1333_ctrl *ctrl, struct ssd1333_planner *planner,
		      const struct ssd1333_plan *plan)
{
	int ret = 0;

	if (plan->scroll)
		ret = ssd1333_write_forgotten(ctrl, planner, planner->ram_rows);

	for (unsigned int i = 0; !ret && i < plan->count; i++)
		ret = ssd1333_write_window(ctrl, planner, plan->windows[i]);

	if (!ret && plan->scroll)
		ret = ssd1333_set(ctrl, SSD1333_SET_START_LINE, planner->start_line);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_carry_out);

/* The panel lights 100 to 200 ms later, and takes commands meanwhile. */
int ssd1333_light_up(struct ssd1333_ctrl *ctrl)
{
	return ssd1333_command(ctrl, SSD1333_SLEEP_MODE_OFF);
}
EXPORT_SYMBOL_IF_KUNIT(ssd1333_light_up);
