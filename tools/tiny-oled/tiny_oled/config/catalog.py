# SPDX-License-Identifier: GPL-2.0-only
"""The panels that we know by name, and the overlays that describe them."""
import re
from typing import NamedTuple

from ..errors import Refusal, did_you_mean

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
    printed: str = ""
    i2c_alone: bool = False     # it has no pins for SPI or for a reset

    @property
    def buses(self) -> list[str]:
        return [bus for bus in BUS_TYPES[self.i2c_alone:]
                if (self.controller, bus) in OVERLAY_FOR]

    @property
    def key(self) -> str:
        """The value of the overlay's "panel" parameter."""
        return "generic" if self.name == self.controller else self.name


_OTHER = "any other panel, described by parameters"
# A controller's first panel is the default of its overlays. After a change
# here, run "make generate".
PANELS = (
    Panel("nhd-1.69-160128b", "ssd1333", 'Newhaven 1.69" colour, 160x128',
          (160, 128), r"nhd1.69160128(b|ubc3)"),
    Panel("nhd-1.91-176176b", "ssd1333", 'Newhaven 1.91" colour, 176x176',
          (176, 176), r"nhd1.91176176(b|ubc3)"),
    Panel("nhd-0.6-6464g", "ssd1357", 'Newhaven 0.6" colour, 64x64',
          (64, 64)),
    Panel("oled-0.96-rgb", "ssd1357", 'Waveshare 0.96" colour, 64x128',
          (64, 128)),
    Panel("rgb-oled-64x64", "ssd1357", 'SparkFun 0.6" colour, 64x64',
          (64, 64), "sparkfun.*64x64"),
    Panel("oled-1.5-rgb", "ssd1351", 'Waveshare 1.5" colour, 128x128',
          (128, 128), r"(waveshare)?1\.5inchrgboled(module)?"),
    Panel("ada1431", "ssd1351", 'Adafruit 1.5" colour, 128x128',
          (128, 128), "adafruit1431"),
    Panel("ada1673", "ssd1351", 'Adafruit 1.27" colour, 128x96',
          (128, 96), "adafruit1673"),
    Panel("nhd-1.5-128128g", "ssd1351", 'Newhaven 1.5" colour, 128x128',
          (128, 128), r"nhd1.5128128(as|ug)c3"),
    Panel("nhd-1.27-12896g", "ssd1351", 'Newhaven 1.27" colour, 128x96',
          (128, 96), r"nhd1.2712896(as|ug)c3"),
    *(Panel(f"nhd-{model}", "us2066", "Newhaven, 16x2 characters", (16, 2),
            printed=f"nhd{model}[si][bgrwy]3")
      for model in ("0216aw", "0216mw")),
    *(Panel(f"nhd-{rows:02}{columns}cw", "us2066",
            f"Newhaven slim, {columns}x{rows} characters", (columns, rows),
            printed=f"nhd{rows:02}{columns}cwa[bgrwy]3")
      for columns, rows in ((16, 2), (20, 2), (20, 4))),
    Panel("oledm204", "us2066", "Electronic Assembly, 20x4 characters",
          (20, 4), printed="(ea)?oledm204[a-z]*"),
    Panel("so1602a", "us2066", "Sunlike, 16x2 characters, I2C", (16, 2),
          printed="so1602a[a-z]*", i2c_alone=True),
    Panel("so2002a", "us2066", "Sunlike, 20x2 characters, I2C", (20, 2),
          printed="so2002a[a-z]*", i2c_alone=True),
    Panel("widehk-1602", "us2066", "Wide.HK, 16x2 characters, I2C", (16, 2),
          printed=r"wide\.hk1602", i2c_alone=True),
    Panel("widehk-2004", "us2066", "Wide.HK, 20x4 characters, I2C", (20, 4),
          printed=r"wide\.hk2004", i2c_alone=True),
    Panel("er-oledm1602-4", "us2066", "EastRising, 16x2 characters", (16, 2),
          printed="eroledm16024[a-z]*"),
    Panel("ssd1333", "ssd1333", _OTHER, (176, 176)),
    Panel("ssd1351", "ssd1351", _OTHER, (128, 128)),
    Panel("ssd1357", "ssd1357", _OTHER, (128, 128)),
    Panel("us2066", "us2066", _OTHER, (16, 2), printed="ssd1311"),
)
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
