# SPDX-License-Identifier: GPL-2.0-only
"""Which Raspberry Pi this is."""
import re
from dataclasses import replace
from pathlib import Path

from ..config.boards import Board, board_from
from ..files import read_text
from .tree import TREE


def this_board(root: Path = Path("/")) -> Board:
    path = root / TREE / "system/linux,revision"
    revision = int.from_bytes(path.read_bytes()) if path.exists() else 0
    # The earliest boards have a revision with no fields.
    board = board_from(read_text(root / TREE / "compatible"),
                       revision >> 4 & 0xff if revision & 1 << 23 else None)
    serial = read_text(root / TREE / "serial-number")[-8:]
    if board.model and re.fullmatch(r"[\da-f]{8}", serial):
        return replace(board, serial=int(serial, 16))
    return board
