# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2016,SC2154,SC2317
# The story of make test-appliance, which follows checks.sh. Each function below
# the helpers is one boot. The pictures in /job are for a person to look at.

panels=/sys/kernel/debug/oled-sim/panels
device=/sys/bus/spi/devices/spi0.0
module=/sys/bus/i2c/devices/1-003c
# The grey levels that the glass has for the logo's two colours
logo_red=ff0000 logo_blue=0000ff

# once NAME COMMAND...: the command must succeed at the first try.
once() {
	local name=$1 result=ok

	shift
	"$@" > /tmp/said 2>&1 || result='not ok'
	count=$((count + 1))
	echo "$result $count $name"
	[ "$result" = ok ] || sed 's/^/# /' /tmp/said
}

keep() {
	cat "$glass" > "/job/$1.ppm"
	cat $panels/text/glass > "/job/$1-text.ppm"
}

rows() {
	sed 's/ *$//' $panels/text/text | tr '\n' /
}

rows_have() {
	rows | grep "$1"
}

# pixel X Y, of the glass as it lies
pixel() {
	tail -c $((3 * (160 * (128 - $2) - $1))) "$glass" | od -An -N3 -tx1 | tr -d ' '
}

# The logo is red above blue.
logo_is_upright() {
	says "$logo_red $logo_blue" eval 'echo "$(pixel 80 20) $(pixel 80 108)"'
}

logo_is_turned() {
	says "$logo_red $logo_blue" eval 'echo "$(pixel 50 64) $(pixel 110 64)"'
}

state() {
	systemctl show --value -p ActiveState "$1"
}

unit_of() {
	systemd-escape --path --suffix=device "$1"
}

is_lit() {
	grep -x "lit $2" "$panels/$1/state"
}

has_no_colour() {
	! has_colour "$1"
}

# The line below its heading is a flat bluish grey, across the whole page.
shows_dashboard() {
	tail -c $((160 * 128 * 3)) "$glass" | od -An -v -tx1 -w3 | uniq -c |
		grep -E '^ *156 ' | while read -r _ red _ blue; do
			[ "$red" = 00 ] || [ $((0x$blue)) -le $((0x$red)) ] || echo found
		done | grep found
}

# The example has a bar of pure azure.
shows_example() {
	colours | grep -x '00..ff' | grep -v 0000ff
}

# As Raspberry Pi OS on Debian 13 has it: zram, which writes back to a file on the root
# through a loop device. Nothing takes that apart at the shutdown.
swap_through_a_loop_device() {
	head -c 32M /dev/zero > /var/swap &&
		losetup --find --show /var/swap > /sys/block/zram0/backing_dev &&
		echo 64M > /sys/block/zram0/disksize &&
		mkswap /dev/zram0 && swapon /dev/zram0
}

# Saves what the last message must look like, and gives the light as it is now.
rehearse() {
	tiny-oled print Safe to unplug
	check 'the message can be shown' rows_have Safe
	check 'and has reached the glass' has_colour ffffff
	sleep 2
	keep message
	sed -n 's/^light_green //p' $panels/colour/state > /job/light-colour
	sed -n 's/^contrast //p' $panels/text/state > /job/light-text
	tiny-oled clear
}

# A service that holds basic.target back runs this.
early() {
	# This starts long before udev does.
	udevadm wait /dev/tiny-oled/spi0.0-fb
	check 'before basic.target, the logo is on the glass' logo_is_upright
	check 'and the greeting is on the module' says 'Starting//' rows
	udevadm settle
	once 'basic.target is still to come' says inactive state basic.target
	once 'no Python has started' test ! -e /run/python-has-run
	keep early
}

set_up() {
	udevadm settle
	check 'nothing is on unasked: the panel is black' says 000000 colours
	check 'and the module has the version of the kernel' rows_have Linux
	for name in spi0.0-fb spi0.0-card 1-003c-text ../lcd; do
		name=$(realpath -s /dev/tiny-oled/$name)
		check "$name is a unit" says active state "$(unit_of "$name")"
	done

	for folder in $device $module; do
		once "the group video can restart ${folder##*/}, and let it idle" as_pi sh -ec "
			cd $folder; echo 1 > reinit; echo 0 > keep_at_shutdown
			echo 1000 > power/autosuspend_delay_ms; echo auto > power/control"
	done
	check 'the panel goes idle' is_lit colour 0
	check 'so does the module' is_lit text 0
	as_pi sh -c "echo on | tee $device/power/control > $module/power/control"

	# A program draws while the console is still on the panel.
	for driver in /sys/class/vtconsole/vtcon*; do
		! grep -q 'frame buffer' "$driver/name" || console=$driver/bind
	done
	echo 1 > "$console"
	printf '\033[?25l\033[2Jlogin:' > /dev/tty1
	check 'the console is on the panel' eval '! says 000000 colours'
	udevadm trigger --settle --action=add /dev/fb0
	check 'the helper wipes its text' says 000000 colours
	echo 1 > "$console"
	tiny-oled show /root/logo.png
	udevadm trigger --settle --action=add /dev/fb0
	once 'the helper takes the console off' says 0 cat "$console"
	sleep 2
	once 'but leaves what a program has drawn' logo_is_upright

	once 'show --at boot' tiny-oled show --at boot /root/logo.png
	once 'print --at boot' tiny-oled print --at boot -p 1-003c Starting
	once 'enable the dashboard' systemctl enable --now tiny-oled-dashboard
	once 'print --at poweroff' tiny-oled print --at poweroff Safe to unplug
	cp /tmp/said /tmp/warnings
	once 'which names a better pin' grep 'reset_pin=5' /tmp/warnings

	check 'the dashboard is on the panel' shows_dashboard
	check 'and on the module, with the name of the host' says 'nas/no network/' rows
	keep dashboard
	once 'it runs without root' eval \
		'[ "$(ps -o uid= -p "$(systemctl show --value -p MainPID tiny-oled-dashboard)")" -gt 0 ]'
	check 'it turns the pages' rows_have CPU
	check 'it finds the disk, though the service may not write to it' rows_have Disk
	ip link add dummy0 type dummy
	ip link set dummy0 up
	ip address add 192.168.1.100/24 dev dummy0
	check 'it finds an address' says 'nas/192.168.1.100/' rows
	ip address flush dummy0
	ip address add 10.0.0.9/24 dev dummy0
	check 'and follows it' says 'nas/10.0.0.9/' rows

	as_pi tiny-oled print --background red Doorbell
	sleep 5
	once 'a message stays on the module' says 'Doorbell//' rows
	once 'and on the panel' has_colour ff0000
	check 'then the dashboard comes back' shows_dashboard
	check 'on both' rows_have nas

	cp /boot/firmware/config.txt /job
	systemctl enable early
	finish
	exec systemctl reboot
}

in_use() {
	cat /run/early
	count=$(grep -c '^ok\|^not ok' /run/early)
	check 'the dashboard follows the logo' shows_dashboard
	systemctl disable --now tiny-oled-dashboard early
	check 'it leaves no stale page behind' says 000000 colours
	# As an editor on Windows saves it, and for root's eyes only
	printf '\357\273\277%s\r\n' \
		"export OPTIONS=--items host --command \"Up=echo up 5 | sed 's/up \\(.*\\)/\\1 days/'\"" \
		> /etc/default/tiny-oled-dashboard
	chmod 600 /etc/default/tiny-oled-dashboard
	once 'a dashboard for one panel' systemctl start tiny-oled-dashboard@1-003c
	check 'is on that, with the command as it was typed' says 'nas/Up        5 days/' rows

	cp /root/examples/status.py /usr/local/bin/
	cp /root/examples/my-panel.service /etc/systemd/system/
	once "the user's own service" systemctl enable --now my-panel
	check 'draws' shows_example
	once 'alone' eval '! shows_dashboard'
	keep service
	echo spi0.0 > /sys/bus/spi/drivers/ssd1333-spi/unbind
	echo 1-003c > /sys/bus/i2c/drivers/us2066-i2c/unbind
	check 'it stops when its panel goes' eval 'state my-panel | grep -x "inactive\|failed"'
	for name in /dev/tiny-oled/1-003c-text /dev/lcd; do
		check "the unit of $name goes too" says inactive state "$(unit_of $name)"
	done
	echo spi0.0 > /sys/bus/spi/drivers/ssd1333-spi/bind
	echo 1-003c > /sys/bus/i2c/drivers/us2066-i2c/bind
	check 'it starts when the panel is back' shows_example
	check "the module's unit is back" says active state "$(unit_of /dev/tiny-oled/1-003c-text)"
	check 'and so is its dashboard' rows_have nas
	systemctl disable --now my-panel tiny-oled-dashboard@1-003c

	tiny-oled print Mine
	udevadm trigger --settle --action=add
	once 'udevadm trigger does not greet again' says 'Mine//' rows
	rehearse
	tiny-oled off
	once 'the root holds a swap file' swap_through_a_loop_device

	once 'enable takes idle=' tiny-oled enable nhd-0216aw i2c idle=1
	sed -i 's/console=off/&,rotate=90,bpp=32,depth=18/' /boot/firmware/config.txt
	sed -i s/defaults/ro/ /etc/fstab
	cp /boot/firmware/config.txt /job
}

read_only_with_plymouth() {
	once 'the root is read-only' eval '! touch /etc/file'
	check 'Plymouth runs' plymouth --ping
	check 'and takes the panel' eval 'ls -l /proc/$(pgrep -o plymouthd)/fd | grep dri/card'
	check 'which then has no logo' has_no_colour $logo_red
	keep plymouth
	systemctl start plymouth-quit
	check 'after it, the logo is there, turned as config.txt now says' logo_is_turned
	once 'no Python has started' test ! -e /run/python-has-run
	once 'enable has kept the greeting' grep Starting $module/text
	once 'idle= is in force' says 1000 cat $module/power/autosuspend_delay_ms
	check 'and has switched the module off' is_lit text 0
	keep turned
	once 'storing says why it cannot' eval \
		'tiny-oled print --at boot Hi 2>&1 | grep remount,rw'
	echo on > $module/power/control
	rehearse
	echo auto > $module/power/control
	check 'the module is idle again' is_lit text 0
}
