// SPDX-License-Identifier: GPL-2.0-only
/*
 * An estimate of the light, from the PiFinder project's measurements of the red
 * of one NHD-1.91-176176B. It stands in for every colour of every glass.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "color.h"

#define MEASURED_PRECHARGE	0x17

/* Thousandths of the light at P = 512, where P = contrast * (master + 1) */
struct point {
	int p, light;
};

/* The last point is not measured: it carries the slope on as a square root. */
static const struct point by_current[] = {
	{ 4, 285 }, { 16, 308 }, { 32, 338 }, { 64, 396 }, { 128, 502 },
	{ 256, 694 }, { 512, 1000 }, { 768, 1245 }, { 1024, 1438 },
	{ 1280, 1606 }, { 2560, 1966 }, { 4080, 2482 },
};

/*
 * What is lost with BBh at 0: all but 1/32 at P = 32, and all but 1/1.29 at
 * P = 512. Taken as linear in BBh, this also leaves codes up to 3 dark at
 * P = 4, as was seen.
 */
static const struct point precharge_loss[] = {
	{ 0, 328 }, { 32, 328 }, { 512, 225 }, { 4080, 225 },
};

/* In millionths. @p lies within the table. */
static long interpolate(const struct point *t, int p)
{
	while (p > t[1].p)
		t++;

	return 1000 * t[0].light +
	       1000 * (t[1].light - t[0].light) * (p - t[0].p) / (t[1].p - t[0].p);
}

long color_light(const struct color_registers *reg, unsigned int output)
{
	int p = reg->contrast[output] * (reg->master + 1);
	int lowered = max(MEASURED_PRECHARGE - reg->precharge_voltage, 0);

	if (p < by_current[0].p)
		return 0;

	return max(interpolate(by_current, p) -
		   interpolate(precharge_loss, p) * lowered / MEASURED_PRECHARGE,
		   0L);
}

/* In 65k colours, A and C have five bits and take every other entry of the table. */
static unsigned int pulse(const struct color_model *c, unsigned int output, unsigned int level)
{
	const u8 *own = output ? c->reg.gamma_c : c->reg.gamma_a;
	bool follows = true;

	for (unsigned int i = 0; i < COLOR_LEVELS_AC; i++)
		follows &= own[i] == c->reg.gamma_b[2 * i];

	if (output == 1 || (follows && color_depth(c) != DEPTH_65K))
		return level ? c->reg.gamma_b[level - 1] : 0;

	return level / 2 ? own[level / 2 - 1] : 0;
}

void color_report_pulses(const struct color_model *c, struct oled_report *r)
{
	static const char *const names[] = { "pulses_red", "pulses_green", "pulses_blue" };
	u8 pulses[64];

	for (unsigned int color = 0; color < ARRAY_SIZE(names); color++) {
		for (unsigned int level = 0; level < ARRAY_SIZE(pulses); level++)
			pulses[level] = pulse(c, c->base.glass.bgr ? color : 2 - color, level);
		oled_report_list(r, names[color], pulses, sizeof(pulses));
	}
}

/* A pixel's light is proportional to its pulse, as was measured. */
u16 color_emitted(struct oled_model *m, u64 now, unsigned int color, unsigned int value)
{
	const struct color_model *c = to_color(m);
	unsigned int output = m->glass.bgr ? color : 2 - color;
	struct color_registers made_for = {
		.master = 0x0f, .precharge_voltage = m->glass.white_precharge,
	};
	u64 light = (u64)U16_MAX * color_light(&c->reg, output) * pulse(c, output, value >> 2);

	made_for.contrast[output] = m->glass.white[output];

	return min_t(u64, div_u64(light, color_light(&made_for, output) * pulse(c, output, 63)),
		     U16_MAX);
}
