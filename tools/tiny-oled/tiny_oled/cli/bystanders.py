# SPDX-License-Identifier: GPL-2.0-only
"""Keeps what other panels show while --now changes one.

To remove an overlay, dtoverlay takes out all that were loaded after it and
puts them back. Their panels then start afresh.
"""
import contextlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..config.places import Place
from ..errors import Error
from ..opening import open_device
from ..system import devices, live
from ..system.backlight import Backlight
from ..system.devices import Device


class _Bystander:
    def __init__(self, device: Device) -> None:
        self._device, self._binding = device, device.binding
        light = Backlight(device)
        self._level, self._is_on = light.level, light.is_on
        with open_device(device) as panel:
            self._contents = panel._contents()

    def put_back(self) -> None:
        old = self._device
        if old.binding == self._binding:
            return
        if device := live.wait_until(lambda: devices.named(old.root,
                                                           old.name)):
            light = Backlight(device)
            light.level, light.is_on = self._level, self._is_on
            with open_device(device) as panel:
                panel._put_back(self._contents)


@contextlib.contextmanager
def kept(root: Path, changing: Sequence[Place]) -> Iterator[None]:
    """A panel that does not work is no reason to stop the change."""
    others = []
    for device in devices.find(root):
        if not any(map(device.is_at, changing)):
            with contextlib.suppress(Error):
                others.append(_Bystander(device))
    try:
        yield
    finally:
        for each in others:
            with contextlib.suppress(Error):
                each.put_back()
