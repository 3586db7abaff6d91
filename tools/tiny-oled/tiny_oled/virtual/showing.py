# SPDX-License-Identifier: GPL-2.0-only
"""Puts a virtual panel's picture or rows in its file, or in the terminal."""
import io
import os
import shutil
import sys
import unicodedata
from array import array
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import DeviceError
from .device import VirtualDevice

if TYPE_CHECKING:
    from PIL.Image import Image

# The lines that each panel has in the terminal, from the top one down
_drawn: dict[str, list[str]] = {}
# Beside a picture, for its frame, a line or two of text, and the prompt
_SPARE_LINES = 6
# A terminal gives a kana two cells, but has narrow forms of them too.
_NARROW = {ord(unicodedata.normalize("NFKC", chr(code))): code
           for code in range(0xff61, 0xff9e)}
_NARROW |= {0x309b: 0xff9e, 0x309c: 0xff9f}


def _replace(file: Path, data: bytes) -> None:
    """A reader sees the old file or the new, and never half of one."""
    new = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        new.write_bytes(data)
        new.replace(file)
    except OSError as error:
        raise DeviceError(f"cannot write {file.name} in the folder "
                          f"{file.parent}: {error.strerror}") from error
    finally:
        if os.path.lexists(new):
            new.unlink()


def _framed(device: VirtualDevice, lines: Sequence[str], width: int,
            note: str = "") -> None:
    """It stays at the top, so that the program can print below it."""
    lines = [f"┌{'─' * width}┐", *(f"│{line}│" for line in lines),
             f"└{'─' * width}┘", device.name + note]
    if _drawn.get(device.name) == lines:
        return
    is_new = len(_drawn.get(device.name, ())) != len(lines)
    _drawn[device.name] = lines
    if sys.stdout.isatty():
        every = "".join(f"{line}\x1b[K\n" for each in _drawn.values()
                        for line in each)
        text = f"\x1b[H\x1b[J{every}" if is_new else f"\x1b7\x1b[H{every}\x1b8"
    else:
        text = "".join(f"{line}\n" for line in lines)
    print(text, end="", flush=True)


def _blocks(upper: bytes, lower: bytes) -> str:
    """Each character is two pixels, one above the other."""
    line, last = [], b""
    for at in range(0, len(upper), 3):
        if (both := upper[at:at + 3] + lower[at:at + 3]) != last:
            line.append("\x1b[38;2;{};{};{};48;2;{};{};{}m".format(*both))
        line.append("▀")
        last = both
    return "".join(line) + "\x1b[m"


def _shrunk(image: "Image", room: tuple[int, int]) -> "Image":
    """An eye adds up light, which is about the square of a pixel's value."""
    if image.width <= room[0] and image.height <= room[1]:
        return image
    from PIL.Image import Resampling, merge

    bands = [band.point([value ** 2.2 for value in range(256)], "F")
             for band in image.split()]
    for band in bands:
        band.thumbnail(room, Resampling.BOX)
    return merge("RGB", [_values(band) for band in bands])


def _values(light: "Image") -> "Image":
    from PIL.Image import frombytes

    return frombytes("L", light.size, bytes(
        round(each ** (1 / 2.2)) for each in array("f", light.tobytes())))


def show_picture(device: VirtualDevice, image: "Image") -> None:
    if device.file:
        image.save(data := io.BytesIO(), "PNG", compress_level=1)
        _replace(device.file, data.getvalue())
        return
    columns, lines = shutil.get_terminal_size()
    lines -= _SPARE_LINES + sum(len(each) for name, each in _drawn.items()
                                if name != device.name)
    small = _shrunk(image, (max(columns - 2, 1), max(2 * lines, 2)))
    pixels, row = small.tobytes() + bytes(3 * small.width), 3 * small.width
    _framed(device, [_blocks(pixels[at:at + row], pixels[at + row:][:row])
                     for at in range(0, row * small.height, 2 * row)],
            small.width, f", at {small.width / image.width:.0%} to fit the "
            "window" if small.size != image.size else "")


def show_rows(device: VirtualDevice, rows: Sequence[str]) -> None:
    if device.file:
        _replace(device.file, "".join(f"{row}\n" for row in rows).encode())
    else:
        _framed(device, [row.translate(_NARROW) for row in rows], len(rows[0]))
