# SPDX-License-Identifier: GPL-2.0-only
"""A shell command of the user's, run again and again without waiting on it."""
import contextlib
import os
import signal
import subprocess
import time

_EVERY_SECONDS, _LONGEST_SECONDS = 5, 10
_MOST_BYTES = 4096


class OwnCommand:
    def __init__(self, command: str) -> None:
        self._command = command
        self._process: subprocess.Popen[bytes] | None = None
        self._started = -float("inf")
        self._so_far = b""
        # Its last output, or why there is none; None until its first end
        self.result: bytes | None = None

    def stop(self) -> None:
        """Also stops whatever the command has started."""
        if self._process:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                if hasattr(os, "killpg"):
                    os.killpg(self._process.pid, signal.SIGKILL)
                self._process.kill()
            if self._process.stdout:
                self._process.stdout.close()
            self._process.poll()
        self._process = None

    def poll(self) -> None:
        """Starts it when it is due, and takes its output when it has ended."""
        age = time.monotonic() - self._started
        if self._process and self._process.stdout:
            status = self._process.poll()
            self._so_far += self._process.stdout.read(_MOST_BYTES) or b""
            if (status is not None or age > _LONGEST_SECONDS
                    or len(self._so_far) >= _MOST_BYTES):
                self.result = self._so_far.strip() or (
                    b"no answer" if status is None else
                    b"failed (%d)" % status if status else b"-")
                self.stop()
        if not self._process and age >= _EVERY_SECONDS:
            self._started, self._so_far = time.monotonic(), b""
            try:
                self._process = subprocess.Popen(
                    self._command, shell=True, bufsize=0,
                    start_new_session=True, stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    # Once is enough to tell the user what is wrong.
                    stderr=subprocess.DEVNULL if self.result else None)
            except OSError:
                self.result = b"cannot start"
                return
            assert self._process.stdout
            os.set_blocking(self._process.stdout.fileno(), False)
