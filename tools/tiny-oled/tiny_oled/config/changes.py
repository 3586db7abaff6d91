# SPDX-License-Identifier: GPL-2.0-only
"""Enabling a panel again: which one is meant, and what it keeps."""
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import Refusal
from . import wiring
from .catalog import OVERLAYS
from .configtxt import Config
from .entry import Entry, name_of
from .parameters import PARAMETERS, TRUTH, Kind, Parameter, parse_number
from .typed import (CONTRAST, NO_CONSOLE, Typed, checked, new_entry,
                    parameter, selects_bus)

# Another model keeps the wiring and these choices. The other parameters
# correct one kind of panel, and would spoil the picture on the next.
_FOR_ANY_MODEL = {
    "addr", "speed", "dc_pin", "reset_pin", "no_reset", "vdd_pin", "vcc_pin",
    "vdd_active_low", "vcc_active_low", "rotate", "idle", "desktop", "console",
    "bpp", "gamma", "orbit", "encoding", "marquee", "no_greeting", "resend"}
_TURNS = {"rotate", "hflip", "vflip"}
_RIVALS = {"reset_pin": {"no_reset"}, "no_reset": {"reset_pin"},
           "keep_direction": _TURNS,
           **{name: {"keep_direction"} for name in _TURNS}}
_NEEDED_BY = {"vdd_pin": {"vdd_active_low"}, "vcc_pin": {"vcc_active_low"},
              **{name: CONTRAST for name in CONTRAST}}


class Wish(NamedTuple):
    """The options of "enable" that bear on a panel which is enabled"""
    move: bool = False
    replace: bool = False
    reset: bool = False
    unset: Sequence[str] = ()


class Change(NamedTuple):
    old: Entry | None
    new: Entry
    # For each parameter that goes although the user did not ask, the reason
    reasons: dict[str, str]

    def sentences(self) -> Iterator[str]:
        if not self.old:
            return
        if self.old.panel != self.new.panel:
            yield f"It replaces {self.old.panel.name}."
        if self.old.place != self.new.place:
            yield f"It has moved from {self.old.place}."
        before, after = ({name_of(word): word for word in each.words
                          if not _identifies(name_of(word))}
                         for each in (self.old, self.new))
        for name, word in (before | after).items():
            if name not in before:
                yield f"Added {word}."
            elif name in self.reasons and name not in after:
                yield f"Dropped {word}: {self.reasons[name]}."
            elif name not in after:
                yield f"Removed {word}."
            elif word != before[name]:
                yield f"Changed {before[name]} to {word}."


def _is_place(name: str) -> bool:
    return name == "addr" or selects_bus(name)


def _identifies(name: str) -> bool:
    return name == "panel" or _is_place(name)


def _meant(config: Config, typed: Typed, wish: Wish) -> Entry | None:
    """The enabled panel that is to change, or None to add one."""
    enabled = [each.entry for each in config.panels
               if wish.replace or each.entry.panel == typed.panel]
    overlay = typed.overlay()
    # With no bus named, the words are checked once the panel's bus is known.
    given = typed.words(overlay) if typed.bus_type else {}
    usual = wiring.real_place(Entry(overlay, tuple(
        word for word in given.values() if word)).place, config)

    def agrees(entry: Entry) -> bool:
        place = wiring.real_place(entry.place, config)
        return ((not typed.bus_type or place.is_spi == usual.is_spi)
                and (place.bus == usual.bus
                     or not any(map(selects_bus, given)))
                and (place.address == usual.address or not any(
                    name == "addr" or name[:3] == "spi" for name in given)))

    found = ([each for each in enabled
              if wiring.real_place(each.place, config) == usual]
             or [*filter(agrees, enabled)])
    if not found and wish.move:
        found = enabled
    if wish.replace and not typed.bus_type:
        found = enabled
    if len(spots := sorted({str(each.place) for each in found})) > 1:
        raise Refusal(
            f"there are several {typed.panel.name} panels, so --move cannot "
            "tell which you mean. Disable the one that you want to move, then "
            "enable it at its new place" if wish.move else
            "that could mean several panels. Add the place of the one to "
            f"change: {' or '.join(spots)}")
    if wish.replace and not found:
        raise Refusal("no panel is enabled there, so there is none to "
                      "replace. Leave --replace out")
    return found[-1] if found else None


def _as_read(known: Parameter, word: str) -> str | None:
    """A word of config.txt as the firmware reads it, or as it was meant."""
    _, equals, value = word.partition("=")
    if known.kind is Kind.SWITCH:
        return known.name
    if known.is_bare and (number := parse_number(value)) is not None:
        return known.normalise("on" if number else "off")
    if known.is_bare or not known.firmware_takes(value) or value in (
            TRUTH.keys() - {"0", "1"}):
        return known.normalise(value if equals and value else None)
    return word


def _why_not(word: str, old: Entry, typed: Typed, overlay: str) -> str:
    """Why a word cannot go to the new model or bus, if it cannot."""
    name, bus = name_of(word), OVERLAYS[old.overlay][1]
    if name not in PARAMETERS[old.overlay]:
        return "there is no such parameter"
    if bus != OVERLAYS[overlay][1] and (name in ("speed", "dc_pin")
                                        or _is_place(name)):
        return f"it was for {bus.upper()}"
    if old.panel == typed.panel or selects_bus(name):
        return ""
    if (name not in _FOR_ANY_MODEL & PARAMETERS[overlay].keys()
            or name == "speed" and old.overlay != overlay
            or name == "reset_pin" and typed.panel.i2c_alone
            or name == "no_reset" and old.panel.i2c_alone
            or name == "rotate" and old.number(name) not in (
                PARAMETERS[overlay][name].values)):
        return f"it was for {old.panel.name}"
    return ""


def _kept(old: Entry, typed: Typed, overlay: str,
          reasons: dict[str, str]) -> dict[str, str | None]:
    words: dict[str, str | None] = {}
    for word in old.words:
        name = name_of(word)
        if name == "panel":
            continue
        if reason := _why_not(word, old, typed, overlay):
            reasons[name] = reason
            continue
        if selects_bus(name):
            words = {each: words[each] for each in words
                     if not selects_bus(each)}
        try:
            words[name] = _as_read(PARAMETERS[overlay][name], word)
        except Refusal as refusal:
            reasons[name] = str(refusal)
    return words


def _changed(old: Entry, typed: Typed, wish: Wish) -> Change:
    overlay = typed.overlay(OVERLAYS[old.overlay][1])
    reasons: dict[str, str] = {}
    words = _kept(old, typed, overlay, reasons)
    if wish.reset:
        words = {name: words[name] for name in words if _is_place(name)}
        reasons.clear()
    given = typed.words(overlay)
    unset = {parameter(typed.panel, overlay, name_of(each)).name
             for each in wish.unset}
    for name in unset:
        if _is_place(name):
            raise Refusal(f"{name} says where the panel is. To change that, "
                          "give --move and the new place")
        if given.get(name):
            raise Refusal(f"{name} cannot be both given and unset")
        for other in _NEEDED_BY.get(name, set()) - unset:
            words.pop(other, None)
            reasons[other] = f"it needs {name}"
    for name, word in given.items():
        for other in [each for each in words if word and word != "rotate=0"
                      and (each in _RIVALS.get(name, ())
                           or selects_bus(each) and selects_bus(name))]:
            del words[other]
            reasons[other] = f"it cannot be used with {name}"

    words |= dict.fromkeys(unset) | given
    new = checked(typed.panel, overlay, filter(None, words.values()))
    if wish.reset or "console" in unset or not old.is_colour:
        new = new.with_default(NO_CONSOLE)
    return Change(old, new, reasons)


def plan(config: Config, typed: Typed, wish: Wish = Wish()) -> Change:
    """What "enable" makes of these words, beside the panels in `config`."""
    if old := _meant(config, typed, wish):
        return _changed(old, typed, wish)
    if wish.unset:
        raise Refusal(f"no {typed.panel.name} is enabled there, so it has no "
                      "parameter to unset")
    return Change(None, new_entry(typed), {})
