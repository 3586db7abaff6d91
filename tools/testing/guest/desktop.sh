# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317,SC2154
# The checks of make test-desktop, which follow checks.sh.

outputs() {
	as_pi env WAYLAND_DISPLAY=wayland-0 wlr-randr | grep -o '^[^ ]\+'
}

seats() {
	loginctl list-seats --no-legend
}

console_fb() {
	python3 -c 'import fcntl, struct
print(struct.unpack("Ii", fcntl.ioctl(open("/dev/fb0"), 0x460f, struct.pack("Ii", 1, 0)))[1])'
}

# Has the console print in red, and gives that time to show.
scribble() {
	chvt_first
	printf '\033[41m\033[2Jlogin:' > /dev/tty1
	sleep 3
}

chvt_first() {
	python3 -c 'import fcntl; fcntl.ioctl(open("/dev/tty0"), 0x5606, 1)'
}

one_desktop_on_the_monitor() {
	check 'the desktop is on the monitor alone' says Virtual-1 outputs
	check 'there is one seat' says seat0 seats
	check 'there is one desktop' says 1 pgrep -c labwc
}

# The panel comes first, as it does on a Pi with no monitor.
after_enable() {
	udevadm settle
	check 'the panel is /dev/fb0' says /dev/fb0 realpath /dev/tiny-oled/spi0.0-fb
	check 'a login prompt runs' pgrep agetty
	scribble
	check 'the console leaves the panel black' says 000000 colours
	as_pi tiny-oled test > /dev/null
	check 'the user draws on it' has_colour 00ff00
	sleep 2
	drawn=$(picture)
	scribble
	check 'the console does not draw over that' says "$drawn" picture

	modprobe vkms
	check 'a monitor gets the console' says 1 console_fb
	one_desktop_on_the_monitor
	check 'the picture is untouched' says "$drawn" picture

	as_pi sh -c "$(cat /job/labwc)" > /job/labwc.log 2>&1 &
	check 'a compositor runs on the panel alone' has_colour 0000ff
	check 'and the desktop stays' says Virtual-1 outputs

	as_pi sh -c 'echo 5 > /sys/class/backlight/spi0.0/brightness
		echo 1 > /sys/class/backlight/1-003c/brightness'
}

written_by_hand() {
	one_desktop_on_the_monitor
	check 'the panel stays black' says 000000 colours
	check 'the last brightness is kept, however low' says 1 brightness 1-003c
	check 'brightness= holds' says 20 brightness spi0.0
}

asked_for() {
	check 'the desktop has the panel' says SPI-1 eval 'outputs | grep SPI'
	check 'so has the console, although the monitor came first' says 1 console_fb
	systemctl stop lightdm
	scribble
	check 'and it shows' has_colour '[89a].0000'
}
