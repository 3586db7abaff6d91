# SPDX-License-Identifier: GPL-2.0-only
"""Finds mistakes in a panel's config.txt lines, and how to fix them."""
import shlex
from collections.abc import Iterator
from dataclasses import dataclass

from ..errors import Refusal, did_you_mean
from . import block
from .configtxt import LINE_LIMIT, Config, Line, Overlay
from .entry import Entry, name_of
from .parameters import I2C_BUSES, PARAMETERS
from .typed import from_arguments

# More than any Pi can drive. The limit keeps the checks quick on a file with
# thousands of panel lines.
MOST_PANELS = 32


@dataclass(frozen=True)
class Fault:
    finding: str
    cure: str


def _has_strayed(line: Line, scope: Overlay | None, panel: Overlay,
                 marker: int | None) -> bool:
    """`marker` is where the panel's block starts, if it has one."""
    if (line.filters != panel.line.filters or not {*map(name_of, line.words)}
            <= PARAMETERS[panel.name].keys() - I2C_BUSES.keys()):
        return False
    if not scope:
        return line.order > (panel.line.order if marker is None else marker)
    # Below another overlay, the line could belong to that one. Claim it only
    # if the panel's own line was too full to hold its first parameter.
    return (marker is not None and line.order > marker
            and scope is not panel and not panel.continuations
            and len(f"{panel.line.text},{line.words[0]}") >= LINE_LIMIT)


def strays(config: Config) -> dict[Line, Overlay]:
    """Map each dtparam line that was parted from its panel to that panel.

    This happens when another tool sorts the lines of config.txt.
    """
    markers = {line: each.head[0].order for each in block.find(config)
               for line in each.extent}
    scopes = {each.line: each.scope for each in config.settings}
    found: dict[Line, Overlay] = {}
    for panel in config.panels[:MOST_PANELS]:
        for line, scope in scopes.items():
            if ((line not in found or panel.line.order < line.order)
                    and _has_strayed(line, scope, panel,
                                     markers.get(panel.line))):
                found[line] = panel
    return found


def switches(config: Config, bus: str, on: bool) -> list[Line]:
    """The lines that switch a bus of the base tree on, or off."""
    return [each.line for each in config.settings if each.switch == (bus, on)]


def bus_switched_off(config: Config, panel: Overlay) -> Line | None:
    """The line that switches the panel's bus off again, if there is one.

    An overlay takes effect where its parameters end, so only a later line can
    undo it.
    """
    bus = panel.entry.place.bus
    ons = [each.end for each in config.panels if each.entry.place.bus == bus]
    last_on = max(line.order if line else len(config.lines)
                  for line in (*ons, *switches(config, bus, True)))
    return next((line for line in switches(config, bus, False)
                 if line.order > last_on), None)


def _rewriting(panel: Overlay, words: list[str]) -> str:
    """The command that writes the panel's lines afresh, if there is one."""
    name, *arguments = Entry(panel.name, tuple(words)).arguments
    try:
        entry = from_arguments(name, arguments)
    except Refusal:
        return ""
    move = ["--move"] * (entry.place != panel.entry.place)
    command = ["sudo", "tiny-oled", "enable", *move, *entry.arguments]
    return f"Run '{shlex.join(command)}', and reboot."


def of(config: Config, panel: Overlay) -> Iterator[Fault]:
    known = PARAMETERS[panel.name]
    lost = [line for line, owner in strays(config).items() if owner is panel]
    rewrite = _rewriting(panel, panel.words + [word for line in lost
                                               for word in line.words])
    for line in panel.lines:
        if line.comment:
            yield Fault(f"the comment breaks {line}",
                        "The firmware reads the comment as part of the value. "
                        "Put the comment on a line of its "
                        "own. " + (rewrite and "Or: ")
                        + rewrite)
        elif line.too_long:
            yield Fault(f"{line} has more than {LINE_LIMIT} characters",
                        rewrite or "Move its last parameters to a dtparam= "
                        "line below, and reboot.")
    for word in panel.words:
        name, _, value = word.partition("=")
        if name not in known:
            yield Fault(f"{panel.name} does not know {word!r}",
                        f"{did_you_mean(name, known)}Correct {panel.line}, "
                        "using a name from 'tiny-oled list "
                        f"{panel.entry.panel.name}', and reboot.")
        elif not known[name].firmware_takes(value):
            yield Fault(f"{word!r} is no value that {panel.name} can take",
                        (name != "panel" and rewrite)
                        or f"{name} takes "
                        f"{known[name].choices or 'on or off'}. Correct "
                        f"{panel.line}, and reboot.")
    for line in lost:
        yield Fault(f"{line.value} no longer reach the panel: {line} is not "
                    "below its dtoverlay line",
                    rewrite or f"Move it below {panel.line}, and reboot.")
    if off := bus_switched_off(config, panel):
        yield Fault(f"{off} switches {panel.entry.place.bus} off again",
                    "Delete that setting. " + (rewrite and "Or: ") + rewrite)
