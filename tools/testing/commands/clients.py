# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel
"""Runs Debian's programs against the colour driver, and checks the glass."""

import argparse
import shutil
from pathlib import Path

from vm import host, kernel, project, report, suites, userland
from vm.guest import Guest

PACKAGES = ("coreutils", "fbi", "ffmpeg", "fonts-dejavu-core", "libdrm-tests",
            "libpangocairo-1.0-0", "mpv", "python3-luma.core",
            "python3-pygame", "python3-pyqt5", "weston",
            # For IGT
            "libdw1", "libkmod2", "libpciaccess0", "libproc2-0", "libunwind8")


def main() -> int:
    parser = argparse.ArgumentParser(prog="run clients", description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="SUITE[:CASE]")
    parser.add_argument("--kernel", default=kernel.DEFAULT, metavar="NAME|DIR")
    parser.add_argument("--igt", type=Path, metavar="DIR",
                        help="also run IGT, which Debian does not ship: DIR "
                        "has its tests and libigt, built for arm64")
    parser.add_argument("-v", "--verbose", action="store_true")
    args = parser.parse_args()

    names = ["client-programs"] + ["client-igt"] * bool(args.igt)
    chosen = suites.choose([suites.Suite(name, "selftest") for name in names],
                           args.patterns)
    debian = userland.root("clients", PACKAGES)
    (debian / "recipes.rst").write_text("".join(
        (host.PROJECT / f"Documentation/{page}.rst").read_text()
        for page in ("user/color-programs", "reference/python")))
    shutil.copy(host.TESTING / "guest/igt.list", debian)

    target = kernel.get(args.kernel)
    with Guest(target, project.modules(target),
               [suite.program for suite in chosen]) as guest:
        guest.shares["debian"] = debian
        guest.shares["files"] = files = host.fresh(guest.scratch / "files")
        userland.add_library(files)
        if args.igt:
            shutil.copytree(args.igt, files, dirs_exist_ok=True)
        host.say(f"Running the programs on Linux {target.release}")
        run = suites.Run(guest, host.PROJECT / "out/logs/clients", soak=False,
                         verbose=args.verbose, prologue=userland.ENTER)
        return report.conclude(run.all(chosen, 2))
