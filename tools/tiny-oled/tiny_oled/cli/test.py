# SPDX-License-Identifier: GPL-2.0-only
"""The command test."""
import os
from types import SimpleNamespace

from ..color_panel import ColorPanel
from ..draw import pattern
from ..opening import open_device
from ..system.backlight import Backlight
from ..system.devices import VIRTUAL, Device
from .messages import say, wrap
from .targets import chosen, darkness, for_each, tell


def _draw(device: Device) -> str:
    """Draw the test pattern, and return a description of it.

    This avoids Pillow, so that a first test works before that is installed.
    """
    with open_device(device) as panel:
        if not isinstance(panel, ColorPanel):
            panel.print(text := pattern.text(*panel.size))
            return text
        panel.framebuffer.write(pattern.packed(panel.size,
                                               panel.framebuffer.bits))
    return ("a white frame on all four edges; an arrow and UP, upright; "
            "below them R on red, G on green and B on blue; and at the bottom "
            "a grey that, from a distance, is as bright as the fine lines "
            "beside it")


def run(args: SimpleNamespace) -> int:
    shown = []

    def act(device: Device) -> None:
        expected = _draw(device)
        if device.bus_type == VIRTUAL:
            return
        # A container may not, and then has to wait for the driver's resending.
        if os.access(device.path / "reinit", os.W_OK):
            Backlight(device).start_afresh()
        shown.append(device)
        print(f"{device.model} at {device.name} should show:")
        print(wrap(expected, "  ", "  "), flush=True)
        tell(device, darkness(device))

    status = for_each(chosen(args), act)
    if shown:
        say("If it looks different, or is dark, run 'sudo tiny-oled tune'.")
    return status
