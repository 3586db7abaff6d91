# SPDX-License-Identifier: GPL-2.0-only
# The commands. Kbuild has the rules that the kernel's build system reads.

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: all modules dtbs demo try test test-appliance test-clients test-desktop \
	test-fresh test-kernels test-try soak coverage bench lint docs generate upstream \
	test-upstream clean help

all: modules

modules:
	@drivers/compat/modules.sh --check '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

dtbs:
	$(MAKE) -C overlays

# These are the user's own text: make must not expand what is in them.
unexport IMAGE TEXT RUN PANELS WITH
demo: export DEMO_IMAGE := $(value IMAGE)
demo: export DEMO_TEXT := $(value TEXT)
demo:
	@tools/testing/demo

try: export TRY_RUN := $(value RUN)
try: export TRY_PANELS := $(value PANELS)
try: export TRY_WITH := $(value WITH)
# With make -C, the shell's directory is still the user's.
try: export TRY_DIRECTORY := $(value PWD)
try:
	@tools/testing/try-panels

test:
	@tools/testing/run-tests

test-appliance:
	@tools/testing/run-appliance

test-clients:
	@tools/testing/run-clients

test-desktop:
	@tools/testing/run-desktop

test-fresh:
	@tools/testing/run-fresh

test-kernels:
	@tools/testing/run-tests --no-host --kernel 6.1 --kernel newest --kernel arm32

test-upstream:
	@tools/testing/run-upstream

test-try:
	@tools/testing/run-try
	@tools/testing/run-recipes

soak:
	@tools/testing/run-tests --soak

coverage:
	@tools/testing/run-tests --coverage

bench:
	@tools/testing/run-bench

generate:
	@tools/generate/generate

upstream: export UPSTREAM_KERNEL := $(value KSRC)
upstream:
	@tools/testing/write-series

lint:
	@tools/testing/lint

docs:
	@tools/testing/lint docs

clean:
	find drivers overlays -type f \( -name '*.o' -o -name '*.ko' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' \
		-o -name '.*.d' -o -name modules.order -o -name '*.dtbo' \) -delete
	rm -rf out Module.symvers modules.order .*.cmd .module-common.o

help:
	@echo 'modules       the drivers; takes KDIR=, ARCH=, CROSS_COMPILE= and EXTRAS=n'
	@echo 'dtbs          the Raspberry Pi overlays'
	@echo 'install       drivers (through DKMS), overlays, udev rules and command'
	@echo 'uninstall     remove all that again, but keep the stored logo and message'
	@echo 'purge         uninstall, and delete those too'
	@echo 'deb           the tiny-oled-dkms package'
	@echo 'demo          draw on simulated panels; takes IMAGE= and TEXT='
	@echo 'try           a shell beside live simulated panels; takes RUN=, PANELS= and WITH='
	@echo 'test          KUnit and selftests in QEMU, under KASAN and lockdep'
	@echo 'test-appliance  logo, dashboard and last message, under systemd'
	@echo 'test-clients  Debian programs against the colour driver'
	@echo 'test-desktop  the panels beside systemd, LightDM and labwc'
	@echo 'test-fresh    the commands of the README, in minimal Debian 12 and 13 roots'
	@echo 'test-kernels  the tests on the oldest and the newest kernel, and on 32 bits'
	@echo 'test-install  installation in Debian 12 and 13 roots'
	@echo 'test-try      make try, the examples and the recipes'
	@echo 'test-upstream  those patches applied, checked, built and booted'
	@echo 'soak          the long versions of the tests'
	@echo 'coverage      the tests, counting the lines of the drivers that they run'
	@echo 'bench         wire and CPU cost, beside other drivers'
	@echo 'generate      the tables and lists that follow from other files'
	@echo 'upstream      the cores as patches for the kernel, in out/upstream; takes KSRC='
	@echo 'lint          style, static analysis and builds for other kernels'
	@echo 'docs          the manual, as HTML in out/docs'

-include packaging.mk
