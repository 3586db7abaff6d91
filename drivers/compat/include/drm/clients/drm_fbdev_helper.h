/* SPDX-License-Identifier: GPL-2.0-only */
/* The header's place before Linux 7.4. */
#include <drm/drm_fb_helper.h>
