# SPDX-License-Identifier: GPL-2.0-only
"""Reads the text of a config.txt, keeping every byte of every line."""
import codecs
import re
from dataclasses import dataclass, field

from . import Refusal
from .catalog import OVERLAYS, PARAMETERS
from .entry import Entry, name_of

LINE_LIMIT = 98     # the firmware drops the rest of a longer line
_BLANK = " \t\r\n"
_SYNONYMS = {"device_tree_overlay": "dtoverlay",
             "device_tree_param": "dtparam"}


@dataclass(frozen=True)
class Line:
    number: int     # from 0
    raw: str        # with its line ending
    key: str        # "[" for a section's header, "" for a comment
    value: str
    section: str    # in force after this line: "all", "none", or a filter

    @property
    def words(self) -> list[str]:
        return [word.strip(_BLANK) for word in self.value.split(",")]

    @property
    def too_long(self) -> bool:
        return len(self.raw.rstrip(_BLANK)) > LINE_LIMIT


@dataclass
class Overlay:
    """A dtoverlay line, and the dtparam lines that it receives."""
    name: str
    words: list[str]
    line: Line
    continuations: list[Line] = field(default_factory=list)
    shares_lines: bool = False      # with parameters of the base tree

    @property
    def lines(self) -> list[Line]:
        return [self.line, *self.continuations]

    @property
    def entry(self) -> Entry:
        return Entry(self.name, tuple(self.words))


def _split(raw: str) -> tuple[str, str]:
    text = raw.strip(_BLANK)
    if match := re.match(r"\[([^]]*)\]", text):
        return "[", match[1].lower()
    if match := re.match(r"(\w+)[ \t]*[= \t][ \t]*(.*)", text, re.S):
        key = match[1].lower()
        return _SYNONYMS.get(key, key), match[2]
    return "", ""


def _decode(data: bytes) -> str:
    # A mark after the first line is from a part that was appended.
    if any(line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
           for line in data.split(b"\n")):
        raise Refusal("the file is in UTF-16, which a Pi cannot read. Save it "
                      "as UTF-8")
    if b"\0" in data:
        raise Refusal("the file holds NUL bytes: it is damaged, or in UTF-16")
    if b"\r" in data.rstrip() and b"\n" not in data:
        raise Refusal("the file's lines end in CR alone. Save it with LF or "
                      "CRLF line endings")
    # Latin-1 maps bytes one to one, so comments in any encoding survive.
    return data.decode("latin-1")


class Config:
    def __init__(self, data: bytes) -> None:
        self.bom = codecs.BOM_UTF8 * data.startswith(codecs.BOM_UTF8)
        self.lines: list[Line] = []
        self.overlays: list[Overlay] = []

        text = _decode(data[len(self.bom):])
        self.newline = "\r\n" if re.search(r"\r(\n|$)", text) else "\n"
        section = "all"
        for number, raw in enumerate(re.findall(r"[^\n]*\n|[^\n]+", text)):
            key, value = _split(raw)
            # Only [all] lifts [none].
            if key == "[" and (section != "none" or value == "all"):
                section = value
            self.lines.append(Line(number, raw, key, value, section))
            if section != "none":
                self._collect(self.lines[-1])

    def _collect(self, line: Line) -> None:
        if line.key == "dtoverlay":
            # Either a comma or a colon may follow the name.
            name, colon, first = line.words[0].partition(":")
            words = [first] * bool(colon) + line.words[1:]
            self.overlays.append(Overlay(name, words, line))
        elif line.key == "dtparam" and self.overlays:
            overlay = self.overlays[-1]
            known = PARAMETERS.get(overlay.name)
            # What an overlay does not know goes to the base tree, so such a
            # line is not the overlay's alone.
            words = [word for word in line.words
                     if known is None or name_of(word) in known]
            overlay.words += words
            if words == line.words:
                overlay.continuations.append(line)
            elif words:
                overlay.shares_lines = True

    @property
    def panels(self) -> list[Overlay]:
        return [each for each in self.overlays if each.name in OVERLAYS]

    def values(self, key: str) -> list[str]:
        """Every value of a setting, on whichever board it applies."""
        return [line.value for line in self.lines
                if line.key == key and line.section != "none"]
