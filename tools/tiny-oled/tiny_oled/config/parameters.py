# SPDX-License-Identifier: GPL-2.0-only
"""The parameters of the overlays, and the values that each takes."""
import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ..errors import Refusal, did_you_mean
from . import limits
from .catalog import HEADER_PINS, OVERLAYS, panels_of, plain


class Kind(Enum):
    SWITCH = auto()     # acts by being named; the firmware ignores a value
    BOOLEAN = auto()
    CHOICE = auto()     # a boolean where "off" differs from leaving it out
    NUMBER = auto()
    WORD = auto()
    PATH = auto()


TRUTH = {"1": True, "y": True, "yes": True, "on": True, "true": True,
         "0": False, "n": False, "no": False, "off": False, "false": False}


def parse_number(text: str) -> int | None:
    """Read a number as the firmware does: 0x is hex, a leading 0 octal."""
    for pattern, base in (("0[xX][0-9a-fA-F]{1,8}", 16), ("0[0-7]{0,11}", 8),
                          ("[1-9][0-9]{0,9}", 10)):
        if re.fullmatch(pattern, text):
            return int(text, base)
    return None


def _typed_number(name: str, text: str) -> int | None:
    if name == "speed" and (match := re.fullmatch(
            r"(\d{1,9}(?:\.\d{1,6})?)([km]?)(hz)?", text, re.I | re.ASCII)):
        return round(float(match[1])
                     * {"": 1, "k": 10**3, "m": 10**6}[match[2].lower()])
    if name == "addr" and text.lower() in ("3c", "3d"):
        return int(text, 16)
    # Whoever types "reset_pin=017" does not mean octal.
    return parse_number(re.sub(r"^0+(?=\d)", "", text))


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    summary: str
    values: Sequence[int] | Sequence[str] = ()
    default: int | None = None

    def spell(self, value: int | str) -> str:
        return f"{value:#x}" if self.name == "addr" else str(value)

    @property
    def is_bare(self) -> bool:
        """Whether its name alone will do."""
        return self.kind in (Kind.SWITCH, Kind.BOOLEAN, Kind.CHOICE)

    @property
    def choices(self) -> str:
        if isinstance(self.values, range):
            return f"{self.values[0]} to {self.values[-1]}"
        return ", ".join(self.spell(value) for value in self.values)

    @property
    def description(self) -> str:
        text = self.summary
        if self.values:
            text += f": {self.choices}"
        if self.default is not None:
            text += f" (default {self.spell(self.default)})"
        return text

    def normalise(self, value: str | None) -> str | None:
        """The word for config.txt, or None if this sets nothing."""
        if self.is_bare:
            truth = TRUTH.get("on" if value is None else value.lower())
            if truth is None:
                raise Refusal(f"{self.name} must be on or off, not {value!r}")
            off = f"{self.name}=off" if self.kind is Kind.CHOICE else None
            return self.name if truth else off
        if self.kind is Kind.PATH:
            if not re.fullmatch(r"[\w/@.+-]{1,80}", value or "", re.ASCII):
                raise Refusal(f"{self.name} takes a device-tree path or alias "
                              f"of at most 80 characters, not {value!r}")
            return f"{self.name}={value}"
        hint = ""
        if self.kind is Kind.WORD:
            for word in map(str, self.values):
                if plain(word) == plain(value or ""):
                    return f"{self.name}={word}"
            hint = did_you_mean(value or "", map(str, self.values))
        elif (number := _typed_number(self.name, value or "")) is not None:
            if number in self.values:
                return f"{self.name}={self.spell(number)}"
            # Modules are often marked with the address and its R/W bit.
            if self.name == "addr" and number // 2 in self.values:
                hint = f"Did you mean {number // 2:#x}?"
        raise Refusal(f"{self.name} takes {self.choices}"
                      + (f", not {value!r}" if value else "")
                      + f". {hint.strip()}" * bool(hint))

    def firmware_takes(self, value: str) -> bool:
        """Whether a value in config.txt means anything, in range or not."""
        if self.kind is Kind.WORD:
            return value in self.values
        return (self.kind in (Kind.SWITCH, Kind.PATH) or value in TRUTH
                or parse_number(value) is not None
                or self.is_bare and not value)


def _boolean(name: str, summary: str) -> Parameter:
    return Parameter(name, Kind.BOOLEAN, summary)


def _number(name: str, summary: str, low: int, high: int,
            default: int | None = None) -> Parameter:
    return Parameter(name, Kind.NUMBER, summary, range(low, high + 1), default)


_RESEND = ("Seconds in which everything is sent to the panel again, to mend "
           "damage by noise, or 0 for never")
SPI_CHIP_SELECTS = {0: 2, 1: 3, 2: 3, 3: 2, 4: 2, 5: 2, 6: 2}
I2C_BUSES = {
    "i2c0": "I2C0",
    "i2c1": "I2C1, the header's own bus (default)",
    "i2c2": "I2C2 (Pi 5)",
    "i2c3": "I2C3 (Pi 4 and 5)",
    "i2c4": "I2C4 (Pi 4)",
    "i2c5": "I2C5 (Pi 4)",
    "i2c6": "I2C6 (Pi 4)",
    "i2c_csi_dsi": "The I2C bus of the camera and display connectors",
    "i2c_csi_dsi0": "The I2C bus of connector 0, where there are two",
}


def _spi(controller: str) -> list[Parameter]:
    places = [Parameter(f"spi{bus}-{cs}", Kind.SWITCH,
                        f"SPI{bus}, chip select {cs}"
                        + " (default)" * (bus == cs == 0))
              for bus, count in SPI_CHIP_SELECTS.items()
              for cs in range(count)]
    if controller == "us2066":
        return [*places,
                _number("speed", "SPI clock in Hz", 50_000, 1_000_000,
                        500_000)]
    rated = 4_500_000 if controller == "ssd1351" else 10_000_000
    return [*places,
            _number("speed", f"SPI clock in Hz, rated to {rated / 1e6:g} MHz",
                    100_000, 125_000_000, rated),
            Parameter("dc_pin", Kind.NUMBER, "GPIO wired to the D/C "
                                             "pin", HEADER_PINS, 24)]


def _i2c() -> list[Parameter]:
    return [
        *(Parameter(name, Kind.SWITCH, summary)
          for name, summary in I2C_BUSES.items()),
        Parameter("i2c-path", Kind.PATH,
                  "Any other I2C bus, by device-tree path or alias"),
        Parameter("addr", Kind.NUMBER, "I2C address", (0x3c, 0x3d), 0x3c),
        _number("speed", "Clock of the whole I2C bus in Hz; on a Pi 4 or "
                "older, use at most 200000 (130000 for an "
                "SSD1311)", 10_000, 400_000),
    ]


def _common(reset_pin: int, turns: Sequence[int]) -> list[Parameter]:
    return [
        Parameter("reset_pin", Kind.NUMBER, "GPIO wired to the reset pin",
                  HEADER_PINS, reset_pin),
        Parameter("no_reset", Kind.SWITCH, "No reset line is connected"),
        *(parameter for rail, supply in (("vdd", "logic"), ("vcc", "panel"))
          for parameter in (
            Parameter(f"{rail}_pin", Kind.NUMBER,
                      f"GPIO that switches the {supply} supply", HEADER_PINS),
            _boolean(f"{rail}_active_low",
                     f"The supply is on when {rail}_pin is low"))),
        Parameter("rotate", Kind.NUMBER, "Degrees to turn the picture "
                                         "counter-clockwise", turns),
        _boolean("hflip", "Mirror left and right"),
        _boolean("vflip", "Mirror top and bottom"),
        _number("idle", "Seconds without a change until the panel switches "
                "off, or 0 for never", 0, 86400, 0),
    ]


def _color(controller: str) -> list[Parameter]:
    chip = limits.CHIPS[controller]
    ram_size, is_1351 = chip.side, controller == "ssd1351"
    return [
        *_common(25, (0, 90, 180, 270)),
        _number("resend", _RESEND, *limits.SSD1333_RESEND,
                limits.SSD1333_DEFAULT_RESEND),
        _boolean("desktop", "A desktop may use the panel as a monitor"),
        Parameter("console", Kind.CHOICE, "Put the kernel's console on the "
                  "panel; console=off keeps it away"),
        _boolean("bgr", "Swap red and blue"),
        _number("x_offset", "Shift the picture sideways; this is the column "
                            "of the controller's memory at the panel's left "
                            "edge", 0,
                ram_size - 1),
        _number("y_offset", "Shift the picture up or down by this many rows "
                            "(the controller's command A2h)", 0, ram_size - 1),
        _boolean("com_seq", "The panel's rows are wired in order, not split "
                            "into odd and even"),
        Parameter("depth", Kind.NUMBER, "Bits per pixel sent to the panel",
                  (8, 16, 18) if chip.has_256_colors else (16, 18), 16),
        Parameter("bpp", Kind.NUMBER, "Bits per pixel of /dev/fbN", (16, 32),
                  16),
        Parameter("gamma", Kind.WORD, "Show shades as a monitor does (srgb, "
                  "the default) or uncorrected (native)",
                  ("native", "srgb")),
        _number("orbit", "Slowly move the picture by up to this many pixels "
                "each way, to reduce burn-in",
                *limits.SSD1333_ORBIT, 0),
        _boolean("no_scroll", "Do not use the controller's scrolling; try "
                              "this if rows jump while text scrolls"),
        _number("brightness", "Brightness at every boot, at most the panel's "
                "max_brightness", 0, 95),
        _number("width", "Width in pixels, before rotation", 1, ram_size),
        _number("height", "Height in pixels, before rotation",
                chip.min_height, ram_size),
        _number("width_mm", "Width in millimetres",
                *limits.SSD1333_MM),
        _number("height_mm", "Height in millimetres",
                *limits.SSD1333_MM),
        *(_number(f"contrast_{color}",
                  f"Contrast of colour {color.upper()}; give all three",
                  limits.SSD1333_LEAST_CURRENT, 255) for color in "abc"),
        Parameter("dclk_div", Kind.NUMBER, "Divisor of the display clock",
                  [1 << power for power in range(9)]),
        _number("dclk_frq", "Oscillator setting", 0, 15),
        _number("prechargep1", "Length of phase 1", chip.min_phases & 15, 15),
        _number("prechargep2", "Length of phase 2", chip.min_phases >> 4, 15),
        _number("second_precharge", "Length of the second pre-charge",
                *limits.SSD1333_SECOND_PRECHARGE),
        _number("precharge_voltage", "Pre-charge level",
                *limits.SSD1333_PRECHARGE_VOLTAGE),
        _number("vcomh", "COM deselect level",
                *limits.SSD1333_VCOMH),
        *[_boolean("gpio0_high", "Set the controller's GPIO0 pin high, for "
                   "boards where it switches on the voltage "
                   "converter")] * is_1351,
    ]


def _text() -> list[Parameter]:
    return [
        *_common(23, (0, 180)),
        _number("resend", _RESEND, *limits.US2066_RESEND,
                limits.US2066_DEFAULT_RESEND),
        _boolean("keep_direction", "Keep the text direction that the module's "
                                   "own wiring sets"),
        _number("x_offset", "Shift the text sideways; this many character "
                            "cells come before the first visible one", 0, 19),
        Parameter("seg_odd_even", Kind.NUMBER,
                  "Whether the columns are split into odd and even; try the "
                  "other value if text is scrambled", (0, 1)),
        _boolean("seg_lrremap", "Left and right SEG pins are swapped"),
        _number("scan_lines", "Rows of text that the controller scans", 1, 4),
        Parameter("pin_state", Kind.WORD, "State of the controller's own GPIO "
                                          "pin",
                  ("hi-z", "low", "high")),
        Parameter("rom", Kind.WORD, "Character ROM", ("A", "B", "C")),
        Parameter("encoding", Kind.WORD, "Encoding of the text that programs "
                                         "write",
                  ("utf-8", "raw", "hd44780")),
        _number("marquee", "Scroll long lines at this many characters a "
                           "second, or 0 for no scrolling",
                *limits.US2066_MARQUEE, 0),
        _boolean("no_greeting", "Start empty, without the kernel's version"),
        _number("brightness", "Brightness at every boot",
                *limits.US2066_BRIGHTNESS),
        _number("width", "Columns", 1, 20),
        _number("height", "Rows",
                *limits.US2066_ROWS),
        Parameter("font_width", Kind.NUMBER, "Width of a character in dots",
                  limits.US2066_FONT_WIDTH),
        _boolean("internal_regulator", "The module runs at 5 V"),
        _boolean("external_vsl", "The module supplies the segment low voltage "
                                 "(VSL)"),
        _number("dclk_div", "Divisor of the display clock",
                *limits.US2066_DCLK_DIV),
        _number("dclk_frq", "Oscillator setting",
                *limits.US2066_DCLK_FRQ),
        _number("prechargep1", "Length of phase 1",
                *limits.US2066_PHASE1),
        _number("prechargep2", "Length of phase 2",
                *limits.US2066_PHASE2),
        _number("vcomh", "COM deselect level",
                *limits.US2066_VCOMH),
    ]


def _overlay(name: str) -> dict[str, Parameter]:
    controller, bus_type = OVERLAYS[name]
    keys = [panel.key for panel in panels_of(controller)]
    parameters = [
        Parameter("panel", Kind.WORD, "The panel's model (the first is the "
                                      "default)",
                  keys),
        *(_spi(controller) if bus_type == "spi" else _i2c()),
        *(_text() if controller == "us2066" else _color(controller)),
    ]
    return {parameter.name: parameter for parameter in parameters}


PARAMETERS = {name: _overlay(name) for name in OVERLAYS}
