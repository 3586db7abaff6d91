# SPDX-License-Identifier: GPL-2.0-only
"""Waits for standard input, but not for ever."""
import os
import threading


class Input:
    """It reads in a thread, since Windows has no select() for a pipe."""

    def __init__(self) -> None:
        self._thread: threading.Thread | None = None
        self._result: bytes | OSError = b""

    def _run(self) -> None:
        try:
            self._result = os.read(0, 1 << 16)
        except OSError as error:
            self._result = error

    def read(self, seconds: float | None) -> bytes | None:
        """None if nothing has come in that time, and empty at the end"""
        if not self._thread:
            self._thread = threading.Thread(target=self._run, daemon=True)
            self._thread.start()
        self._thread.join(seconds)
        if self._thread.is_alive():
            return None
        self._thread = None
        if isinstance(self._result, OSError):
            raise self._result
        return self._result
