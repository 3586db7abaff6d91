# SPDX-License-Identifier: GPL-2.0-only
"""The command show."""
import io
import itertools
import os
import stat
import sys
import time
from types import SimpleNamespace
from typing import TYPE_CHECKING, BinaryIO

from ..color_panel import need_pillow
from ..draw.look import color_of
from ..errors import InputError
from ..opening import open_device
from ..panel import Panel
from ..system import devices
from .targets import chosen, darkness, tell

if TYPE_CHECKING:
    from PIL.Image import Image

    from ..draw.picture import Picture

_MOST_PIPED = 32 << 20      # bytes
# A short animation is decoded only once.
_MOST_KEPT_PIXELS = 6_000_000


def open_picture(name: str) -> BinaryIO:
    if name != "-" and stat.S_ISREG(os.stat(name).st_mode):
        return open(name, "rb")
    with sys.stdin.buffer if name == "-" else open(name, "rb") as stream:
        data = stream.read(_MOST_PIPED + 1)
    if len(data) > _MOST_PIPED:
        raise InputError(f"{name} is too large: the limit for a pipe is "
                         f"{_MOST_PIPED >> 20} MB. Save it to a file, and "
                         "show that")
    return io.BytesIO(data)


def _play(panel: Panel, source: "Picture", rounds: int | None) -> None:
    most_kept = _MOST_KEPT_PIXELS // (panel.size[0] * panel.size[1])
    kept: list[tuple[Image, float]] = []
    count, due = 0, 0.0
    for again in itertools.islice(itertools.count(), rounds):
        for frame in kept if again and count == len(kept) else source.frames():
            time.sleep(max(0, due - time.monotonic()))
            panel.show(frame[0])
            due = max(due, time.monotonic() - 0.05) + frame[1]
            if not again and (count := count + 1) <= most_kept:
                kept.append(frame)
        if count <= 1:
            break


def _store(args: SimpleNamespace) -> int:
    from ..system.stored import Request
    from .moments import store

    with open_picture(args.file) as file:
        original = file.read(_MOST_PIPED + 1)
    if len(original) > _MOST_PIPED:
        raise InputError(f"{args.file} is too large to store: the limit is "
                         f"{_MOST_PIPED >> 20} MB. Scale it down first")
    return store(args, Request(True, original,
                               {"background": args.background}))


def run(args: SimpleNamespace) -> int:
    if args.at:
        return _store(args)
    targets = [each for each in chosen(args) if not each.is_text]
    if not targets:
        raise InputError("a character module cannot show a picture. Use "
                         "'tiny-oled print' to show text on it")
    device = devices.only(targets)
    need_pillow()
    from ..draw.picture import Picture

    background = color_of(args.background) if args.background else None
    with open_picture(args.file) as file, open_device(device) as panel:
        try:
            source = Picture(file, panel.size, background)
            tell(device, source.notes + darkness(device))
            _play(panel, source, 1 if args.once else source.rounds)
        except InputError as error:
            raise InputError(f"{args.file}: {error}") from None
    return 0
