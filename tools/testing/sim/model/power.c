// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies and reset. Every chip here comes up in the order VDD, reset pulse,
 * VCC, display on, and goes down in the order display off, VCC, VDD.
 */

#include <linux/export.h>
#include <linux/math64.h>

#include "internal.h"

/* Longer than any wait that follows VDD */
#define LONG_SINCE	(10ULL * NSEC_PER_SEC)

void oled_power_init(struct oled_model *m)
{
	m->now = LONG_SINCE;
	m->vdd_to_reset_us = m->controller->vdd_to_reset_us;
	m->levels = BIT(OLED_PIN_RESET);
	if (!(m->wired & BIT(OLED_PIN_VDD)))
		m->levels |= BIT(OLED_PIN_VDD);
}

static bool passed(const struct oled_model *m, u64 since, u32 us)
{
	return m->now - since >= (u64)us * NSEC_PER_USEC;
}

static void check_wait(struct oled_model *m, u64 since, u32 us,
		       const char *what)
{
	if (!passed(m, since, us))
		oled_model_violate(m, OLED_BAD_WAIT, "%s: %llu us, not %u", what,
				   div_u64(m->now - since, NSEC_PER_USEC), us);
}

static void restart(struct oled_model *m)
{
	m->excused = 0;
	m->missed_off = false;
	m->controller->reset(m, true);
}

static void check_dark(struct oled_model *m, const char *supply)
{
	if (m->controller->lit(m) && !m->missed_off)
		oled_model_violate(m, OLED_BAD_SUPPLY, "%s off while lit",
				   supply);
}

static void vdd_rises(struct oled_model *m)
{
	m->vdd_at = m->now;
	m->reset_at = m->now;
	m->needs_reset = m->wired & BIT(OLED_PIN_RESET);
	m->power_ups++;
}

static void vdd_falls(struct oled_model *m)
{
	if (!(m->wired & BIT(OLED_PIN_VCC)))
		check_dark(m, "VDD");
	else if (oled_level(m, OLED_PIN_VCC))
		oled_model_violate(m, OLED_BAD_SUPPLY, "VDD off before VCC");
	else
		m->off_delay = m->now - m->vcc_off_at;

	restart(m);
}

static void vcc_rises(struct oled_model *m)
{
	if (!oled_level(m, OLED_PIN_VDD))
		oled_model_violate(m, OLED_BAD_SUPPLY, "VCC on before VDD");
	else if (m->needs_reset && oled_level(m, OLED_PIN_RESET))
		oled_model_violate(m, OLED_BAD_SUPPLY,
				   "VCC on before the reset pulse");
	else
		check_wait(m, m->reset_at, m->controller->reset_to_vcc_us,
			   "reset low to VCC on");
}

static void vcc_falls(struct oled_model *m)
{
	check_dark(m, "VCC");
	m->vcc_off_at = m->now;
}

static void reset_falls(struct oled_model *m)
{
	m->reset_at = m->now;
	if (oled_level(m, OLED_PIN_VDD))
		restart(m);
}

static void reset_rises(struct oled_model *m)
{
	u32 low_us = m->controller->reset_low_us;

	if (!oled_level(m, OLED_PIN_VDD))
		return;

	/* A line that was low before VDD came has made no pulse. */
	if (m->reset_at != m->vdd_at)
		check_wait(m, m->reset_at, low_us, "reset pulse");
	m->resets++;

	/* A pulse that ends too soon after VDD does no harm, but is no reset. */
	if (passed(m, m->vdd_at, m->vdd_to_reset_us + low_us))
		m->needs_reset = false;
}

void oled_model_set_pin(struct oled_model *m, enum oled_pin pin, bool level)
{
	if (level == oled_level(m, pin))
		return;

	if (pin == OLED_PIN_VDD)
		(level ? vdd_rises : vdd_falls)(m);
	else if (pin == OLED_PIN_VCC)
		(level ? vcc_rises : vcc_falls)(m);
	else if (pin == OLED_PIN_RESET)
		(level ? reset_rises : reset_falls)(m);

	m->levels ^= BIT(pin);
	if (m->controller->pin_changed)
		m->controller->pin_changed(m, pin);
}
EXPORT_SYMBOL_GPL(oled_model_set_pin);

bool oled_power_listening(const struct oled_model *m)
{
	return oled_level(m, OLED_PIN_VDD) && oled_level(m, OLED_PIN_RESET);
}

void oled_power_check_write(struct oled_model *m)
{
	if (m->needs_reset)
		oled_model_violate(m, OLED_BAD_SUPPLY,
				   "a write with no reset pulse %u us or more after VDD",
				   m->vdd_to_reset_us);
	m->needs_reset = false;

	check_wait(m, m->vdd_at, m->controller->vdd_to_command_us,
		   "VDD to a write");
}

void oled_power_display(struct oled_model *m, bool on)
{
	m->missed_off = false;
	if (on && !oled_vcc(m))
		oled_model_violate(m, OLED_BAD_SUPPLY, "display on without VCC");
}

void oled_model_brownout(struct oled_model *m)
{
	/* The host cannot know, so it is not to blame for the noise either. */
	m->excused = m->controller->fault_excuses;
	m->controller->reset(m, false);
}
EXPORT_SYMBOL_GPL(oled_model_brownout);
