// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD44780 on a port of 4 or 8 bits, for the kernel's driver to be compared
 * with. Only execution times are checked. Its ROM is taken to be Latin-1.
 */

#include <linux/string.h>

#include "text.h"

#define WRITE_NS	37000
#define HD44780_CLEAR_NS	1520000

struct hd44780_model {
	struct text_model text;
	bool four_bits, large_font;
	bool have_nibble;
	u8 nibble;
};

static struct hd44780_model *to_hd44780(struct oled_model *m)
{
	return container_of(to_text(m), struct hd44780_model, text);
}

static const char *hd44780_init(struct oled_model *m)
{
	text_init(to_text(m));
	return NULL;
}

static void hd44780_reset(struct oled_model *m, bool strict)
{
	struct hd44780_model *h = to_hd44780(m);
	struct text_model *t = &h->text;

	text_reset(t, 1, strict);
	t->reg.direction = m->glass.direction;
	/* Its reset circuit runs a clear. */
	memset(t->ddram, ' ', sizeof(t->ddram));
	memset(t->stamp, text_wiring(t), sizeof(t->stamp));
	memset(t->cgram, 0, sizeof(t->cgram));
	h->four_bits = false;
	h->large_font = false;
	h->have_nibble = false;
	text_observe(t);
}

static void hd44780_command(struct hd44780_model *h, u8 command)
{
	struct text_model *t = &h->text;

	switch (command) {
	case 0x01:
		text_clear(t);
		fallthrough;
	case 0x02 ... 0x03:
		text_home(t);
		text_start_busy(t, HD44780_CLEAR_NS);
		break;
	case 0x20 ... 0x3f:
		h->four_bits = !(command & BIT(4));
		t->reg.lines = command & BIT(3) ? 2 : 1;
		h->large_font = command & BIT(2);
		break;
	default:
		text_command(t, command);
	}
}

/* The port is read as E falls; on 4 bits, the high nibble first. */
static void hd44780_pin_changed(struct oled_model *m, enum oled_pin pin)
{
	struct hd44780_model *h = to_hd44780(m);
	struct text_model *t = &h->text;
	u8 byte = m->levels >> OLED_PIN_D0;

	if (pin != OLED_PIN_E || oled_level(m, pin) || !oled_power_listening(m))
		return;

	if (h->four_bits) {
		h->have_nibble = !h->have_nibble;
		if (h->have_nibble) {
			h->nibble = byte & 0xf0;
			return;
		}
		byte = h->nibble | byte >> 4;
	}

	text_check_busy(t, byte);
	text_start_busy(t, WRITE_NS);
	if (oled_level(m, OLED_PIN_RS)) {
		t->count.data++;
		text_data(t, byte);
	} else {
		t->count.commands++;
		hd44780_command(h, byte);
	}
	text_observe(t);
}

static bool hd44780_lit(struct oled_model *m)
{
	return to_text(m)->reg.display_on;
}

static void hd44780_state(struct oled_model *m, struct oled_report *r)
{
	text_state(to_text(m), r);
	oled_report(r, "large_font", to_hd44780(m)->large_font);
}

const struct oled_controller oled_hd44780 = {
	.family = OLED_HD44780,
	.size = sizeof(struct hd44780_model),
	.buses = BIT(OLED_BUS_GPIO),
	.init = hd44780_init,
	.reset = hd44780_reset,
	.pin_changed = hd44780_pin_changed,
	.lit = hd44780_lit,
	.glass = text_glass,
	.state = hd44780_state,
	.counters = text_counters,
	.reset_counters = text_reset_counters,
};
