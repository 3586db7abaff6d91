# SPDX-License-Identifier: GPL-2.0-only
"""Finds a panel by its name, and gives it the class for its kind."""
import os
from pathlib import Path

from .panel import Panel
from .system import devices
from .system.devices import Device


def open_device(device: Device) -> Panel:
    # Each kind loads only its own code, which makes a start much quicker.
    if device.is_text:
        from .character_panel import CharacterPanel

        return CharacterPanel(device)
    from .color_panel import ColorPanel

    return ColorPanel(device)


def open(name: str | os.PathLike[str] | None = None) -> Panel:
    """Open a panel, and leave what it shows as it is.

    `name` is a place such as "spi0.1" or "1-003c", a model such as
    "nhd-0216aw", or a path such as "/dev/fb1" or "/dev/lcd". With no name, the
    environment variable TINY_OLED_PANEL gives it. Failing that, this opens the
    only colour panel or, if there is none, the only character module.

    Raises NotFoundError if that leaves no panel or several, and DeviceError if
    the system refuses.
    """
    word = os.fspath(name) if isinstance(name, os.PathLike) else name
    return open_device(devices.only(devices.choose(
        Path("/"), None if word is None else str(word))))
