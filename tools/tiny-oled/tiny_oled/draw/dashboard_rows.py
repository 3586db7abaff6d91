# SPDX-License-Identifier: GPL-2.0-only
"""The dashboard's pages for a character module."""
from collections.abc import Sequence

from ..system.readings import Reading


def _rows_for(reading: Reading, columns: int, swapped: bool) -> list[str]:
    label, value = reading.label, reading.value
    if reading.item not in ("host", "address", "power"):
        room = columns - len(label) - len(value)
        if room > 0 and label:
            return [label + " " * room + value if not swapped
                    else f"{label} {value}".center(columns)]
        if label:
            return [label[:columns], *_rows_for(
                reading._replace(label=""), columns, swapped)[:1]]
    if len(value) > columns and reading.item == "address":
        return [value[at:at + columns] for at in range(0, len(value), columns)]
    return [value[:columns].rjust(columns) if swapped else value[:columns]]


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
