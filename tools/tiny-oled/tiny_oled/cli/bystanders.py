# SPDX-License-Identifier: GPL-2.0-only
"""Keeps what other panels show while --now changes one.

To remove an overlay, dtoverlay takes out all that were loaded after it and
puts them back. Their panels then start afresh.
"""
import contextlib
from collections.abc import Container, Iterator, Sequence
from pathlib import Path

from ..config.places import Place
from ..errors import Error
from ..files import read_text
from ..opening import open_device
from ..system import devices, live
from ..system.access import write
from ..system.backlight import Backlight
from ..system.devices import Device

# The files of sysfs that programs may have set, in the order to set them in
_SETTINGS = ("gamma", "orbit", "rom", "encoding", "marquee", "reverse",
             "fade_frames", "fade", "double_height", "shift", "scroll_rows",
             "scroll", "resend", "keep_at_shutdown",
             "power/autosuspend_delay_ms", "power/control")


class Memory:
    """All that a panel forgets when the driver takes it anew"""

    def __init__(self, device: Device) -> None:
        self._device, self._binding = device, device.binding
        light = Backlight(device)
        self._level, self._is_on = light.level, light.is_on
        self._settings = {name: value for name in _SETTINGS
                          if (value := read_text(device.path / name))}
        with open_device(device) as panel:
            self._size, self._contents = panel.size, panel._contents()

    def put_back(self, but: Container[str] = ()) -> None:
        old = self._device
        if old.binding == self._binding:
            return
        if device := live.wait_until(lambda: devices.named(old.root,
                                                           old.name)):
            with open_device(device) as panel:
                if panel.size == self._size:
                    panel._put_back(self._contents)
            for name, value in self._settings.items():
                if name not in but:
                    # It may not suit a panel whose size has changed.
                    with contextlib.suppress(OSError):
                        write(device.path / name, value.encode())
            light = Backlight(device)
            light.level, light.is_on = self._level, self._is_on


@contextlib.contextmanager
def kept(root: Path, changing: Sequence[Place]) -> Iterator[None]:
    """A panel that does not work is no reason to stop the change."""
    others = []
    for device in devices.find(root):
        if not any(map(device.is_at, changing)):
            with contextlib.suppress(Error):
                others.append(Memory(device))
    try:
        yield
    finally:
        for each in others:
            with contextlib.suppress(Error):
                each.put_back()
