# SPDX-License-Identifier: GPL-2.0-only
"""Checks a panel's pins and address against the rest of config.txt."""
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..errors import Refusal
from . import claims, settings
from .boards import CM5_I2C0, UNKNOWN_PIN, Bus
from .catalog import HEADER_PINS, OVERLAYS
from .configtxt import Config, Line, Overlay
from .entry import Entry
from .places import Place

_SOFT_BUS_ALIAS = "i2c_gpio"


class Clash(Refusal):
    """A pin or place is already in use. `line` is what uses it, if known."""

    def __init__(self, message: str, line: Line | None) -> None:
        super().__init__(message)
        self.line = line


class User(NamedTuple):
    """What has taken a pin or a place."""
    line: Line | None
    what: str = ""

    def __str__(self) -> str:
        return " ".join(str(part) for part in (self.what, self.line) if part)


def chip_selects_needed(entries: Iterable[Entry]) -> dict[str, int]:
    needed: dict[str, int] = {}
    for place in (entry.place for entry in entries):
        if place.is_spi:
            needed[place.bus] = max(needed.get(place.bus, 0),
                                    place.address + 1)
    return needed


def soft_buses(config: Config) -> dict[str, str]:
    """Map names such as "i2c3" to the device-tree paths of i2c-gpio buses."""
    found = {}
    for overlay in config.overlays:
        if overlay.name == "i2c-gpio":
            number = claims.number(overlay.words, "bus", 0)
            found[_SOFT_BUS_ALIAS] = f"/i2c@{number:x}"
            if number:
                found[f"i2c{number}"] = found[_SOFT_BUS_ALIAS]
    return found


def real_place(place: Place, config: Config) -> Place:
    if place.bus != _SOFT_BUS_ALIAS:
        return place
    return place._replace(bus=soft_buses(config).get(place.bus, place.bus))


class Survey:
    """Who uses what, apart from the overlays that are about to go."""

    def __init__(self, config: Config, leaving: Iterable[Overlay],
                 folders: Sequence[Path]) -> None:
        self.config = config
        self.buses = dict(config.board.buses)
        self.switched_on: dict[str, User] = {}
        self.set_up: dict[str, Overlay] = {}
        self.pins: dict[int, User] = {}
        # Pins that config.txt sets up in a way that suits a bus, such as with
        # a pull-up. They still cannot be a panel's reset, D/C or supply pin.
        self.prepared: dict[int, User] = {}
        self.places: dict[Place, User] = {}
        self.panels: list[Entry] = []

        self._add_settings()
        gone, known = set(leaving), set()
        for overlay in config.overlays:
            key = (overlay.name, *overlay.words)
            if overlay in gone or not overlay.name or key in known:
                continue
            known.add(key)
            if overlay.name in OVERLAYS:
                self._add_panel(overlay.entry, overlay.line)
            else:
                self._add_foreign(overlay, claims.of(
                    overlay.name, overlay.words, config.board, folders))

    def _add_settings(self) -> None:
        for each in self.config.settings:
            bus, on = each.switch
            if bus in self.buses and on:
                self.switched_on[bus] = User(each.line, f"{bus}, from")
            elif bus in self.buses:
                self.switched_on.pop(bus, None)
        for pin, line, suits_a_bus in settings.pins_taken(self.config):
            (self.prepared if suits_a_bus else self.pins)[pin] = User(line)

    def _add_panel(self, entry: Entry, line: Line) -> None:
        bus = entry.place.bus
        self.panels.append(entry)
        self.switched_on.setdefault(bus, User(line, f"{bus}, from"))
        self.places[real_place(entry.place, self.config)] = User(
            line, f"{entry.panel.name}, in")
        self.pins |= {pin: User(line, f"{entry} as its {name}, in")
                      for name, pin in entry.pins.items()}

    def _add_foreign(self, overlay: Overlay, taken: claims.Claims) -> None:
        self.pins |= dict.fromkeys(taken.pins, User(overlay.line))
        self.places |= dict.fromkeys(taken.places, User(overlay.line))
        # Up to the Pi 4, I2C2 is inside the HDMI port.
        inside = {"i2c2"} if overlay.name.startswith("vc4") else set()
        for bus in taken.buses & self.buses.keys() - inside:
            self.switched_on[bus] = User(overlay.line, f"{bus}, from")
        for bus in taken.bus_pins.keys() & self.buses.keys():
            self.buses[bus] = replace(self.buses[bus],
                                      pins=taken.bus_pins[bus])
        for bus in taken.chip_selects.keys() & self.buses.keys():
            if overlay.surely_loads:
                self.set_up[bus] = overlay
                self.buses[bus] = replace(
                    self.buses[bus], chip_selects=taken.chip_selects[bus])
            else:
                self.pins |= {
                    pin: User(overlay.line) for pin in taken.chip_selects[bus]
                    if pin not in self.buses[bus].chip_selects}

    def _free_places(self, like: Place) -> str:
        buses = self.config.board.buses
        places = ([Place(name, index, True) for name in sorted(buses)
                   for index in range(len(buses[name].chip_selects))]
                  if like.is_spi else
                  [Place(name, address, False) for name in buses
                   if name.startswith("i2c") for address in (0x3c, 0x3d)])
        return ", ".join(str(each) for each in places
                         if each not in self.places)

    def _check_place(self, new: Entry) -> None:
        place, board = real_place(new.place, self.config), self.config.board
        if place in self.places:
            ours = any(each.place == new.place for each in self.panels)
            raise Clash(
                f"{new.place} is used by {self.places[place]}. "
                + ("Add --replace if this model takes its place" if ours
                   else "Remove that line")
                + ", or choose from: " + self._free_places(place),
                self.places[place].line)

        bus = board.buses.get(place.bus)
        if new.value("i2c-path") is None and (
                not bus or place.is_spi
                and place.address >= len(bus.chip_selects)):
            raise Refusal(f"{board.name} has no {place}. Choose from: "
                          + self._free_places(place))
        if (place.bus in self.set_up
                and place.address >= len(self.buses[place.bus].chip_selects)):
            raise Refusal(f"{self.set_up[place.bus].line} leaves {place.bus} "
                          f"without chip select {place.address}. Change it to "
                          f"{place.bus}-{place.address + 1}cs")

    def _pins_of(self, name: str, new: Entry) -> set[int]:
        bus = self.buses.get(name, Bus())
        # The base tree gives SPI0 both chip selects, used or not.
        count = (None if name == "spi0" or name in self.set_up else
                 chip_selects_needed([*self.panels, new]).get(name))
        return {*bus.pins, *bus.chip_selects[:count]} - {UNKNOWN_PIN}

    def pins_in_use(self, panel: Entry) -> set[int]:
        return {*self.pins, *self.prepared,
                *(pin for bus in self.switched_on
                  for pin in self._pins_of(bus, panel))}

    def _check_pins(self, new: Entry) -> None:
        own = new.place.bus
        same = (CM5_I2C0 if self.config.board.model == "cm5"
                and own in CM5_I2C0 else [own])
        users = {pin: user for bus, user in self.switched_on.items()
                 if bus not in same for pin in self._pins_of(bus, new)}
        users |= self.pins
        if shared := self._pins_of(own, new) & users.keys():
            user = users[min(shared)]
            raise Clash(f"{new.place} needs GPIO {min(shared)}, which is used "
                        f"by {user}. Move that, or choose another bus: "
                        + ", ".join(bus for bus in self.buses
                                    if bus != own and bus[:3] == own[:3]),
                        user.line)

        users = self.prepared | users
        users |= dict.fromkeys(self._pins_of(own, new),
                               User(self.set_up[own].line, f"{own}, from")
                               if own in self.set_up else User(None, own))
        for name, pin in new.pins.items():
            if pin in users:
                # GPIO 0 and 1 belong to a HAT's EEPROM.
                free = [str(each) for each in HEADER_PINS[2:]
                        if each not in users and each not in new.pins.values()]
                if name == "reset_pin":
                    free.append("or give no_reset")
                raise Clash(f"GPIO {pin} ({name}) is used by {users[pin]}. "
                            f"Choose {name} from: " + ", ".join(free),
                            users[pin].line)
            users[pin] = User(None, f"this panel as its {name}")

    def check(self, new: Entry) -> None:
        self._check_place(new)
        self._check_pins(new)
