# SPDX-License-Identifier: GPL-2.0-only
"""Text as a picture, wrapped and as large as fits. Needs Pillow."""
import re

from PIL import Image, ImageDraw, ImageFont

from ..errors import Refusal

Size = tuple[int, int]
Font = ImageFont.FreeTypeFont

_SMALLEST = 8
# Below this size, breaking a long word is better than shrinking further.
_SMALLEST_WHOLE = 11


def _font(name: str, size: int) -> Font:
    try:
        return ImageFont.truetype(name, size)
    except OSError:
        raise Refusal("text on a colour panel needs a font. Run 'sudo apt "
                      "install fonts-dejavu-core'") from None


def _pitch(font: Font) -> int:
    return sum(font.getmetrics())


def _wrap(lines: list[str], font: Font, size: Size,
          breaks_words: bool) -> tuple[list[str], bool]:
    """The rows that fit, and whether those are all."""
    most = max(1, size[1] // _pitch(font))
    rows: list[str] = []

    def fits(text: str) -> bool:
        return len(text) <= size[0] and font.getlength(text) <= size[0]

    for line in lines:
        rows.append("")
        for word in re.findall(r" *[^ ]+", line):
            if rows[-1] and not fits(rows[-1] + word):
                rows.append("")
                word = word.lstrip(" ")
            if not breaks_words and not fits(word):
                return rows[:most], False
            for piece in [word] if fits(word) else word:
                if not fits(rows[-1] + piece):
                    rows.append("")
                rows[-1] += piece
                if len(rows) > most:
                    return rows[:most], False
    return rows[:most], len(rows) * _pitch(font) <= size[1]


def _largest(lines: list[str], name: str, size: Size, breaks_words: bool,
             low: int, high: int) -> Font | None:
    found = None
    while low <= high:
        font = _font(name, middle := (low + high) // 2)
        if _wrap(lines, font, size, breaks_words)[1]:
            found, low = font, middle + 1
        else:
            high = middle - 1
    return found


def draw(lines: list[str], size: Size) -> tuple[Image.Image, bool]:
    """Also says whether all of the text is there.

    One line is centred. Several may be a table, so they keep their columns.
    """
    is_table = len(lines) > 1
    name = "DejaVuSansMono.ttf" if is_table else "DejaVuSans.ttf"
    # Where it stays legible, a table's lines are not wrapped at all.
    unbroken = [line.replace(" ", "\xa0") for line in lines]
    for lines, breaks_words, low in [
            *[(unbroken, False, _SMALLEST_WHOLE)] * is_table,
            (lines, False, _SMALLEST_WHOLE), (lines, True, _SMALLEST)]:
        high = _SMALLEST_WHOLE if breaks_words else size[1]
        if font := _largest(lines, name, size, breaks_words, low, high):
            break
    font = font or _font(name, _SMALLEST)
    rows, whole = _wrap(lines, font, size, True)

    image = Image.new("RGB", size)
    pen = ImageDraw.Draw(image)
    top = (size[1] - len(rows) * _pitch(font)) // 2
    widest = max(map(font.getlength, rows))
    for index, row in enumerate(rows):
        width = widest if is_table else font.getlength(row)
        pen.text(((size[0] - width) // 2, top + index * _pitch(font)), row,
                 font=font, fill="white")
    return image, whole
