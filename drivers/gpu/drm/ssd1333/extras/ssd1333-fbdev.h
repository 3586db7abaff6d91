/* SPDX-License-Identifier: GPL-2.0-only */
/* The tuned fbdev emulation. Each @fbdev may be NULL, for a panel that has none. */
#ifndef SSD1333_FBDEV_H
#define SSD1333_FBDEV_H

#include "ssd1333-settle.h"

struct drm_device;
struct ssd1333_fbdev;

#ifdef CONFIG_DRM_FBDEV_EMULATION

struct ssd1333_fbdev *ssd1333_fbdev_tune(struct drm_device *drm);
enum ssd1333_drawer ssd1333_fbdev_drawer(struct ssd1333_fbdev *fbdev);
bool ssd1333_fbdev_busy(struct ssd1333_fbdev *fbdev);
void ssd1333_fbdev_flush(struct ssd1333_fbdev *fbdev);

#else

static inline struct ssd1333_fbdev *ssd1333_fbdev_tune(struct drm_device *drm) { return NULL; }

static inline enum ssd1333_drawer ssd1333_fbdev_drawer(struct ssd1333_fbdev *fbdev)
{
	return SSD1333_BY_WRITE;
}

static inline bool ssd1333_fbdev_busy(struct ssd1333_fbdev *fbdev) { return false; }
static inline void ssd1333_fbdev_flush(struct ssd1333_fbdev *fbdev) {}

#endif

#endif
