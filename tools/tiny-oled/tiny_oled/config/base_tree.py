# SPDX-License-Identifier: GPL-2.0-only
"""The Pi's own device tree, to which the firmware adds the overlays.

An overlay often only names a group of pins, or switches a device on. Which
pins that takes is written here.
"""
import functools
import re
import struct
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import dtbo
from .boards import PI_3, Board

Node = dict[str, bytes]

# The names of a model's files. It may sit on one of several carrier boards.
_FILES = {
    "pi500": "bcm2712-rpi-500.dtb", "cm5": "bcm2712-rpi-cm5-*.dtb",
    "pi5": "bcm2712-rpi-5-b.dtb", "pi400": "bcm2711-rpi-400.dtb",
    "cm4s": "bcm2711-rpi-cm4s.dtb", "cm4": "bcm2711-rpi-cm4.dtb",
    "pi4": "bcm2711-rpi-4-b.dtb", "cm0": "bcm2710-rpi-cm0.dtb",
    "pi02": "bcm2710-rpi-zero-2-w.dtb", "pi0w": "bcm2708-rpi-zero-w.dtb",
    "pi0": "bcm2708-rpi-zero.dtb", "cm3": "bcm2710-rpi-cm3.dtb",
    "cm3+": "bcm2710-rpi-cm3.dtb", "pi3+": "bcm2710-rpi-3-b-plus.dtb",
    "pi2": "bcm27*-rpi-2-b.dtb", "pi3": "bcm2710-rpi-3-b.dtb",
    "cm1": "bcm2708-rpi-cm.dtb", "pi1": "bcm2708-rpi-b-plus.dtb"}
_UNREADABLE = (OSError, ValueError, LookupError, struct.error)


def pins_of(group: Node) -> list[int]:
    """Up to the Pi 4 a group has numbers, and on a Pi 5 names."""
    return [*dtbo.cells(group.get("brcm,pins", b"")),
            *map(int, re.findall(rb"gpio(\d+)", group.get("pins", b"")))]


class BaseTree:
    def __init__(self, nodes: dtbo.Nodes) -> None:
        self._nodes = nodes
        self._by_phandle = {node["phandle"]: path for path, node
                            in nodes.items() if "phandle" in node}

    def _path(self, label: str) -> str | None:
        path = self._nodes.get("/__symbols__", {}).get(label)
        return path.rstrip(b"\0").decode("latin-1") if path else None

    def _header_pins(self, group: str | None) -> list[int]:
        """A Pi 5 has other pin controllers too, with the same numbers."""
        if not group or not group.startswith(f"{self._path('gpio')}/"):
            return []
        return [pin for path, node in self._nodes.items()
                if f"{path}/".startswith(f"{group}/") for pin in pins_of(node)]

    def group(self, label: str) -> list[int]:
        return self._header_pins(self._path(label))

    def device(self, label: str) -> list[int]:
        """The pins that a device takes when it is switched on."""
        groups = self._nodes.get(self._path(label) or "?", {}).get(
            "pinctrl-0", b"")
        return [pin for at in range(0, len(groups), 4) for pin
                in self._header_pins(self._by_phandle.get(groups[at:at + 4]))]


@functools.lru_cache(maxsize=8)
def _read(data: bytes) -> dtbo.Nodes:
    return dtbo.parse(data)


def _files(folders: Sequence[Path], pattern: str) -> Iterator[dtbo.Nodes]:
    for path in (path for folder in folders
                 for path in sorted(folder.glob(pattern))):
        try:
            yield _read(path.read_bytes())
        except _UNREADABLE:
            continue


def find(board: Board, overlays: Sequence[Path]) -> list[BaseTree]:
    """Those that the board may boot with. They lie beside `overlays`.

    For a board that is not known, a Pi 4's stands in.
    """
    return [*map(BaseTree, _files([each.parent for each in overlays],
                                  _FILES[board.model or "pi4"]))]


def overlay_for(name: str, board: Board, overlays: Sequence[Path]) -> str:
    """What the firmware loads for a name: an overlay, and maybe parameters."""
    chip = ("bcm2712" if board.has_rp1 else "bcm2835"
            if board.name == PI_3.name else "bcm2711")
    for nodes in _files(overlays, "overlay_map.dtb"):
        for key in ("renamed", chip):
            value = nodes.get(f"/{name.partition(',')[0]}", {}).get(key, b"")
            name = "".join(dtbo.strings(value)) or name
        break
    return name
