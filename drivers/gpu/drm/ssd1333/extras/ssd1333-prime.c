// SPDX-License-Identifier: GPL-2.0-only
/*
 * A fault of the kernel: its shmem helpers keep the CPU's cache right only for buffers
 * that a driver imports, and not for those that it exports.
 *
 * Mesa has a GPU render into a dumb buffer of ours. We read that through a cached
 * mapping, and a Raspberry Pi's GPU does not snoop the cache. So a buffer that is
 * exported gets a DMA mapping, only to be synchronised; the others cost nothing.
 */

#include <linux/dma-mapping.h>
#include <linux/dma-resv.h>

#include <drm/drm_device.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#include "ssd1333-extras.h"
#include "ssd1333-prime.h"

int ssd1333_extras_export(struct drm_device *drm, struct drm_file *file, u32 handle, u32 flags,
			  int *fd)
{
	struct drm_gem_object *obj = drm_gem_object_lookup(file, handle);
	int ret = 0;

	if (!obj)
		return -ENOENT;

	/* This also cleans the cache, before the GPU can write. */
	if (!obj->import_attach)
		ret = PTR_ERR_OR_ZERO(drm_gem_shmem_get_pages_sgt(to_drm_gem_shmem_obj(obj)));
	drm_gem_object_put(obj);

	return ret ?: drm_gem_prime_handle_to_fd(drm, file, handle, flags, fd);
}

/* Makes a framebuffer of our own fit to be read. */
void ssd1333_prime_sync_for_cpu(struct drm_framebuffer *fb)
{
	struct drm_gem_object *obj = drm_gem_fb_get_obj(fb, 0);
	struct sg_table *sgt;

	if (obj->import_attach)
		return;

	/* Once it is set, it lasts as long as the buffer. */
	dma_resv_lock(obj->resv, NULL);
	sgt = to_drm_gem_shmem_obj(obj)->sgt;
	dma_resv_unlock(obj->resv);

	if (sgt) {
		/* Compositors export buffers that the CPU draws in: write that back first. */
		dma_sync_sgtable_for_device(fb->dev->dev, sgt, DMA_BIDIRECTIONAL);
		dma_sync_sgtable_for_cpu(fb->dev->dev, sgt, DMA_BIDIRECTIONAL);
	}
}
