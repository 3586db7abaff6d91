# SPDX-License-Identifier: GPL-2.0-only
"""The panels that we know by name, and the overlays that describe them."""
import re
from typing import NamedTuple

from ..errors import Refusal, did_you_mean
from . import limits

# By controller and bus. The Pi has an ssd1351-spi of its own, for fbtft.
OVERLAY_FOR = {
    ("ssd1333", "spi"): "ssd1333-spi", ("ssd1333", "i2c"): "ssd1333-i2c",
    ("ssd1351", "spi"): "ssd1351-oled",
    ("ssd1357", "spi"): "ssd1357-spi", ("ssd1357", "i2c"): "ssd1357-i2c",
    ("us2066", "spi"): "us2066-spi", ("us2066", "i2c"): "us2066-i2c",
}
OVERLAYS = {name: key for key, name in OVERLAY_FOR.items()}
# The fallback "compatible" string, which a controller's panels list last
CONTROLLERS = {"ssd1333": "solomon,ssd1333", "ssd1351": "solomon,ssd1351-oled",
               "ssd1357": "solomon,ssd1357", "us2066": "wisechip,us2066"}
BUS_TYPES = ("spi", "i2c")
HEADER_PINS = range(28)


class Panel(NamedTuple):
    name: str
    controller: str
    summary: str
    size: tuple[int, int]       # in pixels or characters
    # A pattern for the numbers printed on it, in lower case with no dashes
    printed: str
    i2c_alone: bool             # it has no pins for SPI or for a reset

    @property
    def buses(self) -> list[str]:
        return [bus for bus in BUS_TYPES[self.i2c_alone:]
                if (self.controller, bus) in OVERLAY_FOR]

    @property
    def key(self) -> str:
        """The value of the overlay's "panel" parameter."""
        return "generic" if self.name == self.controller else self.name


# A controller's first panel is the default of its overlays.
PANELS = tuple(Panel(*each) for each in limits.PANELS)
# Modules and chips that are easily taken for ours
_LOOK_ALIKES = {
    r"nhd1.69160128(as|ug|g).*|nhd1.69aushield|nhd1.45160128.*|seps525":
    "SEPS525",
    r"nhd1.8160128.*|ssd1353": "SSD1353",
    r"nhd0.959664.*|ssd1331": "SSD1331",
    r"nhd0(216|220|420)[dks]zw.*|mcob21605b.*|cfal1602c.*|weh00.*|ws0010":
    "WS0010",
    r"(ssd1306|ssd1309|ssd1322|ssd1327|sh1106|hd44780)": "",
}


def plain(name: str) -> str:
    """Without the capitals and the dashes that people type or leave out."""
    return re.sub(r"[-_ ]", "", name.lower())


def lookup_panel(name: str) -> Panel | None:
    return next((panel for panel in PANELS
                 if plain(name) == plain(panel.name) or panel.printed
                 and re.fullmatch(panel.printed, plain(name))), None)


def find_panel(name: str) -> Panel:
    if panel := lookup_panel(name):
        return panel
    for pattern, chip in _LOOK_ALIKES.items():
        if re.fullmatch(pattern, plain(name)):
            raise Refusal(
                f"{name} has the controller {chip or name.upper()}, which "
                "these drivers do not support. They support "
                + ", ".join(map(str.upper, CONTROLLERS)))
    names = [panel.name for panel in PANELS]
    raise Refusal(f"unknown panel {name!r}. {did_you_mean(name, names)}"
                  "Choose from: " + ", ".join(names))


def printed_bus(name: str) -> str:
    """The bus that the suffix of a Newhaven number stands for, if any."""
    match = re.fullmatch(r"nhd\d{4}.w([si]).3", plain(name))
    return {"s": "spi", "i": "i2c"}[match[1]] if match else ""


def panels_of(controller: str) -> list[Panel]:
    return [panel for panel in PANELS if panel.controller == controller]
