# SPDX-License-Identifier: GPL-2.0-only
"""The command line: arguments in, messages and an exit status out.

A script may run the command many times a second, on a slow Pi. So each
subcommand's module is loaded only when it is called for.
"""
import importlib
import itertools
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from types import SimpleNamespace

from ..errors import Error
from .messages import complain

# For each subcommand: the module.function that runs it, and its help text
COMMANDS = {
    "list": ("listing.run", "show the known panels, or a panel's parameters"),
    "enable": ("switch.enable", "add a panel to config.txt, or change it"),
    "disable": ("switch.disable", "remove panels from config.txt"),
    "status": ("status.run", "find out why a panel does not work"),
    "test": ("test.run", "show a test pattern"),
    "tune": ("tune.run", "put a dark or wrong picture right, by answering "
             "questions"),
    "report": ("report.run", "write a report to send to us"),
    "show": ("show.run", "show a picture or an animation on a colour panel"),
    "print": ("printing.run", "show text, or follow a log"),
    "dashboard": ("dashboard.run", "show this machine's status"),
    "clear": ("everyday.clear", "erase what panels show"),
    "screenshot": ("everyday.screenshot", "save what a panel shows"),
    "brightness": ("everyday.brightness", "show or set the brightness"),
    "on": ("everyday.on", "switch panels on again"),
    "off": ("everyday.off", "switch panels off, keeping their pictures"),
}
# The options of print that take a value, and those that take none
PRINT_VALUES = ("panel", "color", "background", "size", "font", "align", "at",
                "row")
PRINT_FLAGS = ("follow", "help")
_SHORT = {"-p": "--panel", "-h": "--help"}


def _split_print(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """Split options from text, so that "-5 degrees" counts as text."""
    options: list[str] = []
    text: list[str] = []
    rest = iter(words)
    for word in rest:
        name, equals, _ = _SHORT.get(word, word).partition("=")
        name = name[2:] if name.startswith("--") else ""
        if word == "--":
            text += rest
        elif name in PRINT_VALUES and not equals:
            options.append("=".join([f"--{name}", *itertools.islice(rest, 1)]))
        elif name in PRINT_VALUES or name in PRINT_FLAGS and not equals:
            options.append(word)
        else:
            text.append(word)
    return options, text


def _parse(argv: Sequence[str]) -> SimpleNamespace:
    if argv and argv[0] == "print":
        options, text = _split_print(argv[1:])
        # argparse is slow to import, so the common case does without it.
        if all(option.startswith("--panel=") for option in options):
            panel = options[-1].partition("=")[2] if options else None
            return SimpleNamespace(
                **dict.fromkeys(PRINT_VALUES + PRINT_FLAGS) | {"panel": panel},
                command="print", text=text)
        argv = ["print", *options, *["--"] * bool(text), *text]
    from .arguments import parse

    return parse(argv, {name: about for name, (_, about) in COMMANDS.items()})


def main(argv: Sequence[str] | None = None, root: Path = Path("/")) -> int:
    # If another program calls main(argv), leave its signal handling alone.
    if argv is None and hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        args = _parse(sys.argv[1:] if argv is None else argv)
        args.root = root
        module, function = COMMANDS[args.command][0].split(".")
        return int(getattr(importlib.import_module(f".{module}", __package__),
                           function)(args))
    except (Error, OSError) as error:
        complain(error)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
