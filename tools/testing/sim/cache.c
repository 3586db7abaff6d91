// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPU that writes behind the CPU's cache. QEMU has no cache, so watch the
 * architecture's cache maintenance instead: what the GPU "wrote" appears in a
 * piece of memory only when that is invalidated.
 */

#include <linux/debugfs.h>
#include <linux/io.h>
#include <linux/kprobes.h>

#include "sim.h"

/* Only one test at a time maintains the cache, so these need no lock. */
static u64 cleaned, invalidated;
static u8 gpu_fill;

static int note_clean(struct kprobe *probe, struct pt_regs *regs)
{
	cleaned += sim_argument(regs, 1);
	return 0;
}

static int note_invalidate(struct kprobe *probe, struct pt_regs *regs)
{
	size_t size = sim_argument(regs, 1);

	invalidated += size;
	if (gpu_fill)
		memset(phys_to_virt(sim_argument(regs, 0)), gpu_fill, size);
	return 0;
}

static struct kprobe *cache_probes[] = {
	&(struct kprobe){ .symbol_name = "arch_sync_dma_for_device", .pre_handler = note_clean },
	&(struct kprobe){ .symbol_name = "arch_sync_dma_for_cpu", .pre_handler = note_invalidate },
};

static bool watching;

void sim_cache_init(struct dentry *root)
{
	watching = !register_kprobes(cache_probes, ARRAY_SIZE(cache_probes));
	if (!watching)
		return;

	debugfs_create_u64("cache-cleaned", 0600, root, &cleaned);
	debugfs_create_u64("cache-invalidated", 0600, root, &invalidated);
	debugfs_create_u8("gpu-fill", 0600, root, &gpu_fill);
}

void sim_cache_exit(void)
{
	if (watching)
		unregister_kprobes(cache_probes, ARRAY_SIZE(cache_probes));
}
