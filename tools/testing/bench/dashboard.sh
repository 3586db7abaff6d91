# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In the guest: the dashboard's bytes on the wire, over a minute of changing load.
set -e
cd /sys/kernel/debug/oled-sim
echo colour glass=nhd-1.69-160128b bus=spi0 cs=0 dc=24 reset=25 > plug
echo text glass=nhd-0216aw bus=i2c1 addr=0x3c reset=23 > plug
modprobe -a ssd1333-spi us2066-i2c
echo 0 | tee /sys/bus/*/devices/*/resend > /dev/null

chroot /debian tiny-oled dashboard &
until grep -q CPU panels/text/text; do sleep 1; done
echo reset-stats | tee panels/colour/control > panels/text/control
end=$(($(date +%s) + 60))
while [ "$(date +%s)" -lt $end ]; do
	timeout 1 sh -c 'while :; do :; done' || true
	sleep 2
done
for panel in colour text; do
	echo "result $panel $(($(sed -n 's/^bytes //p' panels/$panel/stats) / 60))"
done
