# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The guest's side of make try. It does by hand what udev would, which starts too slowly.
set -e

while read -r wiring; do
	echo "$wiring" > /sys/kernel/debug/oled-sim/plug
done < /files/wiring

mkdir /dev/tiny-oled
for device in /sys/bus/spi/devices/* /sys/bus/i2c/devices/*; do
	case $(readlink "$device/of_node") in
	*/oled@*) ;;
	*) continue ;;
	esac
	modprobe "$(sed -n 's/^MODALIAS=//p' "$device/uevent")"
	name=${device##*/}
	echo "$name" > "${device%/devices/*}/drivers_probe"
	link=/dev/tiny-oled/$name
	if [ -e "$device/text" ]; then
		ln -s "/dev/us2066-$name" "$link-text"
	elif [ -e "$device/graphics" ]; then
		ln -s "/dev/$(ls "$device/graphics")" "$link-fb"
		ln -s "/dev/dri/$(cd "$device/drm" && echo card*)" "$link-card"
	else
		dmesg | grep " $name: "
		exit 1
	fi
done
# shellcheck disable=SC2046 # one word for each panel
try-eye $(cut -d ' ' -f 1 /files/wiring) &

mkdir -p /debian/work
mount -o bind /work /debian/work
# This is a chroot, but of a running machine. What is stored in it must not last.
export SYSTEMD_IGNORE_CHROOT=1
mkdir -p /debian/etc/tiny-oled
mount -t tmpfs stored /debian/etc/tiny-oled
cp /files/glitch /tmp/tiny-oled
export LANG=C.UTF-8 TERM=xterm
export PATH=/tmp/tiny-oled:/usr/bin:/usr/sbin

if [ -e /files/program ]; then
	export PYTHONUNBUFFERED=1
	exec /bin/chroot /debian bash -c 'cd /work && . /files/program'
fi

[ -e /dev/hvc0 ] || PATH=/bin modprobe virtio_console
while [ ! -e /dev/hvc0 ]; do /bin/sleep 0.1; done
exec /bin/chroot /debian /usr/bin/setsid --ctty --wait bash --rcfile /files/bashrc -i \
	<> /dev/hvc0 >&0 2>&0
