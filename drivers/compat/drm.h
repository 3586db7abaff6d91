/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Included ahead of the colour driver's sources. Whole headers that a kernel
 * lacks are in include/drm.
 */
#ifndef TINY_OLED_COMPAT_DRM_H
#define TINY_OLED_COMPAT_DRM_H

/* The structure's name before 7.2. A function has the new name: declare it first. */
#ifdef HAVE_DRM_ATOMIC_STATE
#include <drm/drm_atomic.h>

#define drm_atomic_commit drm_atomic_state
#endif

#endif
