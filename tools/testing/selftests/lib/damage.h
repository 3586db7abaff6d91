/* SPDX-License-Identifier: GPL-2.0-only */
/* Damage that no transfer reports, for a machine whose clock counts instructions. */
#ifndef SELFTESTS_DAMAGE_H
#define SELFTESTS_DAMAGE_H

struct patient {
	const char *panel;	/* in the simulator */
	const char *device;
	void *data;		/* the test's own */
};

/* The registers and a checksum of the glass, as text to be freed. This stops the resending. */
char *damage_snapshot(const struct patient *patient);

/*
 * Waits for @seconds. The panel must then be as @sound says, and the driver must go on for
 * as long again with no violation.
 */
void damage_check_healed(const struct patient *patient, const char *sound, unsigned int seconds);

/*
 * Calls @prepare and @act again and again, and spoils another of the bytes that @act sends
 * each time, in each way. Two rounds later the panel must be right. Outside the soak, this
 * takes a seeded sample of the bytes.
 */
void damage_each_byte(const struct patient *patient, void (*prepare)(void *data),
		      void (*act)(void *data));

/* Sets the default round, and waits for the worst moment: just after its first step. */
void damage_wait_for_registers(const struct patient *patient);

/* The part of the bus's time that is used in the next @seconds, in millionths */
long damage_bus_share(const char *panel, unsigned int seconds);

#endif
