# SPDX-License-Identifier: GPL-2.0-only
"""The manual's tables of what only hardware can settle, and of what it has."""

import textwrap
from collections.abc import Iterable, Iterator

from panels import PANELS
from parts import TOP, Part
from tiny_oled.tuning import assumptions

PAGE = TOP / "Documentation/dev/hardware.rst"


def table(head: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    return ".. list-table::\n   :header-rows: 1\n\n" + "".join(
        textwrap.fill(cell.replace("`", "``"), 96, break_on_hyphens=False,
                      initial_indent="     - " if index else "   * - ",
                      subsequent_indent=" " * 7) + "\n"
        for row in (head, *rows) for index, cell in enumerate(row))


def parts() -> Iterator[Part]:
    for name, group in (("colour", assumptions.COLOR),
                        ("text", assumptions.TEXT),
                        ("both", assumptions.BOTH)):
        yield Part(PAGE, table(
            ("Assumption", "What you should see", "If it is wrong"),
            (each[:3] for each in group)),
            f"generated: {name}\n\n", r"(?=\n[A-Z]|\Z)")
    yield Part(TOP / "Documentation/reference/panels.rst", table(
        ("Name", "What it is", "Controller", "Seen on real hardware"),
        ((f"`{each.name}`", each.summary, each.controller.upper(),
          each.seen or "no") for each in PANELS if not each.is_generic)),
        "generated: panels\n\n")
