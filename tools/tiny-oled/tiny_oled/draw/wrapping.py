# SPDX-License-Identifier: GPL-2.0-only
"""Fits a value of the dashboard into a few lines, without falsifying it."""
import re
from collections.abc import Callable, Sequence

Fits = Callable[[str], bool]

# An address has several dots or colons, and may be broken after them.
_ADDRESS = r"\S*[.:]\S*[.:]\S*[.:]\S*"


def cut(text: str, fits: Fits, ellipsis: str) -> str:
    """The text if it fits, or else as much as does before the ellipsis."""
    if fits(text):
        return text
    kept = next((count for count in range(len(text))
                 if not fits(text[:count + 1] + ellipsis)), len(text))
    return text[:kept].rstrip() + ellipsis


def address_in_lines(text: str, fits: Fits) -> list[str]:
    """Any other text stays in one."""
    if fits(text) or not re.fullmatch(_ADDRESS, text):
        return [text]
    pieces = re.findall(r"[^.:]+[.:]*|[.:]+", text)
    halves = ["".join(pieces[:2]), "".join(pieces[2:])]
    if len(pieces) == 4 and all(map(fits, halves)):
        return halves
    lines = pieces[:1]
    for piece in pieces[1:]:
        if fits(lines[-1] + piece):
            lines[-1] += piece
        else:
            lines.append(piece)
    return lines


def within(lines: Sequence[str], fits: Fits, most_lines: int,
           ellipsis: str) -> list[str]:
    """Each line fits. The last ends in the ellipsis if anything is missing."""
    for count, line in enumerate(lines, 1):
        if not fits(line):
            return [*lines[:count - 1], cut(line, fits, ellipsis)]
        if count == most_lines < len(lines):
            return [*lines[:count - 1], cut(line + ellipsis, fits, ellipsis)]
    return [*lines]
