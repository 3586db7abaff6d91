/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Before 7.3, the fbdev emulation takes a write() that lies in one row and ends
 * with it for one that ends in column 0, and loses its damage. Programs that write
 * row by row, such as luma.core, then leave the right of the picture stale.
 */
#ifndef TINY_OLED_COMPAT_DRM_FB_WRITE_H
#define TINY_OLED_COMPAT_DRM_FB_WRITE_H

#include <linux/fb.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_managed.h>

/* The emulation has one set of operations for all of our framebuffers. */
static __maybe_unused const struct fb_ops *compat_original_fb_ops;

static inline ssize_t compat_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				      loff_t *ppos)
{
	ssize_t written = compat_original_fb_ops->fb_write(info, buf, count, ppos);
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	unsigned long end = *ppos, pitch = info->fix.line_length;

	if (written <= 0 || written > pitch || end % pitch)
		return written;

	spin_lock_irq(&helper->damage_lock);
	clip->x1 = min_t(u32, clip->x1, (pitch - written) * 8 / info->var.bits_per_pixel);
	clip->x2 = info->var.xres;
	clip->y1 = min_t(u32, clip->y1, end / pitch - 1);
	clip->y2 = max_t(u32, clip->y2, end / pitch);
	spin_unlock_irq(&helper->damage_lock);
	schedule_work(&helper->damage_work);

	return written;
}

static inline void compat_drm_client_setup(struct drm_device *drm, u32 fourcc)
{
	struct fb_info *info;
	struct fb_ops *ops;

	drm_client_setup_with_fourcc(drm, fourcc);

	info = drm->fb_helper ? drm->fb_helper->info : NULL;
	if (!info || !info->fbops || !info->fbops->fb_write)
		return;

	/* The framebuffer holds a reference to the DRM device, and so to this. */
	ops = drmm_kmalloc(drm, sizeof(*ops), GFP_KERNEL);
	if (!ops)
		return;

	compat_original_fb_ops = info->fbops;
	*ops = *info->fbops;
	ops->fb_write = compat_fb_write;
	/* The console may be drawing already: it must find the copy complete. */
	smp_store_release(&info->fbops, ops);
}

#undef drm_client_setup_with_fourcc
#define drm_client_setup_with_fourcc compat_drm_client_setup

#endif
