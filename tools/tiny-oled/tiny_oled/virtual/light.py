# SPDX-License-Identifier: GPL-2.0-only
"""A virtual panel's brightness, and its on and off switch."""
from collections.abc import Callable

from ..system.backlight import Backlight
from .device import VirtualDevice
from .store import State, state_of


class Light(Backlight):
    def __init__(self, device: VirtualDevice, steps: int, default: int,
                 show: Callable[[State], None]) -> None:
        self._virtual, self._show = device, show
        self._defaults = {"max_brightness": steps, "brightness": default,
                          "bl_power": 0}

    def _get(self, name: str) -> int:
        with state_of(self._virtual) as state:
            return int(state.get(name, self._defaults[name]))

    def _set(self, name: str, value: int) -> None:
        with state_of(self._virtual) as state:
            state[name] = value
            self._show(state)

    def part(self, state: State) -> float:
        """From 0, which is dark, to 1"""
        now = self._defaults | state
        return 0 if now["bl_power"] else float(now["brightness"]
                                               / now["max_brightness"])

    def wake(self) -> None:
        """It is never idle."""
