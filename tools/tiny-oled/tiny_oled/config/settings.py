# SPDX-License-Identifier: GPL-2.0-only
"""Finds the pins used by config.txt lines other than dtoverlay."""
import re
from collections.abc import Iterator
from typing import NamedTuple

from .catalog import HEADER_PINS
from .configtxt import Config, Line
from .parameters import TRUTH, parse_number

_UART = [14, 15]
# Parameters of the base tree whose value is a pin
_PIN_PARAMETER = re.compile(
    r"(act|pwr)_led_gpio|cam[01]_(reg_gpio|sync(_inverted)?)")
# Settings and parameters that take pins while they are on. A Pi 5 has a
# connector of its own for the firmware's console, but with enable_uart it uses
# the header unless a cable is in that connector.
_UP_TO_PI_4 = {"enable_uart": _UART, "uart_2ndstage": _UART, "uart1": _UART,
               "enable_jtag_gpio": [*range(22, 28)], "i2c_csi_dsi0": [0, 1]}
_PI_5 = {"enable_uart": _UART, "enable_rp1_uart": _UART,
         "uart0_console": _UART}
# What a gpio= line may do to a bus's pin without harm: pull it, or give it the
# function that SPI0, I2C0 and I2C1 have.
_HARMLESS = {"pu", "pd", "pn", "np", "a0"}


class Taken(NamedTuple):
    pin: int
    line: Line
    suits_a_bus: bool = False


def _gpio_line(line: Line) -> Iterator[Taken]:
    """Such as gpio=3,20-27=op,dh"""
    pins, _, modes = re.sub(r"\s", "", line.value).partition("=")
    harmless = {*modes.split(",")} <= _HARMLESS
    for part in pins.split(",") if modes else ():
        if match := re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", part, re.ASCII):
            yield from (Taken(pin, line, harmless) for pin in HEADER_PINS
                        if int(match[1]) <= pin <= int(match[2] or match[1]))


def pins_taken(config: Config) -> Iterator[Taken]:
    last: dict[str, tuple[str, Line]] = {}
    for line in config.lines:
        # A filter such as [gpio4=1] means that something is wired to that pin,
        # whether or not the filter matches.
        if line.key == "[" and (match := re.fullmatch(r"gpio(\d\d?)=[01]",
                                                      line.value, re.ASCII)):
            yield Taken(int(match[1]), line, True)
        elif line.applies is not False and line.key == "gpio":
            yield from _gpio_line(line)
        elif line.applies is not False:
            last[line.key] = line.value, line
    for each in config.settings:
        name, _, value = each.word.partition("=")
        last[name] = value or "on", each.line

    switches = _PI_5 if config.board.has_rp1 else _UP_TO_PI_4
    for name, (value, line) in last.items():
        if name in switches and TRUTH.get(value):
            # That parameter switches on a branch of I2C0.
            yield from (Taken(pin, line, name == "i2c_csi_dsi0")
                        for pin in switches[name])
        elif name == "program_rpiboot_gpio" or _PIN_PARAMETER.fullmatch(name):
            if (pin := parse_number(value)) is not None:
                yield Taken(pin, line)
