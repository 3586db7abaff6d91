# SPDX-License-Identifier: GPL-2.0-only
"""Which disk the dashboard shows. test_machine.py has real mounts."""
from unittest import mock

from support import InFolder
from tiny_oled.system import disks

CARD = "/dev/mmcblk0p2"
OVERLAY = ("/ overlayroot overlay "
           "rw,lowerdir=/media/root-ro,upperdir=/media/root-rw/overlay")
BOOT = "/boot/firmware /dev/mmcblk0p1 vfat rw"
DATA = "/data /dev/mmcblk0p4 ext4 rw"


class Volume(InFolder):
    def test_each_layout(self):
        self.enterContext(mock.patch("os.path.isdir", lambda path: True))
        for lines, gigabytes, volume, forgets in (
                ([f"/ {CARD} ext4 rw", BOOT, DATA], 8, "/", False),
                ([OVERLAY, f"/media/root-ro {CARD} ext4 ro",
                  "/media/root-rw tmpfs-root tmpfs rw", BOOT], 0.1,
                 "/media/root-ro", True),
                ([OVERLAY, f"/media/root-ro {CARD} squashfs ro",
                  "/media/root-rw /dev/sda1 ext4 rw"], 8, "/", False),
                ([OVERLAY, f"/media/root-ro {CARD} squashfs ro",
                  "/media/root-rw tmpfs tmpfs rw", DATA], 0.1, "/data", True),
                ([OVERLAY, BOOT], 0.1, None, True),
                ([OVERLAY, "/etc/hosts /dev/sda1 ext4 rw"], 9999, "/", False),
                ([f"/ {CARD} erofs ro", BOOT, DATA], 1, "/data", False),
                ([f"/ {CARD} squashfs ro", BOOT,
                  "/var/log /dev/zram1 ext4 rw"], 1, None, False),
                ([f"/ {CARD} ext4 ro", DATA], 8, "/data", False),
                ([f"/ {CARD} ext4 ro", BOOT], 8, "/", False)):
            table = {"filesystems": [dict(zip(
                ("target", "source", "fstype", "fs-options"), line.split()))
                for line in lines]}
            with mock.patch.object(disks, "ask", return_value=table), \
                    mock.patch("shutil.disk_usage", return_value=mock.Mock(
                        total=gigabytes * 10**9)):
                self.assertEqual((disks.main_volume(), disks.root_forgets()),
                                 (volume, forgets), lines)
