# SPDX-License-Identifier: GPL-2.0-only
# Each .c file here is one static program for the guest. vm/project.py calls
# this with O=, CROSS_COMPILE= and SYSROOT= (Debian's libfdt and libdrm for it).

CC := $(CROSS_COMPILE)gcc
CPPFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP -Ilib -I../dtparam \
	-idirafter $(SYSROOT)/usr/include -isystem $(SYSROOT)/usr/include/libdrm
CFLAGS := -std=gnu11 -O2 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare \
	-Wno-missing-field-initializers -Werror
LDLIBS := -static -s -pthread -L$(SYSROOT)/usr/lib/$(CROSS_COMPILE:%-=%) -lfdt -lm

vpath dtparam.c ../dtparam
library := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c) dtparam.c)

.SECONDARY:

$(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/library.a: $(library)
	rm -f $@
	$(CROSS_COMPILE)ar rcs $@ $^

# A program without a main() gets the harness's.
$(O)/bin/%: $(O)/%.o $(O)/library.a
	@mkdir -p $(@D)
	$(CC) -o $@ $^ $(LDLIBS)

-include $(wildcard $(O)/*.d $(O)/lib/*.d)
