# SPDX-License-Identifier: GPL-2.0-only
# The driver's Kbuild includes this, so the paths start at its folder.

us2066-y += $(addprefix extras/, \
	us2066-charset.o \
	us2066-extras.o \
	us2066-lcd-guard.o \
	us2066-lcd-write.o \
	us2066-text.o \
	us2066-text-file.o \
	us2066-update.o \
	generated/us2066-tables.o \
	input/us2066-decoder.o \
	input/us2066-terminal.o \
	output/us2066-glyph-slots.o \
	output/us2066-marquee.o \
	output/us2066-readback.o \
	output/us2066-transliterate.o)
