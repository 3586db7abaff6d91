/* SPDX-License-Identifier: GPL-2.0-only */
/* Care of the CPU's cache, for buffers that a GPU draws in. */
#ifndef SSD1333_PRIME_H
#define SSD1333_PRIME_H

struct drm_framebuffer;

void ssd1333_prime_sync_for_cpu(struct drm_framebuffer *fb);

#endif
