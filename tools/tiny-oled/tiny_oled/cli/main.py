# SPDX-License-Identifier: GPL-2.0-only
"""The command line: arguments in, messages and an exit status out."""
import argparse
import itertools
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from ..config.boards import MODELS
from ..config.catalog import BUS_TYPES, OVERLAY_FOR, PANELS, find_panel
from ..config.parameters import PARAMETERS
from ..errors import Refusal, did_you_mean, explain
from ..files import version
from . import show, switch
from .messages import wrap
from .report import report

_EXAMPLES = """examples:
  sudo tiny-oled enable --now nhd-1.69-160128b rotate=90
  tiny-oled show photo.jpg
  sudo tiny-oled enable nhd-0216aw i2c addr=0x3d no_reset
  date | tiny-oled print --panel nhd-0216aw

'tiny-oled COMMAND --help' and 'man tiny-oled' say more."""
_WHICH = "a model, or a place such as spi0.1 or i2c1@0x3c"


def _list(args: argparse.Namespace) -> int:
    if not args.panel:
        for panel in PANELS:
            print(f"{panel.name:18}{panel.controller.upper():9}"
                  f"{panel.summary}")
        return 0

    panel = find_panel(args.panel)
    spi, i2c = ([each for each in PARAMETERS[OVERLAY_FOR[panel.controller,
                                                         bus]].values()
                 if each.name != "panel"] if bus in panel.buses else []
                for bus in BUS_TYPES)
    for title, parameters in (
            ("On SPI (default)", [each for each in spi if each not in i2c]),
            ("On I2C", [each for each in i2c if each not in spi]),
            ("On either bus", [each for each in spi if each in i2c])):
        if not parameters:
            continue
        print(f"{title}:")
        for each in parameters:
            name = each.name if each.is_bare else f"{each.name}="
            print(wrap(each.description, f"  {name:20}", " " * 22))
    return 0


def _status(args: argparse.Namespace) -> int:
    return report(args.root, args.json)


COMMANDS = {
    "list": (_list, "show the known panels, or a panel's parameters"),
    "enable": (switch.enable, "add a panel to config.txt, or change it"),
    "disable": (switch.disable, "remove panels from config.txt"),
    "status": (_status, "find out why a panel does not work"),
    "test": (show.test, "show a test pattern"),
    "show": (show.show, "show a picture or an animation on a colour panel"),
    "print": (show.print_text, "show text on a panel"),
}


class _Version(argparse.Action):
    """Unlike argparse's own, this works the version out only when asked."""

    def __call__(self, parser: argparse.ArgumentParser, *rest: object,
                 **options: object) -> None:
        print(f"tiny-oled {version()}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tiny-oled", epilog=_EXAMPLES,
        description="Set up, check and draw on SSD1333, SSD1351, SSD1357 and "
        "US2066 OLED panels.",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--version", action=_Version, nargs=0,
                        help="show the version and exit")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    commands = {}
    for name, (run, summary) in COMMANDS.items():
        commands[name] = subparsers.add_parser(name, help=summary,
                                               description=summary)
        commands[name].set_defaults(run=run)

    commands["list"].add_argument("panel", nargs="?", metavar="PANEL")
    commands["enable"].add_argument("panel", metavar="PANEL",
                                    help="a name from 'tiny-oled list'")
    commands["enable"].add_argument(
        "words", nargs="*", default=[], metavar="PARAMETER[=VALUE]",
        help="from 'tiny-oled list PANEL'; 'i2c' picks I2C instead of SPI")
    commands["disable"].add_argument(
        "words", nargs="*", default=[], metavar="PANEL|PLACE",
        help="a panel, a place such as spi0-1 or i2c1@0x3c, or one of each "
        "(default: all)")
    for name in ("enable", "disable"):
        where = commands[name].add_mutually_exclusive_group()
        where.add_argument("--now", action="store_true",
                           help="change the running system too")
        where.add_argument("--config", type=Path, metavar="FILE",
                           help="edit FILE, not this Pi's config.txt")
        commands[name].add_argument(
            "--board", choices=sorted(MODELS), type=str.lower, metavar="MODEL",
            help="the Pi that is meant, as in a filter: pi02, pi4, cm5, ...")
    commands["enable"].add_argument(
        "--move", action="store_true",
        help="take the panel from where it is enabled now")
    commands["enable"].add_argument(
        "--force", action="store_true",
        help="take a pin or a place that something else seems to use")
    commands["status"].add_argument("--json", action="store_true",
                                    help="for scripts and reports")

    commands["show"].add_argument("file", metavar="FILE",
                                  help="- is standard input")
    commands["show"].add_argument("--once", action="store_true",
                                  help="do not repeat an animation")
    commands["print"].add_argument("text", nargs="*", metavar="TEXT",
                                   help="(default: standard input)")
    for name in ("test", "show"):
        commands[name].add_argument("which", nargs="?", metavar="PANEL",
                                    help=_WHICH)
    for name in ("test", "show", "print"):
        commands[name].add_argument("-p", "--panel", help=_WHICH)
    return parser


def _text_last(words: Sequence[str]) -> list[str]:
    """A text such as "-5 degrees" is no option."""
    options: list[str] = []
    text: list[str] = []
    rest = iter(words)
    for word in rest:
        if word == "--":
            text += rest
        elif word in ("-p", "--panel"):
            options += [word, *itertools.islice(rest, 1)]
        elif word in ("-h", "--help") or word.startswith("--panel="):
            options.append(word)
        else:
            text.append(word)
    return options + ["--"] * bool(text) + text


def main(argv: Sequence[str], root: Path = Path("/")) -> int:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    parser = _parser()
    name = argv[0] if argv else ""
    if name not in COMMANDS and (hint := did_you_mean(name, COMMANDS)):
        parser.error(f"no command is called {name!r}. {hint}")
    if name == "print":
        argv = [name, *_text_last(argv[1:])]
    # argparse leaves over the words that follow an option.
    args, rest = parser.parse_known_args(argv, argparse.Namespace(root=root))
    if rest and ("words" not in args or any(w[:1] == "-" for w in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        args.words += rest
    try:
        return int(args.run(args))
    except (Refusal, OSError) as error:
        print(wrap(explain(error), "tiny-oled: ", "  "), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
