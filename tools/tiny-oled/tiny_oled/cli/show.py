# SPDX-License-Identifier: GPL-2.0-only
"""The command show."""
import contextlib
import io
import itertools
import math
import os
import stat
import sys
import time
from collections.abc import Iterator
from types import SimpleNamespace
from typing import TYPE_CHECKING, BinaryIO

from ..color_panel import need_pillow
from ..draw.look import color_of
from ..errors import DeviceError, InputError
from ..system import devices
from .lasting import Lasting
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


def _frames(source: "Picture",
            rounds: int | None) -> Iterator[tuple["Image", float]]:
    """Of every round. They follow source.size, if that changes meanwhile."""
    kept: list[tuple[Image, float]] = []
    count = 0
    for _ in itertools.islice(itertools.count(), rounds):
        if count and count == len(kept) and all(
                image.size == source.size for image, _ in kept):
            yield from kept
            continue
        kept, most = [], _MOST_KEPT_PIXELS // math.prod(source.size)
        for count, frame in enumerate(source.frames(), 1):
            yield frame
            if count <= most:
                kept.append(frame)
        if count <= 1:
            break


def _play(lasting: Lasting, source: "Picture", rounds: int | None) -> None:
    """An animation keeps its time while the panel is away."""
    due, missed = 0.0, None
    for image, seconds in _frames(source, rounds):
        time.sleep(max(0, due - time.monotonic()))
        try:
            if not (panel := lasting.panel()):
                raise DeviceError(f"{lasting.device.name} has gone")
            source.size, missed = panel.size, None
            panel.show(image)
        except DeviceError as error:
            missed = error
        due = max(due, time.monotonic() - 0.05) + seconds
    if missed:
        raise missed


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
    if os.path.realpath(args.file) == str(device.path):
        raise InputError(f"the virtual panel would replace {args.file} with "
                         "what it shows. Give it a file of another name")
    need_pillow()
    background = color_of(args.background) if args.background else None
    if args.follow:
        from .show_stream import Player

        with contextlib.closing(Lasting(device)) as lasting:
            tell(device, darkness(device))
            return Player(lasting, background).play(
                0 if args.file == "-" else os.open(
                    args.file, os.O_RDONLY | getattr(os, "O_BINARY", 0)))
    from ..draw.picture import Picture

    with open_picture(args.file) as file, contextlib.closing(
            Lasting(device)) as lasting:
        try:
            source = Picture(file, lasting.size, background)
            tell(device, source.notes + darkness(device))
            _play(lasting, source, 1 if args.once else source.rounds)
        except InputError as error:
            raise InputError(f"{args.file}: {error}") from None
    return 0
