# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's tables of mounts, addresses and routes, as programs give them.

Starting a program takes a slow Pi a while, so each is run again only when the
kernel has announced a change.
"""
import json
import select
import subprocess
from collections.abc import Callable
from typing import IO, Any, Generic, TypeVar

from ..errors import Error

Value = TypeVar("Value")
Row = dict[str, Any]


def ask(package: str, *command: str) -> Any:
    """Run a program of that Debian package which prints JSON."""
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace")
    except FileNotFoundError:
        raise Error(f"the program {command[0]} is missing. Run 'sudo apt "
                    f"install {package}'") from None
    return json.loads(done.stdout or "[]")


def has_news(file: IO[bytes]) -> bool:
    """Whether the kernel has flagged a file of /proc or /sys as changed."""
    poller = select.poll()
    poller.register(file, select.POLLPRI)
    return bool(poller.poll(0))


class Kept(Generic[Value]):
    """What `find` gave last, for as long as `has_changed` says no."""

    def __init__(self, find: Callable[[], Value],
                 has_changed: Callable[[], bool]) -> None:
        self._find, self._has_changed = find, has_changed
        self._found: list[Value] = []

    def get(self) -> Value:
        if self._has_changed():
            self._found = []
        self._found = self._found or [self._find()]
        return self._found[0]
