# SPDX-License-Identifier: GPL-2.0-only
"""Each Raspberry Pi's buses, and the config.txt filters that match it.

A filter is a section header such as [pi4], which limits the lines below it to
some boards.
"""
import re
from dataclasses import dataclass, replace

# The base tree's other names for its buses, as labels and as parameters
BUS_ALIASES = {"spi": "spi0", "i2c": "i2c1", "i2c_arm": "i2c1",
               "i2c_vc": "i2c0", "i2c_csi_dsi1": "i2c_csi_dsi",
               "i2s_clk_producer": "i2s", "i2s_clk_consumer": "i2s"}

# For each model's filter: a pattern for its "compatible" string, and the other
# filters that also match that model. The first matching pattern wins.
MODELS = {
    "pi500": ("raspberrypi,500", "pi5"),
    "cm5": ("5-compute-module", "pi5"),
    "pi5": ("bcm2712", ""),
    "pi400": ("raspberrypi,400", "pi4"),
    "cm4s": ("4-compute-module-s", "pi4"),
    "cm4": ("4-compute-module", "pi4"),
    "pi4": ("bcm2711", ""),
    "cm0": ("0-compute-module", "pi02 pi0w pi0"),
    "pi02": ("model-zero-2", "pi0w pi0"),
    "pi0w": ("model-zero-w", "pi0"),
    "pi0": ("model-zero", ""),
    "cm3": ("3-compute-module", "pi3"),
    "cm3+": ("3-compute-module", "pi3+ pi3"),
    "pi3+": ("3-model-.-plus", "pi3"),
    "pi2": ("2-model-b|bcm2836", ""),
    "pi3": ("bcm2837", ""),
    "cm1": ("compute-module", "pi1"),
    "pi1": ("bcm2835", ""),
}
_CM3_PLUS = 0x10


@dataclass(frozen=True)
class Bus:
    """GPIO numbers, as the Pi's own trees and overlays set them."""
    pins: tuple[int, ...] = ()      # on SPI, MISO is first
    chip_selects: tuple[int, ...] = ()


@dataclass(frozen=True)
class Board:
    name: str
    buses: dict[str, Bus]
    has_rp1: bool = False
    # The config.txt setting that stops the core clock from dropping at idle.
    # Empty if this board's SPI clock does not depend on that.
    steady_clock: str = ""
    # Each of these is known only for the Pi that this runs on.
    model: str = ""
    type_code: int | None = None
    serial: int | None = None

    def sees(self, header: str) -> bool | None:
        """Whether a filter such as "pi4" matches. None if we cannot tell."""
        if header in ("none", "tryboot"):
            return False
        # This one only says which port the HDMI settings are for.
        if header.startswith("hdmi:"):
            return True
        if match := re.fullmatch(r"(board-type=)?(0x[\da-f]+|\d+)", header):
            known = self.type_code if match[1] else self.serial
            base = 16 if "x" in match[2] else 10
            return None if known is None else known == int(match[2], base)
        if self.model and filter_kind(header) == "model":
            return header in (self.model, *MODELS[self.model][1].split())
        return None


def filter_kind(header: str) -> str:
    """A filter replaces one of its own kind, and combines with the others."""
    if header.startswith(("pi", "cm", "board-type=")):
        return "model"
    if header.startswith("0x"):
        return "serial"
    return re.split(r"[^a-z_]", header)[0]


UNKNOWN_PIN = -1
_EVERY_PI = {
    "spi0": Bus((9, 10, 11), (8, 7)),
    "spi1": Bus((19, 20, 21), (18, 17, 16)),
    "i2c0": Bus((0, 1)),
    "i2c1": Bus((2, 3)),
    "i2c_csi_dsi": Bus(),
    "i2c_csi_dsi0": Bus(),
    "i2s": Bus((18, 19, 20, 21)),
    "uart0": Bus((14, 15)),
}
PI_3 = Board("a Pi 3 or older", _EVERY_PI,
             steady_clock="core_freq=250 and core_freq_min=250")
PI_4 = Board("a Pi 4", _EVERY_PI | {
    "spi3": Bus((1, 2, 3), (0, 24)),
    "spi4": Bus((5, 6, 7), (4, 25)),
    "spi5": Bus((13, 14, 15), (12, 26)),
    "spi6": Bus((19, 20, 21), (18, 27)),
    "i2c3": Bus((4, 5)),
    "i2c4": Bus((8, 9)),
    "i2c5": Bus((12, 13)),
    "i2c6": Bus((22, 23)),
    "uart2": Bus((0, 1)),
    "uart3": Bus((4, 5)),
    "uart4": Bus((8, 9)),
    "uart5": Bus((12, 13)),
}, steady_clock="core_freq_min=500")
# The Pi 5's SPI4 is a target, not a host.
PI_5 = Board("a Pi 5", _EVERY_PI | {
    "spi2": Bus((1, 2, 3), (0, 24)),
    "spi3": Bus((5, 6, 7), (4, 25)),
    "spi5": Bus((13, 14, 15), (12, 26)),
    "i2c2": Bus((4, 5)),
    "i2c3": Bus((6, 7)),
    "uart1": Bus((0, 1)),
    "uart2": Bus((4, 5)),
    "uart3": Bus((8, 9)),
    "uart4": Bus((12, 13)),
}, has_rp1=True)
# On other boards these pins run the wireless chip, Ethernet or the boot flash.
_COMPUTE_MODULE = {"spi2": Bus((40, 41, 42), (43, 44, 45))}
# Which of these is I2C0 under another name depends on the carrier board.
CM5_I2C0 = {name: _EVERY_PI["i2c0"]
            for name in ("i2c0", "i2c_csi_dsi", "i2c_csi_dsi0")}
# Every bus is allowed, but only pins that all boards agree on are known.
ANY_PI = Board("any Pi", {
    name: (bus if PI_5.buses.get(name, bus) == bus
           else Bus((), (UNKNOWN_PIN,) * len(bus.chip_selects)))
    for name, bus in (PI_5.buses | PI_4.buses | _COMPUTE_MODULE).items()})


def board_named(model: str) -> Board:
    seen = {model, *MODELS[model][1].split()}
    board = PI_5 if "pi5" in seen else PI_4 if "pi4" in seen else PI_3
    more = _COMPUTE_MODULE if model.startswith("cm") else {}
    return replace(board, model=model, buses=more | board.buses
                   | (CM5_I2C0 if model == "cm5" else {}))


def board_from(compatible: str, type_code: int | None = None) -> Board:
    for model, (word, _) in MODELS.items():
        if "brcm,bcm2" in compatible and re.search(word, compatible):
            return replace(
                board_named("cm3+" if type_code == _CM3_PLUS else model),
                type_code=type_code)
    return ANY_PI
