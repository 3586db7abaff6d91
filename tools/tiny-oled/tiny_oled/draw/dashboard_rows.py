# SPDX-License-Identifier: GPL-2.0-only
"""The dashboard's pages for a character module."""
from collections.abc import Sequence

from ..system.readings import Reading
from . import wrapping

# No character ROM has an ellipsis, and the driver would shorten it to a dot.
_ELLIPSIS = "..."
_MOST_ADDRESS_ROWS = 8


def _rows_for(reading: Reading, columns: int, swapped: bool) -> list[str]:
    def fits(row: str) -> bool:
        return len(row) <= columns

    label, value = reading.label, reading.value
    if reading.item == "address" and not fits(value):
        return [row[:columns] for row in wrapping.within(
            wrapping.address_in_lines(value, fits), fits, _MOST_ADDRESS_ROWS,
            _ELLIPSIS)]
    row = wrapping.cut(value, fits, _ELLIPSIS)[:columns]
    rows = [row.rjust(columns) if swapped else row]
    if not label or reading.item in ("host", "address", "power"):
        return rows
    if (room := columns - len(label) - len(value)) > 0:
        return [f"{label} {value}".center(columns) if swapped
                else label + " " * room + value]
    return [wrapping.cut(label, fits, _ELLIPSIS)[:columns], *rows]


def pages(readings: Sequence[Reading], size: tuple[int, int],
          step: int) -> list[list[str]]:
    """The host's name comes first. A warning is on every page.

    To reduce burn-in, the text is aligned differently when `step` is odd.
    """
    columns, rows = size
    order = ("host", "address")
    readings = sorted(readings, key=lambda each: order.index(each.item)
                      if each.item in order else len(order))
    warning = [_rows_for(each, columns, step % 2 == 1)[0]
               for each in readings if each.item == "power" and rows > 1]
    room = rows - len(warning)
    found: list[list[str]] = [[]]
    for reading in readings:
        if reading.item == "power" and warning:
            continue
        own = _rows_for(reading, columns, step % 2 == 1)
        # The rows of one item stay together, if a page has room for that.
        if found[-1] and len(found[-1]) + len(own) > room:
            found.append([])
        for row in own:
            if len(found[-1]) == room:
                found.append([])
            found[-1].append(row)
    return [page + [""] * (room - len(page)) + warning for page in found]
