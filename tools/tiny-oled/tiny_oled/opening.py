# SPDX-License-Identifier: GPL-2.0-only
"""Finds a panel by its name, and gives it the parts for its kind.

Each kind loads only its own code. That makes a start much quicker, and keeps
what only Linux has away from virtual panels.
"""
import os
from pathlib import Path

from .panel import Panel
from .system import devices
from .system.backlight import Backlight
from .system.devices import VIRTUAL, Device


def choose(root: Path, word: str | None) -> list[Device]:
    """As devices.choose(), but a word can name a virtual panel too."""
    name = word or os.environ.get(devices.DEFAULT_VARIABLE) or ""
    if name.partition(":")[0].lower() != VIRTUAL:
        return devices.choose(root, word)
    from .virtual.device import named

    return [named(root, name)]


def open_device(device: Device) -> Panel:
    if device.bus_type == VIRTUAL:
        from .virtual.panels import open_virtual

        return open_virtual(device)
    if device.is_text:
        from .character_panel import CharacterPanel
        from .system.characters import Characters

        return CharacterPanel(device, Characters(device), Backlight(device))
    from .color_panel import ColorPanel
    from .system.framebuffer import Framebuffer

    return ColorPanel(device, Framebuffer(device), Backlight(device))


def light_of(device: Device) -> Backlight:
    """A real panel's can be set without the right to draw on it."""
    return (open_device(device)._backlight if device.bus_type == VIRTUAL
            else Backlight(device))


def open(name: str | os.PathLike[str] | None = None) -> Panel:
    """Open a panel, and leave what it shows as it is.

    `name` is a place such as "spi0.1" or "1-003c", a model such as
    "nhd-0216aw", or a path such as "/dev/fb1" or "/dev/lcd". "virtual:MODEL"
    draws in the terminal, and "virtual:MODEL:FILE" in a .png or a .txt.

    With no name, the environment variable TINY_OLED_PANEL gives it. Failing
    that, this opens the only colour panel or, if there is none, the only
    character module.

    Raises NotFoundError if that leaves no panel or several, and DeviceError if
    the system refuses.
    """
    word = os.fspath(name) if isinstance(name, os.PathLike) else name
    return open_device(devices.only(choose(
        Path("/"), None if word is None else str(word))))
