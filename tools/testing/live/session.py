# SPDX-License-Identifier: GPL-2.0-only
"""make try as its user meets it: on a terminal, and through its page."""

import io
import json
import os
import pty
import re
import select
import signal
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from vm import host

PROMPT = r"tiny-oled:/work[#$] "
# A colour that examples/status.py draws in
STATUS_BLUE = (0, 191, 255)


class Session:
    """A command that runs make try, in a folder of the user's."""

    def __init__(self, folder: Path, *command: str) -> None:
        self.pid, self.terminal = pty.fork()
        if not self.pid:
            os.chdir(folder)
            os.execvpe(command[0], command, os.environ | {"PWD": str(folder)})
        self.printed = self.unread = ""
        self.address = self.expect(r"http://\S+/(?=\s)", 1200)

    def expect(self, pattern: str, seconds: float = 300) -> str:
        deadline = time.monotonic() + seconds
        while not (found := re.search(pattern, self.unread)):
            try:
                if not select.select([self.terminal], [], [],
                                     max(deadline - time.monotonic(), 0))[0]:
                    raise TimeoutError
                self.unread += os.read(self.terminal, 4096).decode("latin-1")
            except OSError:
                raise host.Failure(f"no {pattern} in: {self.unread}") from None
        self.printed += self.unread[:found.end()]
        self.unread = self.unread[found.end():]
        return found[0]

    def type(self, text: str) -> None:
        os.write(self.terminal, text.encode())

    def glass(self, number: int) -> Image.Image:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"{self.address}panels") as answer:
            name = [*json.load(answer)][number]
        with direct.open(self.address + name) as answer:
            answer.readline()
            return Image.open(io.BytesIO(answer.read()))

    def wait(self, number: int,
             wanted: Callable[[Image.Image], object]) -> Image.Image:
        deadline = time.monotonic() + 300
        while time.monotonic() < deadline:
            try:
                if wanted(glass := self.glass(number)):
                    return glass
            except urllib.error.HTTPError:
                pass
            time.sleep(0.01)
        raise host.Failure(f"panel {number} never showed what was drawn")

    def ends(self) -> None:
        """Waits for make, and checks that nothing is left."""
        try:
            while select.select([self.terminal], [], [], 60)[0]:
                os.read(self.terminal, 4096)
            os.killpg(self.pid, signal.SIGKILL)
            raise host.Failure("make try does not end")
        except OSError:
            os.waitpid(self.pid, 0)
        for _ in range(100):
            try:
                os.killpg(self.pid, 0)
            except ProcessLookupError:
                return
            time.sleep(0.1)
        os.killpg(self.pid, signal.SIGKILL)
        raise host.Failure("make try left something running")


def has(colour: tuple[int, int, int]) -> Callable[[Image.Image], bool]:
    def shows(image: Image.Image) -> bool:
        seen = image.convert("RGB").tobytes()
        return any(max(abs(a - b) for a, b in zip(pixel, colour)) < 9
                   for pixel in set(zip(seen[::3], seen[1::3], seen[2::3])))

    return shows
