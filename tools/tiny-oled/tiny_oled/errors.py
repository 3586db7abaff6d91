# SPDX-License-Identifier: GPL-2.0-only
"""The errors of the library and the command. Each message names the cause."""
import errno
import os
from collections.abc import Iterable


class Error(Exception):
    """Anything that tiny_oled refuses, or fails to do."""


class NotFoundError(Error):
    """No working panel has that name, or several have it."""


class DeviceError(Error):
    """The panel is there, but the system or the bus has refused."""


class InputError(Error, ValueError):
    """A picture, a text or a setting cannot be used."""


class Refusal(Error):
    """A set-up that the user can mend. The message says what, and how."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """Return "Did you mean X? " for a near match, or else ""."""
    import difflib

    near = difflib.get_close_matches(word.lower()[:80], list(known), 1)
    return f"Did you mean {near[0]}? " if near else ""


def explain(error: Error | OSError) -> str:
    """The error in words, with the cure if there is a usual one."""
    if isinstance(error, Error):
        return str(error)
    message = f"{error.filename}: " * bool(error.filename) + str(
        error.strerror or error)
    if error.errno in (errno.EACCES, errno.EPERM):
        return message + ". Run this with sudo"
    if error.errno == errno.ENOSPC:
        return message + ". Delete something there to make room"
    if error.errno == errno.EROFS and error.filename:
        import shlex

        mount = os.path.realpath(error.filename)
        while not os.path.ismount(mount):
            mount = os.path.dirname(mount)
        return (f"{message}. Run 'sudo mount -o remount,rw "
                f"{shlex.quote(mount)}'")
    return message
