# SPDX-License-Identifier: GPL-2.0-only
"""Checks that each file of a driver includes only headers of those below it.

So a driver reaches its extras through one header, and no stage can call back
to an earlier one.
"""

import re
from pathlib import Path

from vm import host

DRIVERS = host.PROJECT / "drivers"
# From the bottom up, without the driver's name and the suffix. "" is the
# driver's own header. extras/extras.h is how a driver tells its extras things.
ORDER = {
    "gpu/drm/ssd1333": (
        "limits", "panels", "bus", "frame|levels", "tone|cover",
        "config|refine", "plan", "ctrl|outage|resend", "sync", "",
        "backlight|kms|sysfs|core|spi|i2c", "extras/.*"),
    "auxdisplay/us2066": (
        "limits", "config", "panels|bus|numbers", "spi-frame|command",
        "ctrl|effects", "plan", "screen|outage|resend", "sync", "",
        "backlight|lcd|sysfs|core|spi|i2c", "extras/charset",
        "extras/(text|generated/.*)", "extras/(input|output)/.*", "extras/.*"),
}


def _place(path: Path, folder: Path, order: tuple[str, ...]) -> int | None:
    if path.name.endswith("-extras.h"):
        return 0
    name = re.sub(rf"{folder.name}-?|\.[ch]$", "",
                  str(path.resolve().relative_to(folder.resolve())))
    return next((height for height, pattern in enumerate(order)
                 if re.fullmatch(pattern, name)), None)


def check(drivers: Path = DRIVERS) -> str:
    complaints = ""
    for name, order in ORDER.items():
        folder = drivers / name
        for file in sorted(folder.rglob("*.[ch]")):
            if file.name.endswith((".mod.c", "-unit.c")):
                continue
            own = _place(file, folder, order)
            if own is None:
                complaints += f"{file.name} has no place in {__name__}\n"
                continue
            for header in re.findall(r'#include "(.*)"', file.read_text()):
                path = file.parent / header
                if path.exists() and (_place(path, folder, order) or 0) > own:
                    complaints += (f"{file.name} must not include {header}, "
                                   "which lies above it\n")
    return complaints
