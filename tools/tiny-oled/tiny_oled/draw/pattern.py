# SPDX-License-Identifier: GPL-2.0-only
"""The test patterns, in which each fault of a set-up looks different."""

Color = tuple[int, int, int]
Picture = list[list[Color]]

BLACK, WHITE = (0, 0, 0), (255, 255, 255)
BARS = {"R": (255, 0, 0), "G": (0, 255, 0), "B": (0, 0, 255)}
# It has half the light of white in sRGB, as do black and white lines.
HALF_LIGHT = (189, 190, 189)
TICK_SPACING = 8

_GLYPHS = {
    "R": ("###.", "#..#", "###.", "#.#.", "#..#"),
    "G": (".###", "#...", "#.##", "#..#", ".###"),
    "B": ("###.", "#..#", "###.", "#..#", "###."),
    "U": ("#..#", "#..#", "#..#", "#..#", ".##."),
    "P": ("###.", "#..#", "###.", "#...", "#..."),
    "^": ("..#..", ".###.", "#.#.#", "..#..", "..#.."),
}
_GLYPH_HEIGHT = 5


def _fill(picture: Picture, left: int, top: int, width: int, height: int,
          color: Color) -> None:
    for row in picture[max(top, 0):max(top + height, 0)]:
        for x in range(max(left, 0), min(left + width, len(row))):
            row[x] = color


def _write(picture: Picture, text: str, centre_x: int, centre_y: int,
           scale: int, color: Color) -> None:
    rows = [".".join(_GLYPHS[letter][y] for letter in text)
            for y in range(_GLYPH_HEIGHT)]
    left = centre_x - len(rows[0]) * scale // 2
    top = centre_y - _GLYPH_HEIGHT * scale // 2
    for y, row in enumerate(rows):
        for x, dot in enumerate(row):
            if dot == "#":
                _fill(picture, left + x * scale, top + y * scale, scale,
                      scale, color)


def picture(width: int, height: int) -> Picture:
    """A frame with a ruler, "UP" with an arrow, and three named colours.

    Below those, a grey lies between two patches of fine lines.
    """
    result = [[BLACK] * width for _ in range(height)]
    margin = 5
    scale = max(1, min(width // 21, height // 25))
    _write(result, "^UP", width // 2, (height + 2 * margin) // 4, scale, WHITE)

    bar_width = (width - 2 * margin) // len(BARS)
    patch = (height // 2 - margin) // 3
    bar_height = height // 2 - margin - patch - 1
    for index, (letter, color) in enumerate(BARS.items()):
        left = (width - bar_width * len(BARS)) // 2 + index * bar_width
        _fill(result, left, height // 2, bar_width, bar_height, color)
        _write(result, letter, left + bar_width // 2,
               height // 2 + bar_height // 2, scale,
               BLACK if letter == "G" else WHITE)
        # Upright lines put the same load on every row of the panel.
        for x in range(0, bar_width, 1 if letter == "G" else 2):
            _fill(result, left + x, height // 2 + bar_height + 1, 1, patch,
                  HALF_LIGHT if letter == "G" else WHITE)

    for x in range(width):
        depth = 1 if x % TICK_SPACING else 3
        for top in (0, height - depth):
            _fill(result, x, top, 1, depth, WHITE)
    for y in range(height):
        depth = 1 if y % TICK_SPACING else 3
        for left in (0, width - depth):
            _fill(result, left, y, depth, 1, WHITE)
    return result


def packed_pixel(color: Color, bits: int) -> bytes:
    """For a framebuffer of 16 or 32 bits"""
    red, green, blue = color
    return bytes((blue, green, red, 0)) if bits == 32 else (
        red >> 3 << 11 | green >> 2 << 5 | blue >> 3).to_bytes(2, "little")


def packed(size: tuple[int, int], bits: int) -> bytes:
    table = {color: packed_pixel(color, bits)
             for color in (BLACK, WHITE, HALF_LIGHT, *BARS.values())}
    return b"".join(table[color] for row in picture(*size) for color in row)


def text(columns: int, rows: int) -> str:
    """Each row has its number at both ends. ROMs disagree on the symbols."""
    lines = []
    for row in range(1, rows + 1):
        middle = ("$@[_]" if row == rows else "") + "abcdefghijklmnopqr"
        middle = middle[:max(columns - 2, 0)]
        lines.append(f"{row}{middle}{row}"[:columns])
    return "\n".join(lines)
