# SPDX-License-Identifier: GPL-2.0-only
"""print --follow: the newest lines of an input that may never end.

Waiting input is read before each drawing. If lines arrive faster than the
panel can show them, it skips some rather than falling behind.
"""
import contextlib
import time
from collections.abc import Sequence

from ..draw.look import Look
from ..draw.text import Decoder, Line, Log
from ..errors import DeviceError
from ..system.devices import Device
from .lasting import LOOK_SECONDS, Lasting
from .messages import complain
from .standard_input import Input
from .targets import darkness, for_each, tell

# The least time from one drawing to the next
_PAUSE_SECONDS = 0.03
# bash writes a page line by line, so wait this long for the rest of it.
_GATHER_SECONDS = 0.02
# After a page is cleared, wait this long for new text, to avoid flicker.
_EMPTY_PAGE_SECONDS = 0.2
_MOST_NOTES = 4


class _Follower:
    """One panel. It gives each warning only once."""

    def __init__(self, lasting: Lasting, look: Look) -> None:
        self.lasting, self._look = lasting, look._replace(is_log=True)
        self._said: set[str] = set()
        self.is_behind = self._has_complained = False
        # A bad colour or font is refused before any input has come.
        if panel := lasting.panel():
            panel._print([], self._look)
        tell(lasting.device, darkness(lasting.device))

    def _tell(self, notes: list[str]) -> None:
        if len(self._said) < _MOST_NOTES:
            tell(self.lasting.device, (note for note in notes
                                       if note not in self._said))
            self._said.update(notes)

    def draw(self, lines: list[Line]) -> None:
        """Survive any fault: exiting would kill the pipe's writer too."""
        self.is_behind = True
        if not (panel := self.lasting.panel()):
            self._tell(["the panel has gone. Waiting for it to come back."])
            return
        try:
            self._tell(panel._print(lines, self._look))
            self.is_behind = False
        except DeviceError as error:
            if not self._has_complained:
                complain(error)
            self._has_complained = True


def _feed(followers: Sequence[_Follower]) -> None:
    source, decoder, log = Input(), Decoder(), Log()
    not_before = 0.0
    due: float | None = None        # when to draw, if anything has changed
    has_ended = not followers
    while not has_ended:
        wait = (LOOK_SECONDS if due is None
                else max(0, due - time.monotonic()))
        if (data := source.read(wait)) is not None:
            has_ended = not data
            log.add(decoder.add(data, last=has_ended))
            if log.is_empty:
                due = due or time.monotonic() + _EMPTY_PAGE_SECONDS
            else:
                soon = max(not_before, time.monotonic() + _GATHER_SECONDS)
                due = min(due or soon, soon)
        elif due is None:
            for follower in followers:
                if follower.lasting.has_just_returned:
                    follower.draw(log.lines)
        if has_ended or due is not None and time.monotonic() >= due:
            start = time.monotonic()
            for follower in followers:
                follower.draw(log.lines)
            # On a slow Pi, reading gets as much time as drawing took.
            end = time.monotonic()
            due, not_before = None, end + max(_PAUSE_SECONDS, end - start)


def follow(targets: Sequence[Device], look: Look) -> int:
    followers: list[_Follower] = []
    with contextlib.ExitStack() as panels:
        status = for_each(targets, lambda device: followers.append(_Follower(
            panels.enter_context(contextlib.closing(Lasting(device))), look)))
        _feed(followers)
    return status or any(each.is_behind for each in followers)
