# SPDX-License-Identifier: GPL-2.0-only
"""How the user wants a text to look."""
from typing import NamedTuple

from ..errors import InputError
from .styles import Color

ALIGNMENTS = ("left", "center", "right")
TRANSPARENT = "transparent"
SIZES = range(4, 401)


class Look(NamedTuple):
    """None leaves the choice to us."""
    color: str | Color | None = None
    background: str | Color | None = None
    size: int | None = None
    font: str | None = None
    align: str | None = None
    is_log: bool = False    # what does not fit is cut from the start
    row: int | None = None  # of a character module, if not all of them

    def check(self) -> None:
        if self.size is not None and self.size not in SIZES:
            raise InputError("size must be a whole number of pixels, from "
                             f"{SIZES[0]} to {SIZES[-1]}, not {self.size!r}")
        if self.align not in (None, *ALIGNMENTS):
            raise InputError("align must be left, center or right, not "
                             f"{self.align!r}")


def color_of(color: str | Color) -> Color:
    """From a name, "#ff8000", or three numbers. Needs Pillow."""
    from PIL import ImageColor

    try:
        red, green, blue, *_ = bytes(
            ImageColor.getrgb(color) if isinstance(color, str) else [*color])
    except (TypeError, ValueError):
        raise InputError(f"{color!r} is not a colour. Give a name such as "
                         "orange, or a value such as '#ff8000'") from None
    return red, green, blue
