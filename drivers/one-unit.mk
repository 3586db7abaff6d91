# SPDX-License-Identifier: GPL-2.0-only
#
# Compiles each module that $(one-unit) names as a single file, which includes all its
# sources. Most of a compiler's time goes on reading the kernel's headers, and this way it
# reads them once for each module. So within a module, static names must differ from file
# to file. SEPARATE=y compiles the sources one by one, as the kernel's own build would.

ifneq ($(SEPARATE),y)

$(foreach module,$(one-unit),\
	$(eval $(module)-sources := $(patsubst %.o,%.c,$(or $($(module)-y),$(module).o)))\
	$(eval $(module)-y := $(module)-unit.o))

filechk_unit = printf '$(pound)include "%s"\n' $($*-sources); \
	$(if $(unit-version),echo 'MODULE_VERSION("$(unit-version)");',true)

$(one-unit:%=$(obj)/%-unit.c): $(obj)/%-unit.c: FORCE
	$(call filechk,unit)

clean-files += $(one-unit:%=%-unit.c)

endif
