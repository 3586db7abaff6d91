# SPDX-License-Identifier: GPL-2.0-only
"""One of our overlays with its parameters: which panel, and wired where."""
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..errors import Refusal, did_you_mean
from . import levels, limits, places
from .catalog import (OVERLAYS, OVERLAY_FOR, Panel, find_panel, panels_of,
                      printed_bus)
from .parameters import I2C_BUSES, PARAMETERS, TRUTH, parse_number
from .places import Place

_SPI_PLACE = re.compile(r"(spi[0-6])-([0-2])")
_CONTRAST = {"contrast_a", "contrast_b", "contrast_c"}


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
        order = list(PARAMETERS[self.overlay])
        if name_of(word) not in order or self.value(name_of(word)) is not None:
            return self
        return Entry(self.overlay, tuple(sorted(
            (*self.words, word), key=lambda each: order.index(name_of(each)))))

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


def _selects_place(name: str) -> bool:
    return name.startswith(("spi", "i2c"))


def _check_together(words: Sequence[str]) -> None:
    names = [name_of(word) for word in words]
    for name in names:
        if names.count(name) > 1:
            raise Refusal(f"{name} is given twice, with different values")
    turned = [word for word in words
              if word in ("rotate=180", "hflip", "vflip")]
    for rivals in ([name for name in names if _selects_place(name)],
                   [n for n in names if n in ("no_reset", "reset_pin")],
                   [n for n in names if n == "keep_direction"] + turned[:1]):
        if len(rivals) > 1:
            raise Refusal(f"{rivals[0]} and {rivals[1]} cannot be used "
                          "together")
    for rail in ("vdd", "vcc"):
        if f"{rail}_active_low" in names and f"{rail}_pin" not in names:
            raise Refusal(f"{rail}_active_low needs {rail}_pin")
    if _CONTRAST & set(names) and not _CONTRAST <= set(names):
        raise Refusal("the three contrasts must be set together: give all "
                      "of " + ", ".join(sorted(_CONTRAST)))


def _check_fit(entry: Entry) -> None:
    """Refuse what the driver would, for this panel's size and contrast."""
    def limit(name: str, low: int, high: int, why: str = "") -> None:
        value = entry.number(name)
        if value is not None and not low <= value <= high:
            span = f"{low} to {high}" if low < high else f"only {low}"
            raise Refusal(f"{name} takes {span} on {panel.name}{why}, "
                          f"not {value}")

    panel = entry.panel
    if panel.controller == "us2066":
        columns = limits.US2066_SEG_LINES // (entry.number("font_width") or 5)
        rows = entry.number("height") or panel.size[1]
        limit("scan_lines", rows, 4)
        if entry.number("rotate"):
            limit("scan_lines", rows, rows, " with rotate=180")
    else:
        chip = limits.CHIPS[panel.controller]
        glass, columns = limits.GLASSES[panel.name], chip.side
        precharge = entry.number("precharge_voltage")
        limit("brightness", 0, levels.count(
            [entry.number(name) or default for name, default
             in zip(sorted(_CONTRAST), glass.contrast)],
            glass.precharge_voltage if precharge is None else precharge,
            bool(chip.dims_by_precharge)))
        if entry.value("x_offset") is None:
            limit("width", 1, columns - glass.col_offset,
                  " unless you give x_offset")

    limit("width", 1, columns)
    width = entry.number("width") or min(panel.size[0], columns)
    limit("x_offset", 0, columns - width, f" at a width of {width}")


def _place_words(word: str, soft_buses: Mapping[str, str]) -> list[str]:
    """The parameters for a word that is a place, however it is spelled."""
    spot = places.parse(word)
    if not spot:
        return [word]
    if spot.is_spi:
        return [f"{spot.bus}-{spot.address or 0}" if spot.bus else "spi"]
    bus = spot.bus or "i2c"
    if bus.startswith("i2c") and bus[3:].isdigit():
        bus = soft_buses.get(bus, bus)
    if bus not in I2C_BUSES and not re.fullmatch(r"i2c\d*", bus):
        bus = f"i2c-path={bus}"
    return [bus] + [f"addr={spot.address}"] * (spot.address is not None)


def _bus_type(panel: Panel, panel_name: str, typed: Sequence[str]) -> str:
    on_i2c = any(word.lower().startswith(("i2c", "addr")) for word in typed)
    on_spi = any(word.lower().startswith("spi") for word in typed)
    for bus, wanted in (("spi", on_spi), ("i2c", on_i2c)):
        if wanted and bus not in panel.buses:
            raise Refusal(f"{panel.name} has no {bus.upper()}")
    built_for = printed_bus(panel_name)
    if (built_for, True) in (("spi", on_i2c), ("i2c", on_spi)):
        raise Refusal(f"{panel_name} is built for {built_for.upper()}. If you "
                      "have rewired it, give its name without the suffix")
    return built_for or ("i2c" if on_i2c else panel.buses[0])


def from_arguments(panel_name: str, arguments: Sequence[str],
                   soft_buses: Mapping[str, str] | None = None) -> Entry:
    """Check what the user typed, and spell it one way.

    `soft_buses` has the node of each bus that an i2c-gpio line makes.
    """
    panel = find_panel(panel_name)
    typed = [word for argument in arguments for part in argument.split(",")
             for word in _place_words(part, soft_buses or {}) if word]
    bus_type = _bus_type(panel, panel_name, typed)
    overlay = OVERLAY_FOR[panel.controller, bus_type]
    known = {name: parameter for name, parameter in PARAMETERS[overlay].items()
             if name != "panel"}

    words = []
    if panel != panels_of(panel.controller)[0]:
        words.append(f"panel={panel.key}")
    for word in typed:
        name, equals, value = word.partition("=")
        name = name.lower()
        if word.lower() == bus_type:
            continue
        if name not in known:
            raise Refusal(f"unknown parameter {name!r} for {panel.name} on "
                          f"{bus_type.upper()}. {did_you_mean(name, known)}"
                          "Choose from: " + ", ".join(known))
        spelled = known[name].normalise(value if equals else None)
        if spelled and spelled not in words:
            words.append(spelled)
    if panel.i2c_alone and "reset_pin" in map(name_of, words):
        raise Refusal(f"{panel.name} has no reset pin")
    if panel.i2c_alone and "no_reset" not in words:
        words.append("no_reset")
    _check_together(words)
    if "console" in known and "console" not in map(name_of, words):
        words.append("console=off")

    order = list(PARAMETERS[overlay])
    words.sort(key=lambda word: order.index(name_of(word)))
    entry = Entry(overlay, tuple(words))
    _check_fit(entry)
    return entry
