# SPDX-License-Identifier: GPL-2.0-only
"""The patterns from which "tiny-oled tune" learns how a panel is wired.

Each repeats over the whole picture, since any part of it may be the one that
is on the panel. Like the test pattern, they need no Pillow.
"""
from .pattern import Color, packed_pixel

BLACK, WHITE, RED, GREEN, PURPLE = range(5)
_COLORS: tuple[Color, ...] = ((0, 0, 0), (255, 255, 255), (255, 0, 0),
                              (0, 255, 0), (255, 0, 255))

# A ruler has a mark every so many pixels.
PITCH = 12
MARKS = "0123456789A"
# At each side, so many dashes can come into view.
DASHES = 8

# Each sign is five rows of three dots.
_SIGNS = dict(zip(MARKS + "F", (
    "### #.# #.# #.# ###", ".#. ##. .#. .#. ###", "### ..# ### #.. ###",
    "### ..# ### ..# ###", "#.# #.# ### ..# ..#", "### #.. ### ..# ###",
    "### #.. ### #.# ###", "### ..# ..# ..# ..#", "### #.# ### #.# ###",
    "### #.# ### ..# ###", ".#. #.# ### #.# #.#", "### #.. ##. #.. #..")))


def dots(sign: str) -> list[str]:
    return _SIGNS[sign].split()


class Square:
    """A picture as large as the controller's memory, in the colours above"""

    def __init__(self, side: int, color: int = BLACK) -> None:
        self.side = side
        self._pixels = bytearray([color]) * side * side

    def fill(self, left: int, top: int, width: int, height: int,
             color: int) -> None:
        start, end = max(left, 0), min(left + width, self.side)
        for y in range(max(top, 0), min(top + height, self.side)):
            if start < end:
                self._pixels[y * self.side + start:y * self.side + end] = (
                    bytes([color]) * (end - start))

    def write(self, sign: str, left: int, top: int, scale: int) -> None:
        for y, row in enumerate(dots(sign)):
            for x, dot in enumerate(row):
                if dot == "#":
                    self.fill(left + x * scale, top + y * scale, scale, scale,
                              WHITE)

    def packed(self, bits: int) -> bytes:
        table = [packed_pixel(color, bits) for color in _COLORS]
        return b"".join(map(table.__getitem__, self._pixels))


def stripes(side: int) -> Square:
    """They blend to grey, unless the panel shows only every second row."""
    square = Square(side, GREEN)
    for y in range(1, side, 2):
        square.fill(0, y, side, 1, PURPLE)
    return square


def letters(side: int) -> Square:
    square = Square(side)
    for top in range(0, side, 21):
        for left in range(0, side, 21):
            square.write("F", left, top, 3)
    return square


def ruler(side: int, axis: int) -> Square:
    """Mark n starts n * PITCH pixels from the left (axis 0) or the top."""
    square = Square(side)
    for number, mark in enumerate(MARKS):
        for across in range(0, side, 20):
            along = number * PITCH
            left, top = (across, along) if axis else (along, across)
            square.write(mark, left, top, 2)
    return square


def dashes(side: int, axis: int, corner: tuple[int, int],
           size: tuple[int, int]) -> Square:
    """For a panel of `size` whose top left is guessed to be at `corner`.

    The dashes end just outside it, each a pixel further out than the last. So
    as many come into view as the guess is pixels wrong.
    """
    square = Square(side)
    middle = [start + length // 2 for start, length in zip(corner, size)]
    square.fill(middle[0] - 2, middle[1] - 2, 4, 4, WHITE)
    for n in range(DASHES):
        across = middle[1 - axis] + 5 * (n - DASHES // 2) + 1
        for along in corner[axis] - n - side, corner[axis] + size[axis] + n:
            if axis:
                square.fill(across, along, 3, side, GREEN)
            else:
                square.fill(along, across, side, 3, GREEN)
    return square
