# SPDX-License-Identifier: GPL-2.0-only
"""One of our overlays with its parameters: which panel, and wired where."""
import re
from dataclasses import dataclass

from . import limits
from .catalog import OVERLAYS, Panel, panels_of
from .parameters import I2C_BUSES, PARAMETERS, TRUTH, parse_number
from .places import Place

_SPI_PLACE = re.compile(r"(spi[0-6])-([0-2])")


def name_of(word: str) -> str:
    return word.partition("=")[0]


@dataclass(frozen=True)
class Entry:
    """A panel's overlay and its parameters ("words"), such as rotate=90.

    The words may be hand-written, so unknown or bad ones must not raise.
    """
    overlay: str
    words: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.panel.name} on {self.place}"

    def value(self, name: str) -> str | None:
        given = [word for word in self.words if name_of(word) == name]
        return given[-1].partition("=")[2] if given else None

    def number(self, name: str) -> int | None:
        parameter = PARAMETERS[self.overlay].get(name)
        if not parameter:
            return None
        number = parse_number(self.value(name) or "")
        return parameter.default if number is None else number

    @property
    def panel(self) -> Panel:
        panels = panels_of(OVERLAYS[self.overlay][0])
        key = self.value("panel")
        return next((each for each in panels if each.key == key), panels[0])

    @property
    def is_colour(self) -> bool:
        return self.panel.controller != "us2066"

    def with_default(self, word: str) -> "Entry":
        """A copy with `word` added, if the overlay has it and it is unset."""
        name = name_of(word)
        if name in PARAMETERS[self.overlay] and self.value(name) is None:
            return Entry(self.overlay, (*self.words, word)).in_order()
        return self

    def in_order(self) -> "Entry":
        """All its words must be known."""
        order = list(PARAMETERS[self.overlay])
        return Entry(self.overlay, tuple(sorted(
            self.words, key=lambda word: order.index(name_of(word)))))

    @property
    def size(self) -> tuple[int, int]:
        """As programs see it: in pixels, or in columns and rows."""
        width = self.number("width") or self.panel.size[0]
        height = self.number("height") or self.panel.size[1]
        if not self.is_colour:
            return min(width, limits.US2066_SEG_LINES
                       // (self.number("font_width") or 5)), height
        turned = self.number("rotate") in (90, 270)
        return (height, width) if turned else (width, height)

    @property
    def shuns_console(self) -> bool:
        return TRUTH.get(self.value("console") or "") is False

    @property
    def arguments(self) -> list[str]:
        """The arguments of "tiny-oled enable" that produce this entry."""
        words = [word for word in self.words if name_of(word) != "panel"]
        if not self.place.is_spi and not any(
                word.startswith(("i2c", "addr")) for word in words):
            words.insert(0, "i2c")
        return [self.panel.name, *words]

    @property
    def place(self) -> Place:
        if OVERLAYS[self.overlay][1] == "spi":
            for word in reversed(self.words):
                if match := _SPI_PLACE.fullmatch(name_of(word)):
                    return Place(match[1], int(match[2]), True)
            return Place("spi0", 0, True)
        bus = "i2c1"
        for word in self.words:
            name, _, path = word.partition("=")
            if name in I2C_BUSES or name == "i2c-path":
                bus = path if name == "i2c-path" else name
        return Place(bus, self.number("addr") or 0, False)

    @property
    def pins(self) -> dict[str, int]:
        """The GPIOs that this panel needs for itself, by parameter."""
        names = ["dc_pin"]
        if self.value("no_reset") is None and not self.panel.i2c_alone:
            names.append("reset_pin")
        names += ["vdd_pin", "vcc_pin"]
        return {name: pin for name in names
                if (pin := self.number(name)) is not None}
