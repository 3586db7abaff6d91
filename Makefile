# SPDX-License-Identifier: GPL-2.0-only
# The commands. Kbuild has the rules that the kernel's build system reads.

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: all modules modules_install dtbs demo try check test test-all test-appliance \
	test-bugs test-clients test-desktop test-fresh test-kernels test-kunit test-try \
	test-upstream soak coverage bench lint docs generate upstream clean help

all: modules

modules:
	@drivers/compat/modules.sh --check '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

modules_install:
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules_install

# Buildroot and Yocto bring their own tools, so look for the programs and not for packages.
dtbs:
	@{ command -v cpp && command -v $(or $(DTC),dtc); } >/dev/null || \
		{ . tools/install/common.sh && need cpp device-tree-compiler; }
	$(MAKE) -C overlays

# These are the user's own text: make must not expand what is in them.
unexport IMAGE TEXT RUN PANELS WITH
demo: export DEMO_IMAGE := $(value IMAGE)
demo: export DEMO_TEXT := $(value TEXT)
demo:
	@tools/testing/run demo

try: export TRY_RUN := $(value RUN)
try: export TRY_PANELS := $(value PANELS)
try: export TRY_MISWIRE := $(value MISWIRE)
try: export TRY_WITH := $(value WITH)
# With make -C, the shell's directory is still the user's.
try: export TRY_DIRECTORY := $(value PWD)
try:
	@tools/testing/run try-panels

test:
	@tools/testing/run tests

test-all:
	@tools/testing/run everything

test-bugs:
	@tools/testing/run plant-bugs

test-appliance test-clients test-desktop test-fresh test-kunit test-upstream:
	@tools/testing/run $(@:test-%=%)

test-kernels:
	@tools/testing/run tests --no-host --kernel 6.1 --kernel arm32 --kernel newest

test-try:
	@tools/testing/run examples
	@tools/testing/run recipes
	@tools/testing/run now-playing

soak:
	@tools/testing/run tests --soak
	@tools/testing/run tests --soak --kernel newest color-heal text-heal

coverage:
	@tools/testing/run tests --coverage

check bench generate lint docs:
	@tools/testing/run $@

upstream: export UPSTREAM_KERNEL := $(value KSRC)
upstream:
	@tools/testing/run series

clean:
	find drivers overlays -type f \( -name '*.o' -o -name '*.ko' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name '*-unit.c' -o -name '.*.cmd' \
		-o -name '.*.d' -o -name modules.order -o -name '*.dtbo' \) -delete
	rm -rf out Module.symvers modules.order .*.cmd .module-common.o

help:
	@echo 'modules       the drivers; takes KDIR=, ARCH= and CROSS_COMPILE='
	@echo 'modules_install  those modules alone, with no DKMS; also takes INSTALL_MOD_PATH='
	@echo 'dtbs          the Raspberry Pi overlays'
	@echo 'install       drivers (through DKMS), overlays, udev rules and command'
	@echo 'uninstall     remove all that again, but keep the stored logo and message'
	@echo 'purge         uninstall, and delete those too'
	@echo 'deb           the tiny-oled-dkms package'
	@echo 'demo          draw on simulated panels; takes IMAGE= and TEXT='
	@echo 'try           a shell beside live simulated panels; takes RUN=, PANELS=, WITH=, MISWIRE='
	@echo 'check         the tests and linters for everyday work, in under a minute'
	@echo 'test          KUnit and selftests in QEMU, under KASAN and lockdep'
	@echo 'test-all      all that a release needs, which takes hours'
	@echo 'test-bugs     plant mistakes one by one; a test must catch each'
	@echo 'test-kunit    the KUnit suites with kunit.py, under UML and QEMU'
	@echo 'test-appliance  logo, dashboard and last message, under systemd'
	@echo 'test-clients  Debian programs against the colour driver'
	@echo 'test-desktop  the panels beside systemd, LightDM and labwc'
	@echo 'test-fresh    the commands of the README, in minimal Debian 12 and 13 roots'
	@echo 'test-kernels  the tests on the oldest and the newest kernel, and on 32 bits'
	@echo 'test-install  installation in Debian 12 and 13 roots'
	@echo 'test-try      make try, the examples and the recipes'
	@echo 'test-upstream  the patches of "upstream" applied, checked, built and booted'
	@echo 'soak          the long versions of the tests'
	@echo 'coverage      the tests, counting the lines of the drivers that they run'
	@echo 'bench         wire and CPU cost, beside other drivers'
	@echo 'generate      the tables and lists that follow from other files'
	@echo 'upstream      the drivers as patches for the kernel, in out/upstream; takes KSRC='
	@echo 'lint          style, static analysis and builds for other kernels'
	@echo 'docs          the manual, as HTML in out/docs'

-include packaging.mk
