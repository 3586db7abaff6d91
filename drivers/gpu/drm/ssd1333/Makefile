# SPDX-License-Identifier: GPL-2.0-only

ssd1333-y := \
	ssd1333-backlight.o \
	ssd1333-config.o \
	ssd1333-core.o \
	ssd1333-cover.o \
	ssd1333-ctrl.o \
	ssd1333-frame.o \
	ssd1333-kms.o \
	ssd1333-levels.o \
	ssd1333-outage.o \
	ssd1333-panels.o \
	ssd1333-plan.o \
	ssd1333-refine.o \
	ssd1333-resend.o \
	ssd1333-sync.o \
	ssd1333-sysfs.o \
	ssd1333-tone.o

obj-$(CONFIG_DRM_SSD1333)	+= ssd1333.o
obj-$(CONFIG_DRM_SSD1333_I2C)	+= ssd1333-i2c.o
obj-$(CONFIG_DRM_SSD1333_SPI)	+= ssd1333-spi.o
