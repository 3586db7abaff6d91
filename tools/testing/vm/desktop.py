# SPDX-License-Identifier: GPL-2.0-only
"""A disk with Debian 13's systemd, LightDM and labwc, and tiny-oled installed.

The packages are only unpacked, since their scripts would need an arm64
machine. What those would have written is in FILES.
"""

from collections.abc import Sequence
from pathlib import Path

from . import host, initramfs, kernel, stock
from .debian import Archive

PACKAGES = ("base-files", "base-passwd", "bash", "coreutils", "dash", "dbus",
            "grep", "kmod", "labwc", "libpam-systemd", "lightdm", "login",
            "mount", "procps", "python3", "sed", "swaybg", "systemd-sysv",
            "udev", "util-linux", "wlr-randr")
_UNITS = "/usr/lib/systemd/system"
_SESSION = "session required pam_unix.so\nsession optional pam_systemd.so\n"
FILES = {
    "etc/machine-id": "0123456789abcdef0123456789abcdef\n",
    "etc/fstab": "/dev/vda / ext4 defaults 0 0\n",
    "etc/pam.d/common-auth": "auth required pam_permit.so\n",
    "etc/pam.d/common-account": "account required pam_permit.so\n",
    "etc/pam.d/common-password": "password required pam_permit.so\n",
    "etc/pam.d/common-session": _SESSION,
    "etc/pam.d/common-session-noninteractive": _SESSION,
    "etc/sysusers.d/users.conf": 'u pi 1000 - /home/pi /bin/bash\nm pi video\n'
    "u lightdm - - /var/lib/lightdm\n",
    "etc/tmpfiles.d/homes.conf": "d /home/pi 755 pi pi\n"
    "d /var/lib/lightdm 750 lightdm lightdm\n",
    "etc/lightdm/lightdm.conf": "[Seat:*]\nautologin-user=pi\n"
    "autologin-session=labwc\nsession-wrapper=/usr/bin/env\n",
    # The renderer that Raspberry Pi OS picks before the Pi 4
    "etc/xdg/labwc/environment": "WLR_RENDERER=pixman\n"
    "WLR_LIBINPUT_NO_DEVICES=1\n",
    "etc/systemd/system/job.service": "[Unit]\nAfter=multi-user.target\n"
    "SuccessAction=poweroff\nFailureAction=poweroff\n"
    "[Service]\nExecStart=/bin/sh -c 'sh /job/checks >/job/tap 2>&1'\n",
}
LINKS = {
    "graphical.target.wants/job.service": "../job.service",
    "display-manager.service": f"{_UNITS}/lightdm.service",
    "getty.target.wants/getty@tty1.service": f"{_UNITS}/getty@.service",
    "serial-getty@ttyAMA0.service": "/dev/null",
    "systemd-firstboot.service": "/dev/null",
    "systemd-hwdb-update.service": "/dev/null",
    "systemd-journal-catalog-update.service": "/dev/null",
    "ldconfig.service": "/dev/null",
}
# The busybox side: the overlays' panels are plugged in before it.
START = """
modprobe -a virtio_blk crc32c_generic ext4
mkdir /disk
mount -t ext4 /dev/vda /disk
mount -o move /job /disk/job
echo 'exec switch_root /disk /usr/lib/systemd/systemd' > /tmp/next
"""


def monitor(target: kernel.Kernel) -> Path:
    """vkms, which Debian does not build."""
    folder = host.cached(
        host.CACHE / "trees/vkms",
        lambda into: kernel.unpack_source("6.12", into, "drivers/gpu/drm/vkms")
    ) / "drivers/gpu/drm/vkms"
    with host.locked(folder):
        host.run([*kernel.MAKE, "-C", target.build, f"M={folder}",
                  stock.NO_BTF, "KCFLAGS=-g0", "CONFIG_DRM_VKMS=m", "modules"],
                 step="Building vkms")
    return folder / "vkms.ko"


def make_disk(target: kernel.Kernel, modules: Sequence[Path],
              folder: Path) -> Path:
    root, disk = folder / "desktop", folder / "desktop.img"
    host.run(["cp", "-al", Archive(["trixie", "trixie-security"]).tree(
        "desktop", PACKAGES, with_depends=True), root])
    files = FILES | {
        f"etc/{name}": (root / f"usr/share/base-passwd/{name}.master")
        .read_text() for name in ("passwd", "group")}
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).unlink(missing_ok=True)   # It is shared with the cache.
        (root / name).write_text(text)
    for name, destination in LINKS.items():
        link = root / "etc/systemd/system" / name
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(destination)
    (root / "job").mkdir()

    initramfs.install_modules(target, modules, root)
    host.run(["make", "-C", host.PROJECT, "install", f"DESTDIR={root}"])
    host.run(["fakeroot", "mke2fs", "-q", "-t", "ext4", "-d", root, disk,
              "3G"], step="Making the disk")
    return disk
