# SPDX-License-Identifier: GPL-2.0-only
"""The command tune."""
import textwrap
from types import SimpleNamespace

from ..config.entry import Entry
from ..config.properties import Settings
from ..errors import Refusal
from ..system.board import this_board
from ..system.boot import Boot
from ..system.devices import VIRTUAL, Device
from ..system.trial import Trial
from ..tuning import color, dark, text
from ..tuning.question import Question, Script, numbered, test_pattern
from . import interview, report, switch
from .messages import say
from .status import links_of
from .targets import chosen

_DARK = ("Nothing has helped, and the panel is as it was. Check its model "
         "against 'tiny-oled list'. On I2C, try 'tiny-oled enable' with the "
         "other address, or with speed=50k.")


def _entry(args: SimpleNamespace, device: Device) -> Entry | None:
    """The panel's line in config.txt, if there is such a file and line."""
    try:
        boot = Boot(args.config) if args.config else Boot.find(args.root)
    except Refusal:
        return None
    return next((each.entry for each in boot.config(this_board(args.root))
                 .panels if device.is_at(each.entry.place)
                 and each.entry.panel.name == device.model), None)


def _script(setup: dark.Setup,
            entry: Entry | None) -> Script[tuple[Settings | None, str]]:
    """The settings to keep, or else None and what to say."""
    tunable = setup.tunable
    found = yield from (text if tunable.is_text else color).script(setup)
    if not found:
        return None, _DARK
    settings, is_right = found
    words = tunable.words(settings)
    saved = entry and [word for word in entry.words
                       if word.partition("=")[0] in tunable.properties]
    if words == tunable.words(setup.settings) and saved in (None, words):
        return None, ("The panel is right as it is." if is_right else
                      "I have found no better settings than the panel has.")

    answer = yield Question(
        ("The panel is right" if is_right else "The picture is not right yet. "
         "It comes nearest")
        + (f" with these parameters: {' '.join(words)}" if words else
           " with none but its default parameters.")
        + ("\nShall I save them in config.txt?" if entry else
           "\nShall I leave them in force until the next boot?"),
        numbered("Yes", "No"), settings, test_pattern)
    return (settings, "") if answer == "1" else (
        None, "Nothing is saved, and the panel is as it was.")


def _save(args: SimpleNamespace, trial: Trial, entry: Entry | None,
          settings: Settings) -> None:
    tunable = trial.tunable
    if not entry:
        say("There is no line for this panel in a config.txt. To keep the "
            "settings, give its node in your device tree these properties, "
            "in place of any that were for the same purpose:")
        print(textwrap.indent("\n".join(tunable.source(settings))
                              or "(none)", "    "), flush=True)
        return
    needed = tunable.needed(settings)
    switch.save(SimpleNamespace(
        root=args.root, config=args.config, board=None, force=True,
        panel=entry.panel.name,
        words=[str(entry.place), *tunable.words(settings)],
        unset=[name for name in tunable.properties if name not in needed
               and entry.value(name) is not None],
        move=False, replace=False, reset=False))
    say("The panel has these settings already, so there is no need to reboot.")


def run(args: SimpleNamespace) -> int:
    if not interview.has_terminal():
        raise Refusal("tune asks questions, so it needs a terminal. Over ssh, "
                      "log in first, or use 'ssh -t'")
    targets = chosen(args)
    # Unlike the commands that draw, this does not prefer a colour panel.
    if len(targets) > 1:
        raise Refusal("there are several panels. Name one, as in 'sudo "
                      f"tiny-oled tune {targets[0].name}': " + ", ".join(
                          f"{each.name} ({each.model})" for each in targets))
    device = targets[0]
    if device.bus_type == VIRTUAL:
        raise Refusal("a virtual panel is always right, and needs no tuning")
    trial = Trial(device)
    trial.check()
    entry = _entry(args, device)
    faults = [f"{link.finding}. {link.cure}" for link in links_of(args.root)
              if link.cure and device.name in link.finding]

    say(f"Tuning {device.model} at {device.name}. Type each answer and press "
        "Enter. Ctrl-C stops, and leaves everything as it was.")
    with interview.staged(trial) as stage:
        setup = dark.Setup(trial.tunable, stage.before, faults,
                           dark.wires(device, this_board(args.root)))
        settings, outcome = interview.conduct(lambda: _script(setup, entry),
                                              stage)
        if settings is not None:
            _save(args, trial, entry, settings)
            stage.kept = settings
    if outcome:
        say(outcome)

    report.offer(args)
    return outcome == _DARK
