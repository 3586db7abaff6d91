# SPDX-License-Identifier: GPL-2.0-only
"""Our systemd units, as installing and removing must treat them."""
import contextlib
import os
import subprocess
from pathlib import Path

from . import image

_UNITS = ("tiny-oled-dashboard.service", "tiny-oled-dashboard@*.service")


def _systemctl(*arguments: str) -> None:
    if os.path.isdir("/run/systemd/system") and not image.is_being_built():
        subprocess.run(["systemctl", *arguments], stdin=subprocess.DEVNULL)


def refresh() -> None:
    """Restart any running dashboard, so that it uses the new code."""
    _systemctl("daemon-reload")
    _systemctl("try-restart", *_UNITS)


def remove() -> None:
    _systemctl("stop", *_UNITS)
    for link in [link for unit in _UNITS for link
                 in Path("/etc/systemd/system").glob(f"*.wants/{unit}")]:
        link.unlink()
        with contextlib.suppress(OSError):
            link.parent.rmdir()
