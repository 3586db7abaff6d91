# SPDX-License-Identifier: GPL-2.0-only
"""What a virtual panel holds, which outlasts a program as a real one's does.

It is in an SQLite file among the user's temporary files, so programs can share
a panel on any system.
"""
import contextlib
import hashlib
import os
import sqlite3
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..errors import DeviceError
from .device import VirtualDevice

State = dict[str, Any]


def _own_folder() -> Path:
    # Windows has no user IDs, and gives each user a temporary folder.
    user = getattr(os, "getuid", int)()
    folder = Path(tempfile.gettempdir(), f"tiny-oled-virtual-{user}")
    folder.mkdir(0o700, exist_ok=True)
    if folder.lstat().st_uid != user:
        raise DeviceError(f"{folder} belongs to another user. Set TMPDIR to a "
                          "folder of your own")
    return folder


@contextlib.contextmanager
def state_of(device: VirtualDevice) -> Iterator[State]:
    """No other program gets it meanwhile. Changes to it are kept."""
    key = hashlib.sha256(os.fsencode(device.path)).hexdigest()[:16]
    try:
        with contextlib.closing(sqlite3.connect(
                _own_folder() / f"{device.model}-{key}", 60)) as kept, kept:
            kept.executescript("""
                PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY;
                BEGIN IMMEDIATE;
                CREATE TABLE IF NOT EXISTS state (name PRIMARY KEY, value)""")
            # Deleting its file gives the user a new panel.
            if device.file and not device.file.exists():
                kept.execute("DELETE FROM state")
            before = dict(kept.execute("SELECT * FROM state"))
            yield (state := dict(before))
            kept.executemany("REPLACE INTO state VALUES (?, ?)",
                             state.items() - before.items())
    except (sqlite3.Error, OSError) as error:
        raise DeviceError(f"{device.name}: {error}") from error
