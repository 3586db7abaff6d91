# SPDX-License-Identifier: GPL-2.0-only
# The Makefile of the core includes this, so the paths start at its folder.

ssd1333-$(CONFIG_DRM_SSD1333_EXTRAS) += $(addprefix extras/, \
	ssd1333-commit.o \
	ssd1333-device.o \
	$(if $(CONFIG_DRM_FBDEV_EMULATION),ssd1333-fbdev.o) \
	ssd1333-orbit.o \
	ssd1333-prime.o \
	ssd1333-properties.o \
	ssd1333-settle.o \
	ssd1333-sysfs.o \
	ssd1333-tone.o \
	ssd1333-update.o \
	ssd1351.o)
