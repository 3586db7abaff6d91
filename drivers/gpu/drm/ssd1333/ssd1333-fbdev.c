// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tunes the fbdev emulation. By itself it holds what is drawn through mmap() back
 * for 50 ms, and all drawing until a vblank, since most drivers pay a whole frame
 * for each commit. We do not.
 */

#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/mm.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

#include "ssd1333.h"

/* From a store into the mapping until its pages are collected */
#define SSD1333_COLLECT_US	3000

/* This can run after an unbind, for as long as the framebuffer is open. */
static void ssd1333_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct drm_fb_helper *helper = info->par;

	WRITE_ONCE(to_ssd1333(helper->dev)->mapped, true);
	drm_fb_helper_deferred_io(info, pages);
}

static void ssd1333_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct drm_clip_rect clip;

	if (helper->info->state != FBINFO_STATE_RUNNING)
		return;

	spin_lock_irq(&helper->damage_lock);
	clip = helper->damage_clip;
	helper->damage_clip = (struct drm_clip_rect){ .x1 = U16_MAX, .y1 = U16_MAX };
	spin_unlock_irq(&helper->damage_lock);

	if (clip.x1 >= clip.x2 || clip.y1 >= clip.y2 ||
	    !helper->fb->funcs->dirty(helper->fb, NULL, 0, 0, &clip, 1))
		return;

	/* The next drawing is to make up for this one. */
	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip = (struct drm_clip_rect){
		.x2 = helper->fb->width, .y2 = helper->fb->height
	};
	spin_unlock_irq(&helper->damage_lock);
}

/* The emulation's own timer takes one to two ticks, and a tick may be 10 ms. */
static void ssd1333_collect_work(struct work_struct *work)
{
	struct ssd1333_device *ssd1333 = container_of(work, struct ssd1333_device, collect_work);

	usleep_range(SSD1333_COLLECT_US, SSD1333_COLLECT_US + 100);
	flush_delayed_work(&ssd1333->drm.fb_helper->info->deferred_work);
}

static struct ssd1333_device *ssd1333_of_vma(struct vm_area_struct *vma)
{
	return container_of((struct vm_operations_struct *)vma->vm_ops, struct ssd1333_device,
			    vm_ops);
}

static vm_fault_t ssd1333_page_mkwrite(struct vm_fault *vmf)
{
	struct ssd1333_device *ssd1333 = ssd1333_of_vma(vmf->vma);
	vm_fault_t ret = ssd1333->helper_vm_ops->page_mkwrite(vmf);

	queue_work(system_highpri_wq, &ssd1333->collect_work);

	return ret;
}

/* A mapping keeps its file open, so the work ends before the framebuffer can go. */
static void ssd1333_vma_close(struct vm_area_struct *vma)
{
	struct ssd1333_device *ssd1333 = ssd1333_of_vma(vma);

	cancel_work_sync(&ssd1333->collect_work);
	if (ssd1333->helper_vm_ops->close)
		ssd1333->helper_vm_ops->close(vma);
}

static int ssd1333_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct drm_fb_helper *helper = info->par;
	struct ssd1333_device *ssd1333 = to_ssd1333(helper->dev);
	int ret = ssd1333->helper_fb_ops->fb_mmap(info, vma);

	if (ret)
		return ret;

	/* The caller holds info->mm_lock. */
	if (!ssd1333->helper_vm_ops) {
		ssd1333->helper_vm_ops = vma->vm_ops;
		ssd1333->vm_ops = *vma->vm_ops;
		ssd1333->vm_ops.page_mkwrite = ssd1333_page_mkwrite;
		ssd1333->vm_ops.close = ssd1333_vma_close;
	}
	vma->vm_ops = &ssd1333->vm_ops;

	return 0;
}

/* Only the console fills, copies and blits. Returns the operations that do the work. */
static const struct fb_ops *ssd1333_console_draws(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct ssd1333_device *ssd1333 = to_ssd1333(helper->dev);

	WRITE_ONCE(ssd1333->screen.console_drew, jiffies);

	return ssd1333->helper_fb_ops;
}

static void ssd1333_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	ssd1333_console_draws(info)->fb_fillrect(info, rect);
}

static void ssd1333_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	ssd1333_console_draws(info)->fb_copyarea(info, area);
}

static void ssd1333_imageblit(struct fb_info *info, const struct fb_image *image)
{
	ssd1333_console_draws(info)->fb_imageblit(info, image);
}

void ssd1333_fbdev_tune(struct ssd1333_device *ssd1333)
{
	struct drm_fb_helper *helper = ssd1333->drm.fb_helper;
	struct fb_info *info = helper ? helper->info : NULL;

	if (!info || !info->fbdefio)
		return;

	/* One tick. With none, each store to a page would fault and be flushed. */
	info->fbdefio->delay = 1;
	info->fbdefio->deferred_io = ssd1333_deferred_io;
	/* The console may have queued it already. */
	if (DRM_FBDEV_WAITS_FOR_VBLANK)
		WRITE_ONCE(helper->damage_work.func, ssd1333_damage_work);

	INIT_WORK(&ssd1333->collect_work, ssd1333_collect_work);
	ssd1333->helper_fb_ops = info->fbops;
	ssd1333->fb_ops = *info->fbops;
	ssd1333->fb_ops.fb_mmap = ssd1333_mmap;
	ssd1333->fb_ops.fb_fillrect = ssd1333_fillrect;
	ssd1333->fb_ops.fb_copyarea = ssd1333_copyarea;
	ssd1333->fb_ops.fb_imageblit = ssd1333_imageblit;
	/* The console may be drawing already, and must find the copy complete. */
	smp_store_release(&info->fbops, &ssd1333->fb_ops);

	ssd1333_screen_watch(&ssd1333->screen, &info->deferred_work.work, &helper->damage_work);
}
