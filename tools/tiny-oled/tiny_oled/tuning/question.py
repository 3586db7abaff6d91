# SPDX-License-Identifier: GPL-2.0-only
"""A question, with what the panel is to show while it is asked."""
import time
from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ..color_panel import ColorPanel
from ..config.properties import Settings
from ..draw import pattern
from ..draw.rulers import Square
from ..panel import Panel

CANNOT_TELL = "?"

Scene = Callable[[Panel], object]


@dataclass(frozen=True)
class Question:
    text: str
    # What may be typed, and what it means. An empty meaning is not listed.
    choices: Mapping[str, str]
    # Without these, the panel is left alone.
    settings: Settings | None = None
    scene: Scene | None = None
    drawing: str = ""
    # Nothing is to be left of what the last scene has set.
    starts_afresh: bool = False
    # The user is checking wires, so the panel is started again now and then.
    keep_starting: bool = False


Result = TypeVar("Result")
# It yields questions and is sent their answers. To go back, it is run again
# with fewer answers, so it must change nothing itself.
Script = Generator[Question, str, Result]


def numbered(*meanings: str) -> dict[str, str]:
    return {str(n): each for n, each in enumerate(meanings, 1)}


def showing(square: Square) -> Scene:
    def scene(panel: Panel) -> None:
        assert isinstance(panel, ColorPanel)
        panel.framebuffer.write(square.packed(panel.framebuffer.bits))
    return scene


def test_pattern(panel: Panel) -> None:
    if isinstance(panel, ColorPanel):
        panel.framebuffer.write(pattern.packed(panel.size,
                                               panel.framebuffer.bits))
    else:
        panel.print(pattern.text(*panel.size))


def rolling(sideways: bool) -> Scene:
    """Rolls the test pattern round twice, which makes the driver scroll.

    The controller can only scroll along its own rows, which are `sideways` on
    a panel that is turned.
    """
    def scene(panel: Panel) -> None:
        assert isinstance(panel, ColorPanel)
        (width, height), bits = panel.size, panel.framebuffer.bits
        pixels, row = pattern.packed(panel.size, bits), width * bits // 8
        lines = ([pixels[at:at + row] for at in range(0, len(pixels), row)]
                 if sideways else [pixels])
        length = width if sideways else height
        for step in [*range(8, length, 8), 0] * 2:
            cut = step * len(lines[0]) // length
            panel.framebuffer.write(b"".join(line[cut:] + line[:cut]
                                             for line in lines))
            time.sleep(0.04)
    return scene


def side_by_side(pictures: Sequence[Sequence[str]]) -> str:
    """Draws pictures of dots, four in a row, each under its number."""
    lines = []
    for first in range(0, len(pictures), 4):
        four = pictures[first:first + 4]
        lines.append("".join(f"{first + n + 1})".ljust(16)
                             for n in range(len(four))))
        for y in range(max(map(len, four))):
            lines.append("".join("".join(each[y:y + 1]).replace(".", "  ")
                                 .replace("#", "##").ljust(16)
                                 for each in four))
        lines.append("")
    return "\n".join(line.rstrip() for line in lines[:-1])
