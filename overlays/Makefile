# SPDX-License-Identifier: GPL-2.0-only
# Builds NAME.dtbo from each NAME-overlay.dts, into $(O). Needs cpp and dtc only.

O ?= .
DTC ?= dtc
# dtc takes a dormant fragment for a device that lacks its "reg".
DTC_FLAGS := -Wno-unit_address_vs_reg

dtbos := $(patsubst %-overlay.dts,$(O)/%.dtbo,$(wildcard *-overlay.dts))

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(dtbos)

# No -@: exported labels would clash when one overlay is applied twice.
$(O)/%.dtbo: %-overlay.dts $(wildcard *.dtsi) Makefile
	@mkdir -p $(O)
	@echo "  DTC     $(@F)"
	@dts=$$(cpp -nostdinc -undef -x assembler-with-cpp $<) && \
		printf '%s\n' "$$dts" | $(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ -

clean:
	@rm -f $(dtbos)
