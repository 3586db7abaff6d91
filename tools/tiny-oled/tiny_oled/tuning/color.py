# SPDX-License-Identifier: GPL-2.0-only
"""Finds the settings of a colour panel.

The driver is told that the panel is as large as the controller's memory.
The real panel is then a window onto that picture, wherever it is wired, and
the user reads off where the window lies.
"""
from ..config import limits
from ..config.properties import Settings
from ..draw import rulers
from ..errors import Refusal
from . import dark, turns
from .dark import Setup
from .question import (CANNOT_TELL, Question, Script, numbered, rolling,
                       showing, test_pattern)

# The dashes need 40 pixels, and their place is known only to 8 either way.
_LEAST_SIDE = 56
_SCANS_IN_REVERSE = 0x10

_PATTERN = """\
+-----------------+
|      ^ UP       |   a white frame, whole on all four edges
|                 |
|  [R]  [G]  [B]  |   R on red, G on green, B on blue
|  |||  ...  |||  |   a grey, between patches of fine lines
+-----------------+"""


def _look(settings: Settings) -> Question:
    return Question(
        "Hold the panel the way up that you want to use it. Does it show this "
        "picture? Judge the grey from so far away that the lines blur.",
        numbered("Yes, and the grey is as bright as the lines.",
                 "Yes, but the grey is darker.",
                 "Yes, but the grey is brighter.",
                 "No: it is dark, turned, shifted or wrong in another way."),
        settings, test_pattern, _PATTERN)


def _roughly(whole: Settings, axis: int, room: int) -> Script[int | None]:
    """Where the window begins, to within the reach of the dashes."""
    if room <= 2 * rulers.DASHES:
        return room // 2
    answer = yield Question(
        "The panel shows digits, which count from "
        + ("top to bottom. " if axis else "left to right. ")
        + f"Which digit is nearest to the {'top' if axis else 'left'} edge? "
        "Leave out one that the edge cuts off.",
        dict.fromkeys(rulers.MARKS[:room // rulers.PITCH + 2].lower(), ""),
        whole, showing(rulers.ruler(whole["width"], axis)))
    if answer == CANNOT_TELL:
        return None
    return rulers.MARKS.index(answer.upper()) * rulers.PITCH - 6


def _exactly(whole: Settings, axis: int, corner: tuple[int, int],
             size: tuple[int, int]) -> Script[int | None]:
    side = whole["width"]
    if size[axis] == side:
        return 0
    near, far = ("top", "bottom") if axis else ("left", "right")
    errors = {"0": 0} | {f"{edge[0]}{count}": sign * count
                         for edge, sign in ((near, -1), (far, 1))
                         for count in range(1, rulers.DASHES + 1)}
    starts = {answer: corner[axis] + error for answer, error in errors.items()
              if 0 <= corner[axis] + error <= side - size[axis]}
    answer = yield Question(
        f"Look closely at the {near} and {far} edges. One of them may have "
        "green dashes, some of them very short. Type that edge's first letter "
        f"and the number of dashes, such as {near[0]}3 or {far[0]}1. Type 0 "
        "if there is only the white dot in the middle.",
        dict.fromkeys(starts, ""), whole,
        showing(rulers.dashes(side, axis, corner, size)))
    return starts.get(answer)


def _window(whole: Settings, width: int,
            height: int) -> Script[list[int | None]]:
    """The first column and the first row of the memory that the panel has."""
    side = whole["width"]
    # The 1 shows in which corner of the memory the picture's top left lies.
    marks = turns.turned(["12", "34"], whole)
    across = whole["rotate"] in (90, 270)
    size = (height, width) if across else (width, height)

    guess = []
    for axis in 0, 1:
        guess.append((yield from _roughly(whole, axis, side - size[axis])))
    corner = [(side - size[axis]) // 2 if each is None else each
              for axis, each in enumerate(guess)]

    found: list[int | None] = [None, None]
    for axis in 0, 1:
        start = None if guess[axis] is None else (yield from _exactly(
            whole, axis, (corner[0], corner[1]), size))
        if start is not None:
            corner[axis] = start
            is_row = axis != across
            backwards = "1" in (marks[1] if is_row
                                else marks[0][1] + marks[1][1])
            found[is_row] = side - size[axis] - start if backwards else start
    return found


def _y_offsets(setup: Setup, first_row: int, height: int) -> list[int]:
    """The likelier first: sources differ on what a reversed scan reverses."""
    panel = setup.tunable.panel
    side = limits.CHIPS[panel.controller].side
    of_all, of_those_in_use = -first_row % side, side - height - first_row
    if not limits.GLASSES[panel.name].remap & _SCANS_IN_REVERSE:
        return [of_all]
    both = [of_all, of_those_in_use]
    return [*dict.fromkeys(both if panel.controller == "ssd1357"
                           else both[::-1])]


def _candidates(setup: Setup) -> Script[list[Settings]]:
    """The settings that may be right; none if the panel stays dark."""
    old = setup.settings
    side = limits.CHIPS[setup.tunable.panel.controller].side
    width, height = setup.tunable.size(old)
    if min(width, height) < _LEAST_SIDE:
        raise Refusal(f"the patterns need {_LEAST_SIDE} pixels each way, and "
                      f"this panel has {width}x{height}. The manual's page "
                      "on troubleshooting names the parameters to try")
    whole = old | turns.TURNS[0] | {
        "width": side, "height": side, "x_offset": 0, "y_offset": 0,
        "com_seq": 0, "no_scroll": 1}

    seen = yield from dark.look(setup, Question(
        "What colour is the panel now?", numbered("Red", "Blue"), whole,
        showing(rulers.Square(side, rulers.RED))))
    if not seen:
        return []
    found = seen[1] | ({"bgr": 1 - old.get("bgr", 0)} if seen[0] == "2"
                       else {})

    answer = yield Question(
        "And what does it show now?", numbered(
            "Grey or white all over, made of very fine stripes",
            "Plain green, plain purple, or a block of each"),
        whole | found, showing(rulers.stripes(side)))
    found["com_seq"] = {"1": 0, "2": 1}.get(answer, old.get("com_seq", 0))

    found |= yield from turns.ask(whole | found, showing(rulers.letters(side)),
                                  turns.TURNS, old)
    column, row = yield from _window(whole | found, width, height)
    if column is not None:
        found["x_offset"] = column
    if row is None:
        return [old | found]
    return [old | found | {"y_offset": each}
            for each in _y_offsets(setup, row, height)]


def script(setup: Setup) -> Script[tuple[Settings, bool] | None]:
    """The best settings and whether they are right, or None if it is dark."""
    settings = setup.settings
    answer = yield _look(settings)
    if answer in ("4", CANNOT_TELL):
        if not (candidates := (yield from _candidates(setup))):
            return None
        for settings in candidates:
            if (answer := (yield _look(settings))) != "4":
                break
        else:
            return candidates[0], False

    if answer in ("2", "3"):
        settings = settings | {"gamma": int(answer == "3")}

    scrolling = settings | {"no_scroll": 0}
    answer = yield Question(
        "The picture has just rolled round twice. Is it whole again?",
        numbered("Yes", "No: its parts are in the wrong order, or it has "
                 "stripes of noise."),
        scrolling, rolling(settings.get("rotate", 0) in (90, 270)))
    if answer != CANNOT_TELL:
        settings = settings | {"no_scroll": int(answer == "2")}
    return settings, True
