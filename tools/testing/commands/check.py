# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel @host-tests shellcheck flake8 mypy python3-typeshed
"""The tests and linters for everyday work, in under a minute."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from vm import host

from . import lint

LINTERS = ("spdx", "shellcheck", "flake8", "mypy", "layers", "stages",
           "statics", "generated")
SUITES = ("ssd1333-", "us2066-", "color-picture:64x64-spi-0",
          "text-sysfs:replaces_the_screen")
# These take several seconds each, so they are left to "make test".
SLOW = ("command", "dashboard", "editor_fuzz", "library", "limits", "moments",
        "one_way", "show", "stored", "us2066_fuzz")


def _changed() -> list[str]:
    """Since the last commit, or in it if nothing has."""
    def names(*words: str) -> list[str]:
        return host.run(["git", *words], cwd=host.PROJECT).splitlines()

    return (names("diff", "--name-only", "HEAD")
            + names("ls-files", "--others", "--exclude-standard")
            or names("show", "--name-only", "--format="))


def _in_a_guest() -> int:
    return subprocess.run([sys.executable, "-m", "commands", "tests", "-j1",
                           *SUITES]).returncode


def _on_the_host() -> int:
    status = lint.run({name: lint.CHECKS[name] for name in LINTERS}
                      | {"checkpatch": lambda: lint.checkpatch(_changed())})
    folder = host.TESTING / "host"
    quick = [file.stem for file in sorted(folder.glob("test_*.py"))
             if file.stem.removeprefix("test_") not in SLOW]
    return subprocess.run([sys.executable, "-m", "unittest", "-qb", *quick],
                          cwd=folder).returncode or status


def main() -> int:
    with ThreadPoolExecutor(2) as pool:
        halves = [pool.submit(_in_a_guest), pool.submit(_on_the_host)]
    failed = any(half.result() for half in halves)
    print("check: FAILED" if failed else "check: passed")
    return failed
