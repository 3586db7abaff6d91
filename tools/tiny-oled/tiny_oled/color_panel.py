# SPDX-License-Identifier: GPL-2.0-only
"""A Panel that has pixels. Pillow is loaded only when it is needed."""
import time
from typing import TYPE_CHECKING

from .draw.look import Look, color_of
from .draw.styles import BLACK, Color
from .draw.text import Line
from .errors import Error
from .panel import Panel
from .system.devices import Device
from .system.framebuffer import Framebuffer

if TYPE_CHECKING:
    from PIL.Image import Image

    from .draw.pixels import Packer

_TONE_SECONDS = 5


def need_pillow() -> None:
    try:
        import PIL.Image  # noqa: F401
    except ImportError:
        raise Error("drawing on a colour panel needs Pillow. Run 'sudo apt "
                    "install python3-pil'") from None


class ColorPanel(Panel):
    def __init__(self, device: Device) -> None:
        self.framebuffer = Framebuffer(device)
        # Keyed by `dither`: True for pictures, False for text
        self._packers: dict[bool, Packer] = {}
        self._tone: list[bytes] | None = None
        self._tone_due = 0.0
        super().__init__(device, self.framebuffer.size)

    def _write(self, image: "Image", dither: bool) -> None:
        screen = self.framebuffer
        # Someone may set another gamma while we run.
        if dither and time.monotonic() >= self._tone_due:
            self._tone_due = time.monotonic() + _TONE_SECONDS
            if (tone := screen.tone()) != self._tone:
                self._tone = tone
                self._packers.clear()
        if dither not in self._packers:
            from .draw import pixels

            self._packers[dither] = pixels.Packer(
                self.size, screen.bits,
                pixels.true_levels(screen.bits, screen.depth, self._tone)
                if dither and self._tone else
                pixels.even_levels(screen.bits, screen.depth))
        screen.write(self._packers[dither].pack(image, dither))

    def show(self, image: "Image", *,
             background: str | Color = "black") -> None:
        self._check_open()
        need_pillow()
        from .draw.fitting import fit

        self._write(fit(image, self.size, BLACK if background == "black"
                        else color_of(background)), dither=True)

    def _print(self, lines: list[Line], look: Look) -> list[str]:
        need_pillow()
        from .draw import lettering

        image, notes = lettering.draw(lines, self.size, look)
        self._write(image, dither=False)
        return notes

    def _was_drawn_over(self) -> bool:
        return self.framebuffer.read() != self.framebuffer.written

    def clear(self) -> None:
        self._check_open()
        self.framebuffer.write(bytes(self.size[0] * self.size[1]
                                     * self.framebuffer.bits // 8))

    def screenshot(self) -> "Image":
        self._check_open()
        need_pillow()
        from .draw.pixels import unpack

        image = unpack(self.framebuffer.read(), self.size,
                       self.framebuffer.bits)
        tone = self.framebuffer.tone()
        return image.point(list(b"".join(tone))) if tone else image

    def close(self) -> None:
        super().close()
        self.framebuffer.close()
