/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller: the datasheet's commands, and its order of power and reset. */
#ifndef SSD1333_CTRL_H
#define SSD1333_CTRL_H

#include "ssd1333-bus.h"
#include "ssd1333-config.h"
#include "ssd1333-levels.h"
#include "ssd1333-plan.h"

struct gpio_desc;
struct regulator;

/**
 * struct ssd1333_supply - one of the controller's supplies
 * @regulator: NULL if it is always on
 * @held: we have enabled it. That stays so if disabling it fails.
 * @failed: the last attempt to switch it did
 */
struct ssd1333_supply {
	struct regulator *regulator;
	bool held;
	bool failed;
};

/**
 * struct ssd1333_ctrl - a controller. The caller serialises its use.
 * @bus: the way to it
 * @config: its panel and registers
 * @reset: its reset line, or NULL
 * @vdd: its logic supply
 * @vcc: its panel supply
 * @buf: @chunk bytes that suit DMA, with %SSD1333_HEADROOM before them
 * @chunk: the most bytes that go in one transfer
 * @powered: whether the supplies are on and reset is released
 * @maybe_lit: darkening the panel failed, and is to be tried again
 * @cost: of the transfers so far, in bytes as the planner counts them
 * @abandon: may be set at any time, to cut short a plan that nobody will see
 */
struct ssd1333_ctrl {
	struct ssd1333_bus *bus;
	const struct ssd1333_config *config;
	struct gpio_desc *reset;
	struct ssd1333_supply vdd;
	struct ssd1333_supply vcc;
	u8 *buf;
	size_t chunk;
	bool powered;
	bool maybe_lit;
	unsigned int cost;
	bool abandon;
};

int ssd1333_power_on(struct ssd1333_ctrl *ctrl);
int ssd1333_power_off(struct ssd1333_ctrl *ctrl);
void ssd1333_give_up(struct ssd1333_ctrl *ctrl);
int ssd1333_unlock(struct ssd1333_ctrl *ctrl);
int ssd1333_sleep(struct ssd1333_ctrl *ctrl);
int ssd1333_configure(struct ssd1333_ctrl *ctrl, unsigned int start_line);
int ssd1333_set_luts(struct ssd1333_ctrl *ctrl, const u8 lut[SSD1333_LUT_SIZE]);
int ssd1333_set_level(struct ssd1333_ctrl *ctrl, const struct ssd1333_level *level);
int ssd1333_write_forgotten(struct ssd1333_ctrl *ctrl, struct ssd1333_planner *planner,
			    unsigned int most);
int ssd1333_carry_out(struct ssd1333_ctrl *ctrl, struct ssd1333_planner *planner,
		      const struct ssd1333_plan *plan);
int ssd1333_light_up(struct ssd1333_ctrl *ctrl);

#endif
