# SPDX-License-Identifier: GPL-2.0-only
"""Keeps the panels' lines beside a stored logo while tiny-oled is removed.

Removing takes those lines out of config.txt. The next installation puts them
back, since the logo would not show without them.
"""
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ..config import block, editor
from ..config.boards import ANY_PI
from ..config.configtxt import Config, Files
from ..config.entry import Entry
from ..errors import Refusal, explain
from . import devices, image, stored
from .board import this_board
from .boot import Boot

FILE = Path("/", stored.FOLDER, "removed-panels.txt")
# tools/install/purge knows the file by this line.
_HEADING = "# tiny-oled: the next installation puts these back in config.txt\n"


def _is_ours() -> bool:
    return FILE.read_bytes().startswith(_HEADING.encode())


def put_up(config: Config) -> None:
    lines = [line for panel in config.panels for line in (
        "[all]", *(f"[{each}]" for each in panel.line.filters),
        *block.spell(panel.entry))]
    if lines and (not FILE.exists() or _is_ours()):
        FILE.write_text(_HEADING + "\n".join([*lines, ""]), "latin-1")


def _with(entry: Entry, boot: Boot, config: Config) -> Files:
    """Whatever the user has enabled at that place since then goes first."""
    if any(each.entry.place == entry.place for each in config.panels):
        return config.files
    editor.check(config, entry, [
        path.parent for path in boot.overlay_paths(entry.overlay, config)])
    return editor.enable(config, entry, hdmi_first=devices.hdmi_is_first())


def take_down(boot: Boot) -> Iterator[str]:
    """Yields what the user is to be told."""
    if not FILE.is_file() or not _is_ours():
        return
    board = ANY_PI if image.is_being_built() else this_board()
    saved = Config({FILE.name: FILE.read_bytes()}, board)
    is_done = not any(saved.for_other_boards())
    for entry in (each.entry for each in saved.panels):
        try:
            if boot.edit(partial(_with, entry, boot), board):
                yield (f"enabled {entry} again, as it was before tiny-oled "
                       "was removed. It starts at the next boot.")
        except (Refusal, OSError) as error:
            is_done = False
            yield f"{entry} could not be enabled again: {explain(error)}."
    if is_done:
        FILE.unlink()
    else:
        yield f"the lines that your panels had are in {FILE}."
