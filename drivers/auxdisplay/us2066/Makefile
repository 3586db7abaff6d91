# SPDX-License-Identifier: GPL-2.0-only

# For charlcd.h. A headers package has no such directory.
ccflags-y += $(addprefix -I,$(wildcard $(srctree)/drivers/auxdisplay))

obj-$(CONFIG_US2066)		+= us2066.o
obj-$(CONFIG_US2066_SPI)	+= us2066-spi.o
obj-$(CONFIG_US2066_I2C)	+= us2066-i2c.o

us2066-y := us2066-core.o us2066-config.o us2066-panels.o us2066-sync.o

# Front ends
us2066-y += us2066-backlight.o us2066-lcd.o us2066-node.o us2066-sysfs.o us2066-writer.o

# Input
us2066-y += us2066-decode.o us2066-escape.o us2066-parse.o
us2066-y += us2066-screen.o us2066-term.o us2066-text.o

# Planner
us2066-y += us2066-charset.o us2066-rom.o us2066-tables.o
us2066-y += us2066-spell.o us2066-typeset.o us2066-render.o us2066-plan.o

# Controller
us2066-y += us2066-command.o us2066-ctrl.o
