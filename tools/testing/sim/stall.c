// SPDX-License-Identifier: GPL-2.0-only
/* A file whose pages never arrive, like one on a network that has gone. */

#include <linux/debugfs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "sim.h"

static vm_fault_t stall_fault(struct vm_fault *vmf)
{
	schedule_timeout_killable(MAX_SCHEDULE_TIMEOUT);
	return VM_FAULT_SIGBUS;
}

static const struct vm_operations_struct stall_vm_ops = {
	.fault = stall_fault,
};

static int stall_mmap(struct file *file, struct vm_area_struct *vma)
{
	vma->vm_ops = &stall_vm_ops;
	return 0;
}

static const struct file_operations stall_fops = {
	.owner = THIS_MODULE,
	.mmap = stall_mmap,
};

/* The usual proxy does not pass mmap() on. An open file pins this module. */
void sim_stall_init(struct dentry *root)
{
	debugfs_create_file_unsafe("stalled-memory", 0400, root, NULL, &stall_fops);
}
