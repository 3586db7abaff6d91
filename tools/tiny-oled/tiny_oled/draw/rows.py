# SPDX-License-Identifier: GPL-2.0-only
"""From lines of text to the rows of a character module."""
from .look import Look
from .text import Line, plain

_LONGEST_ROW = 255


def _aligned(row: str, columns: int, align: str | None) -> str:
    room = max(0, columns - len(row))
    return " " * {"center": room // 2, "right": room}.get(align or "", 0) + row


def rows_of(lines: list[Line], size: tuple[int, int], look: Look) -> list[str]:
    """A row can be wider than the module, which may scroll it."""
    columns, count = size
    return [_aligned(plain(line).rstrip(" ")[:_LONGEST_ROW], columns,
                     look.align)
            for line in (lines[-count:] if look.is_log else lines[:count])]
