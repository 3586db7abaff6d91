// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first store into a page faults, and so we learn of it. To collect the page is to
 * unmap it again, and to report its rows as damage.
 *
 * The kernel's deferred I/O does this job for other drivers. But it can lose a page for
 * good, and it knows only one device node, while a container has a node of its own.
 * Documentation/dev/kernels.rst lists its faults. We use only its work item, since that is
 * what fsync() waits for.
 */

#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/pagemap.h>
#include <linux/vmalloc.h>

#include "compat-fbdev.h"
#include "ssd1333-mapping.h"

/* From a store into the mapping until its pages are collected */
#define SSD1333_COLLECT_US	3000

static struct page *ssd1333_page_at(struct fb_info *info, pgoff_t index)
{
	return vmalloc_to_page(info->screen_buffer + (index << PAGE_SHIFT));
}

static void ssd1333_collect_locked(struct ssd1333_mapping *mapping)
{
	unsigned long start = mapping->first << PAGE_SHIFT, end = mapping->end << PAGE_SHIFT;
	struct fb_info *info = mapping->info;
	u32 pitch = info->fix.line_length;

	lockdep_assert_held(&mapping->lock);

	if (!mapping->end)
		return;

	/* A fault that is about to make a page writable holds that page's lock. */
	for (pgoff_t index = mapping->first; index < mapping->end; index++) {
		struct page *page = ssd1333_page_at(info, index);

		lock_page(page);
		unlock_page(page);
	}
	unmap_mapping_range(mapping->node, start, end - start, 0);
	mapping->end = 0;

	WRITE_ONCE(mapping->collected, true);
	compat_fbdev_damage(info, 0, start / pitch, DIV_ROUND_UP(end, pitch));
}

/* This can run after an unbind, for as long as the framebuffer is open. */
void ssd1333_mapping_collect(struct ssd1333_mapping *mapping)
{
	mutex_lock(&mapping->lock);
	ssd1333_collect_locked(mapping);
	mutex_unlock(&mapping->lock);
}

/* A timer takes one to two ticks, and a tick may be 10 ms. */
static void ssd1333_collect_work(struct work_struct *work)
{
	struct ssd1333_mapping *mapping = container_of(work, struct ssd1333_mapping, collect_work);

	usleep_range(SSD1333_COLLECT_US, SSD1333_COLLECT_US + 100);
	flush_delayed_work(&mapping->info->deferred_work);
}

static vm_fault_t ssd1333_fault(struct vm_fault *vmf)
{
	struct ssd1333_mapping *mapping = vmf->vma->vm_private_data;

	if (vmf->pgoff >= DIV_ROUND_UP(mapping->info->fix.smem_len, PAGE_SIZE))
		return VM_FAULT_SIGBUS;

	vmf->page = ssd1333_page_at(mapping->info, vmf->pgoff);
	get_page(vmf->page);

	return 0;
}

static vm_fault_t ssd1333_page_mkwrite(struct vm_fault *vmf)
{
	struct ssd1333_mapping *mapping = vmf->vma->vm_private_data;
	struct address_space *node = vmf->vma->vm_file->f_mapping;

	mutex_lock(&mapping->lock);
	if (node != mapping->node)
		ssd1333_collect_locked(mapping);
	mapping->node = node;
	mapping->first = mapping->end ? min(mapping->first, vmf->pgoff) : vmf->pgoff;
	mapping->end = max(mapping->end, vmf->pgoff + 1);
	lock_page(vmf->page);
	mutex_unlock(&mapping->lock);

	/* One tick. With none, each store to a page would fault and be flushed. */
	schedule_delayed_work(&mapping->info->deferred_work, 1);
	queue_work(system_highpri_wq, &mapping->collect_work);

	return VM_FAULT_LOCKED;
}

/* The framebuffer and the device node may go once this returns. */
static void ssd1333_vma_close(struct vm_area_struct *vma)
{
	struct ssd1333_mapping *mapping = vma->vm_private_data;

	cancel_work_sync(&mapping->collect_work);
	ssd1333_mapping_collect(mapping);
}

static const struct vm_operations_struct ssd1333_vm_ops = {
	.close = ssd1333_vma_close,
	.fault = ssd1333_fault,
	.page_mkwrite = ssd1333_page_mkwrite,
};

void ssd1333_mapping_add(struct ssd1333_mapping *mapping, struct vm_area_struct *vma)
{
	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_private_data = mapping;
	vma->vm_ops = &ssd1333_vm_ops;
}

/* The caller has the deferred I/O of @info call ssd1333_mapping_collect(). */
void ssd1333_mapping_init(struct ssd1333_mapping *mapping, struct fb_info *info)
{
	mapping->info = info;
	mutex_init(&mapping->lock);
	INIT_WORK(&mapping->collect_work, ssd1333_collect_work);
}
