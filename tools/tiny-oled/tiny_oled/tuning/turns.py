# SPDX-License-Identifier: GPL-2.0-only
"""Finds rotate, hflip and vflip from the way that a letter F appears."""
from collections.abc import Sequence

from ..config.properties import Settings
from ..draw.rulers import dots
from .question import CANNOT_TELL, Question, Scene, Script, side_by_side

Dots = list[str]


def _turn(rotate: int, hflip: int = 0, vflip: int = 0) -> Settings:
    return {"rotate": rotate, "hflip": hflip, "vflip": vflip}


# Each of the eight ways to lie, by its shortest name. A module has the first
# four.
TURNS = (_turn(0), _turn(0, 1), _turn(0, 0, 1), _turn(180),
         _turn(90), _turn(270), _turn(90, 1), _turn(90, 0, 1))


def turned(picture: Dots, turn: Settings) -> Dots:
    """As the drivers do it: the flips first, then counter-clockwise."""
    if turn.get("hflip"):
        picture = [row[::-1] for row in picture]
    if turn.get("vflip"):
        picture = picture[::-1]
    for _ in range(turn.get("rotate", 0) // 90):
        picture = ["".join(column) for column in zip(*picture)][::-1]
    return picture


def ask(settings: Settings, scene: Scene, turns: Sequence[Settings],
        unsure: Settings) -> Script[Settings]:
    """Returns the one of `turns` that is right, or else `unsure`."""
    letter = dots("F")
    looks = [turned(letter, each) for each in turns]
    answer = yield Question(
        "The panel is covered with the letter F. Hold it the way up that you "
        "want to use it. Which of these do the letters look like? Type its "
        "number.", {str(n + 1): "" for n in range(len(looks))},
        settings, scene, side_by_side(looks))
    if answer == CANNOT_TELL:
        return {name: unsure.get(name, 0) for name in TURNS[0]}

    # Each turn stands for a way in which the panel itself may be lying.
    lie = next(each for each in turns if turned(turned(letter, settings), each)
               == looks[int(answer) - 1])
    return next(each for each in turns
                if turned(turned(letter, each), lie) == letter)
