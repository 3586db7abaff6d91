/* SPDX-License-Identifier: GPL-2.0-only */
/* Starts the fbdev emulation before Linux 6.14. */
#ifndef TINY_OLED_COMPAT_DRM_CLIENT_SETUP_H
#define TINY_OLED_COMPAT_DRM_CLIENT_SETUP_H

#include <drm/drm_fbdev_shmem.h>

/* Stable 6.12 has drm_client_setup.h, but not for shmem drivers: ask for the macro. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#include <drm/drm_client_setup.h>
#else
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#ifdef HAVE_DRM_FBDEV_GENERIC_H
#include <drm/drm_fbdev_generic.h>
#endif

/* This line of struct drm_driver is free for the date, which these kernels require. */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .date = "0"

static inline void drm_client_setup_with_fourcc(struct drm_device *drm, u32 fourcc)
{
	unsigned int bpp = drm_format_info(fourcc)->cpp[0] * 8;

#ifdef HAVE_DRM_FBDEV_SHMEM_SETUP
	drm_fbdev_shmem_setup(drm, bpp);
#else
	drm_fbdev_generic_setup(drm, bpp);
#endif
}
#endif

#endif
