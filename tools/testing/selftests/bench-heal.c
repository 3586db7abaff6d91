// SPDX-License-Identifier: GPL-2.0-only
/*
 * What resending gives and what it costs, for a machine whose clock counts a nanosecond for
 * each instruction. The damage is a dip in power at the worst moment, while a program draws
 * the same again each second. Prints "result PANEL BUS SECONDS_TO_HEAL PERCENT_OF_THE_BUS
 * INSTRUCTIONS_A_SECOND WAKE_UPS_A_SECOND".
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "damage.h"
#include "known.h"
#include "peers.h"
#include "text.h"

#define GIVE_UP_SECONDS	400
#define COST_SECONDS	250
#define MOST_PIDS	2048
#define TEXT		"Temp 21.5 C\n12:34:56"

static double idle_instructions;

/* For each process but this one, the nanoseconds that it has run; 0 if there is none */
static void read_run_times(double times[MOST_PIDS])
{
	struct timespec time;
	clockid_t clock;

	for (pid_t pid = 1; pid < MOST_PIDS; pid++)
		times[pid] = pid == getpid() || clock_getcpuclockid(pid, &clock) ||
			     clock_gettime(clock, &time) ? 0 : 1e9 * time.tv_sec + time.tv_nsec;
}

/* Those of the kernel's threads, and so with the simulator's own */
static double instructions_a_second(void)
{
	static double before[MOST_PIDS], after[MOST_PIDS];
	double sum = 0;

	read_run_times(before);
	sleep_ms(1000 * COST_SECONDS);
	read_run_times(after);
	for (pid_t pid = 1; pid < MOST_PIDS; pid++)
		sum += fmax(after[pid] - before[pid], 0);

	return sum / COST_SECONDS - idle_instructions;
}

/* Either of @rig and @fd says where to draw. */
static const char *time_to_heal(const char *panel, struct rig *rig, int fd)
{
	double start = now();

	sim_control(panel, "brownout");
	for (int tick = 0; now() - start < GIVE_UP_SECONDS; tick++, sleep_ms(250)) {
		if (rig ? rig_lit(rig) && rig_matches(rig) :
		    !strncmp(sim_text(panel), "Temp", 4) && text_shows(panel, TEXT))
			return format("%.0f", ceil(now() - start));
		if (tick % 4)
			continue;
		if (rig)
			rig_write(rig);
		else
			lcd_write(fd, "\f" TEXT);
	}
	return "never";
}

static void measure(const char *name, const char *panel, const char *device, struct rig *rig,
		    int fd)
{
	double instructions, share, wakeups = 0;
	const char *seconds;

	sleep_ms(10000);
	if (device)
		file_write(device_path(device, "resend"), "10");
	share = damage_bus_share(panel, COST_SECONDS) / 1e4;
	instructions = instructions_a_second();

	if (device) {
		wakeups = sim_wakeups(100) / 100.0;
		sim_control(panel, "wire-time 1");
		damage_wait_for_registers(&(struct patient){ panel, device });
	}
	seconds = time_to_heal(panel, rig, fd);

	printf("result %s %s %.2f %.0f %.1f\n", name, seconds, share,
	       1e3 * round(fmax(instructions, 0) / 1e3) + 0.0, wakeups);
	close(rig ? rig->fb : fd);
	overlay_remove_all();
	sim_unplug(panel);
}

static void measure_text(const char *name, const char *device)
{
	int fd = lcd_open();

	lcd_write(fd, "\f" TEXT);
	WAIT_FOR_TEXT(device ?: "hd44780", TEXT);
	measure(name, device ?: "hd44780", device, NULL, fd);
}

int main(void)
{
	static const struct contender fbtft = { "fbtft", "spi3.0" };
	struct rig *rig;
	char name[64];

	setlinebuf(stdout);
	sleep_ms(10000);
	idle_instructions = instructions_a_second();

	for (size_t i = 0; i < 2 * ARRAY_SIZE(known_panels); i++) {
		const struct known *known = &known_panels[i / 2];

		if (i % 2 && !known->i2c)
			continue;
		snprintf(name, sizeof(name), "%s %s", known->name, i % 2 ? "I2C" : "SPI");
		rig = RIG(.glass = known->name, .i2c = i % 2);
		measure(name, rig->name, rig->device, rig, 0);
	}
	for (size_t i = 0; i < 2 * ARRAY_SIZE(known_modules); i++) {
		const struct known *known = &known_modules[i / 2];

		if (!(i % 2 ? known->i2c : known->spi))
			continue;
		snprintf(name, sizeof(name), "%s %s", known->name, i % 2 ? "I2C" : "SPI");
		measure_text(name, text_start(&text_ports[2 + i % 2], known->name,
					      format(",panel=%s", known->name)));
	}

	sim_plug("fbtft glass=ssd1351 bus=spi3 cs=0 dc=30 reset=31");
	rig = contender_start(&fbtft);
	rig_noise_all(rig);
	rig_show(rig);
	measure("fbtft SPI", rig->name, NULL, rig, 0);
	hd44780_start(16, 2);
	measure_text("hd44780 GPIO", NULL);
	return 0;
}
