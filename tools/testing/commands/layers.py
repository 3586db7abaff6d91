# SPDX-License-Identifier: GPL-2.0-only
"""Checks that each part of the Python package imports only those below it."""

import ast
from collections.abc import Iterator
from importlib.util import resolve_name
from pathlib import Path

from vm import host

PACKAGE = host.PROJECT / "tools/tiny-oled/tiny_oled"
# From the bottom up. "library" is every other module at the package's top.
LAYERS = ("errors", "files", "charset", "config", "system", "draw", "library",
          "tuning", "cli")


def _layer(module: str) -> str:
    part = f"{module}.".split(".")[1]
    return part if part in LAYERS else "library"


def _imports(path: Path, package: Path) -> Iterator[tuple[int, str]]:
    """The line and the full name of each, also of those inside functions."""
    home = ".".join(path.parent.relative_to(package.parent).parts)
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, each.name) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), home)
            yield from ((node.lineno, f"{base}.{each.name}")
                        for each in node.names)


def check(package: Path = PACKAGE) -> str:
    complaints = ""
    for path in sorted(package.rglob("*.py")):
        name = path.relative_to(package.parent)
        own = _layer(".".join(name.with_suffix("").parts))
        for line, module in _imports(path, package):
            if (module.partition(".")[0] == package.name
                    and LAYERS.index(_layer(module)) > LAYERS.index(own)):
                complaints += (f"{name}:{line}: {own} must not import from "
                               f"{_layer(module)}, which lies above it\n")
    return complaints
