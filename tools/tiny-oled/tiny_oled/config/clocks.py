# SPDX-License-Identifier: GPL-2.0-only
"""What the bus clocks of a Pi up to the 4 mean for a panel."""
from .configtxt import Config
from .entry import Entry, name_of
from .parameters import parse_number


def _i2c_clock(entry: Entry, config: Config) -> int:
    names = (("i2c_arm_baudrate", "i2c_baudrate", "i2c1_baudrate")
             if entry.place.bus == "i2c1" else ())
    given = [each.word.partition("=")[2] for each in config.settings
             if name_of(each.word) in names]
    return (entry.number("speed")
            or parse_number(given[-1].strip() if given else "") or 100_000)


def i2c_warning(entry: Entry, config: Config) -> str:
    """Such a Pi holds SDA for a sixteenth of a period after SCL falls."""
    if entry.place.is_spi or entry.value("i2c-path") or config.board.has_rp1:
        return ""
    # Any character module but Newhaven's may have the SSD1311.
    hold_ns = 300 if entry.is_colour or "nhd-" in entry.panel.name else 460
    most = 10**9 // 16 // hold_ns
    clock = _i2c_clock(entry, config)
    if clock <= most:
        return ""
    return (f"at {clock} Hz, a Pi up to the 4 holds I2C data for "
            f"{10**9 // 16 // clock} ns, and this controller needs {hold_ns}. "
            f"If the picture is spoilt, give speed={most - most % 10_000}.")


def spi_note(entry: Entry, config: Config) -> str:
    """Its SPI clock is divided from the core's, which falls at idle."""
    board = config.board
    values = {key: config.values(key)
              for key in ("core_freq", "core_freq_min", "force_turbo")}
    if (not board.steady_clock or not entry.place.is_spi
            or not entry.is_colour or values["core_freq_min"]
            or "250" in values["core_freq"] or "1" in values["force_turbo"]):
        return ""
    return ("SPI slows to about half while this Pi idles. For the full frame "
            f"rate, put {board.steady_clock} in config.txt and reboot.")
