# SPDX-License-Identifier: GPL-2.0-only
"""What a panel of either kind can do."""
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .draw.look import Look
from .draw.styles import Color
from .draw.text import Line, lines_of
from .errors import Error, InputError
from .system.backlight import Backlight
from .system.devices import Device

if TYPE_CHECKING:
    from PIL.Image import Image


class Panel(ABC):
    """A colour panel or a character module, as tiny_oled.open() gives it.

    What was drawn stays after the panel is closed, and after the program ends.
    Every error that a method raises is a tiny_oled.Error.
    """

    def __init__(self, device: Device, size: tuple[int, int],
                 backlight: Backlight) -> None:
        self._device, self._size, self._backlight = device, size, backlight
        self._is_closed = False

    def __repr__(self) -> str:
        return f"<tiny_oled.Panel {self._device.model} at {self._device.name}>"

    def __enter__(self) -> "Panel":
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def _check_open(self) -> None:
        if self._is_closed:
            raise Error(f"{self._device.name} has been closed")

    @property
    def size(self) -> tuple[int, int]:
        """Width and height: in pixels, or a module's columns and rows."""
        return self._size

    @property
    def has_pixels(self) -> bool:
        """True for a colour panel, and false for a character module."""
        return not self._device.is_text

    @property
    def brightness(self) -> float:
        """From 0, which is dark, to 1. It reads back as the nearest step."""
        self._check_open()
        return self._backlight.level

    @brightness.setter
    def brightness(self, level: float) -> None:
        self._check_open()
        if not isinstance(level, (int, float)) or not 0 <= level <= 1:
            raise InputError("brightness must be a number from 0 to 1, not "
                             f"{level!r}")
        self._backlight.level = level

    def on(self) -> None:
        """Switch the panel on again, also if it went off when idle."""
        self._check_open()
        self._backlight.is_on = True
        self._backlight.wake()

    def off(self) -> None:
        """Switch the panel off. It keeps its picture and its brightness."""
        self._check_open()
        self._backlight.is_on = False

    def show(self, image: "Image", *,
             background: str | Color | None = None) -> None:
        """Show a Pillow image of any mode and size, on a colour panel.

        It is turned upright, and made as large as fits. `background` fills the
        rest of the panel, and what is transparent. Without it that is black,
        but white behind a black icon that was opened from a file.
        """
        raise InputError(f"{self._device.name} is a character module, which "
                         "can show text but no picture")

    def print(self, text: object = "", *, color: str | Color | None = None,
              background: str | Color | None = None, size: int | None = None,
              font: str | None = None, align: str | None = None) -> list[str]:
        """Replace what the panel shows with a text.

        `align` is "left", "center" or "right". The rest is for a colour panel,
        which also obeys a terminal's colour sequences. A colour is a name,
        "#ff8000" or (255, 128, 0). `size` is in pixels; without it the text is
        as large as fits. `font` is a font's file or its name.

        Returns a sentence for each thing that could not be shown, such as
        lines that do not fit. Usually the list is empty.
        """
        self._check_open()
        look = Look(color, background, size, None if font is None
                    else str(font), align)
        look.check()
        return self._print(self._lines(text), look)

    def _lines(self, text: object) -> list[Line]:
        return lines_of(text if isinstance(text, bytes) else str(text))

    @abstractmethod
    def _print(self, lines: list[Line], look: Look) -> list[str]:
        """print --follow calls this too, with lines that it has kept."""

    @abstractmethod
    def _contents(self) -> bytes:
        """What any program has written, to compare or to put back."""

    @abstractmethod
    def _put_back(self, contents: bytes) -> None:
        """Show again what _contents() gave."""

    def _has_no(self, what: str) -> InputError:
        return InputError(f"{self._device.name} is a colour panel, which has "
                          f"no {what}. Name a character module in open()")

    def set_row(self, row: int, text: object) -> None:
        """Replace one row of a character module. The top one is 0.

        All else stays as it is, so programs and threads may each have a row.
        """
        raise self._has_no("rows")

    def set_glyph(self, number: int, rows: Iterable[int]) -> None:
        """Define what a character module shows for chr(number), 0 to 7.

        `rows` are its eight rows of dots from the top, such as 0b01110.
        """
        raise self._has_no("glyphs")

    @property
    def marquee(self) -> int:
        """The characters a second at which a module's long rows scroll."""
        raise self._has_no("marquee")

    @marquee.setter
    def marquee(self, speed: int) -> None:
        raise self._has_no("marquee")

    @abstractmethod
    def clear(self) -> None:
        """Make the panel black, or empty."""

    @abstractmethod
    def screenshot(self) -> "Image | str":
        """The panel's picture, which it keeps while it is dark too.

        A colour panel gives a Pillow image of mode RGB. A character module
        gives its rows as one string, with a newline between them. Raises
        DeviceError while a program draws through DRM.
        """

    def close(self) -> None:
        """Let go of the panel. The end of a "with" block does this too."""
        self._is_closed = True
