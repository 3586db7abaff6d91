# SPDX-License-Identifier: GPL-2.0-only

tiny-oled := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))

# Outside a kernel tree no Kconfig runs: build what this kernel can serve.
ifneq ($(KBUILD_EXTMOD),)
usable := $(filter CONFIG_%,$(shell $(tiny-oled)/drivers/compat/modules.sh $(objtree)))
$(foreach symbol,$(usable),$(eval export $(symbol) := m))
endif

include $(tiny-oled)/drivers/compat/Kbuild.include

# The copy that DKMS builds has no script, and the whole version in its file.
export TINY_OLED_VERSION := $(shell cd $(tiny-oled) && { tools/install/version 2>/dev/null || cat VERSION; })
export TINY_OLED_ONE_UNIT := $(tiny-oled)/drivers/one-unit.mk

# This is always defined here. "make upstream" leaves out what depends on it.
subdir-ccflags-y += -DTINY_OLED_EXTRAS

obj-$(CONFIG_DRM_SSD1333)	+= drivers/gpu/drm/ssd1333/
obj-$(CONFIG_US2066)		+= drivers/auxdisplay/us2066/

# Only tests ask for these.
ifneq ($(CONFIG_OLED_MODEL),)
obj-y				+= tools/testing/sim/ kunit/
endif
obj-$(TINY_OLED_SIM)		+= tools/testing/guest/module/
