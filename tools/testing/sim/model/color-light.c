// SPDX-License-Identifier: GPL-2.0-only
/*
 * An estimate of the light, from the PiFinder project's measurements of the red
 * of one NHD-1.91-176176B. It stands in for every colour of every glass.
 */

#include <linux/kernel.h>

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
