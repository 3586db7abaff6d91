# SPDX-License-Identifier: GPL-2.0-only
"""A line of text, as Pango shapes it, breaks it into rows and draws it."""
import ctypes
import functools
import itertools
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from .libraries import cairo, gobject, pango, pangocairo
from .styles import BLACK, WHITE, Color, Style
from .text import Line, plain

if TYPE_CHECKING:
    from PIL.Image import Image

ELLIPSIS = "…"
# From Pango's and cairo's headers
_UNITS, _BOLD, _WRAP_WORD, _WRAP_WORD_CHAR, _ELLIPSIZE_END = 1024, 700, 0, 2, 3
_FREETYPE, _GREY, _FULL_HINTS, _WHOLE_PIXELS, _ARGB32 = 1, 2, 4, 2, 0

# After Arabic letters, Unicode's rules part a number from its unit, and turn
# 21°C into C°21. This mark before the number keeps the two together.
_LEFT_TO_RIGHT = "\u200e"
_QUANTITY = r"(?<![\w.,:+-])[-+]?[0-9][0-9.,:]*(?=°|[A-Za-z])"


@functools.cache
def font_map() -> int:
    return int(pangocairo.font_map_new_for_font_type(_FREETYPE))


@functools.cache
def _context() -> int:
    """Small letters are crisp only if their strokes lie on whole pixels."""
    context = pango.font_map_create_context(font_map())
    options = cairo.font_options_create()
    cairo.font_options_set_antialias(options, _GREY)
    cairo.font_options_set_hint_style(options, _FULL_HINTS)
    cairo.font_options_set_hint_metrics(options, _WHOLE_PIXELS)
    pangocairo.context_set_font_options(context, options)
    return int(context)


def _with_units_kept(line: Line) -> Line:
    text = plain(line)
    if text.isascii() or not (first := re.search("[\u0600-\u08ff]", text)):
        return line
    starts = {each.start() for each
              in re.compile(_QUANTITY).finditer(text, first.start())}
    return [cell for at, (char, style) in enumerate(line) for cell
            in [(_LEFT_TO_RIGHT, style), (char, style)][at not in starts:]]


class Row(NamedTuple):
    """It lasts until its paragraph is broken into rows again."""
    paragraph: "Paragraph"
    handle: int
    is_last: bool
    width: int
    # Above and below the baseline: what its fonts ask for, and what it inks
    ascent: int
    descent: int
    inked_above: int
    inked_below: int

    @property
    def text(self) -> str:
        start = pango.layout_line_get_start_index(self.handle)
        return self.paragraph.text[start:][:pango.layout_line_get_length(
            self.handle)].decode().replace(_LEFT_TO_RIGHT, "").strip()

    @property
    def runs_leftwards(self) -> bool:
        return bool(pango.layout_line_get_resolved_direction(self.handle))


class Paragraph:
    """Styles are given beside the text, so nothing in it is read as markup."""

    def __init__(self, line: Line, ink: Color = WHITE,
                 paper: Color = BLACK) -> None:
        self._layout = pango.layout_new(_context())
        self._release = gobject.object_unref
        self.text = b""
        attributes = pango.attr_list_new()
        pango.attr_list_insert(attributes, pango.attr_insert_hyphens_new(0))
        for style, cells in itertools.groupby(_with_units_kept(line),
                                              lambda cell: cell[1]):
            start = len(self.text)
            self.text += plain([*cells]).encode(errors="ignore")
            for each in self._attributes(style, ink, paper):
                # Its range follows a pointer to its class.
                (ctypes.c_uint * 2).from_address(each + ctypes.sizeof(
                    ctypes.c_void_p))[:] = [start, len(self.text)]
                pango.attr_list_insert(attributes, each)
        pango.layout_set_text(self._layout, self.text, len(self.text))
        pango.layout_set_attributes(self._layout, attributes)
        pango.attr_list_unref(attributes)

    def __del__(self) -> None:
        self._release(self._layout)

    @staticmethod
    def _attributes(style: Style, ink: Color, paper: Color) -> Iterable[int]:
        color, behind = style.colors(ink, paper)
        yield pango.attr_foreground_new(*(257 * each for each in color))
        if behind != paper:
            yield pango.attr_background_new(*(257 * each for each in behind))
        if style.bold:
            yield pango.attr_weight_new(_BOLD)

    def _row(self, number: int, count: int) -> Row:
        handle = pango.layout_get_line_readonly(self._layout, number)
        ink, room = (ctypes.c_int * 4)(), (ctypes.c_int * 4)()
        pango.layout_line_get_pixel_extents(handle, ink, room)
        return Row(self, handle, number == count - 1, room[2], -room[1],
                   room[1] + room[3], -ink[1], ink[1] + ink[3])

    def rows(self, font: str, size: int, width: int | None = None,
             breaks_words: bool = False, cut_to: int = 0) -> Iterable[Row]:
        """Unless it `breaks_words`, a row can be wider than `width`.

        With `cut_to`, there are at most so many rows, and an ellipsis stands
        for the rest.
        """
        layout = self._layout
        description = pango.font_description_from_string(font.encode())
        pango.font_description_set_absolute_size(description, size * _UNITS)
        pango.layout_set_font_description(layout, description)
        pango.font_description_free(description)
        pango.layout_set_width(layout, width * _UNITS if width else -1)
        pango.layout_set_wrap(layout, _WRAP_WORD_CHAR if breaks_words
                              else _WRAP_WORD)
        pango.layout_set_height(layout, -max(cut_to, 1))
        pango.layout_set_ellipsize(layout, _ELLIPSIZE_END * bool(cut_to))
        count = pango.layout_get_line_count(layout)
        return (self._row(number, count) for number in range(count))

    @property
    def lacks_letters(self) -> bool:
        """Whether rows() has met a character that no font has"""
        return bool(pango.layout_get_unknown_glyphs_count(self._layout))


class Canvas(NamedTuple):
    """Pixels as cairo has them, so that "print" need not load Pillow."""
    size: tuple[int, int]
    data: bytes
    is_clear: bool

    def bands(self) -> list[bytes]:
        """Red, green and blue. What is clear is black."""
        return [self.data[at::4] for at in (2, 1, 0)]

    def image(self) -> "Image":
        from PIL.Image import frombytes

        return frombytes("RGBA" if self.is_clear else "RGB", self.size,
                         self.data, "raw", "BGRa" if self.is_clear else "BGRX")


def painted(size: tuple[int, int], paper: Color | None,
            rows: Iterable[tuple[Row, int, int]]) -> Canvas:
    """Each row has its left edge and its baseline. No paper is clear."""
    data = ctypes.create_string_buffer(4 * size[0] * size[1])
    surface = cairo.image_surface_create_for_data(data, _ARGB32, *size,
                                                  4 * size[0])
    pen = cairo.create(surface)
    try:
        if paper:
            cairo.set_source_rgb(pen, *(each / 255 for each in paper))
            cairo.paint(pen)
        for row, left, baseline in rows:
            cairo.move_to(pen, left, baseline)
            pangocairo.show_layout_line(pen, row.handle)
    finally:
        cairo.destroy(pen)
        cairo.surface_destroy(surface)
    return Canvas(size, data.raw, not paper)
