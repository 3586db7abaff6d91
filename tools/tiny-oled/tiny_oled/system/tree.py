# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that the running kernel was given."""
from pathlib import Path

from ..files import read_text

TREE = "sys/firmware/devicetree/base"


def bus_node(root: Path, bus: str) -> Path | None:
    """A bus's node in the running device tree, by path, alias or label."""
    tree = root / TREE
    path = (bus if bus.startswith("/") else read_text(tree / "aliases" / bus)
            or read_text(tree / "__symbols__" / bus))
    node = tree / path.lstrip("/")
    return node if path and node.is_dir() else None
