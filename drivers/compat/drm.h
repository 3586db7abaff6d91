/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Included ahead of the colour driver's sources. Whole headers that a kernel
 * lacks are in include/drm.
 */
#ifndef TINY_OLED_COMPAT_DRM_H
#define TINY_OLED_COMPAT_DRM_H

/*
 * Before 7.2, struct drm_atomic_commit is called drm_atomic_state. Include its header first,
 * or the macro would rename the function drm_atomic_commit() too.
 */
#ifdef HAVE_DRM_ATOMIC_STATE
#include <drm/drm_atomic.h>

#define drm_atomic_commit drm_atomic_state
#endif

#include <linux/dma-mapping.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>

/* Before 6.9, the suspend helper warns unless polling was set up. Nothing is polled. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

static inline void compat_drm_poll_fini(struct drm_device *drm, void *unused)
{
	drm_kms_helper_poll_fini(drm);
}

static inline int compat_drmm_mode_config_init(struct drm_device *drm)
{
	int ret = drmm_mode_config_init(drm);

	if (ret)
		return ret;

	drm_kms_helper_poll_init(drm);
	return drmm_add_action_or_reset(drm, compat_drm_poll_fini, NULL);
}

#define drmm_mode_config_init compat_drmm_mode_config_init
#endif

/* Before 6.6 this also sets prime_handle_to_fd, which we set ourselves. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#include <drm/drm_gem_shmem_helper.h>

#undef DRM_GEM_SHMEM_DRIVER_OPS
#define DRM_GEM_SHMEM_DRIVER_OPS					\
	.dumb_create = drm_gem_shmem_dumb_create,			\
	.gem_prime_mmap = drm_gem_prime_mmap,				\
	.prime_fd_to_handle = drm_gem_prime_fd_to_handle,		\
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table
#endif

/*
 * Since 6.19 the fbdev emulation waits for a vblank before each flush, and warns if an
 * unbind switches the CRTC off meanwhile. It holds master_mutex as it waits. The series of
 * "make upstream" mends that in the kernel.
 */
static inline void compat_drm_atomic_helper_shutdown(struct drm_device *drm)
{
	mutex_lock(&drm->master_mutex);
	drm_atomic_helper_shutdown(drm);
	mutex_unlock(&drm->master_mutex);
}

#define drm_atomic_helper_shutdown compat_drm_atomic_helper_shutdown

static inline int compat_drm_dev_register(struct drm_device *drm, unsigned long flags)
{
	int ret;

	/*
	 * We do no DMA, but older kernels map each buffer that we import, and the extras map
	 * those that we export. The widest mask never bounces them.
	 */
	if (!drm->dev->dma_mask)
		dma_coerce_mask_and_coherent(drm->dev, DMA_BIT_MASK(64));

	/* After a failure the kernel leaves the device marked, and its clean-up then warns. */
	ret = drm_dev_register(drm, flags);
	if (ret)
		drm->registered = false;

	return ret;
}

#define drm_dev_register compat_drm_dev_register

/*
 * Before 6.2, the member info of struct drm_fb_helper is called fbdev. Include its header
 * first, so that the macro renames nothing in there.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#include <drm/drm_fb_helper.h>

#define info fbdev
#endif

/* Before 7.3, a CRTC or a connector gets its first state from reset(). */
#ifndef HAVE_DRM_CREATE_STATE
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>

#define atomic_create_state				reset
#define drm_atomic_helper_crtc_create_state		drm_atomic_helper_crtc_reset
#define drm_atomic_helper_connector_create_state	drm_atomic_helper_connector_reset
#endif

/* Before 7.4 a shadow plane does too, and only drm_mode_config_reset() calls that. */
#ifdef HAVE_DRM_SHADOW_PLANE_RESET
#include <drm/drm_crtc.h>

/* For a device with one plane, one CRTC and one connector */
static inline int compat_create_initial_state(struct drm_device *drm)
{
	struct drm_mode_config *config = &drm->mode_config;

	drm_mode_config_reset(drm);

	/* That has no way to tell us that it ran out of memory. */
	if (!list_first_entry(&config->plane_list, struct drm_plane, head)->state ||
	    !list_first_entry(&config->crtc_list, struct drm_crtc, head)->state ||
	    !list_first_entry(&config->connector_list, struct drm_connector, head)->state)
		return -ENOMEM;

	return 0;
}

#define drm_mode_config_create_initial_state compat_create_initial_state
#endif

#endif
