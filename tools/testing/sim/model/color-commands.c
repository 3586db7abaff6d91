// SPDX-License-Identifier: GPL-2.0-only
/* The colour controllers' command tables. A refused command has no effect. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "color.h"

#define ALL_CHIPS	(SSD1333 | SSD1351 | SSD1357)
#define WRITE_RAM	0x5c
#define COMMAND_LOCK	0xfd
#define GAMMA_MAX	180
#define REGULATOR_NS	NSEC_PER_MSEC

struct color_command {
	u8 opcode;
	u8 n_params;
	u8 chips;
	/* Returns false if a parameter is out of range. NULL does nothing. */
	bool (*run)(struct color_model *c, const u8 *p);
	/* Behind the SSD1351's second lock */
	bool guarded;
};

static bool store(u8 *reg, u8 value, unsigned int min, unsigned int max)
{
	if (value < min || value > max)
		return false;

	*reg = value;
	return true;
}

static bool set_columns(struct color_model *c, const u8 *p)
{
	if (!store(&c->reg.col_end, p[1], p[0], c->side - 1))
		return false;

	c->reg.col_start = p[0];
	c->col = p[0];
	return true;
}

static bool set_rows(struct color_model *c, const u8 *p)
{
	if (!store(&c->reg.row_end, p[1], p[0], c->side - 1))
		return false;

	c->reg.row_start = p[0];
	c->row = p[0];
	return true;
}

/* The pointer stays where it is: only 15h and 75h rewind it. */
static bool write_ram(struct color_model *c, const u8 *p)
{
	c->count.ram_writes++;
	return true;
}

static bool set_remap(struct color_model *c, const u8 *p)
{
	/* The fourth depth exists only on a 16-bit parallel bus. */
	if ((p[0] & REMAP_RESERVED) || REMAP_DEPTH(p[0]) > DEPTH_262K ||
	    (c->chip == SSD1357 && p[1]))
		return false;

	c->reg.remap = p[0];
	c->browned_out = false;
	color_observe(c);
	return true;
}

static bool store_line(struct color_model *c, u8 *reg, u8 value, u8 min)
{
	if (!store(reg, value, min, c->side - 1))
		return false;

	color_observe(c);
	return true;
}

static bool set_start_line(struct color_model *c, const u8 *p)
{
	c->count.start_line_moves += p[0] != c->reg.start_line;
	return store_line(c, &c->reg.start_line, p[0], 0);
}

static bool set_offset(struct color_model *c, const u8 *p)
{
	return store_line(c, &c->reg.offset, p[0], 0);
}

static bool set_mux(struct color_model *c, const u8 *p)
{
	return store_line(c, &c->reg.mux, p[0], c->chip == SSD1351 ? 15 : 3);
}

static bool set_mode(struct color_model *c, const u8 *p)
{
	c->reg.mode = c->command->opcode;
	color_observe(c);
	return true;
}

static bool check_regulator(struct color_model *c, const char *what)
{
	if (c->chip != SSD1351 || (c->reg.function & FUNCTION_REGULATOR))
		return true;

	oled_model_violate(&c->base, OLED_BAD_STATE,
			   "%s while ABh has the regulator off", what);
	return false;
}

static bool set_sleep(struct color_model *c, const u8 *p)
{
	bool on = c->command->opcode & 1;

	if (on && !check_regulator(c, "AFh"))
		return true;
	if (on && c->base.now < c->regulator_ready)
		oled_model_violate(&c->base, OLED_BAD_WAIT,
				   "AFh within 1 ms of the regulator's start");

	c->reg.display_on = on;
	oled_power_display(&c->base, on);
	color_observe(c);
	return true;
}

/* Bits 7 and 6 choose a wide parallel bus. */
static bool set_function(struct color_model *c, const u8 *p)
{
	if (p[0] & ~FUNCTION_REGULATOR)
		return false;

	if (!p[0] && c->reg.display_on) {
		oled_model_violate(&c->base, OLED_BAD_STATE,
				   "ABh stops the regulator with the display on");
		return true;
	}

	if (p[0] && !c->reg.function)
		c->regulator_ready = c->base.now + REGULATOR_NS;
	c->reg.function = p[0];
	return true;
}

static bool set_enhance(struct color_model *c, const u8 *p)
{
	if ((p[0] != 0x00 && p[0] != 0xa4) || p[1] || p[2])
		return false;

	c->reg.enhance = p[0];
	return true;
}

/* The external VSL, as after reset, is the only one that is valid. */
static bool set_vsl(struct color_model *c, const u8 *p)
{
	return p[0] == 0xa0 && p[1] == 0xb5 && p[2] == 0x55;
}

static bool set_gpio(struct color_model *c, const u8 *p)
{
	if (!store(&c->reg.gpio, p[0], 0, 0x0f))
		return false;

	color_observe(c);
	return true;
}

static bool set_iref(struct color_model *c, const u8 *p)
{
	return !(p[0] & 0x0f) && store(&c->reg.iref, p[0], 0x80, 0x90);
}

static bool set_phase(struct color_model *c, const u8 *p)
{
	u8 least = c->chip == SSD1351 ? 0x32 : 0x11;

	return (p[0] & 0x0f) >= (least & 0x0f) &&
	       store(&c->reg.phase, p[0], least, 0xff);
}

static bool set_clock(struct color_model *c, const u8 *p)
{
	u8 most = c->chip == SSD1351 ? 10 : 8;

	return (p[0] & 0x0f) <= most && store(&c->reg.clock, p[0], 0, 0xff);
}

static bool set_precharge2(struct color_model *c, const u8 *p)
{
	return store(&c->reg.precharge2, p[0], 1, 15);
}

static bool set_precharge_voltage(struct color_model *c, const u8 *p)
{
	return store(&c->reg.precharge_voltage, p[0], 0, 0x1f);
}

static bool set_vcomh(struct color_model *c, const u8 *p)
{
	return store(&c->reg.vcomh, p[0], 0, 7);
}

static bool set_contrast(struct color_model *c, const u8 *p)
{
	memcpy(c->reg.contrast, p, sizeof(c->reg.contrast));
	return true;
}

static bool set_master(struct color_model *c, const u8 *p)
{
	return store(&c->reg.master, p[0], 0, 15);
}

static bool gamma_rises(struct color_model *c, const u8 *p)
{
	/* The SSD1351's section 8.8 asks for more than its command table. */
	unsigned int step = c->chip == SSD1351 ? 2 : 1;
	unsigned int i;

	for (i = 0; i < c->command->n_params; i++) {
		if (p[i] > GAMMA_MAX || (i && p[i] < p[i - 1] + step)) {
			oled_model_violate(&c->base, OLED_BAD_GAMMA,
					   "%02Xh: GS%u is %u, but must rise by %u and be %u at most",
					   c->command->opcode, i + 1, p[i],
					   step, GAMMA_MAX);
			return false;
		}
	}

	return true;
}

/* The built-in tables show that level n of A and C is level 2n - 1 of B. */
static void follow_master_gamma(struct color_registers *reg)
{
	unsigned int i;

	for (i = 0; i < COLOR_LEVELS_AC; i++) {
		reg->gamma_a[i] = reg->gamma_b[2 * i];
		reg->gamma_c[i] = reg->gamma_b[2 * i];
	}
}

void color_linear_gamma(struct color_model *c)
{
	unsigned int i;

	for (i = 0; i < COLOR_LEVELS; i++)
		c->reg.gamma_b[i] = 2 * i;
	follow_master_gamma(&c->reg);
	c->reg.gamma_custom = false;
}

static bool set_linear_gamma(struct color_model *c, const u8 *p)
{
	color_linear_gamma(c);
	return true;
}

static bool set_master_gamma(struct color_model *c, const u8 *p)
{
	if (gamma_rises(c, p)) {
		memcpy(c->reg.gamma_b, p, COLOR_LEVELS);
		follow_master_gamma(&c->reg);
		c->reg.gamma_custom = true;
	}

	return true;
}

static bool set_own_gamma(struct color_model *c, const u8 *p)
{
	u8 opcode = c->command->opcode;

	if (!c->reg.gamma_custom)
		oled_model_violate(&c->base, OLED_BAD_GAMMA,
				   "%02Xh without B8h before it", opcode);
	else if (gamma_rises(c, p))
		memcpy(opcode == 0xbc ? c->reg.gamma_a : c->reg.gamma_c, p,
		       COLOR_LEVELS_AC);

	return true;
}

/* The second lock is itself behind the first. */
static void set_guard(struct color_model *c, u8 key)
{
	if (c->reg.locked) {
		oled_model_violate(&c->base, OLED_BAD_STATE,
				   "FDh %02Xh while locked", key);
		return;
	}

	c->reg.guarded = key == 0xb0;
	c->guard_excused = false;
}

static bool set_lock(struct color_model *c, const u8 *p)
{
	if (c->chip == SSD1351 && (p[0] == 0xb0 || p[0] == 0xb1)) {
		set_guard(c, p[0]);
		return true;
	}
	if (p[0] != 0x12 && p[0] != 0x16)
		return false;

	c->reg.locked = p[0] == 0x16;
	return true;
}

static bool set_up_scroll(struct color_model *c, const u8 *p)
{
	if (c->chip == SSD1351 && p[1] + p[2] > c->side)
		return false;

	return p[1] < c->side && !p[3] && p[4] >= 1 && p[4] <= 3;
}

/* It moves the RAM's contents, by an amount that the host cannot know. */
static bool set_scrolling(struct color_model *c, const u8 *p)
{
	if (c->reg.scrolling)
		color_ram_scramble(c, false);
	c->reg.scrolling = c->command->opcode & 1;
	return true;
}

/* 5Dh is left out: no serial interface can read. */
static const struct color_command commands[] = {
	{ 0x15, 2, ALL_CHIPS, set_columns },
	{ 0x75, 2, ALL_CHIPS, set_rows },
	{ WRITE_RAM, 0, ALL_CHIPS, write_ram },
	{ 0xa1, 1, ALL_CHIPS, set_start_line },
	{ 0x96, 5, SSD1351 | SSD1357, set_up_scroll },
	{ 0x9e, 0, SSD1351 | SSD1357, set_scrolling },
	{ 0x9f, 0, SSD1351 | SSD1357, set_scrolling },
	{ 0xa0, 1, SSD1333 | SSD1351, set_remap },
	{ 0xa0, 2, SSD1357, set_remap },
	{ 0xa2, 1, ALL_CHIPS, set_offset, .guarded = true },
	{ MODE_ALL_OFF, 0, ALL_CHIPS, set_mode },
	{ MODE_ALL_ON, 0, ALL_CHIPS, set_mode },
	{ MODE_NORMAL, 0, ALL_CHIPS, set_mode },
	{ MODE_INVERSE, 0, ALL_CHIPS, set_mode },
	{ 0xab, 1, SSD1351, set_function },
	{ 0xad, 0, SSD1351 },
	{ 0xad, 1, SSD1333, set_iref },
	{ 0xae, 0, ALL_CHIPS, set_sleep },
	{ 0xaf, 0, ALL_CHIPS, set_sleep },
	{ 0xb0, 0, SSD1351 },
	{ 0xb1, 1, ALL_CHIPS, set_phase, .guarded = true },
	{ 0xb2, 3, SSD1351, set_enhance },
	{ 0xb3, 1, ALL_CHIPS, set_clock, .guarded = true },
	{ 0xb4, 3, SSD1351, set_vsl },
	{ 0xb5, 1, SSD1351, set_gpio },
	{ 0xb6, 1, ALL_CHIPS, set_precharge2 },
	{ 0xb8, COLOR_LEVELS, ALL_CHIPS, set_master_gamma },
	{ 0xb9, 0, ALL_CHIPS, set_linear_gamma },
	{ 0xbb, 1, ALL_CHIPS, set_precharge_voltage, .guarded = true },
	{ 0xbc, COLOR_LEVELS_AC, SSD1333 | SSD1357, set_own_gamma },
	{ 0xbd, COLOR_LEVELS_AC, SSD1333 | SSD1357, set_own_gamma },
	{ 0xbe, 1, ALL_CHIPS, set_vcomh, .guarded = true },
	{ 0xc1, 3, ALL_CHIPS, set_contrast, .guarded = true },
	{ 0xc7, 1, ALL_CHIPS, set_master },
	{ 0xca, 1, ALL_CHIPS, set_mux },
	{ 0xd1, 0, SSD1351 },
	{ 0xe3, 0, ALL_CHIPS },
	{ COMMAND_LOCK, 1, ALL_CHIPS, set_lock },
};

static const struct color_command *find_command(enum color_chip chip, u8 opcode)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].opcode == opcode && (commands[i].chips & chip))
			return &commands[i];

	return NULL;
}

static void run_if_complete(struct color_model *c)
{
	/* The window's registers come first, and do not show. */
	const size_t shown = offsetof(struct color_registers, remap);
	const struct color_command *command = c->command;
	const struct color_registers before = c->reg;

	if (c->n_bytes < command->n_params)
		return;

	if (command->guarded && c->reg.guarded) {
		if (!c->guard_excused)
			oled_model_violate(&c->base, OLED_BAD_STATE,
					   "%02Xh without FDh B1h before it",
					   command->opcode);
	} else if (command->run && !command->run(c, c->bytes)) {
		oled_model_violate(&c->base, OLED_BAD_RANGE, "%02Xh with %*ph",
				   command->opcode, command->n_params, c->bytes);
	}

	c->count.changes += !!memcmp((u8 *)&before + shown, (u8 *)&c->reg + shown,
				     sizeof(before) - shown);
	c->n_bytes = 0;
	if (command->opcode != WRITE_RAM)
		c->command = NULL;
}

static void end_command(struct color_model *c, u8 next)
{
	const struct color_command *command = c->command;

	if (command && command->opcode != WRITE_RAM)
		oled_model_violate(&c->base, OLED_BAD_PARAMETER,
				   "%02Xh had %u of %u parameters when %02Xh came",
				   command->opcode, c->n_bytes,
				   command->n_params, next);
	else if (c->n_bytes)
		oled_model_violate(&c->base, OLED_BAD_PARAMETER,
				   "a pixel was unfinished when %02Xh came",
				   next);

	c->command = NULL;
	c->n_bytes = 0;
	if (!c->browned_out)
		c->base.excused = 0;
}

static void take_opcode(struct color_model *c, u8 opcode)
{
	end_command(c, opcode);
	c->count.commands++;

	if (c->reg.locked && opcode != COMMAND_LOCK) {
		oled_model_violate(&c->base, OLED_BAD_STATE,
				   "%02Xh while locked", opcode);
		return;
	}

	c->command = find_command(c->chip, opcode);
	if (c->command)
		run_if_complete(c);
	else
		oled_model_violate(&c->base, OLED_BAD_OPCODE, "%02Xh", opcode);
}

static void take_data(struct color_model *c, const u8 *buf, size_t len)
{
	if (c->command && c->command->opcode == WRITE_RAM) {
		if (check_regulator(c, "a write to RAM"))
			color_ram_write(c, buf, len);
		return;
	}

	for (; len && c->command; len--) {
		c->bytes[c->n_bytes++] = *buf++;
		run_if_complete(c);
	}

	if (len)
		oled_model_violate(&c->base, OLED_BAD_PARAMETER,
				   "%zu data bytes, from %02Xh, that no command wants",
				   len, *buf);
}

void color_write(struct oled_model *m, bool data, const u8 *buf, size_t len,
		 bool burst)
{
	if (data)
		take_data(to_color(m), buf, len);
	else
		while (len--)
			take_opcode(to_color(m), *buf++);
}
