# SPDX-License-Identifier: GPL-2.0-only
"""The dashboard's readings, in real namespaces with real links and mounts."""
import os
import subprocess
import sys

from support import COMMAND, InFolder

# Prints the value of each item that comes as a line of its input.
READER = """
import sys
from pathlib import Path
from tiny_oled.system.readings import Choices, Machine
machine = Machine(Path(sys.argv[1]), eval(f"Choices({sys.argv[2]})"))
for item in map(str.strip, sys.stdin):
    # These two come from a thread, so the second reading has the news.
    for _ in range(item in ("address", "disk")):
        machine.read([item])
        machine.finish()
    print(*(each.value for each in machine.read([item])), flush=True)
    machine.finish()
"""
PRELUDE = """
set -e
PATH=$PATH:/usr/sbin:/sbin
mkfifo questions answers alive
exec 6<>alive
start() {
    $IN "$PYTHON" -Bc "$READER" "$PWD" "$1" <questions >answers &
    exec 3>questions 4<answers
}
ask() { echo $1 >&3; read -r value <&4; echo "$value"; }
# The kernel tells of a carrier a moment after a link has gone up.
wait_for() { until ip link show $1 | grep -q "$2"; do sleep 0.05; done; }
link() {
    ip link add $1 type veth peer name $1-peer
    ip link set $1 up; ip link set $1-peer up
    [ -z "$2" ] || ip addr add $2 dev $1
}
bridge() {
    ip link add $1 type bridge; ip link set $2 master $1; ip link set $1 up
    ip addr add $3 dev $1; wait_for $1 LOWER_UP
}
# A tunnel has a carrier while a program has it open.
tunnel() {
    "$PYTHON" -c 'import fcntl, os, struct, sys
fcntl.ioctl(file := os.open("/dev/net/tun", os.O_RDWR), 0x400454ca,
            struct.pack("16sH", sys.argv[1].encode(), int(sys.argv[2])))
os.fork() or os.read(0, 1)' $1 $2 <alive 3>&- 5>&- 6>&- >/dev/null 2>&1
    ip link set $1 up
}
"""
LAN = "link one 192.168.7.20/24"
GATEWAY = "ip route add default via 192.168.7.254 metric 100"


class InNamespaces(InFolder):
    def answers(self, script):
        for name in ("questions", "answers", "alive"):
            (self.folder / name).unlink(missing_ok=True)
        done = subprocess.run(
            ["unshare", "--net", "--mount", "--uts",
             *["--map-root-user"] * bool(os.geteuid()), "sh", "-c",
             PRELUDE + script], cwd=self.folder, capture_output=True,
            text=True, timeout=300, env=os.environ | {
                "PYTHON": sys.executable, "READER": READER, "IN": "",
                "PYTHONPATH": str(COMMAND.parent)})
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.splitlines()


class Address(InNamespaces):
    def check(self, *steps):
        self.assertEqual(self.answers("start\n" + "".join(
            f"{script}\nask address\n" for script, _ in steps)),
            [address for _, address in steps])

    def test_several_on_one_interface(self):
        self.check(
            ("", "no network"),
            ("link one 169.254.3.4/16", "169.254.3.4"),
            ("ip addr add fd00::5/64 dev one nodad", "fd00::5"),
            ("ip addr add 192.168.0.99/24 dev one", "192.168.0.99"),
            ("ip addr add 10.20.0.57/24 dev one\n"
             "ip route add default via 10.20.0.1", "10.20.0.57"),
            ("ip addr add 10.20.0.58/24 dev one\n"
             "ip route change default via 10.20.0.1 src 10.20.0.58",
             "10.20.0.58"))

    def test_a_cable_that_is_pulled(self):
        self.check(
            ("link two 10.0.0.10/24\n"
             "ip route add default via 10.0.0.1 metric 600", "10.0.0.10"),
            (f"{LAN}; {GATEWAY}", "192.168.7.20"),
            ("ip link set one-peer down; wait_for one NO-CARRIER",
             "10.0.0.10"))

    def test_a_vpn_is_never_the_local_network(self):
        self.check(
            (f"{LAN}; {GATEWAY}; link eth0 10.8.3.6/24\n"
             "ip route add 0.0.0.0/1 via 10.8.3.1\n"
             "ip route add 128.0.0.0/1 via 10.8.3.1", "192.168.7.20"),
            ("ip link del eth0; tunnel eth1 1; tunnel eth2 2\n"
             "ip addr add 10.9.0.2/24 dev eth1\n"
             "ip addr add 10.7.0.2/24 dev eth2\n"
             "ip route add default dev eth1 metric 1\n"
             "ip route add default via 10.7.0.1 metric 2", "192.168.7.20"),
            ("ip route del default metric 100", "192.168.7.20"),
            ("ip link del one", "no network"))

    def test_an_interface_that_the_user_names(self):
        self.assertEqual(self.answers(f"""
            {LAN}; {GATEWAY}; start "interface='vpn'"; ask address
            tunnel vpn 1; ip addr add 10.9.0.2/24 dev vpn; ask address
            """), ["no network", "10.9.0.2"])

    def test_bridges(self):
        self.check(
            # As Docker and libvirt make them, but with innocent names
            ("mkfifo hold ready\n"
             "unshare --net sh -c 'echo >ready; exec cat hold' 3>&- &\n"
             "inside=$!; read _ <ready; exec 5>hold\n"
             "ip link add port type veth peer name eth0 netns $inside\n"
             "nsenter -n -t $inside ip link set eth0 up; ip link set port up\n"
             "bridge lan0 port 172.17.0.1/16\n"
             "tunnel guest 2; bridge lan1 guest 192.168.122.1/24",
             "no network"),
            ("link one; bridge br-lan one 192.168.7.1/24", "192.168.7.1"),
            (GATEWAY, "192.168.7.1"))


class Others(InNamespaces):
    def test_the_clock_follows_the_time_zone(self):
        first, second = self.answers("""
            unset TZ; zones=/usr/share/zoneinfo; mount -t tmpfs none /etc
            ln -s $zones/Etc/GMT /etc/localtime; start; ask time
            ln -sf $zones/Etc/GMT-12 /etc/localtime; ask time""")
        self.assertIn((int(second[:2]) - int(first[:2])) % 24, (12, 13))

    def test_the_card_below_an_overlay_root(self):
        """It is laid out as raspi-config does it, with tmpfs for the card."""
        self.assertEqual(self.answers("""
            mount -t tmpfs none /media; cd /media; mkdir root-ro root-rw new
            mount -t tmpfs -o size=1000k card root-ro
            head -c 800k /dev/zero >root-ro/file
            mount -t tmpfs none root-rw; mkdir root-rw/upper root-rw/work
            mount -t overlay -o lowerdir=/media/root-ro,upperdir=/media/\\
root-rw/upper,workdir=/media/root-rw/work overlayroot new
            for each in /usr /bin /lib* /proc /dev /media/root-r? $PYTHONPATH
            do mkdir -p new$each; mount --rbind $each new$each; done
            cd - >/dev/null; IN="chroot /media/new"; start; ask disk
            """), ["80%"])

    def test_a_volume_never_has_another_disks_figure(self):
        self.assertEqual(self.answers("""
            mkdir data; start "[('Data', '$PWD/data')]"; ask disk
            mount -t tmpfs -o size=1000k none data
            head -c 300k /dev/zero >data/file; ask disk
            umount -l data; ask disk
            mount --bind /etc data; ask disk
            """), ["not mounted", "30%", "not mounted", "not mounted"])

    def test_a_dip_between_two_readings(self):
        """The host's name stands in for the alarm: a change flags it too."""
        self.write("sys/class/hwmon/hwmon1/name", b"rpi_volt\n")
        (self.folder / "sys/class/hwmon/hwmon1/in0_lcrit_alarm").symlink_to(
            "/proc/sys/kernel/hostname")
        self.assertEqual(self.answers("""
            alarm() { "$PYTHON" -c "import socket; socket.sethostname('$1')"; }
            alarm 0; start; ask power; ask power
            alarm 1; alarm 0; ask power; ask power
            """), ["", "", "Low voltage", "Low voltage"])
