// SPDX-License-Identifier: GPL-2.0-only
/* Faults that report no error. What they do to a model counts as violations all the same. */

#include <linux/export.h>

#include "internal.h"

void oled_model_spoil(struct oled_model *m, enum oled_spoil how, u32 nth, u8 value)
{
	m->spoil.rate = 0;
	m->spoil.countdown = nth;
	m->spoil.how = how;
	m->spoil.value = value;
}
EXPORT_SYMBOL_GPL(oled_model_spoil);

void oled_model_noise(struct oled_model *m, u32 rate)
{
	m->spoil.rate = rate;
	m->spoil.countdown = rate ? 1 + oled_noise(m) % (2 * rate - 1) : 0;
	m->spoil.how = (oled_noise(m) >> 16) % OLED_SPOILS;
	m->spoil.value = oled_noise(m) >> 16;
}
EXPORT_SYMBOL_GPL(oled_model_noise);

void oled_carry(struct oled_model *m, oled_feed_fn *feed, u32 hz, const u8 *buf, size_t len)
{
	while (m->spoil.countdown && m->spoil.countdown <= len) {
		u32 sound = m->spoil.countdown - 1;
		u8 byte = buf[sound];

		feed(m, hz, buf, sound);
		if (m->spoil.how == OLED_FLIP)
			byte ^= BIT(m->spoil.value % 8);
		if (m->spoil.how == OLED_ADD)
			feed(m, hz, &m->spoil.value, 1);
		m->wrong_dc = m->spoil.how == OLED_WRONG_DC;
		if (m->spoil.how != OLED_DROP)
			feed(m, hz, &byte, 1);

		buf += sound + 1;
		len -= sound + 1;
		m->spoil.count++;
		oled_model_noise(m, m->spoil.rate);
	}

	if (m->spoil.countdown)
		m->spoil.countdown -= len;
	feed(m, hz, buf, len);
}

/* If the spoilt byte was only framing, the wrong level goes to what it frames. */
bool oled_level_of_dc(struct oled_model *m, bool sent)
{
	bool level = sent != m->wrong_dc;

	m->wrong_dc = false;
	return level;
}

void oled_model_pulse_reset(struct oled_model *m)
{
	m->resets++;
	oled_model_brownout(m);
}
EXPORT_SYMBOL_GPL(oled_model_pulse_reset);

void oled_model_loosen(struct oled_model *m, bool loose)
{
	if (loose != m->loose)
		oled_model_brownout(m);
	m->loose = loose;
}
EXPORT_SYMBOL_GPL(oled_model_loosen);
