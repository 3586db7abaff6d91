#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# modules.sh KDIR          print "CONFIG_NAME dir/module" for each module that
#                          the kernel built in KDIR can use
# modules.sh --check KDIR  say what is left out and why; fail if that is all
#
# This stands in for the "depends on" and "select" lines of our Kconfig files
# when we are built outside the kernel's tree.

check=
if [ "$1" = --check ]; then
	check=yes
	shift
fi
config=$1/include/config/auto.conf
version=$1/include/generated/uapi/linux/version.h
usable=

explain() {
	[ -z "$check" ] || printf 'tiny-oled: %s\n' "$1" >&2
}

finish() {
	[ -n "$usable" ] || [ -z "$check" ]
	exit
}

# has MODULE OPTION...
has() {
	module=$1
	shift
	for option; do
		grep -q "^CONFIG_$option=[ym]" "$config" && continue
		explain "leaving out $module: this kernel has no CONFIG_$option"
		return 1
	done
}

# driver SYMBOL DIR/MODULE OPTION...
driver() {
	symbol=$1 path=$2
	shift 2
	has "${path##*/}" MODULES "$@" || return
	buses=
	has "${path##*/}-spi" SPI_MASTER && buses="CONFIG_${symbol}_SPI $path-spi"
	has "${path##*/}-i2c" I2C && buses="$buses CONFIG_${symbol}_I2C $path-i2c"
	[ -n "$buses" ] || return
	usable=yes
	# shellcheck disable=SC2086 # one word for each field
	[ -n "$check" ] || printf '%s %s\n' "CONFIG_$symbol" "$path" $buses
}

if [ ! -r "$config" ] || [ ! -r "$version" ]; then
	explain "no kernel headers in $1: install linux-headers for that kernel, or set KDIR="
	finish
fi

code=$(sed -n 's/^#define LINUX_VERSION_CODE //p' "$version")
if [ "$code" -lt $((6 << 16 | 1 << 8)) ]; then
	explain "the kernel in $1 is older than Linux 6.1"
	finish
fi

driver DRM_SSD1333 drivers/gpu/drm/ssd1333/ssd1333 \
	DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER BACKLIGHT_CLASS_DEVICE
driver US2066 drivers/auxdisplay/us2066/us2066 BACKLIGHT_CLASS_DEVICE
finish
