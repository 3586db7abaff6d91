// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's pins. As on a Pi, an output keeps its level after it is freed, so
 * that a supply which was left on shows.
 */

#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "sim.h"

static struct sim_gpio {
	bool requested, output, level;
	int request_error;
	bool fails_switch, fails_set, dead;
} gpios[SIM_GPIOS];

/* A panel pulls its reset up, and its other inputs down. */
static bool level_seen(const struct sim_gpio *g, enum oled_pin pin)
{
	return g->output ? g->level : pin == OLED_PIN_RESET;
}

static void drive(unsigned int gpio, bool output, bool level)
{
	struct sim_gpio *g = &gpios[gpio], old = *g;
	struct sim_panel *p;
	unsigned int i, pin;

	g->output = output;
	g->level = level;

	list_for_each_entry(p, &sim_panels, node) {
		for (i = 0; i < OLED_PINS; i++) {
			/* With both supplies on one pin, VDD is first and last. */
			pin = level ? i : OLED_PINS - 1 - i;
			if (p->gpio[pin] == gpio &&
			    level_seen(g, pin) != level_seen(&old, pin))
				sim_panel_set_pin(p, pin, level_seen(g, pin));
		}
	}
}

static bool is_wired(unsigned int gpio)
{
	struct sim_panel *p;
	unsigned int pin;

	list_for_each_entry(p, &sim_panels, node)
		for (pin = 0; pin < OLED_PINS; pin++)
			if (p->gpio[pin] == gpio)
				return true;

	return false;
}

/* Call before @p is in the list. */
void sim_gpio_connect(struct sim_panel *p)
{
	unsigned int pin;

	for (pin = 0; pin < OLED_PINS; pin++) {
		struct sim_gpio *g;

		if (p->gpio[pin] == SIM_NO_GPIO)
			continue;

		/* What an earlier panel's driver left is not this one's lot. */
		g = &gpios[p->gpio[pin]];
		if (!g->requested && !is_wired(p->gpio[pin]))
			g->output = false;
		if (g->output)
			sim_panel_set_pin(p, pin, g->level);
	}
}

static int sim_gpio_request(struct gpio_chip *gc, unsigned int gpio)
{
	int ret;

	spin_lock(&sim_lock);
	ret = gpios[gpio].request_error;
	gpios[gpio].requested = !ret;
	spin_unlock(&sim_lock);

	return ret;
}

static void sim_gpio_free(struct gpio_chip *gc, unsigned int gpio)
{
	spin_lock(&sim_lock);
	gpios[gpio].requested = false;
	spin_unlock(&sim_lock);
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int gpio)
{
	return READ_ONCE(gpios[gpio].output) ? GPIO_LINE_DIRECTION_OUT :
					       GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int gpio)
{
	spin_lock(&sim_lock);
	drive(gpio, false, false);
	spin_unlock(&sim_lock);

	return 0;
}

static int sim_gpio_output(struct gpio_chip *gc, unsigned int gpio, int value)
{
	spin_lock(&sim_lock);
	drive(gpio, true, value);
	spin_unlock(&sim_lock);

	return 0;
}

static GPIO_SET_RESULT sim_gpio_set(struct gpio_chip *gc, unsigned int gpio, int value)
{
	int ret = 0;

	spin_lock(&sim_lock);
	if (gpios[gpio].fails_set || gpios[gpio].dead)
		ret = -EIO;
	else if (gpios[gpio].level != !!value)
		drive(gpio, gpios[gpio].output, value);
	gpios[gpio].fails_set = false;
	spin_unlock(&sim_lock);

	return (GPIO_SET_RESULT)ret;
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int gpio)
{
	int level;

	spin_lock(&sim_lock);
	level = gpios[gpio].output && gpios[gpio].level;
	spin_unlock(&sim_lock);

	return level;
}

bool sim_gpio_fails_switch(unsigned int gpio)
{
	return READ_ONCE(gpios[gpio].fails_switch);
}

static void set_faults(unsigned int gpio, int request_error, bool fails_switch)
{
	spin_lock(&sim_lock);
	gpios[gpio].request_error = request_error;
	gpios[gpio].fails_switch = fails_switch;
	gpios[gpio].fails_set = false;
	gpios[gpio].dead = false;
	spin_unlock(&sim_lock);
}

void sim_gpio_heal_all(void)
{
	unsigned int gpio;

	for (gpio = 0; gpio < SIM_GPIOS; gpio++)
		set_faults(gpio, 0, false);
}

int sim_gpio_control(char *line)
{
	unsigned int gpio, error;

	if (kstrtouint(strsep(&line, " "), 10, &gpio) || gpio >= SIM_GPIOS ||
	    !line) {
		pr_err("expected a pin below %u and a command\n", SIM_GPIOS);
		return -EINVAL;
	}

	if (!strcmp(line, "heal")) {
		set_faults(gpio, 0, false);
		return sim_run_deferred_probes();
	}

	if (sscanf(line, "fail-request %u", &error) == 1 && error <= MAX_ERRNO) {
		set_faults(gpio, -error, false);
	} else if (!strcmp(line, "fail-switch")) {
		set_faults(gpio, 0, true);
	} else if (!strcmp(line, "fail-set") || !strcmp(line, "dead")) {
		if (!GPIO_SET_CAN_FAIL)
			return -EOPNOTSUPP;
		WRITE_ONCE(gpios[gpio].dead, !strcmp(line, "dead"));
		WRITE_ONCE(gpios[gpio].fails_set, true);
	} else {
		pr_err("pin %u: unknown command \"%s\"\n", gpio, line);
		return -EINVAL;
	}

	return 0;
}

void sim_gpio_show(struct seq_file *s)
{
	unsigned int i;

	spin_lock(&sim_lock);
	for (i = 0; i < SIM_GPIOS; i++)
		seq_printf(s, "level_%u %d\nrequested_%u %d\n", i,
			   gpios[i].output && gpios[i].level, i,
			   gpios[i].requested);
	spin_unlock(&sim_lock);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *gc;

	gc = devm_kzalloc(&pdev->dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = "oled-sim";
	gc->parent = &pdev->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_GPIOS;
	gc->request = sim_gpio_request;
	gc->free = sim_gpio_free;
	gc->get_direction = sim_gpio_get_direction;
	gc->direction_input = sim_gpio_input;
	gc->direction_output = sim_gpio_output;
	gc->get = sim_gpio_get;
	gc->set = sim_gpio_set;

	return devm_gpiochip_add_data(&pdev->dev, gc, NULL);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = "tiny-oled,sim-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_of_match);

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver = {
		.name = "oled-sim-gpio",
		.of_match_table = sim_gpio_of_match,
	},
};
