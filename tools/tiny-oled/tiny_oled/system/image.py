# SPDX-License-Identifier: GPL-2.0-only
"""Tells a running system from an image that is being built in a chroot."""
import os
from pathlib import Path

from ..files import read_text

# Left by Docker, Podman and systemd-nspawn
_CONTAINER_MARKS = ("/.dockerenv", "/run/.containerenv", "/run/host")


def is_being_built() -> bool:
    """If so, the kernel, /sys and /dev are those of some other machine."""
    # As systemd's own tools do
    if os.environ.get("SYSTEMD_IGNORE_CHROOT") == "1":
        return False
    try:
        if not os.path.samefile("/", "/proc/1/root"):
            return True
    except PermissionError:
        return False
    except OSError:
        return not read_text(Path("/proc/version"))
    return any(map(os.path.exists, _CONTAINER_MARKS))
