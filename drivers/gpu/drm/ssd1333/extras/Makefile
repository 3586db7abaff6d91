# SPDX-License-Identifier: GPL-2.0-only
# The driver's Kbuild includes this, so the paths start at its folder.

ssd1333-y += $(addprefix extras/, \
	ssd1333-extras.o \
	$(if $(CONFIG_DRM_FBDEV_EMULATION),ssd1333-fbdev.o) \
	ssd1333-orbit.o \
	ssd1333-prime.o \
	ssd1333-settle.o)
