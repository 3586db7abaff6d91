// SPDX-License-Identifier: GPL-2.0-only
/* Between a bus and a model: time, counters and faults. */

#include <linux/delay.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "sim.h"

DEFINE_SPINLOCK(sim_lock);
LIST_HEAD(sim_panels);

struct sim_panel *sim_panel_at(enum oled_bus bus, u32 number, u32 address)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, node)
		if (p->bus == bus && p->bus_number == number &&
		    p->address == address)
			return p;

	return NULL;
}

/*
 * A model's clock counts the wire's time and the host's time between events,
 * but not the time that the model itself takes.
 */
static void begin_event(struct sim_panel *p)
{
	u64 now = ktime_get_ns();

	if (now > p->synced_at)
		oled_model_wait(p->model, now - p->synced_at);
	else if (now < p->synced_at)
		oled_model_violate(p->model, OLED_BAD_FRAMING,
				   "a pin changed during a transfer");
}

static void end_event(struct sim_panel *p, u64 sleep_ns)
{
	p->synced_at = max(p->synced_at, ktime_get_ns() + sleep_ns);
}

void sim_panel_set_pin(struct sim_panel *p, enum oled_pin pin, bool level)
{
	static const char *const names[][2] = {
		[OLED_PIN_VDD] = { "vdd-off", "vdd-on" },
		[OLED_PIN_VCC] = { "vcc-off", "vcc-on" },
		[OLED_PIN_RESET] = { "reset-low", "reset-high" },
	};

	if (pin < ARRAY_SIZE(names))
		sim_trace(p, names[pin][level], NULL, 0, 0);
	if (pin == OLED_PIN_DC)
		p->dc = level;

	begin_event(p);
	oled_model_set_pin(p->model, pin, level);
	end_event(p, 0);
}

/* Returns true if this transfer is to fail, and cuts it down. */
static bool take_fault(struct sim_panel *p, struct sim_transfer *t)
{
	if (p->fault.dead)
		t->len = 0;
	else if (p->fault.countdown && !--p->fault.countdown)
		t->len = min_t(size_t, t->len, p->fault.bytes);
	else
		return false;

	p->stats.faults++;
	return true;
}

int sim_panel_transfer(struct sim_panel *p, struct sim_transfer *t)
{
	bool faulty = take_fault(p, t);
	const char *what = "i2c";
	u64 wire_ns;
	int ret = 0;

	begin_event(p);
	if (p->bus == OLED_BUS_SPI) {
		what = p->gpio[OLED_PIN_DC] == SIM_NO_GPIO ? "spi" :
		       p->dc ? "data" : "command";
		oled_model_spi_write(p->model, t->hz, t->mode, t->buf, t->len);
	} else if (t->len || !faulty) {
		ret = oled_model_i2c_write(p->model, t->hz, t->buf, t->len);
		if (ret)
			t->len = 0;
	}

	if (faulty) {
		oled_model_fault(p->model);
		ret = -EIO;
	}
	sim_trace(p, what, t->buf, t->len, ret);

	wire_ns = sim_wire_ns(p->bus, t->len, t->hz);
	p->stats.transfers++;
	p->stats.bytes += t->len;
	p->stats.wire_ns += wire_ns;
	p->stats.largest = max_t(u32, p->stats.largest, t->len);
	p->stats.hz = t->hz;
	p->stats.mode = t->mode;

	t->sleep_ns = p->wire_time ? wire_ns : 0;
	if (p->wire_time && p->bus == OLED_BUS_SPI)
		sim_timeline_add(ktime_get_ns() + wire_ns, p->dc, t->buf, t->len);
	end_event(p, t->sleep_ns);
	return ret;
}

/* I2C has START, an address and STOP around its bytes, and acknowledges each. */
u64 sim_wire_ns(enum oled_bus bus, size_t len, u32 hz)
{
	u64 clocks = bus == OLED_BUS_SPI ? 8ULL * len : 9ULL * len + 11;

	return div_u64(clocks * NSEC_PER_SEC, hz);
}

void sim_sleep(u64 ns)
{
	unsigned long us = DIV_ROUND_UP_ULL(ns, NSEC_PER_USEC);

	if (us)
		usleep_range(us, us + 1);
}

/* The faults that report no error. Returns false if @line is none of them. */
static bool cause_damage(struct oled_model *m, const char *line)
{
	u32 n, value = 0;

	if (sscanf(line, "flip %u %u", &n, &value) >= 1)
		oled_model_spoil(m, OLED_FLIP, n, value);
	else if (sscanf(line, "drop %u", &n) == 1)
		oled_model_spoil(m, OLED_DROP, n, 0);
	else if (sscanf(line, "add %u %u", &n, &value) >= 1)
		oled_model_spoil(m, OLED_ADD, n, value);
	else if (sscanf(line, "wrong-dc %u", &n) == 1)
		oled_model_spoil(m, OLED_WRONG_DC, n, 0);
	else if (sscanf(line, "noise %u", &n) == 1 && n <= INT_MAX)
		oled_model_noise(m, n);
	else if (!strcmp(line, "pulse-reset"))
		oled_model_pulse_reset(m);
	else if (!strcmp(line, "loose"))
		oled_model_loosen(m, true);
	else
		return false;

	return true;
}

int sim_panel_control(struct sim_panel *p, char *line)
{
	u32 a, b = 0;

	if ((sscanf(line, "fail %u", &a) == 1 ||
	     sscanf(line, "cut %u %u", &a, &b) == 2) && a) {
		p->fault.countdown = a;
		p->fault.bytes = b;
	} else if (!strcmp(line, "dead")) {
		p->fault.dead = true;
	} else if (!strcmp(line, "heal")) {
		memset(&p->fault, 0, sizeof(p->fault));
		oled_model_noise(p->model, 0);
		oled_model_loosen(p->model, false);
	} else if (!strcmp(line, "brownout")) {
		sim_trace(p, "brownout", NULL, 0, 0);
		oled_model_brownout(p->model);
	} else if (sscanf(line, "warm %u", &a) == 1) {
		return oled_model_warm_start(p->model, a);
	} else if (sscanf(line, "wire-time %u", &a) == 1) {
		p->wire_time = a;
	} else if (!strcmp(line, "reset-stats")) {
		memset(&p->stats, 0, sizeof(p->stats));
		oled_model_reset_counters(p->model);
	} else if (!strcmp(line, "clear-violations")) {
		oled_model_clear_violations(p->model);
	} else if (!cause_damage(p->model, line)) {
		pr_err("%s: unknown command \"%s\"\n", p->name, line);
		return -EINVAL;
	}

	return 0;
}
