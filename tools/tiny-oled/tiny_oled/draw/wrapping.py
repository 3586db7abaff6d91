# SPDX-License-Identifier: GPL-2.0-only
"""Fits a value of the dashboard into a few lines, without falsifying it."""
import re
from collections.abc import Callable

Fits = Callable[[str], bool]

# An address has several dots or colons, and may be broken after them.
_ADDRESS = r"\S*[.:]\S*[.:]\S*[.:]\S*"
# Chinese and Japanese have no spaces, and may be broken after any sign.
_WIDE = "\u2e80-\u9fff\uf900-\ufaff"
_WORD = re.compile(rf"[{_WIDE}] *|[^ {_WIDE}]+ *")


def cut(text: str, fits: Fits, ellipsis: str) -> str:
    """The text if it fits, or else as much as does before the ellipsis."""
    if fits(text):
        return text
    kept = next((count for count in range(len(text))
                 if not fits(text[:count + 1] + ellipsis)), len(text))
    return text[:kept].rstrip() + ellipsis


def _pieces(word: str, fits: Fits) -> list[str]:
    if fits(word.rstrip()) or not re.fullmatch(_ADDRESS, word.rstrip()):
        return [word]
    pieces = re.findall(r"[^.:]+[.:]*|[.:]+", word)
    halves = ["".join(pieces[:2]), "".join(pieces[2:])]
    return halves if len(pieces) == 4 and all(map(fits, halves)) else pieces


def wrapped(text: str, fits: Fits) -> list[str]:
    """No word or number is split, so a line can be too wide."""
    lines = [""]
    for word in _WORD.findall(text):
        for piece in _pieces(word, fits):
            if lines[-1] and not fits((lines[-1] + piece).rstrip()):
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]


def within(text: str, fits: Fits, most_lines: int,
           ellipsis: str) -> list[str]:
    """Each line fits. The last ends in the ellipsis if anything is missing."""
    lines = wrapped(text, fits)
    for count, line in enumerate(lines, 1):
        if not fits(line):
            return [*lines[:count - 1], cut(line, fits, ellipsis)]
        if count == most_lines < len(lines):
            return [*lines[:count - 1], cut(line + ellipsis, fits, ellipsis)]
    return lines
