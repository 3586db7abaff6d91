# SPDX-License-Identifier: GPL-2.0-only
"""The command status."""
import json
import os
from pathlib import Path
from types import SimpleNamespace

from ..files import read_text, version
from ..system import devices
from ..system.kernels import Kernel
from ..system.status import Link, chain
from ..system.tree import TREE
from .messages import say, wrap


def _as_json(kernel: Kernel, links: list[Link]) -> str:
    return json.dumps({
        "ok": not any(link.cure for link in links),
        "version": version(),
        "kernel": kernel.release,
        "board": read_text(kernel.root / TREE / "model") or None,
        "links": [{"name": link.name, "state": link.state,
                   "finding": link.finding,
                   "cure": link.cure or link.advice or None}
                  for link in links],
        "panels": [{"device": each.name, "model": each.model,
                    "controller": each.controller, "bus": each.bus_type,
                    "bound": each.is_bound,
                    "node": each.node and str(each.node)}
                   for each in devices.find(kernel.root)],
    }, indent=2)


def links_of(root: Path) -> list[Link]:
    return list(chain(Kernel(os.uname().release, root)))


def report(root: Path, as_json: bool = False) -> int:
    kernel = Kernel(os.uname().release, root)
    links = list(chain(kernel))
    if as_json:
        print(_as_json(kernel, links))
    for link in () if as_json else links:
        state = link.state.upper() if link.cure else link.state
        print(f"{state:8}{link.name:13}{link.finding}")
        if link.cure or link.advice:
            print(wrap(link.cure or link.advice, " " * 8, " " * 8))
    return any(link.cure for link in links)


def run(args: SimpleNamespace) -> int:
    is_broken = report(args.root, args.json)
    if not args.json and not is_broken:
        say("If a panel is dark or its picture is wrong, run 'sudo tiny-oled "
            "tune'.")
    return is_broken
