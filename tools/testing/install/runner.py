# SPDX-License-Identifier: GPL-2.0-only
"""Runs stories: steps in a root, each of which builds on those before it."""

import argparse
import time
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager

from vm import host, report

from .root import Root

Steps = Iterable[Callable[[], None]]
Stories = Mapping[str, tuple[Callable[[str], AbstractContextManager[Root]],
                             Callable[[Root], Steps]]]


def _take(story: str, steps: Steps) -> report.Tally:
    """Stops at the first step that fails."""
    tally = report.Tally()
    for step in steps:
        title = step.__name__.replace("_", " ")
        print(f"    {title:40}", end="", flush=True)
        start = time.monotonic()
        try:
            step()
        except (host.Failure, OSError):
            print("FAILED\n" + traceback.format_exc())
            tally.failed.append(f"{story}: {title}")
            break
        print(f"ok ({time.monotonic() - start:.0f} s)", flush=True)
        tally.passed += 1
    return tally


def main(prog: str, description: str | None, stories: Stories) -> int:
    """Each story is told in Debian 12 and 13, in the root that it names."""
    names = {f"{suite}-{name}": (suite, *story)
             for suite in ("bookworm", "trixie")
             for name, story in stories.items()}
    parser = argparse.ArgumentParser(prog=prog, description=description)
    parser.add_argument("part", nargs="?", default="",
                        help="part of a name: " + ", ".join(names))
    part = parser.parse_args().part
    total = report.Tally()
    for name, (suite, make_root, steps) in names.items():
        if part in name:
            with make_root(suite) as root:
                host.say(f"{name}; its commands are logged in {root.log}")
                total.add(_take(name, steps(root)))
    return report.conclude(total)
