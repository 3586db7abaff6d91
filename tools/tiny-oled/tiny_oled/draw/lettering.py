# SPDX-License-Identifier: GPL-2.0-only
"""Text as a picture, wrapped and as large as fits. Needs Pillow."""
import itertools
import os
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from PIL import Image, ImageDraw

from . import fonts
from .fonts import Face
from .look import Look, color_of
from .styles import BLACK, WHITE, Color, Style, is_light
from .text import Line

Size = tuple[int, int]

_SMALLEST = 8
# Below this size, breaking a long word is better than shrinking further.
_SMALLEST_WHOLE = 11
_JOINER = "\u200d"
_FLAG_HALVES = range(0x1f1e6, 0x1f200)
_SKIN_TONES = range(0x1f3fb, 0x1f400)


class _Letter(NamedTuple):
    """One letter, or a run of letters that share a style and a font."""
    text: str
    style: Style
    face: Face


Row = list[_Letter]


def _belongs_to(letter: str, char: str) -> bool:
    """Whether a character is drawn as a part of the letter before it."""
    return not char.isascii() and (
        unicodedata.category(char) in ("Mn", "Mc", "Me", "Cf")
        or letter[-1] == _JOINER or ord(char) in _SKIN_TONES
        or len(letter) == 1 and ord(letter) in _FLAG_HALVES
        and ord(char) in _FLAG_HALVES)


def _runs_leftwards(text: Iterable[str]) -> bool:
    """Whether the text runs from right to left, going by its first letter."""
    return next((way != "L" for way in map(unicodedata.bidirectional, text)
                 if way in ("L", "R", "AL")), False)


def _letters(line: Line, faces: tuple[Face, Face], missing: set[str]) -> Row:
    """`faces` are the plain and the bold one. Adds to `missing`."""
    joined: list[tuple[str, Style]] = []
    for char, style in line:
        if joined and _belongs_to(joined[-1][0], char):
            joined[-1] = joined[-1][0] + char, joined[-1][1]
        elif unicodedata.category(char) not in ("Cf", "Cs"):
            joined.append((char, style))
    # Pillow reorders Hebrew and Arabic only within one run, so use one font
    # for the whole line to avoid splitting it.
    for text, _ in joined:
        if not text.isascii() and _runs_leftwards(text):
            face = fonts.for_letter(text, faces[0]) or faces[0]
            faces = face, face
            break
    row = []
    for text, style in joined:
        found = fonts.for_letter(text, faces[style.bold])
        if not found:
            missing.add(text[0])
        row.append(_Letter(text, style, found or faces[0]))
    return row


def _runs(row: Row) -> list[_Letter]:
    return [_Letter("".join(letter.text for letter in run), *key)
            for key, run in itertools.groupby(
                row, lambda letter: (letter.style, letter.face))]


def _words(row: Row) -> Iterator[Row]:
    """Split a row into words, each with the spaces before it."""
    start = 0
    for at in range(1, len(row) + 1):
        if at == len(row) or row[at].text == " " != row[at - 1].text:
            yield row[start:at]
            start = at


class _Type:
    """Measures, wraps and draws letters of one size, for one panel."""

    def __init__(self, face: Face, size: int, panel: Size) -> None:
        self.size, self.panel = size, panel
        font = fonts.sized(face, size, False)
        self.ascent, descent = (round(each * size / font.size)
                                for each in font.getmetrics())
        self.pitch = max(1, self.ascent + descent)
        self.most_rows = max(1, panel[1] // self.pitch)

    def _font(self, run: _Letter) -> fonts.Font:
        return fonts.sized(run.face, self.size, max(run.text) > "\u02ff")

    def width(self, row: Row) -> float:
        fonts_used = [(run, self._font(run)) for run in _runs(row)]
        return float(sum(font.getlength(run.text) * self.size / font.size
                         for run, font in fonts_used))

    def fits(self, row: Row) -> bool:
        return len(row) <= self.panel[0] and self.width(row) <= self.panel[0]

    def wrap(self, lines: Sequence[Row], breaks_words: bool) -> Iterator[Row]:
        """Unless it `breaks_words`, a row can be too wide."""
        for line in lines:
            row: Row = []
            for word in [line] if self.fits(line) else _words(line):
                if row and not self.fits(row + word):
                    yield row
                    row, word = [], list(itertools.dropwhile(
                        lambda letter: letter.text == " ", word))
                if not breaks_words or self.fits(word):
                    row += word
                    continue
                for letter in word:
                    if row and not self.fits([*row, letter]):
                        yield row
                        row = []
                    row.append(letter)
            yield row

    def holds(self, rows: Iterator[Row]) -> bool:
        return all(count * self.pitch <= self.panel[1] and self.fits(row)
                   for count, row in enumerate(rows, 1))

    def _draw_bitmaps(self, image: Image.Image, run: _Letter, left: float,
                      top: int, color: Color) -> None:
        font = self._font(run)
        large = Image.new("RGBA", (max(1, round(font.getlength(run.text))),
                                   sum(font.getmetrics())))
        ImageDraw.Draw(large).text((0, 0), run.text, color, font,
                                   embedded_color=True)
        small = large.resize((max(1, round(self.width([run]))), self.pitch),
                             Image.Resampling.HAMMING)
        image.paste(small, (round(left), top), small)

    def draw(self, image: Image.Image, row: Row, left: float, top: int,
             ink: Color, paper: Color) -> None:
        pen, runs = ImageDraw.Draw(image), _runs(row)
        if _runs_leftwards("".join(run.text for run in runs)):
            runs.reverse()
        for run in runs:
            font, right = self._font(run), left + self.width([run])
            color, behind = run.style.colors(ink, paper)
            if behind != paper:
                image.paste(behind, (round(left), top, round(right),
                                     top + self.pitch))
            if font.size != self.size:
                self._draw_bitmaps(image, run, left, top, color)
            else:
                # A font with no bold of its own is printed twice.
                for shift in range(1 + (run.style.bold > run.face.is_bold)):
                    pen.text((round(left) + shift, top + self.ascent),
                             run.text, color, font, "ls",
                             embedded_color=run.face.has_colors)
            left = right


def _largest(lines: Sequence[Row], face: Face, panel: Size) -> _Type:
    """Find the largest size that fits, with as little wrapping as is legible.

    Several lines may be a table, so first try them unwrapped. Then wrap at
    spaces, and only as a last resort inside words.
    """
    tallest = panel[1] // max(1, len(lines))
    for how, low, high in (*[("unwrapped", _SMALLEST_WHOLE, tallest)]
                           * (len(lines) > 1),
                           ("at spaces", _SMALLEST_WHOLE, tallest),
                           ("anywhere", _SMALLEST, _SMALLEST_WHOLE)):
        found = None
        while low <= high:
            tried = _Type(face, (low + high) // 2, panel)
            if tried.holds(iter(lines) if how == "unwrapped"
                           else tried.wrap(lines, how == "anywhere")):
                found, low = tried, tried.size + 1
            else:
                high = tried.size - 1
        if found:
            return found
    return _Type(face, _SMALLEST, panel)


def length(line: Line, size: int) -> float:
    """How wide draw() makes one line at that size, if it has the room."""
    faces = fonts.default(), fonts.default(bold=True)
    return _Type(faces[0], size, (1, 1)).width(_letters(line, faces, set()))


def _without_colors(line: Line) -> Line:
    return [(char, style._replace(color=None, background=None))
            for char, style in line]


def draw(lines: Sequence[Line], panel: Size,
         look: Look = Look()) -> tuple[Image.Image, list[str]]:
    """Return the picture, and notes on what could not be shown.

    One line is centred. Several may be a table, so they keep their columns.
    A log starts at the top left, has small letters, and loses its oldest rows.
    """
    paper = BLACK if look.background is None else color_of(look.background)
    ink = (color_of(look.color) if look.color is not None
           else BLACK if is_light(paper) else WHITE)
    if os.environ.get("NO_COLOR"):
        lines = [_without_colors(line) for line in lines]
    is_log = look.is_log
    is_table = is_log or len(lines) > 1
    faces = ((fonts.named(look.font), fonts.named(look.font)) if look.font else
             (fonts.default(is_table), fonts.default(is_table, bold=True)))
    missing: set[str] = set()
    lettered = [_letters(line, faces, missing) for line in lines]
    notes = [fonts.advice(missing)] if missing else []

    size = look.size or is_log and (10 if panel[0] > 64 else _SMALLEST)
    font = (_Type(faces[0], int(size), panel) if size
            else _largest(lettered, faces[0], panel))
    rows: list[Row] = []
    if is_log:
        while lettered and len(rows) < font.most_rows:
            rows[:0] = font.wrap([lettered.pop()], True)
        rows = rows[-font.most_rows:]
    else:
        rows += itertools.islice(font.wrap(lettered, True), font.most_rows + 1)
        if not font.holds(iter(rows)):
            notes.append("only the start of the text fits.")
        del rows[font.most_rows:]

    image = Image.new("RGB", panel, paper)
    top = 0 if is_log else (panel[1] - len(rows) * font.pitch) // 2
    widths = [font.width(row) for row in rows]
    for index, (row, width) in enumerate(zip(rows, widths)):
        left, right = 0.0, float(panel[0])
        align = look.align or "center"
        if is_table and not look.align:
            align = "right" if _runs_leftwards(
                letter.text[0] for letter in row) else "left"
            # With a fixed size, a table must not move when a value changes.
            if not size:
                left = (panel[0] - max(widths)) // 2
                right = left + max(widths)
        font.draw(image, row, {"left": left, "center": (right - width) // 2,
                               "right": right - width}[align],
                  top + index * font.pitch, ink, paper)
    return image, notes
