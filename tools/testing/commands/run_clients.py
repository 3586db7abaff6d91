# SPDX-License-Identifier: GPL-2.0-only
"""Runs Debian's programs against the colour driver, and checks the glass."""

import argparse
import shutil

from clients import igt
from vm import host, kernel, project, report, suites, userland
from vm.guest import Guest

PACKAGES = ("coreutils", "fbi", "ffmpeg", "fonts-dejavu-core", "libdrm-tests",
            "mpv", "python3-luma.core", "weston")
SUITES = (suites.Suite("client-programs", "selftest"),
          suites.Suite("client-igt", "selftest"))


def main() -> int:
    parser = argparse.ArgumentParser(prog="run-clients", description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="SUITE[:CASE]")
    parser.add_argument("--kernel", default=kernel.DEFAULT, metavar="NAME|DIR")
    parser.add_argument("-v", "--verbose", action="store_true")
    args = parser.parse_args()

    chosen = suites.choose(SUITES, args.patterns)
    debian = userland.root("clients", PACKAGES)
    shutil.copy(host.PROJECT / "Documentation/color-programs.rst", debian)

    target = kernel.get(args.kernel)
    with Guest(target, project.modules(target),
               [suite.program for suite in chosen]) as guest:
        guest.shares |= {"debian": debian, **igt.shares()}
        host.say(f"Running the programs on Linux {target.release}")
        run = suites.Run(guest, host.PROJECT / "out/logs/clients", soak=False,
                         verbose=args.verbose,
                         prologue=userland.enter() + igt.ENTER)
        return report.conclude(run.all(chosen, 2))


if __name__ == "__main__":
    host.main(main)
