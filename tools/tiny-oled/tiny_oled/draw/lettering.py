# SPDX-License-Identifier: GPL-2.0-only
"""Text as a picture, as large as fits. Needs Pango."""
import bisect
import functools
import itertools
import os
from collections.abc import Iterable, Iterator, Sequence

from . import fonts
from .look import TRANSPARENT, Look, color_of
from .paragraphs import ELLIPSIS, Canvas, Paragraph, Row, painted
from .styles import BLACK, WHITE, Color, Style, is_light
from .text import Line

# Without a width, the picture is as wide as its longest line.
Box = tuple[int | None, int]

_WIDEST = 32767      # for cairo
_SMALLEST = 8
# Below this size, breaking a long word is better than shrinking further.
_SMALLEST_WHOLE = 11
_FOR_MEASURING = 128
_MOST_TRIED = 512   # different characters, when some are missing


@functools.lru_cache(maxsize=256)
def _metrics(font: str, size: int) -> tuple[int, int]:
    [row] = Paragraph([]).rows(font, size)
    return row.ascent, row.descent


class _Type:
    """Letters of one font and size, in one box."""

    def __init__(self, font: str, size: int, box: Box) -> None:
        self.font, self.size, (self.width, self.height) = font, size, box

    def reach(self, row: Row) -> tuple[int, int]:
        """Above and below the baseline.

        Other scripts' fonts ask for much more room than they use, so they get
        only what they ink. A pile of accents gets no more than a second row.
        """
        ascent, descent = _metrics(self.font, self.size)
        return (max(1, ascent, min(row.inked_above, ascent + self.size)),
                max(descent, min(row.inked_below, descent + self.size)))

    def rows(self, paragraph: Paragraph, wraps: bool = True,
             breaks_words: bool = True, cut_to: int = 0) -> Iterable[Row]:
        return paragraph.rows(self.font, self.size,
                              self.width if wraps else None, breaks_words,
                              cut_to)

    def with_depths(self, rows: Iterable[Row]) -> Iterator[tuple[Row, int]]:
        depth = 0
        for row in rows:
            depth += sum(self.reach(row))
            yield row, depth

    def holds(self, rows: Iterable[Row]) -> bool:
        return all(depth <= self.height
                   and not (self.width and row.width > self.width)
                   for row, depth in self.with_depths(rows))

    def first(self, rows: Iterable[Row]) -> list[Row]:
        """As many as the height has room for, but at least one."""
        return [row for _, (row, _) in itertools.takewhile(
            lambda each: not each[0] or each[1][1] <= self.height,
            enumerate(self.with_depths(rows)))]


def _largest(paragraphs: Sequence[Paragraph], font: str, box: Box) -> _Type:
    """Find the largest size that fits, with as little wrapping as is legible.

    Several lines may be a table, so first try them unwrapped. Then wrap
    between words, and only as a last resort inside them.
    """
    def holds(letters: _Type) -> bool:
        return letters.holds(row for each in paragraphs for row
                             in letters.rows(each, wraps, breaks_words))

    def seems_too_large(size: int) -> bool:
        """Each new size has all fonts sorted again, so scale the box."""
        return not holds(_Type(font, _FOR_MEASURING, (
            box[0] and max(1, box[0] * _FOR_MEASURING // size),
            box[1] * _FOR_MEASURING // size)))

    tallest = box[1] // max(1, len(paragraphs))
    has_columns = any(b"  " in each.text.strip() for each in paragraphs)
    for wraps, breaks_words, low, high in (
            *[(False, False, _SMALLEST if has_columns else _SMALLEST_WHOLE,
               tallest)] * (len(paragraphs) > 1),
            (True, False, _SMALLEST_WHOLE, tallest),
            (True, True, _SMALLEST, _SMALLEST_WHOLE)):
        size = low - 1 + bisect.bisect(range(low, high + 1), False,
                                       key=seems_too_large)
        # Small letters are moved onto whole pixels, and can come out narrower.
        size = min(high, size + 2 * (size < 20))
        for letters in (_Type(font, each, box)
                        for each in range(size, low - 1, -1)):
            if holds(letters):
                return letters
    return _Type(font, _SMALLEST, box)


def _start_of(lines: Sequence[Line], paragraphs: Sequence[Paragraph],
              letters: _Type, ink: Color,
              paper: Color) -> tuple[list[Row], bool]:
    """The rows that fit, and whether the last had to end in an ellipsis."""
    every = (row for each in paragraphs for row in letters.rows(each))
    rows = letters.first(every)
    if not rows:
        return rows, False
    last = rows[-1].paragraph
    before = [row for row in rows if row.paragraph is not last]
    count, number = len(rows) - len(before), paragraphs.index(last)
    if last is paragraphs[-1] and rows[-1].is_last:
        return rows, not letters.holds(rows)
    cut = Paragraph([*lines[number], (ELLIPSIS, Style())], ink, paper)
    return [*before, *letters.rows(cut, cut_to=count)], True


def _missing(lines: Sequence[Line], font: str) -> list[str]:
    def is_missing(char: str) -> bool:
        [row] = Paragraph([(char, Style())]).rows(font, _SMALLEST)
        return row.paragraph.lacks_letters

    chars = dict.fromkeys(char for line in lines for char, _ in line)
    return [*filter(is_missing, itertools.islice(chars, _MOST_TRIED))]


def _placed(rows: Sequence[Row], letters: _Type, width: int, look: Look,
            is_table: bool) -> Iterator[tuple[Row, int, int]]:
    depths = [*letters.with_depths(rows)]
    top = 0 if look.is_log or not rows else (letters.height
                                             - depths[-1][1]) // 2
    left, right = 0, width
    # With a fixed size, a table must not move when a value changes.
    if rows and is_table and not (look.align or look.size or look.is_log):
        widest = max(row.width for row in rows)
        left = (width - widest) // 2
        right = left + widest
    for row, depth in depths:
        align = look.align or ("center" if not is_table else
                               "right" if row.runs_leftwards else "left")
        yield (row, {"left": left, "center": (right - row.width) // 2,
                     "right": right - row.width}[align],
               top + depth - letters.reach(row)[1])


def draw(lines: Sequence[Line], box: Box,
         look: Look = Look()) -> tuple[Canvas, list[str]]:
    """Return the picture, and notes on what could not be shown.

    One line is centred. Several may be a table, so they keep their columns.
    A log starts at the top left, has small letters, and loses its oldest rows.
    """
    is_clear = look.background == TRANSPARENT
    paper = (BLACK if is_clear or look.background is None
             else color_of(look.background))
    ink = (color_of(look.color) if look.color is not None
           else BLACK if is_light(paper) else WHITE)
    if os.environ.get("NO_COLOR"):
        lines = [[(char, style._replace(color=None, background=None))
                  for char, style in line] for line in lines]
    is_table = look.is_log or len(lines) > 1
    font = (fonts.named(look.font) if look.font else
            fonts.FOR_TABLES if is_table else fonts.USUAL)

    notes = []
    if look.is_log:
        letters = _Type(font, int(look.size or (
            10 if (box[0] or 0) > 64 else _SMALLEST)), box)
        rows = letters.first(
            row for line in reversed(lines) for row in reversed(
                [*letters.rows(Paragraph(line, ink, paper))]))[::-1]
    else:
        paragraphs = [Paragraph(line, ink, paper) for line in lines]
        letters = (_Type(font, int(look.size), box) if look.size
                   else _largest(paragraphs, font, box))
        rows, is_cut = _start_of(lines, paragraphs, letters, ink, paper)
        notes += ["only the start of the text fits."] * is_cut
    if any(row.paragraph.lacks_letters for row in rows) and (
            missing := _missing(lines, font)):
        notes.insert(0, fonts.advice(missing))

    width = box[0] or min(_WIDEST, max([1, *(row.width for row in rows)]))
    return painted((width, box[1]), None if is_clear else paper,
                   _placed(rows, letters, width, look, is_table)), notes
