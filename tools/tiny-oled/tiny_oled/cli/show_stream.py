# SPDX-License-Identifier: GPL-2.0-only
"""show --follow: the newest picture of a stream that may never end.

A thread keeps reading, so the writer never waits, and no frame gets old.
"""
import io
import os
import threading
import warnings
from collections import deque

from PIL import Image

from ..draw import stream
from ..draw.fitting import fit
from ..draw.styles import Color
from ..errors import DeviceError, Error, InputError
from .lasting import LOOK_SECONDS, Lasting
from .messages import complain

_MOST_COMPLAINTS = 5


class Player:
    """It survives any fault, since to exit would kill the writer too."""

    def __init__(self, lasting: Lasting, background: Color | None) -> None:
        self._lasting, self._background = lasting, background
        self._news = threading.Condition()
        # With their numbers. The older is in case the newest is damaged.
        self._waiting: deque[tuple[int, bytes]] = deque(maxlen=2)
        self._has_ended = self._is_behind = self._has_failed = False
        self._complaints = 0
        self._image: Image.Image | None = None

    def _complain(self, error: Error | OSError) -> None:
        self._complaints += 1
        if self._complaints <= _MOST_COMPLAINTS:
            complain(error)

    def _read(self, source: int) -> None:
        try:
            for number, frame in enumerate(stream.frames(
                    lambda: os.read(source, 1 << 16)), 1):
                with self._news:
                    if isinstance(frame, bytes):
                        self._waiting.append((number, frame))
                        self._news.notify()
                    else:
                        self._complain(InputError(
                            f"frame {number} is damaged: {frame}"))
        except OSError as error:
            self._complain(error)
        finally:
            with self._news:
                self._has_ended = True
                self._news.notify()

    def _decode(self, number: int, frame: bytes) -> bool:
        try:
            self._image = fit(
                Image.open(io.BytesIO(frame), formats=["PPM", "PNG", "JPEG"]),
                self._lasting.size, self._background)
        except InputError as error:
            self._complain(InputError(f"frame {number}: {error}"))
        # Pillow's decoders raise errors of many kinds.
        except Exception:
            self._complain(InputError(f"frame {number} is damaged: its header "
                                      "cannot be read"))
        else:
            return True
        return False

    def _draw(self, image: Image.Image) -> None:
        self._is_behind = True
        try:
            if not (panel := self._lasting.panel()):
                raise DeviceError(f"{self._lasting.device.name} has gone. "
                                  "Waiting for it to come back")
            panel.show(image)
            self._is_behind = False
        except DeviceError as error:
            if not self._has_failed:
                complain(error)
            self._has_failed = True

    def play(self, source: int) -> int:
        """Returns the exit status."""
        warnings.simplefilter("ignore")
        threading.Thread(target=self._read, args=[source], daemon=True).start()
        has_ended = False
        while not has_ended:
            with self._news:
                self._news.wait_for(lambda: self._waiting or self._has_ended,
                                    LOOK_SECONDS)
                frames, has_ended = [*self._waiting], self._has_ended
                self._waiting.clear()
            is_new = any(self._decode(*each) for each in reversed(frames))
            if self._image and (is_new or self._is_behind
                                or self._lasting.has_just_returned):
                self._draw(self._image)
        if not self._image and not self._complaints:
            raise InputError("the input has ended with no picture in it")
        return bool(self._complaints or self._is_behind)
