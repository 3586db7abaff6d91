# SPDX-License-Identifier: GPL-2.0-only

tiny-oled := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))

# Outside a kernel tree no Kconfig runs: build what this kernel can serve.
ifneq ($(KBUILD_EXTMOD),)
usable := $(filter CONFIG_%,$(shell $(tiny-oled)/drivers/compat/modules.sh $(objtree)))
$(foreach symbol,$(usable),$(eval export $(symbol) := m))

# EXTRAS=n builds the two cores alone.
ifneq ($(EXTRAS),n)
extras := CONFIG_DRM_SSD1333_EXTRAS CONFIG_US2066_EXTRAS
$(foreach symbol,$(extras),$(eval export $(symbol) := y))
subdir-ccflags-y += $(addprefix -D,$(extras))
endif
endif

include $(tiny-oled)/drivers/compat/Kbuild.include

# The copy that DKMS builds has no script, and the whole version in its file.
tiny-oled-version := $(shell cd $(tiny-oled) && { tools/install/version 2>/dev/null || cat VERSION; })
subdir-ccflags-y += -DTINY_OLED_VERSION='"$(tiny-oled-version)"'

obj-$(CONFIG_DRM_SSD1333)	+= drivers/gpu/drm/ssd1333/
obj-$(CONFIG_US2066)		+= drivers/auxdisplay/us2066/

# Set by the test runner alone.
obj-$(TINY_OLED_SIM)		+= tools/testing/sim/ tools/testing/guest/module/
obj-$(TINY_OLED_KUNIT)		+= kunit/
