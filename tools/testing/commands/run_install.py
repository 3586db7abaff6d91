# SPDX-License-Identifier: GPL-2.0-only
"""Runs each story: Debian 12 and 13, from the source and from the package."""

import argparse
import time
import traceback

from vm import host, report

from . import methods, root
from .story import Story

STORIES = {f"{suite}-{method.name}": (suite, method)
           for suite in ("bookworm", "trixie")
           for method in (methods.SOURCE, methods.PACKAGE)}


def tell(name: str) -> report.Tally:
    suite, method = STORIES[name]
    tally = report.Tally()
    with root.fresh(suite) as system:
        host.say(f"{name}; its commands are logged in {system.log}")
        for step in Story(system, method).steps():
            title = step.__name__.replace("_", " ")
            print(f"    {title:40}", end="", flush=True)
            start = time.monotonic()
            try:
                step()
            except (host.Failure, OSError):
                print("FAILED\n" + traceback.format_exc())
                tally.failed.append(f"{name}: {title}")
                break
            print(f"ok ({time.monotonic() - start:.0f} s)")
            tally.passed += 1
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/testing/install/run",
                                     description=__doc__)
    parser.add_argument("part", nargs="?", default="",
                        help="part of a name: " + ", ".join(STORIES))
    part = parser.parse_args().part
    total = report.Tally()
    for name in STORIES:
        if part in name:
            total.add(tell(name))
    return report.conclude(total)


host.main(main)
