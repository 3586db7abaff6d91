# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317
# For the stories that run as a service under systemd, and print TAP.

glass=/sys/kernel/debug/oled-sim/panels/colour/glass
count=0

# check NAME COMMAND...: the command must succeed within two minutes.
check() {
	local name=$1 result='not ok' end=$(($(date +%s) + ${PATIENCE:-120}))

	shift
	while [ "$(date +%s)" -lt $end ]; do
		"$@" > /tmp/said 2>&1 && result=ok && break
		sleep 1
	done
	count=$((count + 1))
	echo "$result $count $name"
	[ "$result" = ok ] || sed 's/^/# /' /tmp/said
}

finish() {
	journalctl -b > /job/journal
	cp -r /var/log/lightdm /home/pi/.xsession-errors /job 2> /dev/null
	echo "1..$count"
}

# says TEXT COMMAND...
says() {
	local wanted=$1 found

	shift
	found=$("$@")
	echo "found: $found"
	[ "$found" = "$wanted" ]
}

as_pi() {
	setpriv --reuid=pi --regid=pi --init-groups env HOME=/home/pi \
		XDG_RUNTIME_DIR=/run/user/1000 "$@"
}

# The distinct colours on the glass
colours() {
	tail -c $((160 * 128 * 3)) $glass | od -An -v -tx1 -w3 | sort -u | tr -d ' '
}

has_colour() {
	colours | grep -x "$1"
}

picture() {
	sha256sum < $glass
}

brightness() {
	cat "/sys/class/backlight/$1/brightness"
}
