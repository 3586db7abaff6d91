# SPDX-License-Identifier: GPL-2.0-only
"""A disk with Debian 13's systemd, and tiny-oled installed.

The packages are only unpacked, since their scripts would need an arm64
machine. What those would have written is in FILES.
"""

import os
import shutil
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import host, initramfs, kernel, report
from .debian import Archive
from .guest import Guest, read

PACKAGES = ("base-files", "base-passwd", "bash", "coreutils", "dash", "dbus",
            "grep", "gzip", "kmod", "login", "mount", "procps", "python3",
            "sed", "systemd-sysv", "udev", "util-linux")
UNITS = "/usr/lib/systemd/system"
FILES = {
    "etc/machine-id": "0123456789abcdef0123456789abcdef\n",
    "etc/fstab": "/dev/vda / ext4 defaults 0 0\n",
    "etc/sysusers.d/pi.conf": "u pi 1000 - /home/pi /bin/bash\nm pi video\n",
    "etc/tmpfiles.d/pi.conf": "d /home/pi 755 pi pi\n",
    "etc/systemd/system/job.service": "[Unit]\nAfter=multi-user.target\n"
    "SuccessAction=poweroff\nFailureAction=poweroff\n"
    "[Service]\nExecStart=/bin/sh -c 'sh /job/checks >/job/tap 2>&1'\n",
}
# In /etc/systemd/system
LINKS = {
    "graphical.target.wants/job.service": "../job.service",
    "getty.target.wants/getty@tty1.service": f"{UNITS}/getty@.service",
    "serial-getty@ttyAMA0.service": "/dev/null",
    "systemd-firstboot.service": "/dev/null",
    "systemd-hwdb-update.service": "/dev/null",
    "systemd-journal-catalog-update.service": "/dev/null",
    "ldconfig.service": "/dev/null",
}
# The busybox side
_PLUG = """
cd /sys/kernel/debug/oled-sim
echo colour glass=nhd-1.69-160128b bus=spi0 cs=0 dc=24 reset=25 > plug
echo text glass=nhd-0216aw bus=i2c1 addr=0x3c reset=23 > plug
cd /
modprobe -a virtio_blk crc32c_generic ext4
mkdir /disk
mount -t ext4 /dev/vda /disk
"""
_START = """
mount -o move /job /disk/job
echo 'exec switch_root /disk /usr/lib/systemd/systemd' > /tmp/next
"""


def make_root(folder: Path, name: str, packages: Sequence[str],
              files: Mapping[str, str], links: Mapping[str, str]) -> Path:
    """Each of the three adds to our own."""
    root = folder / name
    host.run(["cp", "-al", Archive(["trixie", "trixie-security"]).tree(
        name, [*PACKAGES, *packages], with_depends=True), root])
    accounts = {f"etc/{each}": (root / f"usr/share/base-passwd/{each}.master")
                .read_text() for each in ("passwd", "group")}
    for path, text in {**FILES, **accounts, **files}.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).unlink(missing_ok=True)   # It is shared with the cache.
        (root / path).write_text(text)
    for path, destination in {**LINKS, **links}.items():
        link = root / "etc/systemd/system" / path
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(destination)
    (root / "job").mkdir()
    host.run(["make", "-C", host.PROJECT, "install", f"DESTDIR={root}"])
    return root


def make_disk(root: Path, target: kernel.Kernel,
              modules: Sequence[Path]) -> Path:
    initramfs.install_modules(target, modules, root)
    disk = root.with_suffix(".img")
    host.run(["fakeroot", "mke2fs", "-q", "-t", "ext4", "-d", root, disk,
              "3G"], step="Making the disk")
    return disk


def boot(guest: Guest, disk: Path, story: str, name: str,
         overlays: Sequence[str], first: str = "", cmdline: str = "",
         files: Mapping[str, str] | None = None) -> tuple[report.Tally, Path]:
    """Runs the function `name` of guest/`story`.sh as a service.

    `first` runs before systemd, and `files` go into /job. Also returns the
    folder that has what was left there.
    """
    host.say(f"Booting {name}: {' '.join(overlays)}")
    with guest.start(_PLUG + first + _START, overlays=overlays,
                     cmdline=cmdline, disk=disk) as vm:
        job = vm.console.parent
        script = "".join((host.TESTING / f"guest/{each}.sh").read_text()
                         for each in ("checks", story))
        script = f"PATIENCE={os.environ.get('PATIENCE', '')}\n{script}"
        for file, text in {"checks": f"{script}\n{name}\nfinish\n",
                           **(files or {})}.items():
            (job / file).write_text(text)
        deadline = time.monotonic() + 1500
        while vm.running() and time.monotonic() < deadline:
            time.sleep(1)
    kept = host.fresh(host.PROJECT / "out/logs" / story / name)
    shutil.copytree(job, kept, dirs_exist_ok=True)
    print(read(job / "output") + read(job / "tap"), end="", flush=True)
    tally = report.tally(name, read(job / "tap"))
    # No story has a reason to skip.
    tally.failed += tally.skipped
    if trouble := report.kernel_report(vm.log()):
        tally.failed.append(f"{name}: {trouble}")
    return tally, kept
