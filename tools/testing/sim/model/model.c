// SPDX-License-Identifier: GPL-2.0-only
/* A model's life, and the read-outs that all models have. */

#include <linux/err.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "internal.h"

const char *const oled_violation_names[OLED_VIOLATION_KINDS] = {
	[OLED_BAD_OPCODE] = "opcode",
	[OLED_BAD_PARAMETER] = "parameter",
	[OLED_BAD_RANGE] = "range",
	[OLED_BAD_GAMMA] = "gamma",
	[OLED_BAD_STATE] = "state",
	[OLED_BAD_UNWRITTEN] = "unwritten",
	[OLED_BAD_FRAMING] = "framing",
	[OLED_BAD_CLOCK] = "clock",
	[OLED_BAD_WAIT] = "wait",
	[OLED_BAD_SUPPLY] = "supply",
	[OLED_BAD_BUFFER] = "buffer",
};

struct oled_model *oled_model_create(const char *spec, enum oled_bus bus,
				     unsigned int wired)
{
	struct oled_glass glass;
	struct oled_model *m;
	const char *wrong;
	int ret;

	ret = oled_glass_parse(&glass, spec);
	if (ret)
		return ERR_PTR(ret);

	if (!(glass.controller->buses & BIT(bus))) {
		pr_err("%s has no such interface\n", glass.name);
		return ERR_PTR(-EINVAL);
	}

	m = kvzalloc(glass.controller->size, GFP_KERNEL);
	if (!m)
		return ERR_PTR(-ENOMEM);

	m->glass = glass;
	m->controller = glass.controller;
	m->bus = bus;
	m->wired = wired;
	oled_power_init(m);

	wrong = m->controller->init(m);
	if (wrong) {
		pr_err("%s: %s\n", glass.name, wrong);
		kvfree(m);
		return ERR_PTR(-EINVAL);
	}
	m->controller->reset(m, true);

	return m;
}
EXPORT_SYMBOL_GPL(oled_model_create);

void oled_model_destroy(struct oled_model *m)
{
	kvfree(m);
}
EXPORT_SYMBOL_GPL(oled_model_destroy);

void oled_model_wait(struct oled_model *m, u64 ns)
{
	m->now += ns;
}
EXPORT_SYMBOL_GPL(oled_model_wait);

unsigned int oled_model_width(const struct oled_model *m)
{
	return m->width;
}
EXPORT_SYMBOL_GPL(oled_model_width);

unsigned int oled_model_height(const struct oled_model *m)
{
	return m->height;
}
EXPORT_SYMBOL_GPL(oled_model_height);

void oled_model_glass(struct oled_model *m, u8 *rgb)
{
	if (m->controller->lit(m))
		m->controller->glass(m, rgb);
	else
		memset(rgb, 0, 3 * m->width * m->height);
}
EXPORT_SYMBOL_GPL(oled_model_glass);

void oled_model_light(struct oled_model *m, u64 later_ns, u16 light[3][256])
{
	for (unsigned int color = 0; color < 3; color++)
		for (unsigned int value = 0; value < 256; value++)
			light[color][value] = m->controller->light ?
				m->controller->light(m, m->now + later_ns, color, value) :
				value * 0x101;
}
EXPORT_SYMBOL_GPL(oled_model_light);

void oled_report(struct oled_report *r, const char *key, long value)
{
	if (r->seq)
		seq_printf(r->seq, "%s %ld\n", key, value);
	else if (!strcmp(key, r->wanted))
		r->value = value;
}

void oled_report_list(struct oled_report *r, const char *key, const u8 *list,
		      size_t len)
{
	size_t i;

	if (r->seq) {
		seq_puts(r->seq, key);
		for (i = 0; i < len; i++)
			seq_put_decimal_ull(r->seq, " ", list[i]);
		seq_putc(r->seq, '\n');
	} else if (!strcmp(key, r->wanted)) {
		r->list = list;
		r->list_len = len;
	}
}

static void report_state(struct oled_model *m, struct oled_report *r)
{
	oled_report(r, "lit", m->controller->lit(m));
	oled_report(r, "vdd", oled_level(m, OLED_PIN_VDD));
	oled_report(r, "vcc", oled_vcc(m));
	oled_report(r, "reset", !oled_level(m, OLED_PIN_RESET));
	oled_report(r, "resets", m->resets);
	oled_report(r, "power_ups", m->power_ups);
	oled_report(r, "off_delay_us", div_u64(m->off_delay, NSEC_PER_USEC));
	oled_report(r, "violations", m->violations);
	oled_report(r, "width", m->width);
	oled_report(r, "height", m->height);
	if (m->controller->state)
		m->controller->state(m, r);
}

static void report_counters(struct oled_model *m, struct oled_report *r)
{
	oled_report(r, "spoilt", m->spoil.count);
	if (m->controller->counters)
		m->controller->counters(m, r);
}

long oled_model_get(struct oled_model *m, const char *key)
{
	struct oled_report r = { .wanted = key, .value = OLED_NO_KEY };

	report_counters(m, &r);
	if (r.value == OLED_NO_KEY)
		report_state(m, &r);

	return r.value;
}
EXPORT_SYMBOL_GPL(oled_model_get);

int oled_model_get_list(struct oled_model *m, const char *key, u8 *list,
			size_t size)
{
	struct oled_report r = { .wanted = key };

	report_state(m, &r);
	if (!r.list)
		return -ENOENT;

	memcpy(list, r.list, min(size, r.list_len));
	return r.list_len;
}
EXPORT_SYMBOL_GPL(oled_model_get_list);

void oled_model_reset_counters(struct oled_model *m)
{
	m->spoil.count = 0;
	if (m->controller->reset_counters)
		m->controller->reset_counters(m);
}
EXPORT_SYMBOL_GPL(oled_model_reset_counters);

void oled_model_show_state(struct oled_model *m, struct seq_file *s)
{
	struct oled_report r = { .seq = s };

	report_state(m, &r);
}
EXPORT_SYMBOL_GPL(oled_model_show_state);

void oled_model_show_counters(struct oled_model *m, struct seq_file *s)
{
	struct oled_report r = { .seq = s };

	report_counters(m, &r);
}
EXPORT_SYMBOL_GPL(oled_model_show_counters);

void oled_model_violate(struct oled_model *m, enum oled_violation kind,
			const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	if ((m->glass.allow | m->excused) & BIT(kind))
		return;

	/* The first of a kind displaces the last kept, so that it is seen. */
	if (m->violations < OLED_KEPT_VIOLATIONS || !m->violations_of[kind]) {
		unsigned int n = min(m->violations, OLED_KEPT_VIOLATIONS - 1U);

		va_start(args, fmt);
		vaf.va = &args;
		snprintf(m->kept[n], OLED_VIOLATION_SIZE, "%s: %pV",
			 oled_violation_names[kind], &vaf);
		va_end(args);
	}
	m->violations++;
	m->violations_of[kind]++;
}
EXPORT_SYMBOL_GPL(oled_model_violate);

unsigned int oled_model_violations(const struct oled_model *m)
{
	return m->violations;
}
EXPORT_SYMBOL_GPL(oled_model_violations);

unsigned int oled_model_violations_of(const struct oled_model *m,
				      enum oled_violation kind)
{
	return m->violations_of[kind];
}
EXPORT_SYMBOL_GPL(oled_model_violations_of);

const char *oled_model_violation(const struct oled_model *m, unsigned int n)
{
	return n < m->violations && n < OLED_KEPT_VIOLATIONS ? m->kept[n] : "";
}
EXPORT_SYMBOL_GPL(oled_model_violation);

void oled_model_show_violations(struct oled_model *m, struct seq_file *s)
{
	unsigned int i;

	seq_printf(s, "total %u\n", m->violations);
	for (i = 0; i < OLED_VIOLATION_KINDS; i++)
		seq_printf(s, "%s %u\n", oled_violation_names[i],
			   m->violations_of[i]);
	for (i = 0; *oled_model_violation(m, i); i++)
		seq_printf(s, "# %s\n", oled_model_violation(m, i));
}
EXPORT_SYMBOL_GPL(oled_model_show_violations);

void oled_model_clear_violations(struct oled_model *m)
{
	m->violations = 0;
	memset(m->violations_of, 0, sizeof(m->violations_of));
}
EXPORT_SYMBOL_GPL(oled_model_clear_violations);

MODULE_DESCRIPTION("Models of small display controllers, for tests");
MODULE_LICENSE("GPL");
