// SPDX-License-Identifier: GPL-2.0-only
/*
 * Counts the vblanks, and each time that a work item or a timer of our drivers is set
 * going. The machine's timer interrupts would not do: the kernel's own are too many.
 */

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/kallsyms.h>
#include <linux/kprobes.h>
#include <linux/timer.h>
#include <linux/workqueue.h>

#include "sim.h"

static atomic_t wakeups;

static int count_if_ours(void *function)
{
	char name[KSYM_SYMBOL_LEN];

	/* This ends in the module's name, in brackets. */
	sprint_symbol_no_offset(name, (unsigned long)function);
	if (strstr(name, "[ssd1333") || strstr(name, "[us2066"))
		atomic_inc(&wakeups);

	return 0;
}

/* A delayed work item begins with a plain one. */
static int note_work(struct kprobe *probe, struct pt_regs *regs)
{
	return count_if_ours(((struct work_struct *)sim_argument(regs, 2))->func);
}

static int note_timer(struct kprobe *probe, struct pt_regs *regs)
{
	return count_if_ours(((struct timer_list *)sim_argument(regs, 0))->function);
}

static int note_hrtimer(struct kprobe *probe, struct pt_regs *regs)
{
	return count_if_ours(((struct hrtimer *)sim_argument(regs, 0))->function);
}

static int note_vblank(struct kprobe *probe, struct pt_regs *regs)
{
	atomic_inc(&wakeups);

	return 0;
}

static const struct kprobe wanted[] = {
	{ .symbol_name = "queue_work_on", .pre_handler = note_work },
	{ .symbol_name = "queue_delayed_work_on", .pre_handler = note_work },
	{ .symbol_name = "mod_delayed_work_on", .pre_handler = note_work },
	{ .symbol_name = "add_timer", .pre_handler = note_timer },
	{ .symbol_name = "mod_timer", .pre_handler = note_timer },
	{ .symbol_name = "hrtimer_start_range_ns", .pre_handler = note_hrtimer },
	{ .symbol_name = "hrtimer_forward", .pre_handler = note_hrtimer },
	{ .symbol_name = "drm_crtc_handle_vblank", .pre_handler = note_vblank },
};

static struct kprobe probes[ARRAY_SIZE(wanted)];
static unsigned int registered;

void sim_wakeups_exit(void)
{
	while (registered)
		unregister_kprobe(&probes[--registered]);
}

/* The probes slow the kernel down, so they are there only while a test wants them. */
static int wakeups_set(void *unused, u64 on)
{
	int ret = 0;

	sim_wakeups_exit();
	atomic_set(&wakeups, 0);

	while (on && !ret && registered < ARRAY_SIZE(probes)) {
		probes[registered] = wanted[registered];
		ret = register_kprobe(&probes[registered]);
		registered += !ret;
	}

	return ret;
}

static int wakeups_get(void *unused, u64 *count)
{
	*count = atomic_read(&wakeups);

	return 0;
}

DEFINE_DEBUGFS_ATTRIBUTE(wakeups_fops, wakeups_get, wakeups_set, "%llu\n");

void sim_wakeups_init(struct dentry *root)
{
	debugfs_create_file_unsafe("wakeups", 0600, root, NULL, &wakeups_fops);
}
