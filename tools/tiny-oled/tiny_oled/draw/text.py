# SPDX-License-Identifier: GPL-2.0-only
"""From what a program prints to lines of characters, each with its style.

pyte would do this for a grid of a fixed size. Ours has none: the letters are
made as large as fits afterwards.
"""
import codecs
import re
import unicodedata
from collections import deque

from .styles import Style

Line = list[tuple[str, Style]]

# More than the largest panel can show, in the smallest letters
_LONGEST_LINE, _MOST_LINES = 2000, 64
_LONGEST_SEQUENCE = 4096
_STYLING = r"\x1b\[([0-9;:]*)m"
# What takes no room: a sequence, whole or broken off, or a control character
_CONTROL = (r"(\x1b(?:\[[ -?]*[@-~]?|\][^\a\x1b\n]*\a?|[ -/]*[0-~]?)"
            r"|[\0-\x1f\x7f])")
_UNFINISHED = r"\x1b(\[[ -?]*|\][^\a\x1b\n]*|[ -/]*)"
_NEW_PAGE = ("\f", "\x1b[2J", "\x1bc", "\x1b[H")


def _as_windows_1252(match: re.Match[str]) -> str:
    return bytes([ord(match[0]) & 0xff]).decode("cp1252", "ignore")


def repaired(text: str) -> str:
    """Read bytes that were not valid UTF-8 as Windows-1252."""
    if text.isascii():
        return text
    text = re.sub("[\x80-\x9f\udc80-\udcff]", _as_windows_1252, text)
    # Only a newline starts a line, but Pango would obey these two as well.
    text = re.sub("[\u2028\u2029]", " ", text)
    # The time for a run of accents grows as its square, so go in pieces.
    return "".join(unicodedata.normalize("NFC", piece) for piece in re.findall(
        r"(?s).{1,256}", text.replace("\ufeff", "")))


class Decoder:
    """Takes bytes in pieces: UTF-8, or UTF-16 if they start with its mark."""

    def __init__(self) -> None:
        self._start = b""
        self._decoder: codecs.IncrementalDecoder | None = None

    def add(self, data: bytes, last: bool = False) -> str:
        if not self._decoder:
            data = self._start = self._start + data
            if data in (b"", b"\xff", b"\xfe") and not last:
                return ""
            self._decoder = (
                codecs.getincrementaldecoder("utf-16")("replace")
                if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else
                codecs.getincrementaldecoder("utf-8")("surrogateescape"))
        return self._decoder.decode(data, last)


def plain(line: Line) -> str:
    return "".join(char for char, _ in line)


def _trimmed(line: Line) -> Line:
    """Without the spaces at its end, unless they have a colour to show."""
    end = len(line)
    while end and line[end - 1][0] == " " and not (
            line[end - 1][1].reverse or line[end - 1][1].background):
        end -= 1
    return line[:end]


class Log:
    """The newest lines of a text that arrives in pieces, and may never end."""

    def __init__(self, most_lines: int = _MOST_LINES) -> None:
        self._most_lines = most_lines
        self._done: deque[Line] = deque(maxlen=most_lines)
        self._line: Line = []
        self._style = Style()
        self._returned = False      # the next character replaces the line
        self._unfinished = ""       # the start of a sequence

    @property
    def lines(self) -> list[Line]:
        return [_trimmed(line) for line in (
            *self._done, *[self._line] * bool(self._line))][-self._most_lines:]

    @property
    def is_empty(self) -> bool:
        return not self._done and not self._line

    def _print(self, text: str) -> None:
        if self._returned:
            self._line, self._returned = [], False
        style = self._style
        self._line += [(char, style) for char in text[-_LONGEST_LINE:]]
        del self._line[:-_LONGEST_LINE]

    def _obey(self, control: str) -> None:
        if control == "\n":
            self._done.append(self._line)
            self._line, self._returned = [], False
        elif control in ("\r", "\x1b[G", "\x1b[0G", "\x1b[1G"):
            self._returned = True
        elif control == "\t":
            self._print("")
            self._print(" " * (8 - len(self._line) % 8))
        elif control == "\b":
            del self._line[-1:]
        elif control == "\x1b[2K" or self._returned and control in (
                "\x1b[K", "\x1b[0K"):
            self._line = []
        elif control in _NEW_PAGE:
            self._done.clear()
            self._line = []
        elif styling := re.fullmatch(_STYLING, control):
            self._style = self._style.after(styling[1])

    def _skip(self, text: str) -> None:
        """Drop text that will never be shown, but apply its last styles."""
        for parameters in re.findall(_STYLING, text)[-16:]:
            self._style = self._style.after(parameters)

    def _skimmed(self, line: str) -> str:
        """Passes over all but the last drawing of a progress bar."""
        start = line.rfind("\r", 0, max(0, len(line.rstrip("\r")) - 256))
        if start <= 0 or "\f" in line:
            return line
        self._skip(line[:start])
        return line[start:]

    def add(self, text: str) -> None:
        text, self._unfinished = self._unfinished + text, ""
        start = text.rfind("\x1b", -_LONGEST_SEQUENCE)
        if start >= 0 and re.fullmatch(_UNFINISHED, text[start:]):
            text, self._unfinished = text[:start], text[start:]

        # In a flood, most lines would be gone again before the next drawing.
        lines = text.rsplit("\n", self._most_lines + 1)
        if len(lines) > self._most_lines + 1:
            self._skip(lines[0])
            lines[0] = ""
        for number, line in enumerate(lines):
            if number:
                self._obey("\n")
            line = repaired(self._skimmed(line))
            for index, piece in enumerate([line] if line.isprintable()
                                          else re.split(_CONTROL, line)):
                if index % 2:
                    self._obey(piece)
                elif piece:
                    self._print(piece)


class _Page(Log):
    """Keeps the start of a text, where a log keeps the end."""

    def __init__(self, kept: str) -> None:
        super().__init__()
        self._kept = set(kept)

    def _print(self, text: str) -> None:
        super()._print(text[:_LONGEST_LINE - len(self._line)])

    def _obey(self, control: str) -> None:
        if control in self._kept:
            self._print(control)
        elif control == "\n" or control[-1] in "\tm":
            super()._obey(control)


def lines_of(text: str | bytes, kept: str = "") -> list[Line]:
    """Split a complete text into lines, at LF, CR LF or CR.

    Control characters are left out, but for those in `kept`.
    """
    if isinstance(text, bytes):
        text = Decoder().add(text, last=True)
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split(
        "\n", _MOST_LINES)
    page = _Page(kept)
    page.add("\n".join(lines[:_MOST_LINES]))
    found = page.lines
    while found and not found[-1]:
        found.pop()
    return found
