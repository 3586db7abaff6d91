// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reaches into the kernel's fbdev emulation, which has no interface for any of this.
 * It was made for drivers that pay a whole frame for each commit, as we do not. So:
 *
 * - It holds back what is drawn through mmap() for 50 ms. We replace its mappings with
 *   those of mapping.c.
 * - It holds back all drawing until a vblank. We replace its damage worker.
 * - It does not say who has drawn, or that more damage is on its way, so a driver would
 *   send half a scroll of the console. We wrap its operations, and watch its work items.
 */

#include <linux/console.h>
#include <linux/fb.h>

#include <drm/clients/drm_fbdev_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "compat-fbdev.h"
#include "ssd1333-fbdev.h"
#include "ssd1333-mapping.h"

/* The console may be held up between two strokes, but one that rests longer has ended. */
#define SSD1333_CONSOLE_PAUSE_MS	20

/**
 * struct ssd1333_fbdev - lives as long as the DRM device, which the framebuffer holds
 * @helper: the emulation
 * @fb_ops: those of /dev/fbN
 * @helper_fb_ops: the emulation's own, which they call
 * @mapping: what is drawn through mmap()
 * @console_drew: the jiffies at which the console last drew
 */
struct ssd1333_fbdev {
	struct drm_fb_helper *helper;
	struct fb_ops fb_ops;
	const struct fb_ops *helper_fb_ops;
	struct ssd1333_mapping mapping;
	unsigned long console_drew;
};

static struct ssd1333_fbdev *ssd1333_of_info(struct fb_info *info)
{
	return container_of((struct fb_ops *)READ_ONCE(info->fbops), struct ssd1333_fbdev, fb_ops);
}

/* @pages is empty, unless a program has mapped the framebuffer before we tuned it. */
static void ssd1333_deferred_io(struct fb_info *info, struct list_head *pages)
{
	/* Pairs with the release in ssd1333_fbdev_tune(), so that info->fbops is ours. */
	smp_rmb();
	ssd1333_mapping_collect(&ssd1333_of_info(info)->mapping);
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

static int ssd1333_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	ssd1333_mapping_add(&ssd1333_of_info(info)->mapping, vma);

	return 0;
}

static ssize_t ssd1333_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *ppos)
{
	ssize_t written = ssd1333_of_info(info)->helper_fb_ops->fb_write(info, buf, count, ppos);

	compat_fbdev_written(info, written, *ppos);

	return written;
}

/* Only the console fills, copies and blits. Returns the operations that do the work. */
static const struct fb_ops *ssd1333_console_draws(struct fb_info *info)
{
	struct ssd1333_fbdev *tuned = ssd1333_of_info(info);

	WRITE_ONCE(tuned->console_drew, jiffies);

	return tuned->helper_fb_ops;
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

/* The lock alone would not tell our console from a monitor's. */
static bool ssd1333_console_at_work(struct ssd1333_fbdev *tuned)
{
	return is_console_locked() &&
	       jiffies - READ_ONCE(tuned->console_drew) <=
	       msecs_to_jiffies(SSD1333_CONSOLE_PAUSE_MS);
}

/* Who has drawn what the commit under way brings. Ask once for each commit. */
enum ssd1333_drawer ssd1333_fbdev_drawer(struct ssd1333_fbdev *tuned)
{
	if (tuned && READ_ONCE(tuned->mapping.collected)) {
		WRITE_ONCE(tuned->mapping.collected, false);
		return SSD1333_BY_MMAP;
	}

	return tuned && ssd1333_console_at_work(tuned) ? SSD1333_BY_CONSOLE : SSD1333_BY_WRITE;
}

/* Whether more damage is on its way. Not for use after the unbind. */
bool ssd1333_fbdev_busy(struct ssd1333_fbdev *tuned)
{
	return tuned && (work_busy(&tuned->helper->info->deferred_work.work) ||
			 work_busy(&tuned->helper->damage_work) || ssd1333_console_at_work(tuned));
}

/* Waits until all that has been drawn is committed, since a write() returns before that. */
void ssd1333_fbdev_flush(struct ssd1333_fbdev *tuned)
{
	if (tuned) {
		flush_delayed_work(&tuned->helper->info->deferred_work);
		flush_work(&tuned->helper->damage_work);
	}
}

struct ssd1333_fbdev *ssd1333_fbdev_tune(struct drm_device *drm)
{
	struct drm_fb_helper *helper = drm->fb_helper;
	struct fb_info *info = helper ? helper->info : NULL;
	struct ssd1333_fbdev *tuned;

	if (!info || !info->fbdefio)
		return NULL;

	tuned = drmm_kzalloc(drm, sizeof(*tuned), GFP_KERNEL);
	if (!tuned || compat_fbdev_own_defio(drm, info))
		return NULL;

	tuned->helper = helper;
	tuned->console_drew = jiffies - HZ;
	ssd1333_mapping_init(&tuned->mapping, info);

	tuned->helper_fb_ops = info->fbops;
	tuned->fb_ops = *info->fbops;
	tuned->fb_ops.fb_write = ssd1333_write;
	tuned->fb_ops.fb_mmap = ssd1333_mmap;
	tuned->fb_ops.fb_fillrect = ssd1333_fillrect;
	tuned->fb_ops.fb_copyarea = ssd1333_copyarea;
	tuned->fb_ops.fb_imageblit = ssd1333_imageblit;

	/* No mmap() may come between these two. */
	mutex_lock(&info->mm_lock);
	/* The console may be drawing already, and must find the copy complete. */
	smp_store_release(&info->fbops, &tuned->fb_ops);
	/* Whoever calls this must find our operations in place. */
	smp_store_release(&info->fbdefio->deferred_io, ssd1333_deferred_io);
	mutex_unlock(&info->mm_lock);

	compat_fbdev_set_damage_worker(helper, ssd1333_damage_work);

	return tuned;
}
