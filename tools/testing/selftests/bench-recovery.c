// SPDX-License-Identifier: GPL-2.0-only
/*
 * The time from a dead bus working again to a right glass, in the worst case: the
 * retries are at their slowest, one has just failed, and the supplies are switched.
 */

#include <stdio.h>

#include "rig.h"
#include "text.h"

/* By then the retries have slowed down as far as they will. */
#define OUTAGE_MS	4000

static const struct rig_spec rigs[] = {
	{ "ssd1333-spi", GLASS_160X128, .supplies = true },
	{ "ssd1333-i2c", GLASS_160X128, .supplies = true, .i2c = true },
	{ "ssd1357-spi", GLASS_64X64, .supplies = true },
	{ "ssd1357-i2c", GLASS_64X64, .supplies = true, .i2c = true },
};

/* Returns the moment at which the bus works again. */
static double end_outage(const char *panel)
{
	sleep_ms(OUTAGE_MS);
	sim_stats_reset(panel);
	WAIT_FOR(sim_stat(panel, "faults"));
	sim_control(panel, "wire-time 1");
	sim_control(panel, "heal");
	return now();
}

static void report(const char *name, const char *panel, double seconds)
{
	double wire = sim_stat(panel, "wire_ns") / 1e9;

	printf("%-12s %8.2f %12.2f %9.2f\n", name, seconds, wire, seconds - wire);
	overlay_remove_all();
	CHECK_EQ(sim_violations_all(), 0);
	sim_unplug_all();
}

static void recover_color(const struct rig_spec *spec)
{
	struct rig *rig = rig_up(spec);
	double start, seconds;

	sim_control(rig->name, "dead");
	rig_noise_all(rig);
	rig_write(rig);

	/* The panel is dark from the first error until its repaint is done. */
	start = end_outage(rig->name);
	WAIT_FOR(rig_lit(rig));
	seconds = now() - start;
	CHECK(rig_matches(rig));
	report(spec->name, rig->name, seconds);
}

static void recover_text(const struct text_port *port)
{
	const char *dev = port->device;
	double start;

	text_bind(port, text_plug_with_supplies(port));
	sim_control(dev, "dead");
	CHECK(text_try(dev, "text", "written during\nthe outage") < 0);

	start = end_outage(dev);
	WAIT_FOR_TEXT(dev, "written during\nthe outage");
	report(format("us2066-%s", port->name), dev, now() - start);
}

int main(void)
{
	printf("Seconds from the end of an outage to a right glass; I2C at 100 kHz\n\n");
	printf("%-12s %8s %12s %9s\n", "driver", "in all", "on the wire", "the rest");
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++)
		recover_color(&rigs[i]);
	for (size_t i = 0; i < ARRAY_SIZE(text_buses); i++)
		recover_text(&text_buses[i]);
	return 0;
}
