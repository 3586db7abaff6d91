# SPDX-License-Identifier: GPL-2.0-only
"""A terminal's colours and attributes, and the sequences that set them."""
from typing import NamedTuple

Color = tuple[int, int, int]
BLACK, WHITE = (0, 0, 0), (255, 255, 255)

# Black, red, green, yellow, blue, magenta, cyan and white; then the bright
# ones. As letters, each has a contrast of 4.5 to 1 or more against black.
_PALETTE = (0x808080, 0xff4a42, 0x29d742, 0xffcb21, 0x5292ff, 0xe765f7,
            0x21d3de, 0xd6d7d6, 0x9c9e9c, 0xff8684, 0x7bff84, 0xffff63,
            0x94baff, 0xff9eff, 0x84ffff, 0xffffff)
_CUBE = (0, 95, 135, 175, 215, 255)


def is_light(color: Color) -> bool:
    return 3 * color[0] + 6 * color[1] + color[2] > 1250


def _numbered(number: int) -> Color:
    """One of a terminal's 256 colours."""
    if number < 16:
        red, green, blue = _PALETTE[number].to_bytes(3)
        return red, green, blue
    if number < 232:
        number -= 16
        return _CUBE[number // 36], _CUBE[number // 6 % 6], _CUBE[number % 6]
    grey = 8 + 10 * (number - 232)
    return grey, grey, grey


def _darker(color: Color) -> Color:
    return color[0] * 5 // 8, color[1] * 5 // 8, color[2] * 5 // 8


def _long_color(numbers: list[int]) -> tuple[Color | int | None, int]:
    """From what follows a 38 or a 48. Also says how many numbers it took."""
    match numbers:
        case [5, number, *_]:
            return min(number, 255), 2
        case [2, red, green, blue, *_]:
            return (min(red, 255), min(green, 255), min(blue, 255)), 4
    return None, len(numbers)


class Style(NamedTuple):
    """A colour is the page's own (None), a terminal's number, or exact."""
    color: Color | int | None = None
    background: Color | int | None = None
    bold: bool = False
    reverse: bool = False

    def after(self, parameters: str) -> "Style":
        """Obeys a sequence such as ESC [ 1;31 m, given its "1;31"."""
        numbers = []
        for group in parameters.split(";"):
            parts = [int(part[:4] or 0) for part in group.split(":")]
            # In 38:2::R:G:B, the empty part would name a colour space.
            if len(parts) == 6:
                del parts[2]
            numbers += parts if parts[0] in (38, 48) else parts[:1]

        color, background, bold, reverse = self
        while numbers:
            code = numbers.pop(0)
            if code == 0:
                color, background, bold, reverse = Style()
            elif code in (1, 22):
                bold = code == 1
            elif code in (7, 27):
                reverse = code == 7
            elif code in (38, 48, 58):
                chosen, taken = _long_color(numbers)
                del numbers[:taken]
                color = chosen if code == 38 else color
                background = chosen if code == 48 else background
            elif code // 10 in (3, 4, 9, 10):
                chosen = (code % 10 + 8 * (code >= 90) if code % 10 < 8
                          else None)
                color = chosen if code // 10 in (3, 9) else color
                background = chosen if code // 10 in (4, 10) else background
        return Style(color, background, bold, reverse)

    def colors(self, ink: Color, paper: Color) -> tuple[Color, Color]:
        """The text and background colours, given the page's defaults."""
        color, background = self.color, self.background
        if isinstance(background, int):
            # The palette is light, and would drown the letters.
            background = (BLACK if background == 0 else
                          _darker(_numbered(background)) if background < 7
                          else _numbered(background))
        behind = background or paper
        if color == 0 and behind != BLACK:
            color = BLACK
        elif isinstance(color, int):
            color = (_darker(_numbered(color)) if color < 16
                     and is_light(behind) else _numbered(color))
        elif not color and background and is_light(ink) == is_light(behind):
            color = BLACK if is_light(behind) else WHITE
        return (behind, color or ink) if self.reverse else (color or ink,
                                                            behind)
