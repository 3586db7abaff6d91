# SPDX-License-Identifier: GPL-2.0-only
"""A colour panel as a device of luma.core, for programs that use luma.oled.

    import tiny_oled.luma

    device = tiny_oled.luma.device()    # in place of ssd1351(spi())
"""
import contextlib
import os
from typing import TYPE_CHECKING

from .color_panel import ColorPanel
from .errors import Error, InputError
from .opening import open

try:
    import luma.core.device
    from luma.core.interface.serial import noop
except ImportError as error:
    raise ImportError("tiny_oled.luma needs luma.core. Run 'sudo apt install "
                      "python3-luma.core', or 'pip install luma.core'"
                      ) from error

if TYPE_CHECKING:
    from PIL.Image import Image


class Device(luma.core.device.device):  # type: ignore[misc]
    """What device() returns."""

    def __init__(self, panel: ColorPanel, rotate: int, mode: str) -> None:
        super().__init__(serial_interface=noop())
        self.capabilities(*panel.size, rotate, mode)
        self._panel: ColorPanel | None = panel
        self._brightness_before: float | None = None
        panel.clear()

    @property
    def _open_panel(self) -> ColorPanel:
        if not self._panel:
            raise Error("this device has been cleaned up. Call "
                        "tiny_oled.luma.device() for a new one")
        return self._panel

    def display(self, image: "Image") -> None:
        """Show an image of any mode. One of another size is fitted."""
        from .draw.fitting import fit

        self._open_panel.show(self.preprocess(fit(image, self.size)))

    def contrast(self, level: int) -> None:
        """From 0 to 255. As in luma.oled, 0 is dim but not dark."""
        if not isinstance(level, (int, float)) or not 0 <= level <= 255:
            raise InputError(f"contrast must be from 0 to 255, not {level!r}")
        before = self._open_panel.brightness
        self._open_panel.brightness = max(level, 1) / 255
        if self._brightness_before is None:
            self._brightness_before = before

    def hide(self) -> None:
        """Switch the panel off, until show() or the next program."""
        self._open_panel.framebuffer.blank(True)

    def show(self) -> None:
        """Switch it on again."""
        self._open_panel.framebuffer.blank(False)

    def command(self, *codes: int) -> None:
        raise InputError("the kernel's driver owns the controller, so a "
                         "program cannot send it commands or data")

    def data(self, data: object) -> None:
        self.command()

    def cleanup(self) -> None:
        """Unless `persist` is set, clear the panel and undo contrast().

        luma.core calls this when the program ends.
        """
        panel, self._panel = self._panel, None
        if not panel:
            return
        with contextlib.closing(panel):
            if not self.persist:
                # Unblank too, or the panel would stay dark for programs that
                # only write to the framebuffer.
                panel.clear()
                panel.framebuffer.blank(False)
                if self._brightness_before is not None:
                    panel.brightness = self._brightness_before


def device(name: str | os.PathLike[str] | None = None, *, rotate: int = 0,
           mode: str = "RGB") -> Device:
    """Open a colour panel as tiny_oled.open() does, and clear it.

    `rotate` counts quarter turns clockwise. `mode` is that of the images which
    luma's canvas makes: give "1" for a program that was written for a
    monochrome panel, and draws with fill=1 or fill=255.
    """
    if rotate not in range(4) or mode not in ("1", "RGB", "RGBA"):
        raise InputError("rotate must be 0 to 3, and mode must be '1', 'RGB' "
                         "or 'RGBA'")
    panel = open(name)
    if not isinstance(panel, ColorPanel):
        raise InputError("luma draws pictures, which a character module "
                         "cannot show. Use tiny_oled.open() and print()")
    return Device(panel, rotate, mode)
