# SPDX-License-Identifier: GPL-2.0-only
"""Takes the examples out of the manual, so that tests run them as they are."""

import re
import textwrap

from . import host


def recipes(page: str) -> dict[str, str]:
    """Each block that follows a line ".. recipe: NAME", by that name."""
    text = (host.PROJECT / f"Documentation/user/{page}.rst").read_text()
    return {name: textwrap.dedent(block).strip() + "\n" for name, block
            in re.findall(r"^\.\. recipe: (\S+)\n\n::\n((?:\n|    .*\n)+)",
                          text, re.M)}


def readme() -> list[list[str]]:
    """The README's commands: for a Pi, for any computer, and for Debian."""
    return [[line.partition("#")[0].strip() for line in block.splitlines()]
            for block in re.findall(r"```sh\n(.*?)```", (
                host.PROJECT / "README.md").read_text(), re.S)]
