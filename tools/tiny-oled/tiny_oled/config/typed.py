# SPDX-License-Identifier: GPL-2.0-only
"""From what the user types after "enable" to an Entry that is checked."""
import re
from collections.abc import Iterable, Mapping, Sequence

from ..errors import Refusal, did_you_mean
from . import levels, limits, places
from .catalog import (OVERLAYS, OVERLAY_FOR, Panel, find_panel, panels_of,
                      printed_bus)
from .entry import Entry, name_of
from .parameters import I2C_BUSES, PARAMETERS, Parameter

CONTRAST = {"contrast_a", "contrast_b", "contrast_c"}
NO_CONSOLE = "console=off"


def selects_bus(name: str) -> bool:
    return name.startswith(("spi", "i2c"))


def _check_together(words: Sequence[str]) -> None:
    names = [name_of(word) for word in words]
    turned = [word for word in words
              if word in ("rotate=180", "hflip", "vflip")]
    for rivals in ([name for name in names if selects_bus(name)],
                   [n for n in names if n in ("no_reset", "reset_pin")],
                   [n for n in names if n == "keep_direction"] + turned[:1]):
        if len(rivals) > 1:
            raise Refusal(f"{rivals[0]} and {rivals[1]} cannot be used "
                          "together")
    for rail in ("vdd", "vcc"):
        if f"{rail}_active_low" in names and f"{rail}_pin" not in names:
            raise Refusal(f"{rail}_active_low needs {rail}_pin")
    if CONTRAST & set(names) and not CONTRAST <= set(names):
        raise Refusal("the three contrasts must be set together: give all "
                      "of " + ", ".join(sorted(CONTRAST)))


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
             in zip(sorted(CONTRAST), glass.contrast)],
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


class Typed:
    """A panel's name and the words after it.

    `soft_buses` has the node of each bus that an i2c-gpio line makes.
    """

    def __init__(self, name: str, arguments: Sequence[str],
                 soft_buses: Mapping[str, str] | None = None) -> None:
        self.panel = find_panel(name)
        self._words = [word for argument in arguments
                       for part in argument.split(",")
                       for word in _place_words(part, soft_buses or {})
                       if word]
        # "spi" or "i2c", or empty if nothing that was typed says which
        self.bus_type = _bus_type(self.panel, name, self._words)

    def overlay(self, usual: str = "") -> str:
        """For the bus that was typed, or else `usual` if the panel has it."""
        buses = self.panel.buses
        return OVERLAY_FOR[self.panel.controller, self.bus_type or (
            usual if usual in buses else buses[0])]

    def words(self, overlay: str) -> dict[str, str | None]:
        """By name, each as config.txt spells it. None sets nothing."""
        found: dict[str, str | None] = {}
        for word in self._words:
            name, equals, value = word.partition("=")
            if word.lower() == self.bus_type:
                continue
            known = parameter(self.panel, overlay, name)
            spelled = known.normalise(value if equals else None)
            if found.setdefault(known.name, spelled) != spelled:
                raise Refusal(f"{known.name} is given twice, with different "
                              "values")
        return found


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
    return built_for or ("i2c" if on_i2c else "spi" if on_spi else "")


def parameter(panel: Panel, overlay: str, name: str) -> Parameter:
    known = [each for each in PARAMETERS[overlay] if each != "panel"]
    if name.lower() not in known:
        raise Refusal(f"unknown parameter {name.lower()!r} for {panel.name} "
                      f"on {OVERLAYS[overlay][1].upper()}. "
                      f"{did_you_mean(name, known)}Choose from: "
                      + ", ".join(known))
    return PARAMETERS[overlay][name.lower()]


def checked(panel: Panel, overlay: str, given: Iterable[str]) -> Entry:
    """Adds the words that the model itself needs."""
    words = [*given]
    if panel != panels_of(panel.controller)[0]:
        words.append(f"panel={panel.key}")
    if panel.i2c_alone and "reset_pin" in map(name_of, words):
        raise Refusal(f"{panel.name} has no reset pin")
    if panel.i2c_alone and "no_reset" not in words:
        words.append("no_reset")
    _check_together(words)
    entry = Entry(overlay, tuple(words)).in_order()
    _check_fit(entry)
    return entry


def from_arguments(panel_name: str, arguments: Sequence[str],
                   soft_buses: Mapping[str, str] | None = None) -> Entry:
    """A new panel, from what the user typed."""
    return new_entry(Typed(panel_name, arguments, soft_buses))


def new_entry(typed: Typed) -> Entry:
    overlay = typed.overlay()
    words = filter(None, typed.words(overlay).values())
    return checked(typed.panel, overlay, words).with_default(NO_CONSOLE)
