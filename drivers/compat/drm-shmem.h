/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From 6.11 to 6.14, an mmap() of the shmem fbdev emulation lends the buffer's
 * pages to deferred I/O, which overwrites their page->mapping and in the end
 * clears it. Freeing the buffer then loops for ever in shmem_undo_range(), so an
 * unbind hangs. Give the pages their mapping back when the last user lets go.
 */
#ifndef TINY_OLED_COMPAT_DRM_SHMEM_H
#define TINY_OLED_COMPAT_DRM_SHMEM_H

#include <linux/mm.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

static inline void compat_shmem_vunmap(struct drm_gem_object *obj, struct iosys_map *map)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(obj);

	/* The emulation keeps its own vmap until deferred I/O has ended. */
	if (shmem->pages && shmem->vmap_use_count == 1) {
		for (size_t i = 0; i < obj->size >> PAGE_SHIFT; i++) {
			struct folio *folio = page_folio(shmem->pages[i]);

			if (!folio->mapping)
				folio->mapping = obj->filp->f_mapping;
		}
	}

	drm_gem_shmem_object_vunmap(obj, map);
}

static inline struct drm_gem_object *compat_shmem_create(struct drm_device *drm, size_t size)
{
	static const struct drm_gem_object_funcs funcs = {
		.vunmap = compat_shmem_vunmap,

		.free = drm_gem_shmem_object_free,
		.get_sg_table = drm_gem_shmem_object_get_sg_table,
		.mmap = drm_gem_shmem_object_mmap,
		.pin = drm_gem_shmem_object_pin,
		.print_info = drm_gem_shmem_object_print_info,
		.unpin = drm_gem_shmem_object_unpin,
		.vm_ops = &drm_gem_shmem_vm_ops,
		.vmap = drm_gem_shmem_object_vmap,
	};
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	shmem->base.funcs = &funcs;
	return &shmem->base;
}

#undef DRM_GEM_SHMEM_DRIVER_OPS
#define DRM_GEM_SHMEM_DRIVER_OPS					\
	.gem_create_object = compat_shmem_create,			\
	.dumb_create = drm_gem_shmem_dumb_create,			\
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table

#endif
