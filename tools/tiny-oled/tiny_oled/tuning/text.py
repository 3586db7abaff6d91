# SPDX-License-Identifier: GPL-2.0-only
"""Finds the settings of a character module.

The driver is told that the module has all the cells that the controller can
drive, four rows of 20. The user then says which of them are in view.
"""
from itertools import product
from string import ascii_lowercase

from ..config.properties import Settings
from ..draw import pattern
from ..panel import Panel
from . import dark, turns
from .dark import Setup
from .question import (CANNOT_TELL, Question, Scene, Script, numbered,
                       test_pattern)

_COLUMNS, _ROWS = 20, 4
_RULER = ascii_lowercase[:_COLUMNS]
# What the code 7Eh is in the ROMs A, B and C
_TELLTALES = "ü~→"


def _rows(row: str) -> Scene:
    """In `row`, # is a cell with all its dots lit."""
    def scene(panel: Panel) -> None:
        panel.set_glyph(1, [0b111111] * 8)
        panel.print("\n".join([row.replace("#", "\1")] * _ROWS))
    return scene


def _look(setup: Setup, settings: Settings) -> Question:
    return Question(
        "Hold the module the way up that you want to use it. Does it show "
        "exactly this, with no row or column to spare?",
        numbered("Yes", "No: it is dark, turned, shifted or wrong in another "
                 "way."),
        settings, test_pattern, pattern.text(*setup.tunable.size(settings)))


def _order_of_dots(setup: Setup, whole: Settings) -> Script[Settings | None]:
    """With the columns in plain order, half of the text is half the pins."""
    old = setup.tunable.defaults(setup.settings) | setup.settings
    seen = yield from dark.look(setup, Question(
        "What does the module show now?",
        numbered("A solid block over a part of its width",
                 "Thin upright stripes over all of its width"),
        whole | {"seg_odd_even": 0}, _rows("#" * (_COLUMNS // 2))))
    if not seen:
        return None

    odd_even = {"1": 0, "2": 1}.get(seen[0], old["seg_odd_even"])
    found = seen[1] | {"seg_odd_even": odd_even, "seg_lrremap": 0}
    if odd_even:
        # Here, swapped halves of the pins swap each column with its neighbour.
        answer = yield Question(
            "Every second character is now lit. What does each look like?",
            numbered("A clean block", "A narrow block, with a thin line "
                     "beside it"), whole | found, _rows("# " * 10))
        found["seg_lrremap"] = {"1": 0, "2": 1}.get(answer, old["seg_lrremap"])
    return found


def _columns(settings: Settings) -> Script[Settings]:
    spans = {}
    for first, last in product(range(_COLUMNS), repeat=2):
        # In plain order, swapped halves of the pins swap those of the row.
        swapped = last < first
        start, width = first - 10 * swapped, (last - first) % _COLUMNS + 1
        if 0 <= start <= _COLUMNS - width and not (
                swapped and settings["seg_odd_even"]):
            spans[_RULER[first] + _RULER[last]] = {
                "x_offset": start, "width": width,
                "seg_lrremap": settings["seg_lrremap"] ^ swapped}
    answer = yield Question(
        "Each row now has letters. Type the first and the last letter of a "
        "row, such as ap.", dict.fromkeys(spans, ""), settings, _rows(_RULER))
    return spans.get(answer, {})


def _candidates(setup: Setup) -> Script[list[Settings]]:
    """The settings that may be right; none if the module stays dark."""
    old = setup.settings
    # A flip makes the driver set the direction on a module that has its own.
    whole = old | turns.TURNS[1] | {
        "keep_direction": 0, "width": _COLUMNS, "height": _ROWS,
        "scan_lines": _ROWS, "x_offset": 0, "seg_lrremap": 0}

    if not (found := (yield from _order_of_dots(setup, whole))):
        return []
    turn = yield from turns.ask(whole | found, _rows("F" * _COLUMNS),
                                turns.TURNS[:4], old)
    found |= turn | ({"keep_direction": 0} if any(turn.values()) else {})
    found |= yield from _columns(whole | found)

    whole |= found
    answer = yield Question("How many rows of letters are there?",
                            dict.fromkeys("1234", ""), whole, _rows(_RULER))
    height = (setup.tunable.size(old)[1] if answer == CANNOT_TELL
              else int(answer))

    rom = (setup.tunable.defaults(old) | old)["rom"]
    answer = yield Question(
        "Which sign is the module full of?",
        numbered("A small u with two dots above it", "A wavy line: ~",
                 "An arrow to the right"),
        whole, _rows(_TELLTALES[rom] * _COLUMNS))
    found |= {"height": height,
              "rom": rom if answer == CANNOT_TELL else int(answer) - 1}

    # The makers of some modules with two rows have all four lines scanned.
    usual = setup.tunable.defaults(old | found)["scan_lines"]
    upside_down = turn["rotate"] or turn["vflip"]
    return [old | found | {"scan_lines": lines} for lines in dict.fromkeys(
        [usual] if upside_down else [usual, height, _ROWS])]


def script(setup: Setup) -> Script[tuple[Settings, bool] | None]:
    """The best settings and whether they are right, or None if it is dark."""
    if (yield _look(setup, setup.settings)) == "1":
        return setup.settings, True
    if not (candidates := (yield from _candidates(setup))):
        return None
    for settings in candidates:
        if (yield _look(setup, settings)) != "2":
            return settings, True
    return candidates[0], False
