# SPDX-License-Identifier: GPL-2.0-only
"""The command report. It prints Markdown, and sends nothing anywhere."""
import contextlib
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from types import SimpleNamespace

from ..config.entry import name_of
from ..config.parameters import PARAMETERS
from ..config.properties import Settings
from ..errors import Error, explain
from ..files import read_text, version
from ..system import devices, status
from ..system.board import this_board
from ..system.boot import Boot
from ..system.devices import Device
from ..system.privacy import scrubbed
from ..system.tree import TREE
from ..system.trial import Trial
from ..tuning import assumptions
from ..tuning.question import CANNOT_TELL, Question, Script, numbered
from . import interview
from .status import links_of

_MOST_LOG_LINES = 40
_OUR_LINE = r"^(?:\[[ \d.]+\] )?(?:ssd1333|us2066)(?:-spi|-i2c)?(?: \S+)?: .*"
_VERDICTS = {"1": "holds", "2": "**does not hold**",
             CANNOT_TELL: "could not tell"}


def _machine(root: Path) -> Iterator[str]:
    yield f"- tiny-oled: {version()}"
    yield f"- Kernel: {os.uname().release} ({os.uname().machine})"
    yield f"- Board: {read_text(root / TREE / 'model') or 'unknown'}"


def _panels(root: Path) -> Iterator[str]:
    for device in devices.find(root):
        trial = Trial(device)
        settings = trial.settings()
        width, height = trial.tunable.size(settings)
        words = " ".join(trial.tunable.words(settings))
        yield (f"- {device.model} ({device.controller.upper()}), "
               f"{width}x{height}, on {device.bus_type.upper()} at "
               f"{device.name}, with "
               + (f"`{words}`" if words else "its default picture settings"))
    # This has the wiring too, and the panels that have not started.
    with contextlib.suppress(Error, OSError):
        for each in Boot.find(root).config(this_board(root)).panels:
            known = PARAMETERS[each.entry.overlay]
            yield "- In config.txt: `" + ",".join([each.entry.overlay, *(
                word for word in each.entry.words
                if re.fullmatch(r"[\w@/=.-]+", word)
                and name_of(word) in known)]) + "`"


def _findings(root: Path) -> Iterator[str]:
    """The cures are left out, since they quote more of the user's files."""
    for link in links_of(root):
        yield f"    {link.state:8}{link.name:13}{link.finding}"


def _log(root: Path) -> Iterator[str]:
    if not (log := status.read_kernel_log()):
        yield "Only root may read it here: run `sudo tiny-oled report`."
    for line in re.findall(_OUR_LINE, log, re.M)[-_MOST_LOG_LINES:]:
        yield f"    {line}"


def _section(title: str, lines: Callable[[Path], Iterator[str]],
             root: Path) -> str:
    """It never fails: a report is wanted most when something is broken."""
    found: list[str] = []
    try:
        found.extend(lines(root))
    except (Error, OSError) as error:
        found.append(f"\nThis could not be finished: {explain(error)}")
    except Exception as error:
        found.append(f"\nThis could not be finished: {type(error).__name__}")
    return f"### {title}\n\n" + scrubbed("\n".join(found) or "None.", root)


def _trials(device: Device, trial: Trial, can_set_up: bool,
            settings: Settings) -> Script[list[str]]:
    each_one = assumptions.of(trial.tunable)
    if (yield Question(
            f"Nobody on this project has a panel, so {len(each_one)} things "
            f"about the {device.model} at {device.name} are guesses. Will you "
            "check them? It takes about five minutes."
            + " With sudo, I could set most of them up." * (not can_set_up),
            numbered("Yes", "No"))) != "1":
        return []

    lines = []
    for each in each_one:
        is_set_up = can_set_up and each.scene is not None
        answer = yield Question(
            ("I have set this up. Is it so?" if is_set_up else
             "You would have to set this up yourself. Have you seen it?")
            + f"\n{each.trial}".replace("`", "'"), numbered("Yes", "No"),
            settings | each.settings if is_set_up else None, each.scene,
            starts_afresh=True)
        lines.append(f"- {_VERDICTS[answer]}: {each.claim}")
    return lines


def _answers(root: Path) -> Iterator[str]:
    for device in devices.find(root):
        trial = Trial(device)
        try:
            trial.check()
            can_set_up = True
        except (Error, OSError):
            can_set_up = False
        with interview.staged(trial) as stage:
            lines = interview.conduct(
                lambda: _trials(device, trial, can_set_up, stage.before),
                stage)
        if lines:
            yield "\n".join([f"### Seen on the {device.model} at "
                             f"{device.name}\n", *lines])


def _print(root: Path, ask: bool) -> None:
    sections = [_section(*each, root) for each in (
        ("Machine", _machine), ("Panels", _panels),
        ("What status finds", _findings), ("The kernel's log", _log))]
    try:
        sections.extend(_answers(root) if ask else ())
    finally:
        if interview.has_terminal():
            interview.tell("\nPlease paste what follows into a new issue of "
                           "the project. Nothing has been sent.\n")
        print("\n\n".join(sections))


def _offering() -> Script[str]:
    return (yield Question(
        "Your panel may be the first of its kind that this driver has met, "
        "and what it needed can become the default. Shall I write a report "
        "for you to send us? 'tiny-oled report' does so at any time, and can "
        "check more.", numbered("Yes", "No")))


def offer(args: SimpleNamespace) -> None:
    if interview.conduct(_offering) == "1":
        _print(args.root, ask=False)


def run(args: SimpleNamespace) -> int:
    _print(args.root, interview.has_terminal())
    return 0
