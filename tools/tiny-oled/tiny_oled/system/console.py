# SPDX-License-Identifier: GPL-2.0-only
"""Puts the kernel's console where the panels' "console" parameters want it.

The kernel gives it to whichever framebuffer comes first. udev's script
place-console runs this where it has to be moved.
"""
import errno
import fcntl
import struct
from pathlib import Path

from ..files import read_text

_GRAPHICS = Path("/sys/class/graphics")
# From linux/fb.h and linux/vt.h
_FBIOGET_CON2FBMAP, _FBIOPUT_CON2FBMAP = 0x460F, 0x4610
_MAP = struct.Struct("Ii")
_TERMINALS = range(1, 64)


def _wishes() -> dict[int, bool | None]:
    """Whether each framebuffer wants the console; None if it does not say."""
    wishes: dict[int, bool | None] = {}
    for number in sorted(int(path.name[2:])
                         for path in _GRAPHICS.glob("fb[0-9]*")):
        wish = _GRAPHICS / f"fb{number}/device/of_node/tiny-oled,console"
        wishes[number] = any(wish.read_bytes()) if wish.exists() else None
    return wishes


def _framebuffer_of(descriptor: int, terminal: int) -> int:
    """Negative if there is none."""
    return int(_MAP.unpack(fcntl.ioctl(descriptor, _FBIOGET_CON2FBMAP,
                                       _MAP.pack(terminal, 0)))[1])


def _unbind() -> None:
    for driver in Path("/sys/class/vtconsole").glob("vtcon*"):
        if "frame buffer" in read_text(driver / "name"):
            (driver / "bind").write_text("0")


def _move(descriptor: int, wishes: dict[int, bool | None]) -> set[int]:
    wanting = [number for number, wish in wishes.items() if wish]
    others = [number for number, wish in wishes.items() if wish is None]
    home = next(iter(wanting + others), None)
    where = {terminal: _framebuffer_of(descriptor, terminal)
             for terminal in _TERMINALS}
    invaded = {number for number in where.values()
               if wishes.get(number) is False}
    # A terminal with no framebuffer was unbound by us earlier, and needs one
    # again, unless the user chose the mapping with fbcon=map:.
    homeless = "fbcon=map:" not in read_text(Path("/proc/cmdline"))

    for terminal, number in where.items():
        if home is not None and (wanting or number in invaded
                                 or (number < 0 and homeless)):
            fcntl.ioctl(descriptor, _FBIOPUT_CON2FBMAP,
                        _MAP.pack(terminal, home))
    if invaded and home is None:
        _unbind()
    return invaded


def place() -> set[int]:
    """Returns the numbers of the panels that the console has left."""
    wishes = _wishes()
    for number in [n for n in wishes if wishes[n] is not None][:1]:
        with open(f"/dev/fb{number}", "rb") as framebuffer:
            try:
                return _move(framebuffer.fileno(), wishes)
            except OSError as error:
                # The kernel has no framebuffer console.
                if error.errno not in (errno.EINVAL, errno.ENOTTY):
                    raise
    return set()
