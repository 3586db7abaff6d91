// SPDX-License-Identifier: GPL-2.0-only
/* A supply switched by a pin. Unlike regulator-fixed, it can fail to switch. */

#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

struct sim_supply {
	struct regulator_desc desc;
	struct gpio_desc *enable;
	u32 gpio;
};

static int sim_supply_switch(struct sim_supply *supply, bool on)
{
	if (sim_gpio_fails_switch(supply->gpio))
		return -EIO;

	gpiod_set_value(supply->enable, on);
	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev_get_drvdata(rdev), true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev_get_drvdata(rdev), false);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_supply *supply = rdev_get_drvdata(rdev);

	return gpiod_get_value(supply->enable);
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct sim_supply *supply;

	supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	if (!supply)
		return -ENOMEM;

	if (of_property_read_u32_index(dev->of_node, "gpio", 1, &supply->gpio) ||
	    supply->gpio >= SIM_GPIOS)
		return dev_err_probe(dev, -EINVAL, "gpio must name a pin\n");

	supply->enable = devm_gpiod_get(dev, NULL, GPIOD_OUT_LOW);
	if (IS_ERR(supply->enable))
		return dev_err_probe(dev, PTR_ERR(supply->enable),
				     "cannot have pin %u\n", supply->gpio);

	supply->desc.name = dev_name(dev);
	supply->desc.type = REGULATOR_VOLTAGE;
	supply->desc.ops = &sim_supply_ops;
	supply->desc.owner = THIS_MODULE;

	config.driver_data = supply;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node,
						      &supply->desc);
	if (!config.init_data)
		return -ENOMEM;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &supply->desc, &config));
}

static const struct of_device_id sim_supply_of_match[] = {
	{ .compatible = "tiny-oled,sim-supply" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "oled-sim-supply",
		.of_match_table = sim_supply_of_match,
	},
};
