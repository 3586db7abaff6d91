# SPDX-License-Identifier: GPL-2.0-only
"""Tells a running system from an image that is being built in a chroot."""
import os
from pathlib import Path

from ..files import read_text

# Left by Docker, Podman and systemd-nspawn
_CONTAINER_MARKS = ("/.dockerenv", "/run/.containerenv", "/run/host")


def _root_of(process: str) -> list[list[str]]:
    """The device, and the folder on it, that a process has mounted as /."""
    mounts = map(str.split, read_text(Path("/proc", process, "mountinfo"))
                 .splitlines())
    return [mount[2:4] for mount in mounts if mount[4] == "/"][-1:]


def is_being_built() -> bool:
    """If so, the kernel, /sys and /dev are those of some other machine."""
    # As systemd's own tools do
    if os.environ.get("SYSTEMD_IGNORE_CHROOT") == "1":
        return False
    own = _root_of("self")
    return (not own or _root_of("1") not in (own, [])
            or any(map(os.path.exists, _CONTAINER_MARKS)))
