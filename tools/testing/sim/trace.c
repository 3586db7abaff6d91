// SPDX-License-Identifier: GPL-2.0-only
/* A panel's last transfers and pin changes, as a logic analyser would list them. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "sim.h"

void sim_trace(struct sim_panel *p, const char *what, const u8 *buf, size_t len,
	       int error)
{
	struct sim_event *e = &p->trace[p->traced++ % SIM_TRACE_EVENTS];

	e->ns = ktime_get_ns();
	e->what = what;
	e->error = error;
	e->len = len;
	if (len)
		memcpy(e->bytes, buf, min(len, sizeof(e->bytes)));
}

void sim_trace_show(struct sim_panel *p, struct seq_file *s)
{
	unsigned long n = p->traced - min_t(unsigned long, p->traced,
					    SIM_TRACE_EVENTS);

	for (; n < p->traced; n++) {
		const struct sim_event *e = &p->trace[n % SIM_TRACE_EVENTS];

		seq_printf(s, "%llu %s", div_u64(e->ns, NSEC_PER_USEC), e->what);
		if (e->len)
			seq_printf(s, " %*ph", min_t(int, e->len, SIM_TRACE_BYTES),
				   e->bytes);
		if (e->len > SIM_TRACE_BYTES)
			seq_printf(s, " (%u)", e->len);
		if (e->error)
			seq_puts(s, " failed");
		seq_putc(s, '\n');
	}
}
