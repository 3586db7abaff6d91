# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The guest's side of vm/suites.py.

run_kunit() {
	local has options=

	has=$(modinfo "$(echo "$1" | tr - _)")
	case $has in *parm:*seed:*) options=${SEED:+seed=$SEED} ;; esac
	case $has in *parm:*updates:*) options="$options ${SOAK:+updates=200}" ;; esac
	dmesg -c > /dev/null
	# shellcheck disable=SC2086 # one word for each option
	modprobe "$1" $options
	dmesg | cut -d ']' -f 2- | cut -c 2-
	rmmod "$1"
}

# Under kmemleak, a leak is charged to the suite that made it.
check_leaks() {
	local leaks=/sys/kernel/debug/kmemleak

	grep -q kmemleak=on /proc/cmdline && [ -e $leaks ] || return 0
	# An object is reported once it is five seconds old and was seen twice.
	echo scan > $leaks
	sleep 6
	echo scan > $leaks
	sed 's/^/# /' $leaks
	echo clear > $leaks
}

# run_suite KIND NAME CASES
run_suite() {
	local start

	mkdir "/logs/claims/$2" 2> /dev/null || return 0
	echo "$2" >> /job/begun
	start=$(date +%s)
	{
		case $1 in
		kunit) run_kunit "$2" ;;
		boot) boot "$3" ;;
		python) chroot /debian python3 /files/unittap.py "/files/$2" "$3" ;;
		*) "$2" "$3" ;;
		esac
		check_leaks
		echo "# seconds: $(($(date +%s) - start))"
	} > "/logs/$2.tap" 2>&1
	echo "suite $2 ends" > /dev/kmsg
}
