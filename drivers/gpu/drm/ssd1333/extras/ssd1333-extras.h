/* SPDX-License-Identifier: GPL-2.0-only */
/* The four points at which the driver tells extras/ something. */
#ifndef SSD1333_EXTRAS_H
#define SSD1333_EXTRAS_H

#include <linux/types.h>

struct drm_device;
struct drm_file;
struct drm_plane_state;
struct ssd1333_device;
struct ssd1333_screen;

/* The device and its /dev/fbN have been registered. */
int ssd1333_extras_probe(struct ssd1333_device *ssd1333);

/* A program wants to share a buffer. This is the DRM driver's prime_handle_to_fd. */
int ssd1333_extras_export(struct drm_device *drm, struct drm_file *file, u32 handle, u32 flags,
			  int *fd);

/* A commit is about to read its framebuffer. The screen is not locked yet. */
void ssd1333_extras_commit(struct ssd1333_screen *screen, const struct drm_plane_state *old,
			   const struct drm_plane_state *new, bool in_place);

/* The work item is about to bring the panel up to date. It holds no lock. */
void ssd1333_extras_before_update(struct ssd1333_screen *screen);

#endif
