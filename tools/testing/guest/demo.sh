# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The guest's side of make demo: only what a user would type on a Pi, apart
# from plugging the panels in and looking at them.
set -e
sim=/sys/kernel/debug/oled-sim

# look PANEL FILE: waits until the panel is lit and its picture stands still.
# Its bus is never quiet for long, since the driver sends everything again in rounds.
look() {
	local before='' after

	while after=$(md5sum < "$sim/panels/$1/light"); [ "$before" != "$after" ] ||
		! grep -qx 'lit 1' "$sim/panels/$1/state"; do
		before=$after
		sleep 0.5
	done
	cat "$sim/panels/$1/light" > "/files/$2.ppm"
	grep -qx 'violations 0' "$sim/panels/$1/state"
}

load() {
	modprobe "$(sed -n 's/^MODALIAS=//p' "/sys/bus/$1/uevent")"
}

# colour NAME DEVICE
colour() {
	load "spi/devices/$2"
	echo "$2" > /sys/bus/spi/drivers_probe
	printf '\033c\033[1;32mfbcon\033[m\n%s\n%s\n' "$1" "$(uname -m)" > /dev/tty1
	for hue in 1 3 2 6 4 5; do
		printf '\033[4%dm ' $hue
	done > /dev/tty1
	printf '\033[m\n' > /dev/tty1
	[ "$1" = 64x64 ] || ls -1 /dev/fb0 /dev/dri/card0 /dev/lcd > /dev/tty1
	printf '$ _\033[?25l' > /dev/tty1
	look "$1" "$1-console"

	cat "/files/$1.raw" > /dev/fb0
	look "$1" "$1-picture"
	echo "$2" > /sys/bus/spi/drivers/ssd1333-spi/unbind
}

echo '160x128 glass=nhd-1.69-160128b bus=spi0 cs=0 dc=24 reset=25' > $sim/plug
echo '64x64 glass=nhd-0.6-6464g bus=spi0 cs=1 dc=26 reset=27' > $sim/plug
echo '16x2 glass=nhd-0216aw bus=i2c1 addr=0x3c reset=23' > $sim/plug

load i2c/devices/1-003c
cat /files/text > /dev/lcd
look 16x2 16x2-text

# One at a time, so that each is /dev/fb0 and has the console.
echo 0 > /sys/bus/spi/drivers_autoprobe
colour 160x128 spi0.0
colour 64x64 spi0.1
