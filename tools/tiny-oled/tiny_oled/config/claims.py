# SPDX-License-Identifier: GPL-2.0-only
"""Finds the pins, buses and addresses that other overlays use."""
import re
import struct
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .boards import BUS_ALIASES, Board
from .dtbo import Dtbo, cells, strings
from .parameters import parse_number
from .places import Place

_BUS = re.compile(r"(spi|i2c|uart)\d|i2s|i2c_csi_dsi0?")
SPI_SETUP = re.compile(r"(spi[0-6])-([0-3])cs(-\w+)?")

# Default pins of common overlays, for when their .dtbo files cannot be read
_USUAL_PINS = {
    "w1-gpio": {"gpiopin": 4},
    "w1-gpio-pullup": {"gpiopin": 4, "extpullup": 5},
    "gpio-ir": {"gpio_pin": 18},
    "gpio-ir-tx": {"gpio_pin": 18},
    "gpio-fan": {"gpiopin": 12},
    "gpio-shutdown": {"gpio_pin": 3},
    "gpio-poweroff": {"gpiopin": 26},
    "i2c-gpio": {"i2c_gpio_sda": 23, "i2c_gpio_scl": 24},
    "ads7846": {"penirq": -1},
    "max98357a": {"sdmode-pin": 4},
    "ssd1351-spi": {"dc_pin": 24, "reset_pin": 25},
}
# Their default chip selects on SPI0
_USUAL_SPI = {"ads7846": 1, "ssd1351-spi": 0}
# Overlays for a chip on I2C1, or on the bus that a parameter names
_ON_I2C = re.compile(r"i2c-(rtc|sensor|fan|mux|pwm-\w+)|ads1[01]15|mcp23017"
                     r"|mcp342x|pca953x|pcf857x|sc16is75.-i2c|ssd1306|mpu6050")
_UNKNOWN_ADDRESS = -1
_SOUND_CARD = re.compile(r"(hifiberry|iqaudio|justboom|allo|audioinjector"
                         r"|googlevoicehat|max98357a|rpi-(dac|digi|codec)).*")


@dataclass
class Claims:
    pins: set[int] = field(default_factory=set)
    places: set[Place] = field(default_factory=set)
    buses: set[str] = field(default_factory=set)    # that it switches on
    # What it changes about a bus
    bus_pins: dict[str, tuple[int, ...]] = field(default_factory=dict)
    chip_selects: dict[str, tuple[int, ...]] = field(default_factory=dict)


def _gpios(dtbo: Dtbo, path: str, name: str) -> tuple[int, ...]:
    values = cells(dtbo.nodes[path][name])
    return tuple(pin for index, pin in enumerate(values[1:])
                 if dtbo.labels.get((path, name, 4 * index))
                 in ("gpio", "rp1_gpio"))


def _pin_group(dtbo: Dtbo, path: str) -> tuple[int, ...]:
    """The GPIO numbers of a node's pin group.

    A Pi 5 overlay only refers to a group in the base tree, so the numbers come
    from the end of that group's label, such as "_4_5".
    """
    node = dtbo.nodes[path]
    named = re.search(r"_(\d+)_(\d+)$",
                      dtbo.labels.get((path, "pinctrl-0", 0), ""))
    return (*cells(node.get("brcm,pins", b"")),
            *map(int, re.findall(rb"gpio(\d+)", node.get("pins", b""))),
            *map(int, named.groups() if named else ()))


def _add_node(claims: Claims, dtbo: Dtbo, path: str, where: str) -> None:
    node = dtbo.nodes[path]
    top, *below = where.split("/")
    bus = BUS_ALIASES.get(top, top)
    group = _pin_group(dtbo, path)
    of_bus = re.search(r"(^|/)((spi|i2c|uart)\d)(_cs)?_pins$", where)

    if _BUS.fullmatch(bus) and not below:
        # UART0 may as well be Bluetooth's, on pins inside the board.
        if node.get("status") == b"okay\0" and bus != "uart0":
            claims.buses.add(bus)
        if "cs-gpios" in node:
            claims.chip_selects[bus] = _gpios(dtbo, path, "cs-gpios")
        if group:
            claims.bus_pins[bus] = group
        return
    if of_bus:
        if group and not of_bus[4]:
            claims.bus_pins[of_bus[2]] = group
        return

    if (_BUS.fullmatch(bus) and len(below) == 1 and "compatible" in node
            and "spidev" not in strings(node["compatible"])):
        claims.places |= {Place(bus, address, bus.startswith("spi"))
                          for address in cells(node.get("reg", b""))[:1]}
    claims.pins |= {*group, *(pin for name in node
                              if re.search(r"(^|-)gpios?$", name)
                              for pin in _gpios(dtbo, path, name))}
    if dtbo.labels.get((path, "interrupt-parent", 0)) == "gpio":
        claims.pins |= {*cells(node.get("interrupts", b""))[:1]}


def from_dtbo(blob: bytes, words: Sequence[str]) -> Claims:
    dtbo, claims = Dtbo.read(blob), Claims()
    for word in words:
        dtbo.apply(word)
    merged = list(dtbo.merged())
    status = {where: dtbo.nodes[path]["status"] for path, where in merged
              if "status" in dtbo.nodes[path]}
    off = tuple(f"{where}/" for where in status
                if status[where] == b"disabled\0")
    for path, where in merged:
        if not f"{where}/".startswith(off):
            _add_node(claims, dtbo, path, where)
    return claims


def number(words: Sequence[str], name: str, default: int) -> int:
    for word in reversed(words):
        key, _, value = word.partition("=")
        if key == name and (found := parse_number(value)) is not None:
            return found
    return default


def from_memory(name: str, words: Sequence[str], board: Board) -> Claims:
    name = name.removesuffix("-pi5")
    claims = Claims({number(words, parameter, default) for parameter, default
                     in _USUAL_PINS.get(name, {}).items()
                     if "no-sdmode" not in words})
    if name in _USUAL_SPI:
        claims.buses.add("spi0")
        claims.places.add(Place("spi0", number(words, "cs", _USUAL_SPI[name]),
                                True))
    elif _ON_I2C.fullmatch(name):
        where = next((word for word in words if _BUS.fullmatch(word)), "i2c1")
        claims.buses.add(where)
        claims.places.add(Place(where, _UNKNOWN_ADDRESS, False))
    elif _SOUND_CARD.fullmatch(name):
        claims.buses.add("i2s")
    elif (match := SPI_SETUP.fullmatch(name)) and match[1] in board.buses:
        bus = board.buses[match[1]]
        claims.buses.add(match[1])
        claims.chip_selects[match[1]] = tuple(
            number(words, f"cs{index}_pin", pin) for index, pin
            in enumerate(bus.chip_selects[:int(match[2])]))
        if "no_miso" in words:
            claims.bus_pins[match[1]] = bus.pins[1:]
    elif name in board.buses:
        claims.buses.add(name)
        for pins in re.findall(r"pins_(\d+)_(\d+)", " ".join(words)):
            claims.bus_pins[name] = tuple(map(int, pins))
    return claims


def of(name: str, words: Sequence[str], board: Board,
       folders: Sequence[Path]) -> Claims:
    """What an overlay uses: from its .dtbo if readable, else from tables."""
    for stem in [f"{name}-pi5"] * board.has_rp1 + [name]:
        for folder in folders if re.fullmatch(r"[\w.+-]+", name) else ():
            try:
                return from_dtbo((folder / f"{stem}.dtbo").read_bytes(), words)
            except (OSError, ValueError, LookupError, struct.error):
                continue
    return from_memory(name, words, board)
