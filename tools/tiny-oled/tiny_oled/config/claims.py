# SPDX-License-Identifier: GPL-2.0-only
"""Finds the pins, buses and addresses that other overlays use."""
import re
import struct
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from . import base_tree
from .base_tree import BaseTree
from .boards import BUS_ALIASES, Board
from .dtbo import Dtbo, cells, strings
from .parameters import parse_number
from .places import Place

_BUS = re.compile(r"(spi|i2c|uart)\d|i2s|i2c_csi_dsi0?")
_GPIO = ("gpio", "rp1_gpio")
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
# Overlays that take a whole run of pins, and the run that they take by default
_USUAL_RUNS = {r"(vc4-kms-)?dpi.*|vc4-kms-vga666|vga666": range(22),
               r"vc4-kms-dpi-hyperpixel.*|dpi24": range(28),
               "sdio": range(22, 28)}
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
                 if dtbo.labels.get((path, name, 4 * index)) in _GPIO)


def _pin_group(dtbo: Dtbo, path: str, base: BaseTree) -> tuple[int, ...]:
    """A node's own pins, and those of the base tree's groups that it names."""
    node = dtbo.nodes[path]
    return (*base_tree.pins_of(node),
            *(pin for at in range(0, len(node.get("pinctrl-0", b"")), 4)
              for pin in base.group(dtbo.labels.get((path, "pinctrl-0", at),
                                                    ""))))


def _add_node(claims: Claims, dtbo: Dtbo, path: str, where: str,
              base: BaseTree) -> None:
    node = dtbo.nodes[path]
    top, *below = where.split("/")
    bus = BUS_ALIASES.get(top, top)
    group = _pin_group(dtbo, path, base)
    is_on = node.get("status") == b"okay\0"
    # A device that is only switched on has the pins that the base tree gives.
    if is_on and not below and not any(
            "pinctrl-0" in dtbo.nodes[other] for other, there in dtbo.merged()
            if there == where):
        usual = base.device(top)
    else:
        usual = []
    of_bus = re.search(r"(^|/)((spi|i2c|uart)\d)(_cs)?_pins$", where)

    if _BUS.fullmatch(bus) and not below:
        # UART0 may as well be Bluetooth's, on pins inside the board.
        if is_on and (bus != "uart0" or 14 in (*group, *usual)):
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
    claims.pins |= {*group, *usual, *(
        pin for name in node if re.search(r"(^|-)gpios?$", name)
        for pin in _gpios(dtbo, path, name))}
    if dtbo.labels.get((path, "interrupt-parent", 0)) in _GPIO:
        claims.pins |= {*cells(node.get("interrupts", b""))[::2]}
    if "gpio-hog" in node and top in _GPIO:
        claims.pins |= {*cells(node.get("gpios", b""))[::2]}


def from_dtbo(blob: bytes, words: Sequence[str],
              bases: Sequence[BaseTree]) -> Claims:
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
            for base in bases or [BaseTree({})]:
                _add_node(claims, dtbo, path, where, base)
    return claims


def number(words: Sequence[str], name: str, default: int) -> int:
    for word in reversed(words):
        key, _, value = word.partition("=")
        if key == name and (found := parse_number(value)) is not None:
            return found
    return default


def _usual_run(name: str) -> set[int]:
    return {pin for pattern, run in _USUAL_RUNS.items() for pin in run
            if re.fullmatch(pattern, name.removesuffix("-pi5"))}


def from_memory(name: str, words: Sequence[str], board: Board) -> Claims:
    name = name.removesuffix("-pi5")
    claims = Claims({number(words, parameter, default) for parameter, default
                     in _USUAL_PINS.get(name, {}).items()
                     if "no-sdmode" not in words})
    claims.pins |= _usual_run(name)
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
    """What an overlay uses, by its .dtbo in `folders` and the base tree.

    Our own tables make up for what cannot be read.
    """
    name, *more = base_tree.overlay_for(name, board, folders).split(",")
    words, bases = [*more, *words], base_tree.find(board, folders)
    remembered = from_memory(name, words, board)
    for stem in [f"{name}-pi5"] * board.has_rp1 + [name]:
        for folder in folders if re.fullmatch(r"[\w.+-]+", name) else ():
            try:
                found = from_dtbo((folder / f"{stem}.dtbo").read_bytes(),
                                  words, bases)
            except (OSError, ValueError, LookupError, struct.error):
                continue
            if not bases:
                found.pins |= _usual_run(name)
                found.buses |= remembered.buses & {"uart0"}
            return found
    return remembered
