# SPDX-License-Identifier: GPL-2.0-only
# The Makefile of the core includes this, so the paths start at its folder.

us2066-$(CONFIG_US2066_EXTRAS) += $(addprefix extras/, \
	us2066-charset.o \
	us2066-device.o \
	us2066-lcd-guard.o \
	us2066-lcd-write.o \
	us2066-properties.o \
	us2066-rom.o \
	us2066-sysfs.o \
	us2066-text.o \
	us2066-text-file.o \
	us2066-update.o \
	generated/us2066-tables.o \
	input/us2066-decoder.o \
	input/us2066-numbers.o \
	input/us2066-terminal.o \
	output/us2066-effects.o \
	output/us2066-glyph-slots.o \
	output/us2066-marquee.o \
	output/us2066-readback.o \
	output/us2066-transliterate.o)
