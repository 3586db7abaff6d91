// SPDX-License-Identifier: GPL-2.0-only
/* Power and reset in the order of datasheet section 5.7, and the waits. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "us2066-bus.h"
#include "us2066-chip.h"

#define US2066_VDD_SETTLE_US	1000	/* t0 */
#define US2066_RESET_PULSE_US	10	/* t1 is 3 us */
#define US2066_AFTER_RESET_US	1000	/* t2 is 100 us; Newhaven waits 1 ms */
#define US2066_VCC_DECAY_US	100000	/* typical tOFF; msleep() can end early */

/* For clear and home. Newhaven advises 2 ms; the 6-dot font takes 6/5 of it. */
#define US2066_SLOW_US		3000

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

int us2066_chip_init(struct us2066_chip *chip, struct device *dev,
		     const struct us2066_config *config, struct us2066_bus *bus)
{
	int ret;

	chip->config = config;
	chip->bus = bus;

	ret = us2066_get_supply(dev, "vdd", &chip->vdd);
	if (ret)
		return ret;

	ret = us2066_get_supply(dev, "vcc", &chip->vcc);
	if (ret)
		return ret;

	/* Asserted, the line is low and feeds no current into an unpowered chip. */
	chip->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(chip->reset))
		return dev_err_probe(dev, PTR_ERR(chip->reset), "cannot get reset-gpios\n");

	return 0;
}

static void us2066_chip_reset(struct us2066_chip *chip)
{
	if (chip->reset) {
		gpiod_set_value_cansleep(chip->reset, 1);
		fsleep(US2066_RESET_PULSE_US);
		gpiod_set_value_cansleep(chip->reset, 0);
	}

	/* Without a line, this is the time for the power-on reset. */
	fsleep(US2066_AFTER_RESET_US);
}

static void us2066_chip_vdd_off(struct us2066_chip *chip)
{
	gpiod_set_value_cansleep(chip->reset, 1);
	if (chip->vdd)
		regulator_disable(chip->vdd);
}

/* Leaves both supplies off if it fails. */
int us2066_chip_power_on(struct us2066_chip *chip)
{
	int ret;

	ret = chip->vdd ? regulator_enable(chip->vdd) : 0;
	if (ret)
		return ret;

	fsleep(US2066_VDD_SETTLE_US);
	us2066_chip_reset(chip);

	ret = chip->vcc ? regulator_enable(chip->vcc) : 0;
	if (ret) {
		us2066_chip_vdd_off(chip);
		return ret;
	}

	chip->powered = true;
	return 0;
}

/* After an error, any part of the batch may have arrived. */
static int us2066_chip_send(struct us2066_chip *chip)
{
	unsigned int busy_ns = us2066_command_busy_ns(chip->config);
	unsigned int start, count;
	bool slow;
	int ret;

	for (start = 0; start < chip->batch.count; start += count) {
		count = us2066_command_until_slow(&chip->batch, start, &slow);
		ret = chip->bus->write(chip->bus, &chip->batch.writes[start], count, busy_ns);
		if (slow)
			fsleep(US2066_SLOW_US);
		if (ret) {
			us2066_chip_forget(chip);
			return ret;
		}
	}

	return 0;
}

static int us2066_chip_darken(struct us2066_chip *chip)
{
	if (chip->known) {
		us2066_command_off(&chip->batch);
		if (!us2066_chip_send(chip))
			return 0;
	}

	us2066_command_resync(chip->config, &chip->batch);
	return us2066_chip_send(chip);
}

/**
 * us2066_chip_power_off() - switch the display and its supplies off
 * @chip: the controller
 *
 * Return: 0, or the bus's error if there is no reset line to darken the display
 * with. It is then worth calling again.
 */
int us2066_chip_power_off(struct us2066_chip *chip)
{
	int ret;

	if (!chip->powered) {
		if (!chip->maybe_lit)
			return 0;

		ret = us2066_chip_power_on(chip);
		if (ret)
			return ret;
	}

	ret = us2066_chip_darken(chip);
	us2066_chip_forget(chip);

	/* A supply may be shared, and stay on. */
	chip->maybe_lit = ret && !chip->reset;

	/* A reset switches the display off too, as must happen before VCC goes. */
	if (ret && chip->reset)
		us2066_chip_reset(chip);

	if (chip->vcc)
		regulator_disable(chip->vcc);
	if (chip->vcc && chip->vdd)
		usleep_range(US2066_VCC_DECAY_US, US2066_VCC_DECAY_US + USEC_PER_MSEC);
	us2066_chip_vdd_off(chip);

	chip->powered = false;
	return chip->maybe_lit ? ret : 0;
}

/**
 * us2066_chip_show() - make the glass show an image
 * @chip: the controller
 * @image: what to show
 *
 * The first image, and the first after a sleep or a bus error, all take the same
 * way: initialise, then let the planner paint on a blank screen.
 *
 * Return: 0, or the error of a supply or of the bus.
 */
int us2066_chip_show(struct us2066_chip *chip, const struct us2066_image *image)
{
	int ret;

	if (!chip->known) {
		if (chip->powered) {
			us2066_chip_reset(chip);
		} else {
			ret = us2066_chip_power_on(chip);
			if (ret)
				return ret;
		}

		us2066_command_init(chip->config, &chip->batch);
		ret = us2066_chip_send(chip);
		if (ret)
			return ret;

		us2066_state_init(&chip->held);
		chip->known = true;
	}

	us2066_command_update(chip->config, chip->bus->max_gap, &chip->held, image, &chip->batch);
	return us2066_chip_send(chip);
}
