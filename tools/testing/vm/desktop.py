# SPDX-License-Identifier: GPL-2.0-only
"""What the disk of systemd.py needs for LightDM and labwc, and a monitor."""

from pathlib import Path

from . import host, kernel, stock
from .systemd import UNITS

PACKAGES = ("labwc", "libpam-systemd", "lightdm", "swaybg", "wlr-randr")
_SESSION = "session required pam_unix.so\nsession optional pam_systemd.so\n"
FILES = {
    "etc/pam.d/common-auth": "auth required pam_permit.so\n",
    "etc/pam.d/common-account": "account required pam_permit.so\n",
    "etc/pam.d/common-password": "password required pam_permit.so\n",
    "etc/pam.d/common-session": _SESSION,
    "etc/pam.d/common-session-noninteractive": _SESSION,
    "etc/sysusers.d/lightdm.conf": "u lightdm - - /var/lib/lightdm\n",
    "etc/tmpfiles.d/homes.conf": "d /var/lib/lightdm 750 lightdm lightdm\n",
    "etc/lightdm/lightdm.conf": "[Seat:*]\nautologin-user=pi\n"
    "autologin-session=labwc\nsession-wrapper=/usr/bin/env\n",
    # The renderer that Raspberry Pi OS picks before the Pi 4
    "etc/xdg/labwc/environment": "WLR_RENDERER=pixman\n"
    "WLR_LIBINPUT_NO_DEVICES=1\n",
}
LINKS = {"display-manager.service": f"{UNITS}/lightdm.service"}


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
