# SPDX-License-Identifier: GPL-2.0-only
"""The options of each subcommand, and their help."""
import argparse
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace

from ..draw.look import ALIGNMENTS, SIZES
from ..errors import Refusal, did_you_mean, explain
from ..files import version

Parser = argparse.ArgumentParser

_EXAMPLES = """examples:
  sudo tiny-oled enable --now nhd-1.69-160128b rotate=90
  tiny-oled show photo.jpg
  tiny-oled print --color orange 21.5 °C
  journalctl -f -o cat | tiny-oled print --follow
  tiny-oled brightness 20%

'tiny-oled COMMAND --help' and 'man tiny-oled' say more."""
_WHICH = ("the panel to use: its model, where it is wired (such as spi0.1 or "
          "i2c1@0x3c), or its device file; or virtual:MODEL, which draws in "
          "the terminal (default: $TINY_OLED_PANEL)")
_COLOR = "a name such as orange, or a value such as '#ff8000'"


class _Version(argparse.Action):
    """Unlike argparse's own, this works the version out only when asked."""

    def __call__(self, parser: Parser, *rest: object,
                 **options: object) -> None:
        print(f"tiny-oled {version()}")
        parser.exit()


def _size(word: str) -> int:
    if not re.fullmatch(r"\d{1,3}(px)?", word) or int(
            word.removesuffix("px")) not in SIZES:
        raise argparse.ArgumentTypeError(
            f"give {SIZES[0]} to {SIZES[-1]} pixels, not {word!r}")
    return int(word.removesuffix("px"))


def _percent(word: str) -> float:
    """A bare 0.2 may be meant as 20%, so it is refused."""
    found = re.fullmatch(r"(\d{1,3})(?:([.,]\d+)? ?%)?", word, re.ASCII)
    percent = float("".join(found.groups("")).replace(",", ".")
                    if found else "inf")
    if percent > 100:
        raise argparse.ArgumentTypeError(
            f"give 0% to 100%, such as 20%, not {word!r}")
    return percent / 100


def _add_editing(name: str, parser: Parser) -> None:
    from ..config.boards import MODELS

    where = parser.add_mutually_exclusive_group()
    where.add_argument("--now", action="store_true",
                       help="also apply the change now, without a reboot")
    where.add_argument("--config", type=Path, metavar="FILE",
                       help="edit FILE, not this Pi's config.txt")
    parser.add_argument(
        "--board", choices=sorted(MODELS), type=str.lower, metavar="MODEL",
        help="the Pi model to edit config.txt for: pi02, pi4, cm5, ...")
    if name == "disable":
        parser.add_argument(
            "words", nargs="*", default=[], metavar="PANEL|PLACE",
            help="the panel's model, where it is wired (such as spi0-1 or "
            "i2c1@0x3c), or both (default: all panels)")
        return
    parser.add_argument("panel", metavar="PANEL",
                        help="a name from 'tiny-oled list'")
    parser.add_argument(
        "words", nargs="*", default=[], metavar="PARAMETER[=VALUE]",
        help="a setting such as rotate=90 ('tiny-oled list PANEL' shows them "
             "all); 'i2c' picks I2C instead of SPI")
    parser.add_argument("--move", action="store_true",
                        help="move an enabled panel to this bus or address, "
                             "instead of adding a second one")
    parser.add_argument("--replace", action="store_true",
                        help="put this model in place of an enabled panel, "
                             "keeping its wiring")
    parser.add_argument("--reset", action="store_true",
                        help="start from the defaults, instead of the "
                             "parameters that the panel has now")
    parser.add_argument("--unset", action="append", default=[],
                        metavar="PARAMETER",
                        help="put one parameter back to its default; may be "
                             "repeated")
    parser.add_argument(
        "--force", action="store_true",
        help="enable the panel even if its pins, chip select or address seem "
             "to be in use")


def _add_print(parser: Parser) -> None:
    parser.add_argument("text", nargs="*", metavar="TEXT",
                        help="the text to show (default: standard input)")
    parser.add_argument("--follow", action="store_true",
                        help="keep showing the newest lines of standard input")
    parser.add_argument("--row", type=int, metavar="N",
                        help="replace only this row of a character module; "
                             "the top one is 0")
    parser.add_argument("--color", help=f"text colour: {_COLOR}")
    parser.add_argument("--size", type=_size, metavar="PIXELS",
                        help="text size (default: the largest that fits)")
    parser.add_argument("--font", help="a font's name, or its file")
    parser.add_argument("--align", choices=ALIGNMENTS,
                        type=lambda word: word.replace("centre", "center"))


def _add_drawing(name: str, parser: Parser) -> None:
    if name == "print":
        _add_print(parser)
    elif name == "show":
        parser.add_argument("file", metavar="FILE", help="the picture to "
                                                         "show, or - for "
                                                         "standard input")
        parser.add_argument("--once", action="store_true",
                            help="do not repeat an animation")
        parser.add_argument("--follow", action="store_true",
                            help="keep showing the newest picture of a stream "
                                 "of PPM, PNG or JPEG")
    elif name == "screenshot":
        parser.add_argument("file", metavar="FILE",
                            help="the file to write, such as shot.png, or - "
                                 "for standard output")
    elif name == "brightness":
        parser.add_argument("level", nargs="?", type=_percent, metavar="N%",
                            help="from 0%% to 100%%")
    if name in ("show", "print"):
        parser.add_argument("--background", metavar="COLOR", help=_COLOR)
    if name in ("show", "print", "clear"):
        parser.add_argument(
            "--at", choices=("boot", "poweroff"),
            help="remove what was stored for boot or "
                 "power-off" if name == "clear"
            else "show it at every boot or power-off, instead of now")
    if name in ("test", "show"):
        parser.add_argument("which", nargs="?", metavar="PANEL",
                            help="the same as --panel")
    parser.add_argument("-p", "--panel", help=_WHICH)


def _items(word: str) -> list[str]:
    from ..system.readings import ITEMS

    items = [*dict.fromkeys(word.lower().replace(",", " ").split())]
    for item in items:
        if item not in ITEMS:
            raise argparse.ArgumentTypeError(
                f"no item is called {item!r}. {did_you_mean(item, ITEMS)}"
                f"Choose from: {', '.join(ITEMS)}")
    return items


def _own_command(word: str) -> tuple[str, str]:
    label, equals, command = word.partition("=")
    if not equals or not command.strip():
        raise argparse.ArgumentTypeError(
            f"give a label and a command, as in 'Users=who | wc -l', not "
            f"{word!r}")
    return label.strip(), command


def _volume(word: str) -> tuple[str, str]:
    label, _, folder = (("", "", word) if os.path.isabs(word)
                        else word.partition("="))
    if not os.path.isabs(folder):
        raise argparse.ArgumentTypeError(
            "give a label and the folder that the volume is mounted on, as in "
            f"Data=/mnt/data, not {word!r}")
    return label.strip() or Path(folder).name or "Disk", folder


def _add_dashboard(parser: Parser) -> None:
    from ..system.readings import ITEMS

    parser.add_argument("--once", action="store_true",
                        help="draw the first page and exit")
    parser.add_argument("--items", type=_items, default=list(ITEMS),
                        metavar="ITEM,...",
                        help=f"what to show (default: {', '.join(ITEMS)})")
    parser.add_argument("--command", type=_own_command, action="append",
                        default=[], dest="commands", metavar="LABEL=COMMAND",
                        help="also show the first line that a shell command "
                        "prints; may be repeated")
    parser.add_argument("--volume", type=_volume, action="append", default=[],
                        dest="volumes", metavar="LABEL=FOLDER",
                        help="show the disk that is mounted on this folder, "
                        "instead of the main one; may be repeated")
    parser.add_argument("--interface", metavar="NAME",
                        help="show the address of this network interface")
    parser.add_argument("--sensor", metavar="NAME",
                        help="show the temperature of this sensor")
    parser.add_argument("--fahrenheit", action="store_true",
                        help="show the temperature in Fahrenheit")
    parser.add_argument("--clock", type=int, choices=(12, 24), default=24,
                        help="the hours of the clock (default: 24)")
    parser.add_argument("-p", "--panel", action="append", default=[],
                        help=f"{_WHICH}; may be repeated")
    parser.add_argument("--options-file", type=Path, metavar="FILE",
                        help="take more options from the line OPTIONS= in "
                        "FILE, if there is such a file")


def _options_in(file: Path) -> list[str]:
    """Also passes the file's other variables on to the user's commands."""
    from ..config import options_file
    from ..draw.text import Decoder
    from .messages import warn

    # The service is handed a copy, since only root may read the file itself.
    if folder := os.environ.get("CREDENTIALS_DIRECTORY"):
        file = copy if (copy := Path(folder, file.name)).exists() else file
    found = options_file.read(Decoder().add(
        file.read_bytes() if file.exists() else b"", last=True))
    for note in found.notes:
        warn(f"{file.name}: {note}.")
    for name, value in found.others.items():
        os.environ.setdefault(name, value)
    if found.options is None:
        # A drop-in file of systemd's can set them too.
        found = options_file.read(
            f"{options_file.NAME}={os.environ.get(options_file.NAME, '')}")
    return found.options or []


def _add_options_in(file: Path, args: argparse.Namespace) -> None:
    parser = Parser(prog=f"tiny-oled: {file}", usage=argparse.SUPPRESS,
                    add_help=False)
    _add_dashboard(parser)
    try:
        words = _options_in(file)
    except (Refusal, OSError) as error:
        parser.error(explain(error))
    if curly := [word for word in words if word[:1] in {*"“”„‘’–—"}]:
        parser.error(f"{curly[0]} starts with a typographic quote or dash. "
                     "Use the plain \", ' and - instead")
    parser.parse_args(words, args)


def _add_options(name: str, parser: Parser) -> None:
    if name == "list":
        parser.add_argument("panel", nargs="?", metavar="PANEL")
    elif name == "status":
        parser.add_argument("--json", action="store_true",
                            help="print the result as JSON, for scripts and "
                                 "bug reports")
    elif name in ("enable", "disable"):
        _add_editing(name, parser)
    elif name == "dashboard":
        _add_dashboard(parser)
    elif name == "tune":
        parser.add_argument("which", nargs="?", metavar="PANEL",
                            help="the same as --panel")
        parser.add_argument("-p", "--panel", help=_WHICH)
        parser.add_argument("--config", type=Path, metavar="FILE",
                            help="save in FILE, not this Pi's config.txt")
    elif name != "report":
        _add_drawing(name, parser)


def parse(argv: Sequence[str], commands: Mapping[str, str]) -> SimpleNamespace:
    """Parse the command line, or exit if it is malformed.

    `commands` maps each subcommand to its help text.
    """
    parser = Parser(
        prog="tiny-oled", epilog=_EXAMPLES,
        description="Set up, check and draw on SSD1333, SSD1351, SSD1357 and "
        "US2066 OLED panels.",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--version", action=_Version, nargs=0,
                        help="show the version and exit")
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND",
                                       required=True)
    name = argv[0] if argv else ""
    if name in commands:
        own = subparsers.add_parser(name, description=commands[name])
        _add_options(name, own)
    else:
        if hint := did_you_mean(name, commands):
            parser.error(f"no command is called {name!r}. {hint}")
        for each, about in commands.items():
            subparsers.add_parser(each, help=about)

    # In "enable PANEL --now rotate=90", argparse does not add rotate=90 to
    # `words`, because an option comes between. Add such words here.
    args, rest = parser.parse_known_args(argv)
    if rest and ("words" not in args or any(w[:1] == "-" for w in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        args.words += rest
    if name == "dashboard" and args.options_file:
        _add_options_in(args.options_file, args)
    if name == "print" and args.follow and args.text not in ([], ["-"]):
        own.error("--follow reads standard input, and takes no text")
    if name in ("print", "show") and args.follow and args.at:
        own.error("--follow and --at cannot be used together")
    if name == "print" and args.row is not None and args.at:
        own.error("--row and --at cannot be used together")
    return SimpleNamespace(**vars(args))
