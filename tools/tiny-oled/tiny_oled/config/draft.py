# SPDX-License-Identifier: GPL-2.0-only
"""Applies changes of lines to config.txt, keeping every other byte."""
import codecs
import re
from collections.abc import Iterable

from .block import END, MARKER
from .configtxt import Config, Files, Line


class Draft:
    """What each line becomes, and what is added at the ends of files."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.before: dict[Line, list[str]] = {}
        self.after: dict[Line, list[str]] = {}
        self.gone: set[Line] = set()
        self.appended: dict[str, list[str]] = {}

    def remove(self, lines: Iterable[Line]) -> None:
        """A comment at the end of a line stays, unless it is our marker."""
        for line in lines:
            if line.comment not in ("", MARKER) and line not in self.gone:
                self.before.setdefault(line, []).append(line.comment)
            self.gone.add(line)

    def _keep_scopes(self) -> None:
        """Stop a dtparam line from joining an earlier overlay when ours goes.

        A dtparam line applies to the nearest overlay above it, so insert an
        empty "dtoverlay=" where removing ours would change its meaning.
        """
        in_overlay = cut = False
        for line in self.config.lines:
            if line.applies is False:
                continue
            if line in self.gone:
                cut |= line.key == "dtoverlay"
            elif line.key == "dtparam" and cut and in_overlay:
                self.before.setdefault(line, []).append(END)
                in_overlay = False
            elif line.key == "dtoverlay":
                in_overlay, cut = line.value not in ("", "none"), False
            if END in self.after.get(line, ()):
                in_overlay = False

    def _file(self, name: str, lines: list[Line]) -> bytes:
        old = self.config.files.get(name, b"")
        newline = "\r\n" if re.search(rb"\r(\n|$)", old) else "\n"
        parts: list[str] = []

        def add(new: Iterable[str]) -> None:
            for text in new:
                if parts and not parts[-1].endswith("\n"):
                    parts[-1] = parts[-1].removesuffix("\r") + newline
                parts.append(text + newline)

        for line in lines:
            add(self.before.get(line, ()))
            parts += [line.raw] * (line not in self.gone)
            add(self.after.get(line, ()))
        add(self.appended.get(name, ()))
        data = "".join(parts).encode("latin-1")
        if old.startswith(codecs.BOM_UTF8):
            data = codecs.BOM_UTF8 + data
        elif data.startswith(codecs.BOM_UTF8):
            # A line that starts with a byte order mark has become the first.
            # Without a blank line above it, the mark would be the file's.
            data = newline.encode() + data
        # A file may mix line endings, and that is no reason to write it.
        same = data.replace(b"\r\n", b"\n") == old.replace(b"\r\n", b"\n")
        return old if same else data

    def files(self) -> Files:
        files = dict(self.config.files)
        for name in {*self.appended, *(line.file for line in (
                *self.before, *self.after, *self.gone))}:
            files[name] = self._file(name, [line for line in self.config.lines
                                            if line.file == name])
        return files

    def result(self) -> Config:
        self._keep_scopes()
        return Config(self.files(), self.config.board)
