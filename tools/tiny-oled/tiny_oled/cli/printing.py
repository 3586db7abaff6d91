# SPDX-License-Identifier: GPL-2.0-only
"""The command print."""
import os
import time
from types import SimpleNamespace

from ..draw.look import Look
from ..errors import InputError
from ..opening import open_device
from ..system.devices import Device
from .messages import warn
from .targets import chosen, darkness, for_each, tell

_MOST_TEXT = 1 << 16        # bytes
_HINT_SECONDS = 2
_HINT = ("To see the newest lines of an input that does not end, give "
         "--follow.")


def _read_input() -> bytes:
    """Read up to _MOST_TEXT bytes, with a hint if that takes a while."""
    from .standard_input import Input

    source, data, hint_due = Input(), b"", time.monotonic() + _HINT_SECONDS
    while len(data) < _MOST_TEXT:
        more = source.read(max(0, hint_due - time.monotonic()) if hint_due
                           else None)
        if more == b"":
            return data
        data += more or b""
        if hint_due and time.monotonic() >= hint_due:
            warn("type the text, and then press Ctrl-D." if os.isatty(0) else
                 f"waiting for the end of the input. {_HINT}")
            hint_due = 0
    if hint_due:
        warn(f"the input is long, and only its start is read. {_HINT}")
    return data[:_MOST_TEXT]


def run(args: SimpleNamespace) -> int:
    look = Look(args.color, args.background, args.size, args.font, args.align,
                row=args.row)
    targets = [] if args.at else chosen(args)
    if args.row is not None:
        targets = [each for each in targets if each.is_text]
        if not targets:
            raise InputError("--row is for a character module, and a colour "
                             "panel has no rows")
    for word in args.text:
        if word.partition("=")[0] == "--colour":
            warn("--colour is shown as text. The option is spelled --color.")
    if args.follow:
        from .follow import follow

        return follow(targets, look)
    text = (_read_input() if args.text in ([], ["-"])
            else os.fsencode(" ".join(args.text))[:_MOST_TEXT])
    if args.at:
        from ..system.stored import Request
        from .moments import store

        # A font's file must be found again from any folder.
        font = (os.path.abspath(look.font)
                if look.font and os.path.isfile(look.font) else look.font)
        return store(args, Request(False, text, {
            name: value for name, value
            in look._replace(font=font)._asdict().items() if value}))

    def act(device: Device) -> None:
        with open_device(device) as panel:
            look.check()
            tell(device, panel._print(panel._lines(text), look)
                 + darkness(device))

    return for_each(targets, act)
