# SPDX-License-Identifier: GPL-2.0-only
"""Times "show --follow" on the host, on a panel that is a plain file."""

import io
import os
import re
import select
import statistics
import subprocess
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from vm import pictures

from . import python_cost

# It says when it has written a frame.
_TELLING = """import os
write = os.pwrite
os.pwrite = lambda *each: (write(*each), os.write(1, b"."))"""
_SECONDS = 4


def _frames(kind: str, size: tuple[int, int]) -> list[bytes]:
    photo, found = pictures.sunset().resize(size), []
    for angle in range(30):
        photo.rotate(angle).save(data := io.BytesIO(), kind)
        found.append(data.getvalue())
    return found


def _measure(folder: Path, frames: list[bytes]) -> tuple[str, ...]:
    def flood() -> None:
        """At 1,000 a second, or as fast as they are taken"""
        while time.monotonic() < end:
            for frame in frames:
                send(frame)
                time.sleep(0.001)

    with subprocess.Popen(
            [folder / "venv/bin/python", "-c", python_cost.COMMAND.format(
                f"{python_cost.IOCTL}\n{_TELLING}"), "show", "--follow", "-"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
            cwd=folder, env=python_cost.environment(folder)) as command:
        assert command.stdin and command.stdout
        send, shown = command.stdin.write, command.stdout.fileno()
        delays = []
        for frame in 2 * frames:
            start = time.monotonic()
            send(frame)
            os.read(shown, 99)
            delays.append(time.monotonic() - start)
            time.sleep(1 / 30)

        sizes, count = [], 0
        for _ in range(2):
            end = time.monotonic() + _SECONDS
            (writer := threading.Thread(target=flood)).start()
            while writer.is_alive():
                if select.select([shown], [], [], 0.1)[0]:
                    drawn = len(os.read(shown, 9999))
                    count += drawn * (time.monotonic() < end)
            sizes += re.findall(r"VmRSS:\s*(\d+)", Path(
                f"/proc/{command.pid}/status").read_text())
        command.kill()
    return (f"{count / 2 / _SECONDS:.0f}",
            f"{1000 * statistics.median(delays):.1f}", *sizes)


def rows(folder: Path) -> Iterator[tuple[str, ...]]:
    for kind, size in (("PPM", (160, 128)), ("PNG", (160, 128)),
                       ("JPEG", (160, 128)), ("JPEG", (1280, 720))):
        yield (f"{kind} {size[0]}x{size[1]}",
               *_measure(folder, _frames(kind, size)))
