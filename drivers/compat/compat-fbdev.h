/* SPDX-License-Identifier: GPL-2.0-only */
/* What the colour driver's extras do about the faults and the versions of fbdev. */
#ifndef TINY_OLED_COMPAT_FBDEV_H
#define TINY_OLED_COMPAT_FBDEV_H

#include <linux/fb.h>
#include <linux/mm.h>

#include <drm/clients/drm_fbdev_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#ifndef HAVE_VM_FLAGS_SET
static inline void vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
	vma->vm_flags |= flags;
}
#endif

/*
 * In early kernels all DRM devices share one struct fb_deferred_io. Give ours a
 * copy, or tuning it would tune every other display too.
 */
static inline int compat_fbdev_own_defio(struct drm_device *drm, struct fb_info *info)
{
#ifndef HAVE_DRM_OWN_DEFIO
	/* The framebuffer holds a reference to the DRM device, and so to this. */
	struct fb_deferred_io *own = drmm_kzalloc(drm, sizeof(*own), GFP_KERNEL);

	if (!own)
		return -ENOMEM;

	own->delay = info->fbdefio->delay;
	own->deferred_io = info->fbdefio->deferred_io;
	INIT_LIST_HEAD(&own->pagereflist);
#ifndef HAVE_FB_DEFERRED_IO_STATE
	mutex_init(&own->lock);
#endif
	/* A user may have it open already, and must find the copy complete. */
	smp_store_release(&info->fbdefio, own);
#endif
	return 0;
}

/* A kernel whose own worker does not wait for a vblank keeps it: it may have to copy. */
static inline void compat_fbdev_set_damage_worker(struct drm_fb_helper *helper, work_func_t worker)
{
	/* The console may have queued it already. */
	if (__is_defined(HAVE_DRM_CLIENT_VBLANK_WAIT))
		WRITE_ONCE(helper->damage_work.func, worker);
}

/* Reports rows as damaged, from column @x to their end. */
static inline void compat_fbdev_damage(struct fb_info *info, u32 x, u32 y1, u32 y2)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;

	y2 = min(y2, helper->fb->height);

	spin_lock_irq(&helper->damage_lock);
	clip->x1 = min_t(u32, clip->x1, x);
	clip->x2 = info->var.xres;
	clip->y1 = min_t(u32, clip->y1, y1);
	clip->y2 = max_t(u32, clip->y2, y2);
	spin_unlock_irq(&helper->damage_lock);
	schedule_work(&helper->damage_work);
}

/* Reports what the fbdev emulation has missed of a write() that ended at @end. */
static inline void compat_fbdev_written(struct fb_info *info, ssize_t written, unsigned long end)
{
	unsigned long pitch = info->fix.line_length;

	if (written <= 0)
		return;

	/* It misses all that lies below the first screenful, to which a program may pan. */
	if (end > info->var.yres * pitch)
		compat_fbdev_damage(info, 0, (end - written) / pitch, DIV_ROUND_UP(end, pitch));

	/*
	 * Before 7.3, it takes a write() that lies in one row and ends with it for one that ends
	 * in column 0. Programs that write row by row, such as luma.core, then leave the right
	 * of the picture stale.
	 */
	if (LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0) && written <= pitch && !(end % pitch))
		compat_fbdev_damage(info, (pitch - written) * 8 / info->var.bits_per_pixel,
				    end / pitch - 1, end / pitch);
}

#endif
