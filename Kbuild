# SPDX-License-Identifier: GPL-2.0-only

tiny-oled := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))

# Outside a kernel tree no Kconfig runs: build what this kernel can serve.
ifneq ($(KBUILD_EXTMOD),)
usable := $(filter CONFIG_%,$(shell $(tiny-oled)/drivers/compat/modules.sh $(objtree)))
$(foreach symbol,$(usable),$(eval export $(symbol) := m))
endif

include $(tiny-oled)/drivers/compat/Kbuild.include

obj-$(CONFIG_DRM_SSD1333)	+= drivers/gpu/drm/ssd1333/
obj-$(CONFIG_US2066)		+= drivers/auxdisplay/us2066/

# Set by the test runner alone.
obj-$(TINY_OLED_SIM)		+= tools/testing/sim/ tools/testing/guest/module/
obj-$(TINY_OLED_KUNIT)		+= kunit/
