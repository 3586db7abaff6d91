/* SPDX-License-Identifier: GPL-2.0-only */
/* Before Linux 6.11 the generic fbdev emulation serves; see drm_client_setup.h. */
