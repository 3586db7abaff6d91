# SPDX-License-Identifier: GPL-2.0-only
"""What the clocks of the buses mean for a panel, and for its neighbours."""
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from . import claims, wiring
from .catalog import OVERLAYS
from .configtxt import Config, Line
from .entry import Entry
from .parameters import parse_number

_DEFAULT_HZ = 100_000
_RATED_HZ = 400_000
_BAUDRATES = {"i2c_arm_baudrate": "i2c1", "i2c_baudrate": "i2c1",
              "i2c1_baudrate": "i2c1", "i2c_vc_baudrate": "i2c0",
              "i2c0_baudrate": "i2c0"}


class _Clock(NamedTuple):
    """A bus clock that one line of config.txt asks for."""
    when: float     # of several, the firmware keeps the last
    hz: int
    line: Line


def _controller(bus: str, config: Config) -> str:
    """Up to the Pi 4, the camera's buses are branches of I2C0."""
    is_branch = bus.startswith("i2c_csi_dsi") and not config.board.has_rp1
    return "i2c0" if is_branch else bus


def _wishes(config: Config) -> Iterator[tuple[str, _Clock]]:
    for each in config.settings:
        name, _, value = each.word.partition("=")
        if name in _BAUDRATES and (hz := parse_number(value.strip())):
            yield _BAUDRATES[name], _Clock(each.line.order, hz, each.line)
    for overlay in config.overlays:
        if overlay.name not in OVERLAYS:
            bus = overlay.name.removesuffix("-pi5")
            hz = claims.number(overlay.words, "baudrate", 0)
        else:
            bus, hz = overlay.entry.place.bus, overlay.entry.number("speed")
        # An overlay takes effect where its parameters end.
        end = overlay.end.order if overlay.end else len(config.lines)
        if hz:
            yield bus, _Clock(end - 0.5, hz, overlay.line)


def _too_fast(entry: Entry, config: Config, clock: _Clock) -> Iterator[str]:
    """Warn if the I2C clock is too fast for the panel's controller.

    A Pi 4 or older holds SDA for only a sixteenth of a clock period, so the
    controller's hold time limits the clock further.
    """
    # Any character module but Newhaven's may have the SSD1311.
    hold_ns = 300 if entry.is_colour or "nhd-" in entry.panel.name else 460
    most = _RATED_HZ if config.board.has_rp1 else 10**9 // 16 // hold_ns
    if clock.hz <= most:
        return
    held_ns = 10**9 // 16 // clock.hz
    why = (f"this controller is rated for {_RATED_HZ} "
           "Hz" if clock.hz > _RATED_HZ
           else f"at that speed a Pi 4 or older holds I2C data for {held_ns} "
           f"ns, and this controller needs {hold_ns} ns")
    yield (f"{clock.line} runs {entry.place.bus} at {clock.hz} Hz, but {why}. "
           "If the picture is garbled, enable the panel with "
           f"speed={most - most % 10_000}.")


def i2c_warnings(entry: Entry, config: Config,
                 folders: Sequence[Path] = ()) -> Iterator[str]:
    """Warn of a clock that is too fast, or that affects other devices.

    `config` must already contain the panel. The .dtbo files are in `folders`.
    """
    if entry.place.is_spi or entry.value("i2c-path"):
        return
    bus = _controller(entry.place.bus, config)
    own = [each for each in config.panels if each.entry == entry]
    wishes = sorted((clock for where, clock in _wishes(config)
                     if _controller(where, config) == bus),
                    key=lambda clock: clock.when)
    if not wishes:
        return
    yield from _too_fast(entry, config, wishes[-1])

    speed, result = entry.number("speed"), wishes[-1].hz
    if not speed:
        return
    others = [each for each in wishes
              if each.line not in [panel.line for panel in own]]
    for rival in (each for each in others if each.hz != speed):
        yield (f"speed={speed} and {rival.line} ask for different clocks, and "
               f"{bus} has only one. The later line counts, so it will run at "
               f"{result} Hz.")

    before = others[-1].hz if others else _DEFAULT_HZ
    neighbours = {user.line: None for place, user
                  in wiring.Survey(config, own, folders).places.items()
                  if _controller(place.bus, config) == bus
                  and user.line not in [each.line for each in others]}
    for line in neighbours if result != before else ():
        yield (f"speed= changes {bus} from {before} to {result} Hz for the "
               f"device of {line} too. Check that this device works at that "
               "speed.")


def spi_note(entry: Entry, config: Config) -> str:
    """Advice for boards whose SPI clock drops with the core's at idle."""
    board = config.board
    values = {key: config.values(key)
              for key in ("core_freq", "core_freq_min", "force_turbo")}
    if (not board.steady_clock or not entry.place.is_spi
            or not entry.is_colour or values["core_freq_min"]
            or "250" in values["core_freq"] or "1" in values["force_turbo"]):
        return ""
    return ("SPI slows to about half while this Pi idles. For the full frame "
            f"rate, put {board.steady_clock} in config.txt and reboot.")
