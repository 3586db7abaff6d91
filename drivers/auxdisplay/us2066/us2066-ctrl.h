/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller: its supplies, its reset line and its bus. */
#ifndef US2066_CTRL_H
#define US2066_CTRL_H

#include <linux/types.h>

#include "us2066-command.h"

struct device;
struct gpio_desc;
struct regulator;
struct us2066_bus;

/**
 * struct us2066_supply - one of the controller's supplies
 * @regulator: NULL if it is always on
 * @held: we have enabled it. That stays so if disabling it fails.
 * @failed: the last attempt to switch it did
 */
struct us2066_supply {
	struct regulator *regulator;
	bool held;
	bool failed;
};

/**
 * struct us2066_ctrl - a controller; its owner makes one call at a time
 * @config: the module
 * @bus: the way to it
 * @reset: or NULL
 * @vdd: the logic supply
 * @vcc: the panel supply
 * @powered: we hold the supplies on, and the display may be lit
 * @maybe_lit: switching off failed, and is to be tried again
 * @initialized: the initialisation has been sent, and no write has failed since
 * @batch: the writes that are to be sent next
 */
struct us2066_ctrl {
	const struct us2066_config *config;
	struct us2066_bus *bus;
	struct gpio_desc *reset;
	struct us2066_supply vdd;
	struct us2066_supply vcc;
	bool powered;
	bool maybe_lit;
	bool initialized;
	struct us2066_batch batch;
};

int us2066_ctrl_init(struct us2066_ctrl *ctrl, struct device *dev,
		     const struct us2066_config *config, struct us2066_bus *bus);
int us2066_ctrl_power_on(struct us2066_ctrl *ctrl);
int us2066_ctrl_power_off(struct us2066_ctrl *ctrl);
int us2066_ctrl_initialize(struct us2066_ctrl *ctrl, enum us2066_rom rom);
int us2066_ctrl_send(struct us2066_ctrl *ctrl);

#endif
