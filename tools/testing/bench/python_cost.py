# SPDX-License-Identifier: GPL-2.0-only
"""Counts the instructions of the library and the command, with callgrind.

They run on the host, on panels made of plain files. What the kernel does is
not counted.
"""

import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from tiny_oled.cli.dashboard import TICK_SECONDS
from vm import host, userland
from vm.pictures import Image

PLAYER = Path(__file__).with_name("python_player.py")
_TONE = " ".join(str(value // 8 * 255 // 31) for value in range(256))
_PANELS = {
    "spi/devices/spi0.0": {"of_node/compatible": "solomon,ssd1333",
                           "graphics/fb1/name": "", "gamma": "srgb",
                           "tone": "\n".join([_TONE] * 3)},
    "i2c/devices/1-003c": {"of_node/compatible": "wisechip,us2066", "text": "",
                           "rows": "2", "columns": "16", "encoding": "utf-8",
                           "misc/1-003c-text/uevent": ""}}
# The command's own script, but for the root and for the framebuffer's answers
COMMAND = """
import sys
{}
from tiny_oled.cli.main import main
from pathlib import Path
sys.exit(main(sys.argv[1:], Path(".")))"""
IOCTL = """import fcntl, struct
fcntl.ioctl = lambda file, request, argument: (
    struct.pack("16sL4I3HI", b"", *[0] * 8, 320) if request == 0x4602
    else struct.pack("40I", 160, 128, 0, 0, 0, 0, 16, *[0] * 33))"""


def prepare() -> Path:
    """A folder with the compiled library, and a system with two panels."""
    folder = host.fresh(host.WORK / "bench-python")
    userland.add_library(folder)
    for device, files in _PANELS.items():
        light = f"backlight/{Path(device).name}"
        for name, text in (files | {f"{light}/bl_power": "0",
                                    f"{light}/brightness": "1",
                                    f"{light}/max_brightness": "1"}).items():
            path = folder / "sys/bus" / device / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
    (folder / "dev").mkdir()
    for name in "fb1", "us2066-1-003c":
        (folder / "dev" / name).touch()
    # Unlike the host's, this Python runs no other package's .pth files.
    host.run([sys.executable, "-m", "venv", "--without-pip", folder / "venv"])
    return folder


def environment(folder: Path) -> dict[str, str]:
    return {"PYTHONHASHSEED": "0", "PYTHONPATH":
            f"{folder}/tiny-oled:/usr/lib/python3/dist-packages"}


def _run(folder: Path, *command: str | Path) -> str:
    return host.run(command, cwd=folder, env=environment(folder))


def count(folder: Path, *arguments: str | Path) -> int:
    output = _run(folder, "valgrind", "--tool=callgrind",
                  "--callgrind-out-file=/dev/null", folder / "venv/bin/python",
                  *arguments)
    return int(re.findall(r"Collected : (\d+)", output)[0])


def play(folder: Path, *arguments: str) -> int:
    return count(folder, "-c", f"{IOCTL}\n{PLAYER.read_text()}", *arguments)


def frames(folder: Path, scenes: Mapping[str, Sequence[Image.Image]]
           ) -> Iterator[tuple[str, int, int]]:
    """Each scene's name, and a frame's mean for us and for luma.core."""
    for name, scene in scenes.items():
        (folder / "frames").write_bytes(b"".join(
            frame.tobytes() for frame in scene))
        ours, luma = ((play(folder, player, str(len(scene)))
                       - play(folder, player, "1")) // (len(scene) - 1)
                      for player in ("ours", "luma"))
        yield name, ours, luma


def dashboard(folder: Path) -> Iterator[tuple[str, int]]:
    yield "instructions a second", (
        play(folder, "dashboard", "120") - play(folder, "dashboard", "20")
    ) // 100 // TICK_SECONDS
    held = _run(folder, folder / "venv/bin/python", "-c",
                f"{IOCTL}\n{PLAYER.read_text()}", "dashboard", "100000")
    for pages, kilobytes in zip(("10,000", "100,000"), held.split()):
        yield f"kB of memory after {pages} pages", int(kilobytes)


def starts(folder: Path) -> Iterator[tuple[str, int, str, int]]:
    """What is run and its count, then what that is compared with."""
    yield ("print Hello, colour panel",
           count(folder, "-c", COMMAND.format(IOCTL), "print", "-p",
                 "spi0.0", "Hello"), "Python with Pillow",
           count(folder, "-c", "from PIL import Image, ImageDraw, ImageFont"))
    yield ("print Hello, character module",
           count(folder, "-c", COMMAND.format(""), "print", "-p", "1-003c",
                 "Hello"), "Python alone", count(folder, "-c", "pass"))
