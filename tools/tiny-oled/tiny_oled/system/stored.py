# SPDX-License-Identifier: GPL-2.0-only
"""What the panels are to show at boot and at power-off, as files.

They are in /etc, since no other file system is sure to be there then:

    /etc/tiny-oled/MOMENT/PANEL/
        request.json    the format's version, and what the user asked for
        original        the picture's file, or the text
        prepared-1/     the bytes for each way that the panel can be set up

The script show-stored reads prepared-1, whose name has the version too.
"""
import contextlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import Refusal

FOLDER = "etc/tiny-oled"
MOMENTS = ("boot", "poweroff")
_VERSION = 1


class Request(NamedTuple):
    is_picture: bool
    original: bytes
    look: dict[str, Any]    # the options of show or print


def folder_of(root: Path, moment: str, name: str) -> Path:
    return root / FOLDER / moment / name


def load(folder: Path) -> Request:
    try:
        about = json.loads((folder / "request.json").read_bytes())
        if about["version"] == _VERSION:
            return Request(about["kind"] == "picture",
                           (folder / "original").read_bytes(), about["look"])
        reason = "is from a newer tiny-oled"
    except (ValueError, LookupError, TypeError, FileNotFoundError):
        reason = "is damaged"
    raise Refusal(f"{folder} {reason}. Store it again, or remove it with "
                  f"'sudo tiny-oled clear --at {folder.parent.name}'")


@contextlib.contextmanager
def _readable_by_all() -> Iterator[None]:
    before = os.umask(0o022)
    try:
        yield
    finally:
        os.umask(before)


def save(folder: Path, request: Request,
         prepared: Mapping[str, bytes]) -> None:
    """Replace the folder, keeping the old one until the new is on disk."""
    new, old = (folder.with_name(f".{folder.name}.{age}")
                for age in ("new", "old"))
    about = {"version": _VERSION, "look": request.look,
             "kind": "picture" if request.is_picture else "text"}
    files = {"request.json": json.dumps(about, indent=2).encode() + b"\n",
             "original": request.original,
             **{f"prepared-{_VERSION}/{name}": data
                for name, data in prepared.items()}}
    try:
        shutil.rmtree(new, ignore_errors=True)
        with _readable_by_all():
            for name, data in files.items():
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                with open(new / name, "wb") as file:
                    file.write(data)
                    file.flush()
                    os.fsync(file.fileno())
        shutil.rmtree(old, ignore_errors=True)
        if folder.exists():
            folder.rename(old)
        new.rename(folder)
    except OSError as error:
        error.filename = folder
        raise
    finally:
        for leftover in (new, old) if folder.exists() else (new,):
            shutil.rmtree(leftover, ignore_errors=True)


def remove(folder: Path) -> bool:
    """Returns whether anything was stored there."""
    if not folder.exists():
        return False
    shutil.rmtree(folder)
    with contextlib.suppress(OSError):
        folder.parent.rmdir()
        folder.parent.parent.rmdir()
    return True
