# SPDX-License-Identifier: GPL-2.0-only
"""Checks that no two files of a module have a static variable of one name.

A module is compiled as one unit. The compiler refuses most names that are
defined twice there, but makes one variable of two that have no initialiser.
"""

import re
from collections import Counter

from vm import host

FOLDERS = ("drivers/gpu/drm/ssd1333", "drivers/auxdisplay/us2066",
           "tools/testing/sim")


def check() -> str:
    complaints = ""
    for folder in FOLDERS:
        names = Counter(
            name for file in (host.PROJECT / folder).rglob("*.c")
            if file.parent.name != "tests"
            for line in re.findall(r"^static [^(=\n]*;", file.read_text(),
                                   re.M)
            for name in re.findall(r"(\w+)(?:\[.*?])*[,;]", line))
        complaints += "".join(f"{folder} has two variables called {name}\n"
                              for name, count in names.items() if count > 1)
    return complaints
