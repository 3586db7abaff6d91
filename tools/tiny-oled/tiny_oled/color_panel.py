# SPDX-License-Identifier: GPL-2.0-only
"""A Panel that has pixels. Pillow is loaded only when it is needed."""
import time
from typing import TYPE_CHECKING

from .draw.look import Look, color_of
from .draw.styles import Color
from .draw.text import Line
from .errors import DeviceError, Error
from .panel import Panel
from .system.backlight import Backlight
from .system.devices import Device

if TYPE_CHECKING:
    from PIL.Image import Image

    from .draw.pixels import Packer
    from .system.framebuffer import Framebuffer
    from .virtual.color import VirtualFramebuffer

_TONE_SECONDS = 5


def need_pillow() -> None:
    try:
        import PIL.Image  # noqa: F401
    except ImportError:
        raise Error("drawing on a colour panel needs Pillow. Run 'sudo apt "
                    "install python3-pil'") from None


class ColorPanel(Panel):
    def __init__(self, device: Device,
                 framebuffer: "Framebuffer | VirtualFramebuffer",
                 backlight: Backlight) -> None:
        self.framebuffer = framebuffer
        # Keyed by `dither`: True for pictures, False for text
        self._packers: dict[bool, Packer] = {}
        self._shades = self.framebuffer.shades()
        self._shades_due = time.monotonic() + _TONE_SECONDS
        super().__init__(device, framebuffer.size, backlight)

    def _packer(self, dither: bool) -> "Packer":
        # Someone may set another gamma while we run.
        if time.monotonic() >= self._shades_due:
            self._shades_due = time.monotonic() + _TONE_SECONDS
            if (shades := self.framebuffer.shades()) != self._shades:
                self._shades = shades
                self._packers.clear()
        if dither not in self._packers:
            from .draw import pixels

            self._packers[dither] = pixels.Packer(self.size, self._shades,
                                                  dither)
        return self._packers[dither]

    def show(self, image: "Image", *,
             background: str | Color | None = None) -> None:
        self._check_open()
        need_pillow()
        from .draw.fitting import fit

        self.framebuffer.write(self._packer(dither=True).pack(fit(
            image, self.size,
            None if background is None else color_of(background))))

    def _print(self, lines: list[Line], look: Look) -> list[str]:
        if look.color is not None or look.background is not None:
            need_pillow()
        from .draw import lettering

        canvas, notes = lettering.draw(lines, self.size, look)
        self.framebuffer.write(
            self._packer(dither=False).pack_bands(canvas.bands()))
        return notes

    def on(self) -> None:
        super().on()
        # A program or the console may have blanked it.
        self.framebuffer.blank(False)

    def _contents(self) -> bytes:
        return self.framebuffer.read()

    def _put_back(self, contents: bytes) -> None:
        self.framebuffer.write(contents)

    def clear(self) -> None:
        self._check_open()
        self.framebuffer.write(bytes(self.size[0] * self.size[1]
                                     * self.framebuffer.bits // 8))

    def screenshot(self) -> "Image":
        self._check_open()
        need_pillow()
        from .draw.pixels import unpack

        if self._device.is_taken_by_drm:
            raise DeviceError(
                f"{self._device.name} shows the picture of a program that "
                "draws through DRM, such as a desktop or a video player, and "
                "a screenshot cannot see that. End the program, or have it "
                "take the screenshot")
        image = unpack(self.framebuffer.read(), self.size,
                       self.framebuffer.bits)
        tone = self.framebuffer.tone()
        return image.point(list(b"".join(tone))) if tone else image

    def close(self) -> None:
        super().close()
        self.framebuffer.close()
