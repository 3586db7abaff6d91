# SPDX-License-Identifier: GPL-2.0-only
"""tiny_oled.text()."""
from typing import TYPE_CHECKING

from .draw.look import Look
from .draw.styles import Color
from .draw.text import lines_of
from .errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_PIXELS = 4096


def text(text: object, box: tuple[int | None, int], *,
         color: str | Color | None = None,
         background: str | Color | None = None, size: int | None = None,
         font: str | None = None, align: str | None = None) -> "Image":
    """A text as a Pillow image, to paste into a picture of your own.

    `box` is the image's width and height. A text that does not fit ends in an
    ellipsis. With a width of None, the image is as wide as the text. The
    options are those of Panel.print(), and info["notes"] has what that would
    return. The mode is RGB, or RGBA with background="transparent".
    """
    from .color_panel import need_pillow

    need_pillow()
    from .draw import lettering

    if not (isinstance(box, (tuple, list)) and len(box) == 2 and all(
            isinstance(side, int) and 0 < side <= _MOST_PIXELS
            for side in box[box[0] is None:])):
        raise InputError("box must be a width and a height in whole pixels, "
                         f"from 1 to {_MOST_PIXELS}, not {box!r}")
    look = Look(color, background, size, None if font is None else str(font),
                align)
    look.check()
    canvas, notes = lettering.draw(
        lines_of(text if isinstance(text, bytes) else str(text)), box, look)
    image = canvas.image()
    image.info["notes"] = notes
    return image
