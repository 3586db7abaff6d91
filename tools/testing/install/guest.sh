# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Runs in the guest's busybox, and drives the Debian system in /debian.
# What it sees goes to /results, for boot.py to judge.
set -eu

sim=/sys/kernel/debug/oled-sim
video=44

debian() {
	PATH=/usr/local/bin:/usr/sbin:/usr/bin /bin/chroot /debian "$@"
}

# as GROUP COMMAND...: as a user who is in that group alone
as() {
	group=$1
	shift
	debian /usr/bin/setpriv --reuid=1000 --regid="$group" --clear-groups "$@"
}

settle() {
	debian udevadm settle --timeout=600
}

for folder in dev proc sys run; do
	mkdir -p /debian/$folder /$folder
	mount -o bind /$folder /debian/$folder
done

echo big glass=nhd-1.69-160128b bus=spi0 cs=0 dc=24 reset=25 > $sim/plug
echo small glass=nhd-0.6-6464g bus=i2c1 addr=0x3c reset=22 > $sim/plug
echo four glass=nhd-0420cw bus=spi1 cs=1 reset=23 > $sim/plug
echo two glass=nhd-0216aw bus=i2c1 addr=0x3d > $sim/plug

debian tiny-oled status > /results/status-before-udev && exit 1

# The initramfs has none of our drivers: only udev can load them. It would
# ignore our requests if it knew that it is in a chroot.
export SYSTEMD_IGNORE_CHROOT=1
debian /usr/lib/systemd/systemd-udevd --daemon
debian udevadm trigger --action=add --subsystem-match=spi --subsystem-match=i2c
settle

as 1000 sh -c 'echo > /dev/lcd' 2> /results/lcd-as-stranger && exit 1
as $video sh -c 'echo > /dev/lcd'

# A panel that comes back gets its names again.
echo spi0.0 > /sys/bus/spi/drivers/ssd1333-spi/unbind
echo spi1.1 > /sys/bus/spi/drivers/us2066-spi/unbind
settle
ls /dev/tiny-oled > /results/names-unbound
debian tiny-oled status > /results/status-unbound && exit 1
echo spi0.0 > /sys/bus/spi/drivers/ssd1333-spi/bind
echo spi1.1 > /sys/bus/spi/drivers/us2066-spi/bind
settle
ls /dev/tiny-oled > /results/names

as $video tiny-oled status > /results/status || { cat /results/status; exit 1; }
as 1000 tiny-oled test 1-003d 2> /results/test-as-stranger && exit 1
for device in spi0.0 spi1.1 1-003c 1-003d; do
	as $video sh -c "echo 50 > /sys/class/backlight/$device/brightness"
done
for file in encoding rom marquee reverse fade fade_frames double_height shift scroll scroll_rows; do
	file=/sys/bus/spi/devices/spi1.1/$file
	as $video sh -c "echo $(cat $file) > $file"
done
as $video sh -c 'echo 1 > /sys/bus/spi/devices/spi1.1/reinit'
as 1000 sh -c 'echo 1 > /sys/bus/spi/devices/spi1.1/reverse' 2> /dev/null && exit 1
as $video sh -c 'echo 5 > /sys/bus/spi/devices/spi1.1/resend'
as $video sh -c 'test -c /dev/tiny-oled/spi1.1-text && echo Hello > /dev/tiny-oled/spi1.1-text'
as $video tiny-oled off
as $video tiny-oled on
as $video tiny-oled brightness 100%
as $video tiny-oled test

# The framebuffer's update follows the write, so wait for the frame's corner.
for panel in big small; do
	for _ in $(seq 600); do
		cat $sim/panels/$panel/light > /results/$panel.ppm
		[ -z "$(tail -c 3 /results/$panel.ppm | tr -d '\0')" ] || break
		sleep 0.1
	done
	cat $sim/panels/$panel/light > /results/$panel.ppm
done
for panel in four two; do
	cat $sim/panels/$panel/text > /results/$panel.txt
done
