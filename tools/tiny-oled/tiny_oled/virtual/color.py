# SPDX-License-Identifier: GPL-2.0-only
"""A virtual colour panel: its framebuffer and its light."""
import functools

from ..color_panel import need_pillow
from ..config import levels, limits, tones
from ..config.catalog import find_panel
from ..config.tones import Shades
from .device import VirtualDevice
from .light import Light
from .showing import show_picture
from .store import State, state_of


class VirtualFramebuffer:
    """It has the methods of Framebuffer, and the real panel's defaults."""
    bits = 16

    def __init__(self, device: VirtualDevice) -> None:
        need_pillow()
        self._device, self._model = device, find_panel(device.model)
        self.size = self._model.size
        self._has_written = False
        glass = limits.GLASSES[device.model]
        steps = levels.count(
            glass.contrast, glass.precharge_voltage,
            bool(limits.CHIPS[device.controller].dims_by_precharge))
        self.light = Light(device, steps, steps, self._show)

    def _pixels(self, state: State) -> bytes:
        return bytes(state.get("pixels") or 2 * self.size[0] * self.size[1])

    def _show(self, state: State) -> None:
        from ..draw.pixels import unpack

        # A driver's steps look about evenly spaced, as sRGB's values do.
        part = 0 if state.get("blank") else self.light.part(state)
        show_picture(self._device, unpack(
            self._pixels(state), self.size, self.bits).point(
                [round(value * part) for value in b"".join(self.tone())]))

    def write(self, pixels: bytes) -> None:
        with state_of(self._device) as state:
            state["pixels"] = pixels
            if not self._has_written:
                state["blank"], self._has_written = False, True
            self._show(state)

    def read(self) -> bytes:
        with state_of(self._device) as state:
            return self._pixels(state)

    @functools.cached_property
    def _tone(self) -> tuple[bytes, ...]:
        return tones.in_srgb(self._model, 16)

    def tone(self) -> tuple[bytes, ...]:
        return self._tone

    def shades(self) -> Shades:
        return Shades(self.bits, 16, self._tone)

    def blank(self, blank: bool) -> None:
        with state_of(self._device) as state:
            state["blank"] = blank
            self._show(state)

    def close(self) -> None:
        """Nothing stays open."""
