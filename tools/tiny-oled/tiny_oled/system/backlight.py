# SPDX-License-Identifier: GPL-2.0-only
"""The brightness of a panel of either kind, and its on and off switch."""
from ..files import read_text
from .access import Blaming, write
from .devices import Device

# The values of bl_power, from linux/backlight.h
_ON, _OFF = 0, 4


class Backlight:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._folder = device.path / "backlight" / device.name

    def _get(self, name: str) -> int:
        with Blaming(self._device):
            return int((self._folder / name).read_bytes())

    def _set(self, name: str, value: int) -> None:
        with Blaming(self._device):
            write(self._folder / name, b"%d\n" % value)

    @property
    def level(self) -> float:
        """From 0 to 1. Only 0 itself is dark."""
        return self._get("brightness") / self._get("max_brightness")

    @level.setter
    def level(self, level: float) -> None:
        step = round(level * self._get("max_brightness"))
        self._set("brightness", max(step, level > 0))

    @property
    def is_on(self) -> bool:
        """The switch leaves the level alone."""
        return self._get("bl_power") == _ON

    @is_on.setter
    def is_on(self, on: bool) -> None:
        self._set("bl_power", _ON if on else _OFF)

    def wake(self) -> None:
        """Light a panel that has switched off when idle, as a change would."""
        if read_text(self._device.path / "power/runtime_status").startswith(
                "suspend"):
            self.start_afresh()

    def start_afresh(self) -> None:
        """Have the controller reset, and everything sent to it again."""
        with Blaming(self._device):
            write(self._device.path / "reinit", b"1\n")
