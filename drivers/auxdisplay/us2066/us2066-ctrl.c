// SPDX-License-Identifier: GPL-2.0-only
/* Power and reset in the order of datasheet section 5.7, and the waits. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "us2066-bus.h"
#include "us2066-ctrl.h"

#define US2066_VDD_SETTLE_US	1000	/* t0 */
#define US2066_RESET_PULSE_US	10	/* t1 is 3 us */
#define US2066_AFTER_RESET_US	1000	/* t2 is 100 us; Newhaven waits 1 ms */
#define US2066_VCC_DECAY_US	100000	/* typical tOFF; msleep() can end early */

/* For clear and home. Newhaven advises 2 ms; the 6-dot font takes 6/5 of it. */
#define US2066_SLOW_US		3000

/*
 * The datasheet gives no execution times, only that they grow with the font's
 * width (section 7.1.5). This is the HD44780's 37 us at 5 dots, rounded up.
 */
#define US2066_BUSY_NS_PER_DOT	8000

static int us2066_get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	*supply = devm_regulator_get_optional(dev, name);
	if (!IS_ERR(*supply))
		return 0;
	if (PTR_ERR(*supply) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(*supply), "cannot get %s-supply\n", name);

	*supply = NULL;
	return 0;
}

int us2066_ctrl_init(struct us2066_ctrl *ctrl, struct device *dev,
		     const struct us2066_config *config, struct us2066_bus *bus)
{
	int ret;

	ctrl->config = config;
	ctrl->batch.config = config;
	ctrl->bus = bus;

	ret = us2066_get_supply(dev, "vdd", &ctrl->vdd.regulator);
	if (ret)
		return ret;

	ret = us2066_get_supply(dev, "vcc", &ctrl->vcc.regulator);
	if (ret)
		return ret;

	/* Asserted, the line is low and feeds no current into an unpowered chip. */
	if (!config->no_reset)
		ctrl->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(ctrl->reset))
		return dev_err_probe(dev, PTR_ERR(ctrl->reset), "cannot get reset-gpios\n");

	return 0;
}

static int us2066_switch(struct us2066_supply *supply, bool on)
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

/* Returns whether a reset line has switched the display off. */
static bool us2066_ctrl_reset(struct us2066_ctrl *ctrl)
{
	bool dark = false;

	if (ctrl->reset) {
		dark = !gpiod_set_value_cansleep(ctrl->reset, 1);
		fsleep(US2066_RESET_PULSE_US);
		gpiod_set_value_cansleep(ctrl->reset, 0);
	}

	/* Without a line, this is the time for the power-on reset. */
	fsleep(US2066_AFTER_RESET_US);

	return dark;
}

static int us2066_ctrl_vdd_off(struct us2066_ctrl *ctrl)
{
	gpiod_set_value_cansleep(ctrl->reset, 1);

	return us2066_switch(&ctrl->vdd, false);
}

/* Leaves both supplies off if it fails. */
int us2066_ctrl_power_on(struct us2066_ctrl *ctrl)
{
	int ret;

	ret = us2066_switch(&ctrl->vdd, true);
	if (ret)
		return ret;

	fsleep(US2066_VDD_SETTLE_US);
	us2066_ctrl_reset(ctrl);

	ret = us2066_switch(&ctrl->vcc, true);
	if (ret) {
		us2066_ctrl_vdd_off(ctrl);
		return ret;
	}

	ctrl->powered = true;
	return 0;
}

/* Sends the batch and empties it. After an error, any part of it may have arrived. */
int us2066_ctrl_send(struct us2066_ctrl *ctrl)
{
	unsigned int busy_ns = ctrl->config->font_width * US2066_BUSY_NS_PER_DOT;
	struct us2066_batch *batch = &ctrl->batch;
	unsigned int start = 0;
	int ret = 0;

	for (unsigned int end = 1; !ret && end <= batch->count; end++) {
		bool slow = batch->writes[end - 1] & US2066_SLOW;

		if (!slow && end < batch->count)
			continue;

		ret = ctrl->bus->write(ctrl->bus, &batch->writes[start], end - start, busy_ns);
		if (slow)
			fsleep(US2066_SLOW_US);
		start = end;
	}

	batch->count = 0;
	ctrl->initialized &= !ret;

	return ret;
}

static int us2066_ctrl_darken(struct us2066_ctrl *ctrl)
{
	if (ctrl->initialized) {
		us2066_command_show(&ctrl->batch, 0);
		if (!us2066_ctrl_send(ctrl))
			return 0;
	}

	us2066_command_darken(&ctrl->batch);
	return us2066_ctrl_send(ctrl);
}

static int us2066_ctrl_drop_supplies(struct us2066_ctrl *ctrl)
{
	bool must_decay = ctrl->vcc.regulator && ctrl->vcc.held && ctrl->vdd.regulator;
	int ret;

	ctrl->powered = false;

	/* VDD must outlast VCC, so if that stays on, both wait for the next attempt. */
	ret = us2066_switch(&ctrl->vcc, false);
	if (ret)
		return ret;

	if (must_decay)
		usleep_range(US2066_VCC_DECAY_US, US2066_VCC_DECAY_US + USEC_PER_MSEC);

	return us2066_ctrl_vdd_off(ctrl);
}

/**
 * us2066_ctrl_power_off() - switch the display and its supplies off
 * @ctrl: the controller, which may be off already
 *
 * Return: 0; the error of a supply; or that of the bus, if no reset line could darken the
 * display either. After an error it is worth calling again.
 */
int us2066_ctrl_power_off(struct us2066_ctrl *ctrl)
{
	int ret = 0;

	if (ctrl->maybe_lit && !ctrl->powered) {
		ret = us2066_ctrl_power_on(ctrl);
		if (ret)
			return ret;
	}

	if (ctrl->powered)
		ret = us2066_ctrl_darken(ctrl);
	ctrl->initialized = false;

	/* A reset switches the display off too, as must happen before VCC goes. */
	if (ret && us2066_ctrl_reset(ctrl))
		ret = 0;

	/* Switching the supplies off is no proof of darkness: another device may keep them on. */
	ctrl->maybe_lit = ret;

	return us2066_ctrl_drop_supplies(ctrl) ?: ret;
}

/* From any state to a blank display that is off. Returns the error of a supply or the bus. */
int us2066_ctrl_initialize(struct us2066_ctrl *ctrl, enum us2066_rom rom)
{
	int ret;

	if (ctrl->powered) {
		us2066_ctrl_reset(ctrl);
	} else {
		ret = us2066_ctrl_power_on(ctrl);
		if (ret)
			return ret;
	}

	us2066_command_init(&ctrl->batch, rom);
	ret = us2066_ctrl_send(ctrl);
	ctrl->initialized = !ret;

	return ret;
}
