# SPDX-License-Identifier: GPL-2.0-only
"""The dashboard's pages for a colour panel. Needs Pillow and Pango.

A page has a heading, with the host's name, its address and the time, and below
that a card for each other reading. Most of it is black, which an OLED does not
wear out on.
"""
import functools
from collections.abc import Sequence
from typing import NamedTuple

from PIL import Image

from ..system.readings import NO_NETWORK, Reading
from . import fonts, wrapping
from .paragraphs import ELLIPSIS, Paragraph, Row, painted
from .styles import WHITE, Color, Style

Size = tuple[int, int]
Box = tuple[int, int, int, int]     # left, top, width, height

_GREY, _TRACK = (156, 166, 181), (49, 56, 74)
_ADDRESS, _AMBER, _RED = (107, 203, 255), (255, 182, 41), (255, 69, 58)
_COLORS = {"cpu": (57, 219, 148), "temperature": (255, 142, 82),
           "memory": (90, 162, 255), "disk": (198, 134, 255)}
_HEADING = ("host", "address", "time")
_SMALLEST, _LARGEST_WRAPPED = 8, 14
# To reduce burn-in, the page cycles through these offsets within its margin.
_MARGIN = 2
_WALK = ((0, 0), (1, -1), (2, 0), (1, 1), (0, 2), (-1, 1), (-2, 0), (-1, -1),
         (0, -2), (2, -2), (2, 2), (-2, 2), (-2, -2))
_WARNING_HEIGHT, _LEAST_CARD = 12, 27


class Page(NamedTuple):
    heading: tuple[Reading, ...]
    cards: tuple[Reading, ...]
    warning: Reading | None
    offset: tuple[int, int]


def _rows(text: str, size: int, bold: bool = False, color: Color = WHITE,
          width: int | None = None) -> list[Row]:
    return [*Paragraph([(char, Style(bold=bold)) for char in text], color)
            .rows(fonts.USUAL, size, width)]


@functools.lru_cache(maxsize=1024)
def _fits(text: str, size: int, width: int, bold: bool = False) -> bool:
    return _rows(text, size, bold)[0].width <= width


@functools.lru_cache(maxsize=256)
def _fitted(text: str, size: int, width: int, bold: bool) -> tuple[str, int]:
    """The text and its size, shrunk and then cut to fit `width`."""
    while size > _SMALLEST and not _fits(text, size, width, bold):
        size -= 1
    return wrapping.cut(text, lambda each: _fits(each, size, width, bold),
                        ELLIPSIS), size


@functools.lru_cache(maxsize=192)
def _strip(text: str, size: int, bold: bool,
           color: Color) -> tuple[Image.Image, int]:
    """The text on a clear ground, and its height above the baseline"""
    [row] = _rows(text, size, bold, color)
    above, below = (min(max(each, 1), 2 * size)
                    for each in (row.inked_above, row.inked_below))
    return painted((max(1, row.width), above + below), None,
                   [(row, 0, above)]).image(), above


def _capital(size: int) -> int:
    """The height of a capital letter."""
    return round(size * 0.73)


def _write(image: Image.Image, text: str, box: Box, color: Color,
           bold: bool = False, share: float = 0) -> int:
    """The box starts at a capital's top, and its height is the font's size.

    `share` of the spare width goes to the left. Returns the text's width.
    """
    left, top, width, line = box
    strip, above = _strip(*_fitted(text, line, width, bold), bold, color)
    image.paste(strip, (left + int((width - strip.width) * share),
                        top + _capital(line) - above), strip)
    return int(strip.width)


@functools.lru_cache(maxsize=32)
def _wrapped(text: str, size: int, width: int) -> list[str]:
    """No word or number is split, so a line can be too wide."""
    return [line for row in _rows(text, size, width=width) for line in
            wrapping.address_in_lines(row.text,
                                      lambda each: _fits(each, size, width))]


@functools.lru_cache(maxsize=32)
def _paragraph(text: str, width: int, height: int) -> tuple[list[str], int]:
    """A long value's lines, and the largest size at which all of it fits."""
    @functools.cache
    def at(size: int) -> list[str]:
        return wrapping.within(_wrapped(text, size, width),
                               lambda line: _fits(line, size, width),
                               max(1, height // (size + 1)), ELLIPSIS)

    sizes = [size for size in range(_LARGEST_WRAPPED, _SMALLEST - 1, -1)
             if "".join(at(size)).replace(" ", "") == text.replace(" ", "")]
    # An address reads better small than broken.
    is_word = text.isascii() and " " not in text
    size = min(sizes, key=lambda each: is_word * len(at(each)),
               default=_SMALLEST)
    return at(size), size


def _heading_lines(heading: Sequence[Reading],
                   size: Size) -> list[tuple[Reading, int]]:
    """The heading's lines, each with its font size."""
    large = (16 if min(size) >= 170 else 14 if size[0] >= 150 else
             13 if min(size) > 96 else 12 if size[0] >= 96 else 11)
    lines = []
    for reading in heading:
        if reading.item == "address":
            lines += [(reading._replace(value=text), max(large - 3, 10))
                      for text in _wrapped(reading.value, _SMALLEST + 1,
                                           max(1, size[0] - 2 * _MARGIN))]
        else:
            lines.append((reading, large))
    return lines


def _time_shares_a_line(heading: Sequence[Reading], size: Size) -> bool:
    return (size[0] > 96 and size[1] > 64 and len(heading) > 1
            and heading[-1].item == "time" and heading[0].item == "host")


def _heading_height(heading: Sequence[Reading], size: Size) -> int:
    lines = _heading_lines(heading, size)
    if _time_shares_a_line(heading, size):
        lines.pop()
    return sum(letters + 2 for _, letters in lines) + 5 * bool(lines)


def _draw_heading(image: Image.Image, heading: Sequence[Reading],
                  box: Box, is_alone: bool) -> None:
    left, top, width, height = box
    lines = _heading_lines(heading, image.size)
    taken = 0
    if _time_shares_a_line(heading, image.size):
        clock, letters = lines.pop()
        taken = 4 + _write(image, clock.value, (left, top, width, letters),
                           _GREY, share=1)
    if is_alone:
        # The heading has the page to itself, so enlarge it to fill the page.
        growth = height / sum(letters + 2 for _, letters in lines)
        lines = [(reading, min(max(_SMALLEST, int(letters * growth)), 18))
                 for reading, letters in lines]
        top += max(0, (height - sum(letters + 2 for _, letters in lines)) // 2
                   + 2)
    # The lines of one address have letters of one size.
    fitting = min([next((size for size in range(letters, _SMALLEST, -1)
                         if _fits(reading.value, size, width)), _SMALLEST)
                   for reading, letters in lines if reading.item == "address"],
                  default=0)
    for reading, letters in lines:
        color = {"host": WHITE, "time": _GREY}.get(
            reading.item, _AMBER if reading.value in NO_NETWORK else _ADDRESS)
        _write(image, reading.value,
               (left, top, width - taken,
                fitting if reading.item == "address" else letters), color,
               reading.item == "host", 0.5 * is_alone)
        top, taken = top + letters + 2, 0
    if not is_alone:
        image.paste(_TRACK, (left, top, left + width, top + 1))


def _draw_card(image: Image.Image, reading: Reading, box: Box) -> None:
    left, top, width, height = box
    color = _COLORS.get(reading.item, _ADDRESS)
    is_high = (reading.part or 0) >= 0.9
    label = min(max(_SMALLEST, height // 4), 12)
    bar = 0 if reading.part is None else 2 if height < 30 else 3 + height // 50
    gap = 2 if height < 30 else 3 + height // 50
    value = min(int((height - _capital(label) - max(bar, 2) - 2 * gap) / 0.73),
                max(1, width * 10 // 31), 26)
    top += min(6, (height - _capital(label) - _capital(value) - max(bar, 2)
                   - 2 * gap) // 2)
    _write(image, reading.label.upper(), (left, top, width, label), color)
    top += _capital(label) + gap
    if not bar and not _fits(reading.value, min(value, 11), width):
        lines, size = _paragraph(reading.value, width,
                                 box[1] + height - top + 4)
        for number, line in enumerate(lines):
            _write(image, line, (left, top + number * (size + 1), width, size),
                   WHITE)
        return
    _write(image, reading.value, (left, top, width, value),
           _RED if is_high else WHITE, bold=bool(bar))
    top += _capital(value) + gap
    if reading.part is not None:
        image.paste(_TRACK, (left, top, left + width, top + bar))
        image.paste(_RED if is_high else color, (
            left, top, left + max(1, round(width * reading.part)), top + bar))


def _grid(cards: Sequence[Reading], width: int) -> list[list[Reading]]:
    """Arrange the cards in rows of two. A long one gets a row to itself."""
    def is_short(reading: Reading) -> bool:
        return max(len(reading.value), len(reading.label)) <= 7

    rows: list[list[Reading]] = []
    for card in cards:
        if (width >= 96 and rows and len(rows[-1]) == 1 and is_short(card)
                and is_short(rows[-1][0])):
            rows[-1].append(card)
        else:
            rows.append([card])
    return rows


def pages(readings: Sequence[Reading], size: Size, step: int) -> list[Page]:
    """Split the readings into pages. Each `step` shifts them slightly."""
    heading = tuple(each for item in _HEADING for each in readings
                    if each.item == item)
    warning = next((each for each in readings if each.item == "power"), None)
    rows = _grid([each for each in readings
                  if each.item not in (*_HEADING, "power")], size[0])
    height = size[1] - 2 * _MARGIN - _WARNING_HEIGHT * bool(warning)
    beside = (height - _heading_height(heading, size)) // _LEAST_CARD
    offset = _WALK[step % len(_WALK)]

    found = []
    # On a small panel the heading has the first page to itself.
    if heading and (beside < 1 or size[1] <= 64 or not rows):
        found.append(Page(heading, (), warning, offset))
        heading, beside = (), max(1, height // _LEAST_CARD)
    count = -(-len(rows) // max(1, beside))
    for number in range(count):
        # Shared out evenly, the cards have the same size on every page.
        each = -(-len(rows) // count)
        found.append(Page(heading, tuple(
            card for row in rows[number * each:][:each] for card in row),
            warning, offset))
    return found or [Page((), (), warning, offset)]


def draw(page: Page, size: Size) -> Image.Image:
    image = Image.new("RGB", size)
    left, top = (_MARGIN + each for each in page.offset)
    width, height = (max(1, side - 2 * _MARGIN) for side in size)
    if page.warning:
        height = max(1, height - _WARNING_HEIGHT)
        image.paste((181, 24, 16), (left, top + height + 1, left + width,
                                    top + height + _WARNING_HEIGHT))
        _write(image, page.warning.value, (left, top + height + 3, width, 9),
               WHITE, share=0.5)
    if page.heading:
        _draw_heading(image, page.heading, (left, top + 1, width, height),
                      not page.cards)
        used = _heading_height(page.heading, size)
        top, height = top + used, height - used

    rows = _grid(page.cards, size[0])
    pitch, gap = height // max(1, len(rows)), max(6, width // 16)
    for number, row in enumerate(rows):
        across = (width - gap * (len(row) - 1)) // len(row)
        for column, card in enumerate(row):
            _draw_card(image, card, (left + column * (width - across),
                                     top + number * pitch + pitch // 14,
                                     across, max(pitch * 6 // 7, 22)))
    return image
