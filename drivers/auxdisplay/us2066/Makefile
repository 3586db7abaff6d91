# SPDX-License-Identifier: GPL-2.0-only

us2066-y := \
	us2066-backlight.o \
	us2066-command.o \
	us2066-config.o \
	us2066-core.o \
	us2066-ctrl.o \
	us2066-effects.o \
	us2066-lcd.o \
	us2066-numbers.o \
	us2066-outage.o \
	us2066-panels.o \
	us2066-plan.o \
	us2066-resend.o \
	us2066-screen.o \
	us2066-sync.o \
	us2066-sysfs.o

obj-$(CONFIG_US2066)		+= us2066.o
obj-$(CONFIG_US2066_I2C)	+= us2066-i2c.o
obj-$(CONFIG_US2066_SPI)	+= us2066-spi.o
