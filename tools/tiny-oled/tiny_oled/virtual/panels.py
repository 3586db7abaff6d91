# SPDX-License-Identifier: GPL-2.0-only
"""A virtual panel has the class of a real one, with other parts inside."""
from ..character_panel import CharacterPanel
from ..color_panel import ColorPanel
from ..panel import Panel
from ..system.devices import Device
from .color import VirtualFramebuffer
from .device import VirtualDevice
from .text import VirtualCharacters


def open_virtual(device: Device) -> Panel:
    assert isinstance(device, VirtualDevice)
    if device.is_text:
        rows = VirtualCharacters(device)
        return CharacterPanel(device, rows, rows.light)
    pixels = VirtualFramebuffer(device)
    return ColorPanel(device, pixels, pixels.light)
