# SPDX-License-Identifier: GPL-2.0-only
"""Finds our own lines in config.txt, and writes new ones.

They stand together in a block:

    # tiny-oled: ...        the marker
    [all]
    dtoverlay=spi1-2cs      the Pi's overlays for the pins of SPI1 and up
    dtoverlay=us2066-spi    panels, continued on dtparam lines
    dtparam=drm_fb0_vc4     keeps /dev/fb0, and so the console, for HDMI
    dtoverlay=              ends the last overlay's parameters, so that a later
                            "dtparam=i2c0=on" goes to the base tree

A block for some boards only has their filters after the [all], and a second
[all] at its end. Comments and plain settings within a block are the user's. So
is any other line that someone has put there, and all that follows such a line.
If a panel's line is commented out, its supporting lines are still ours.
"""
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .catalog import OVERLAYS
from .configtxt import (LINE_LIMIT, OUR_SPI_SETUP, Config, Filters, Line,
                        Overlay)
from .entry import Entry, name_of
from .parameters import I2C_BUSES, PARAMETERS

MARKER = "# tiny-oled: written by 'tiny-oled enable'"
END = "dtoverlay="
RESERVE_FB0 = "dtparam=drm_fb0_vc4"
_COMMENTED = re.compile(r"#[# \t]*dtoverlay=([\w-]+)")


@dataclass(eq=False)
class Block:
    head: list[Line]
    extent: Sequence[Line]  # all lines up to its end, whoever wrote them
    overlays: list[Overlay] = field(default_factory=list)
    tail: list[Line] = field(default_factory=list)
    reserves_fb0: bool = False
    # The overlay name of the last panel that the user has commented out
    commented: str = ""

    @property
    def filters(self) -> Filters:
        return self.head[-1].filters

    @property
    def panels(self) -> list[Overlay]:
        return [each for each in self.overlays if each.name in OVERLAYS]

    @property
    def setups(self) -> list[Overlay]:
        return [each for each in self.overlays if each.name not in OVERLAYS]

    @property
    def lines(self) -> list[Line]:
        return sorted([*self.head, *self.tail, *(
            line for each in self.overlays for line in each.lines)],
            key=lambda line: line.order)


def starts_block(config: Config, line: Line) -> bool:
    """Whether the line is our marker, with an [all] right below it."""
    return line.text == MARKER and any(
        below.is_all and below.file == line.file
        for below in config.lines[line.order + 1:line.order + 2])


def _end(lines: Sequence[Line], at: int) -> int:
    """The index just past the block whose marker is lines[at]."""
    for end in range(at + 2, len(lines)):
        line = lines[end]
        if line.text == MARKER or line.key == "[" != lines[end - 1].key:
            return end
        if (line.key, line.value) == ("dtoverlay", ""):
            return end + 1
    return len(lines)


def _is_ours(overlay: Overlay, after: Sequence[Line]) -> bool:
    """Whether we could have written this overlay's lines.

    `after` holds the file's lines from the overlay's dtoverlay line on.
    """
    plain_setup = (OUR_SPI_SETUP.fullmatch(overlay.name)
                   and not overlay.words and not overlay.line.comment)
    return (bool(overlay.name in OVERLAYS or plain_setup)
            and not overlay.shares_lines
            and overlay.lines == after[:len(overlay.lines)])


def _read(lines: Sequence[Line], at: int,
          overlays: dict[Line, Overlay]) -> Block:
    """Parse the block whose marker is lines[at], within one file."""
    end = _end(lines, at)
    block = Block([lines[at], lines[at + 1]], lines[at:end])
    at += 2
    headers = at
    while headers < len(lines) and lines[headers].key == "[":
        headers += 1
    first = next((each for each in lines[headers:]
                  if each.key or each.text == MARKER), None)
    if first and first.key == "dtoverlay" and first.filters:
        block.head += lines[at:headers]
        at = headers

    while at < end:
        line, overlay = lines[at], overlays.get(lines[at])
        if overlay and not overlay.name:
            block.tail.append(line)
            at += 1
            break
        if overlay and _is_ours(overlay, lines[at:at + len(overlay.lines)]):
            block.overlays.append(overlay)
            at += len(overlay.lines) - 1
        elif ((match := _COMMENTED.match(line.text))
              and match[1] in OVERLAYS):
            block.commented = match[1]
        elif (line.key == "dtparam" and block.commented and not block.panels
              and {*map(name_of, line.words)}
              <= PARAMETERS[block.commented].keys() - I2C_BUSES.keys()):
            block.tail.append(line)
        # We write this line only for a panel with console=off. Without such a
        # panel, the user must have written it.
        elif (line.text == RESERVE_FB0 and not block.reserves_fb0
              and (block.commented or any(each.entry.shuns_console
                                          for each in block.panels))):
            block.tail.append(line)
            block.reserves_fb0 = True
        elif line.key and (block.filters or line.key in (
                "[", "dtoverlay", "dtparam", "include")):
            break
        at += 1
    block.tail += [each for each in lines[at:at + 1]
                   if block.filters and each.is_all]
    return block


def find(config: Config) -> Iterator[Block]:
    """Yield our blocks, except those that this board's firmware skips."""
    overlays = {each.line: each for each in config.overlays}
    for name in config.files:
        lines = [line for line in config.lines if line.file == name]
        for at, line in enumerate(lines):
            if starts_block(config, line):
                block = _read(lines, at, overlays)
                if block.head[-1].applies is not False:
                    yield block


def spell(entry: Entry) -> list[str]:
    lines = [f"dtoverlay={entry.overlay}"]
    for word in entry.words:
        # One column is kept for the CR of a CRLF.
        if len(f"{lines[-1]},{word}") < LINE_LIMIT:
            lines[-1] += f",{word}"
        else:
            lines.append(f"dtparam={word}")
    return lines
