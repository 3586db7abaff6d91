# SPDX-License-Identifier: GPL-2.0-only
"""The commands test, show and print."""
import argparse
import codecs
import contextlib
import io
import itertools
import os
import re
import stat
import sys
import time
import unicodedata
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import BinaryIO

from ..draw import pattern
from ..errors import Refusal
from ..files import read_text
from ..system import devices, framebuffer
from ..system.devices import Device
from .messages import warn, wrap

_MOST_TEXT, _MOST_PIPED = 1 << 16, 1 << 25      # bytes
_MOST_KEPT_FRAMES = 400
_LONGEST_LINE = 255
# Colours, titles and the like
_SEQUENCE = re.compile(r"\x1b(\[[ -?]*[@-~]|\][^\a\x1b\n]*\a?|[ -/]*[0-~])")

_CURES = """
If it is           add to 'tiny-oled enable'
  turned             rotate=90, 180 or 270
  mirrored           hflip, or vflip
  shifted            x_offset=N, y_offset=N
  blue behind the R  bgr
  scrambled text     seg_odd_even=0 or 1
  wrong symbols      rom=A, B or C"""


def _node(device: Device) -> Path:
    if not device.node:
        raise Refusal(f"{device.name} is not working. 'tiny-oled status' "
                      "says why")
    return device.node


def _one(choices: list[Device]) -> Device:
    if len(choices) > 1:
        raise Refusal("there are several panels. Name one with --panel: "
                      + ", ".join(f"{each.name} ({each.model})"
                                  for each in choices))
    return choices[0]


def _need_pillow() -> None:
    if not find_spec("PIL"):
        raise Refusal("this needs Pillow. Run 'sudo apt install python3-pil'")


def _cells(device: Device) -> tuple[int, int]:
    return (int(read_text(device.path / "columns")),
            int(read_text(device.path / "rows")))


def _write_text(device: Device, text: str) -> None:
    """The module may be set up for some other program's encoding."""
    node, file = _node(device), device.path / "encoding"
    with contextlib.ExitStack() as restoring:
        if (encoding := read_text(file)) not in ("utf-8", ""):
            file.write_text("utf-8")
            restoring.callback(file.write_text, encoding)
        node.write_bytes(text.encode() or b"\n")


def _pattern(device: Device) -> str:
    """Shows it, without Pillow, and says what it should look like."""
    node = _node(device)
    if device.is_text:
        text = pattern.text(*_cells(device))
        _write_text(device, text)
        return text
    with framebuffer.opened(device, node) as screen:
        screen.write(b"".join(
            bytes((blue, green, red, 0)) if screen.bits == 32 else
            (red >> 3 << 11 | green >> 2 << 5 | blue >> 3)
            .to_bytes(2, "little")
            for row in pattern.picture(*screen.size)
            for red, green, blue in row))
    return ("a white frame on all four edges; an arrow and UP, upright; and "
            "below them R on red, G on green and B on blue")


def test(args: argparse.Namespace) -> int:
    # One dead panel must not keep the pattern off the others.
    for device in sorted(devices.choose(args.root, args.which or args.panel),
                         key=lambda device: not device.node):
        expected = _pattern(device)
        print(f"{device.model} at {device.name} should show:")
        print(wrap(expected, "  ", "  "))
    print(_CURES)
    return 0


def _open_picture(name: str) -> BinaryIO:
    if name != "-" and stat.S_ISREG(os.stat(name).st_mode):
        return open(name, "rb")
    with sys.stdin.buffer if name == "-" else open(name, "rb") as stream:
        data = stream.read(_MOST_PIPED + 1)
    if len(data) > _MOST_PIPED:
        raise Refusal(f"{name} is too large: a pipe may bring "
                      f"{_MOST_PIPED >> 20} MB")
    return io.BytesIO(data)


def show(args: argparse.Namespace) -> int:
    colour = [each for each in devices.choose(args.root,
                                              args.which or args.panel)
              if not each.is_text]
    if not colour:
        raise Refusal("a character module cannot show a picture. 'tiny-oled "
                      "print' puts text on it")
    device = _one(colour)
    _need_pillow()
    from ..draw import picture

    with (_open_picture(args.file) as file,
          framebuffer.opened(device, _node(device)) as screen):
        source = picture.Picture(file, args.file, screen.size)
        rounds = 1 if args.once else source.rounds

        def packed() -> Iterator[tuple[bytes, float]]:
            for frame, seconds in source.frames():
                yield picture.pack(frame, screen.bits, screen.depth), seconds

        kept: list[tuple[bytes, float]] = []
        count, due = 0, 0.0
        for again in itertools.islice(itertools.count(), rounds):
            for frame in kept if again and count == len(kept) else packed():
                time.sleep(max(0, due - time.monotonic()))
                screen.write(frame[0])
                due = max(due, time.monotonic() - 0.05) + frame[1]
                count += not again
                kept += [frame] * (not again and count <= _MOST_KEPT_FRAMES)
            if count == 1:
                break
    return 0


def lines_of(data: bytes) -> list[str]:
    """Text as a terminal would show it, in whichever common encoding."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
    else:
        text = re.sub("[\udc80-\udcff]",
                      lambda match: chr(ord(match[0]) & 0xff),
                      data.decode("utf-8-sig", "surrogateescape"))
    text = unicodedata.normalize("NFC", _SEQUENCE.sub("", text))
    return [re.sub(r"[\0-\x1f\x7f]", "", line.expandtabs()).rstrip(" ")
            for line in re.split(r"\r\n?|\n", text.rstrip("\r\n"))]


def _print_characters(device: Device, lines: list[str]) -> None:
    _node(device)
    columns, rows = _cells(device)
    _write_text(device, "\n".join(line[:_LONGEST_LINE]
                                  for line in lines[:rows]))
    if len(lines) > rows:
        warn(f"only the first {rows} lines fit.")
    marquee = device.path / "marquee"
    if read_text(marquee) == "0" and max(map(len, lines[:rows])) > columns:
        warn(f"a line is wider than the glass. 'echo 4 >{marquee}' makes it "
             "scroll.")


def print_text(args: argparse.Namespace) -> int:
    device = _one(devices.choose(args.root, args.panel))
    lines = lines_of(os.fsencode(" ".join(args.text))[:_MOST_TEXT]
                     if args.text not in ([], ["-"])
                     else sys.stdin.buffer.read(_MOST_TEXT))
    if device.is_text:
        _print_characters(device, lines)
        return 0

    _need_pillow()
    from ..draw import lettering, picture

    with framebuffer.opened(device, _node(device)) as screen:
        image, whole = lettering.draw(lines, screen.size)
        screen.write(picture.pack(image, screen.bits, 16))
    if not whole:
        warn("only the start of the text fits.")
    return 0
