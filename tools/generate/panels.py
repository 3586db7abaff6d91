# SPDX-License-Identifier: GPL-2.0-only
"""Reads panels.toml."""

import re
import tomllib
from dataclasses import dataclass
from typing import Any

from parts import TOP

DATA = tomllib.loads((TOP / "panels.toml").read_text(encoding="utf-8-sig"))
CONTROLLERS = [*DATA["chips"], "us2066"]
# The kernel has a driver of its own for this one, so the series leaves it out.
OUT_OF_TREE = "ssd1351"


@dataclass(frozen=True)
class Panel:
    controller: str
    compatible: str
    summary: str
    printed: str
    note: str
    seen: str
    members: dict[str, Any]

    @property
    def is_generic(self) -> bool:
        return self.compatible.partition(",")[2].startswith(self.controller)

    @property
    def name(self) -> str:
        return (self.controller if self.is_generic
                else self.compatible.partition(",")[2])

    @property
    def driver(self) -> str:
        return "us2066" if self.controller == "us2066" else "ssd1333"

    @property
    def index(self) -> str:
        """Its name in the driver's table"""
        name = f"generic_{self.name}" if self.is_generic else self.name
        return re.sub(r"\W", "_", f"{self.driver}_{name}").replace(
            f"_generic_{self.driver}", "_generic").upper()

    @property
    def size(self) -> tuple[int, int]:
        if self.driver == "us2066":
            return self.members["columns"], self.members["rows"]
        side = DATA["chips"][self.controller]["side"]
        return (self.members.get("width", side),
                self.members.get("height", side))

    @property
    def buses(self) -> list[str]:
        if self.controller == "ssd1351":
            return ["spi"]
        return ["i2c"] if self.members.get("no_reset") else ["spi", "i2c"]


def _read() -> list[Panel]:
    panels: dict[str, Panel] = {}
    for controller in CONTROLLERS:
        for given in DATA[controller]:
            entry = given.copy()
            words = [entry.pop(key, "") for key in
                     ("compatible", "summary", "printed", "note", "seen")]
            like = entry.pop("like", None)
            if like and like not in panels:
                raise ValueError(f"panels.toml: {words[0]} is like {like}, "
                                 "but no earlier panel has that name")
            members = dict(panels[like].members) if like else {}
            for key, value in entry.items():
                members |= value if isinstance(value, dict) else {key: value}
            panel = Panel(controller, words[0], words[1], words[2], words[3],
                          words[4], members)
            panels[panel.name] = panel
    return sorted(panels.values(), key=lambda panel: panel.is_generic)


PANELS = _read()
