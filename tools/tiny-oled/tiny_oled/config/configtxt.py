# SPDX-License-Identifier: GPL-2.0-only
"""Reads config.txt as one board's firmware does, keeping every byte."""
import codecs
import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..errors import Refusal
from .boards import ANY_PI, BUS_ALIASES, Board, filter_kind
from .catalog import OVERLAYS
from .entry import Entry, name_of
from .parameters import PARAMETERS, TRUTH

LINE_LIMIT = 98     # the firmware drops the rest of a longer line
SIZE_LIMIT = 1 << 20
_BLANK = " \t\r\n"
_SYNONYMS = {"device_tree_overlay": "dtoverlay",
             "device_tree_param": "dtparam"}
_MOST_NESTED = 16
# The Pi's overlays for a further SPI bus, which our blocks hold
OUR_SPI_SETUP = re.compile(r"spi[1-6]-[1-3]cs")
_SPI_SETUP_PARAMETERS = {f"cs{index}_{what}" for index in range(3)
                         for what in ("pin", "spidev")} | {"no_miso"}

# File contents by name on the boot partition. The first is config.txt itself,
# and the others are files that it includes.
Files = Mapping[str, bytes]
Filters = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Line:
    file: str
    number: int     # in the file, from 0
    order: int      # in reading order, across included files
    raw: str        # with its line ending
    key: str        # "[" for a section's header, "" for a comment
    value: str      # without the comment
    comment: str    # "#..." after the value, which the firmware does not strip
    filters: Filters            # in force after this line
    applies: bool | None        # None if that depends on something unknown

    def __str__(self) -> str:
        shown = "".join(char if char.isprintable() else " "
                        for char in self.text[:LINE_LIMIT])
        return f"line {self.number + 1} of {self.file} ({shown})"

    @property
    def text(self) -> str:
        return self.raw.strip(_BLANK)

    @property
    def is_all(self) -> bool:
        return (self.key, self.value) == ("[", "all")

    @property
    def words(self) -> list[str]:
        return [word.strip(_BLANK) for word in self.value.split(",")]

    @property
    def too_long(self) -> bool:
        return len(self.raw.rstrip(_BLANK)) > LINE_LIMIT


@dataclass(eq=False)
class Overlay:
    """A dtoverlay line, and the dtparam lines that it receives."""
    name: str
    words: list[str]
    line: Line
    continuations: list[Line] = field(default_factory=list)
    shares_lines: bool = False      # with other boards, or with the base tree
    end: Line | None = None         # the dtoverlay line after it

    @property
    def lines(self) -> list[Line]:
        return [self.line, *self.continuations]

    @property
    def surely_loads(self) -> bool:
        return bool(self.line.applies) and not self.line.comment

    @cached_property
    def entry(self) -> Entry:
        return Entry(self.name, tuple(self.words))


@dataclass(frozen=True)
class Setting:
    """One dtparam parameter, such as spi=on, that may reach the base tree."""
    word: str
    line: Line
    scope: Overlay | None

    @property
    def switch(self) -> tuple[str, bool | None]:
        """The bus that it would name, and whether it says on or off."""
        name, _, value = self.word.partition("=")
        return BUS_ALIASES.get(name, name), TRUTH.get(value or "on")


def _split(raw: str) -> tuple[str, str, str]:
    text = raw.strip(_BLANK)
    if match := re.match(r"\[([^]]*)\]", text):
        return "[", match[1].lower(), ""
    if match := re.match(r"(\w+)[ \t]*[= \t][ \t]*([^#]*)(.*)", text, re.S):
        key = match[1].lower()
        return _SYNONYMS.get(key, key), match[2].rstrip(_BLANK), match[3]
    return "", "", ""


def split_lines(name: str, data: bytes) -> list[str]:
    if len(data) > SIZE_LIMIT:
        raise Refusal(f"{name} is over 1 MB, which is too large for a "
                      "config.txt. Check whether something was appended to it "
                      "by mistake")
    # Look for a byte order mark on every line: UTF-16 may have been appended.
    if re.search(b"(^|\n)(\xff\xfe|\xfe\xff)", data):
        raise Refusal(f"{name} is in UTF-16, which a Pi cannot read. Save it "
                      "as UTF-8")
    if b"\0" in data:
        raise Refusal(f"{name} holds NUL bytes: it is damaged, or in UTF-16. "
                      "Restore it from a backup, or save it as UTF-8")
    if b"\r" in data.rstrip() and b"\n" not in data:
        raise Refusal(f"the lines of {name} end in CR alone. Save it with LF "
                      "or CRLF line endings")
    # Latin-1 maps bytes one to one, so comments in any encoding survive.
    return re.findall(r"[^\n]*\n|[^\n]+",
                      data.removeprefix(codecs.BOM_UTF8).decode("latin-1"))


def file_name(include: str) -> str:
    """Normalise an include's path, which cannot leave the boot partition."""
    return posixpath.normpath("/" + include.lstrip("/")).lstrip("/")


def includes(name: str, data: bytes) -> list[str]:
    return [file_name(value) for key, value, _
            in map(_split, split_lines(name, data)) if key == "include"]


def _after(filters: Filters, header: str) -> Filters:
    if header == "all":
        return ()
    kind = filter_kind(header)
    return (*(each for each in filters if filter_kind(each) != kind),
            header)[-_MOST_NESTED:]


class Config:
    """config.txt and its includes, parsed for one board.

    `lines` holds every line. `overlays` and `settings` leave out those that
    this board's firmware skips.
    """

    def __init__(self, files: Files, board: Board = ANY_PI) -> None:
        self.files, self.board = files, board
        self.main = next(iter(files))
        self.lines: list[Line] = []
        self.overlays: list[Overlay] = []
        self.settings: list[Setting] = []
        self._read(self.main, {self.main}, 0)

    def _applies(self, filters: Filters) -> bool | None:
        verdicts = [self.board.sees(each) for each in filters]
        return False if False in verdicts else all(verdicts) or None

    def _read(self, name: str, seen: set[str], depth: int) -> None:
        for number, raw in enumerate(split_lines(name, self.files[name])):
            key, value, comment = _split(raw)
            filters, applies = (
                (self.lines[-1].filters, self.lines[-1].applies)
                if self.lines else ((), True))
            if key == "[":
                filters = _after(filters, value)
                applies = self._applies(filters)
            line = Line(name, number, len(self.lines), raw, key, value,
                        comment, filters, applies)
            self.lines.append(line)
            if applies is False:
                continue
            if key == "dtoverlay":
                self._start_overlay(line)
            elif key == "dtparam":
                self._add_parameters(line)
            elif key == "include" and depth < _MOST_NESTED:
                included = file_name(value)
                if included in self.files and included not in seen:
                    seen.add(included)
                    self._read(included, seen, depth + 1)

    def _start_overlay(self, line: Line) -> None:
        if self.overlays:
            self.overlays[-1].end = line
        self.overlays.append(overlay_of(line))

    def _add_parameters(self, line: Line) -> None:
        scope = self.overlays[-1] if self.overlays else None
        if not scope or not scope.name:
            self.settings += [Setting(word, line, None) for word in line.words]
            return
        # The firmware passes a parameter that the overlay lacks to the base
        # tree. A line with such a parameter must survive the overlay's
        # removal.
        known = (_SPI_SETUP_PARAMETERS if OUR_SPI_SETUP.fullmatch(scope.name)
                 else PARAMETERS.get(scope.name))
        own = [word for word in line.words
               if known is None or name_of(word) in known]
        self.settings += [Setting(word, line, scope) for word in line.words
                          if known is None or word not in own]
        scope.words += own
        if own == line.words and line.filters == scope.line.filters:
            scope.continuations.append(line)
        elif own:
            scope.shares_lines = True

    @property
    def panels(self) -> list[Overlay]:
        return [each for each in self.overlays if each.name in OVERLAYS]

    def for_other_boards(self) -> Iterator[Overlay]:
        for line in self.lines:
            if (line.key == "dtoverlay" and line.applies is False
                    and "none" not in line.filters):
                yield overlay_of(line)

    def values(self, key: str) -> list[str]:
        return [line.value for line in self.lines
                if line.key == key and line.applies is not False]


def overlay_of(line: Line) -> Overlay:
    """Parse a dtoverlay line. An empty one just ends the previous overlay."""
    # Either a comma or a colon may follow the name.
    name, colon, first = line.words[0].partition(":")
    words = [word for word in [first] * bool(colon) + line.words[1:] if word]
    return Overlay("" if name == "none" else name, words, line)
