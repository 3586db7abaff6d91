# SPDX-License-Identifier: GPL-2.0-only
"""What the panels are to show at boot and at power-off, as files.

They are in /etc, since no other file system is sure to be there then:

    /etc/tiny-oled/MOMENT/PANEL/
        request.json    the format's version, and what the user asked for
        original        the picture's file, or the text
        prepared-1/     the bytes for each way that the panel can be set up

The script show-stored reads prepared-1, whose name has the version too.

Those three are links, which lead through the link ".current" into one of two
hidden folders. A new copy is written to the other folder, and replacing that
one link then makes all of it count at once. They can also be plain files, as
version 0.3.0 stored them. Any other file in these folders is the user's.
tools/install/purge knows this layout too.
"""
import contextlib
import fcntl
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
_PREPARED = f"prepared-{_VERSION}"
_PARTS = (_PREPARED, "original", "request.json")
_CURRENT, _NEW_LINK = ".current", ".new-link"
_COPIES = (".copy-1", ".copy-2")


class Request(NamedTuple):
    is_picture: bool
    original: bytes
    look: dict[str, Any]    # the options of show or print


def folder_of(root: Path, moment: str, name: str) -> Path:
    return root / FOLDER / moment / name


def exists(folder: Path) -> bool:
    return (folder / "request.json").exists()


def folders(root: Path, moment: str) -> list[Path]:
    """Of each panel that something is stored for."""
    return [each for each in sorted(folder_of(root, moment, "").glob("[!.]*"))
            if exists(each)]


def has_any(root: Path) -> bool:
    return any(folders(root, moment) for moment in MOMENTS)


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
def _changing(folder: Path) -> Iterator[None]:
    """Keeps other runs out, and makes new files readable by all."""
    umask = os.umask(0o022)
    lock = os.open(folder.parents[2], os.O_RDONLY)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
    except OSError as error:
        error.filename = folder
        raise
    finally:
        os.close(lock)
        os.umask(umask)


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _link(path: Path, target: str) -> None:
    """In one step, and for good."""
    new = path.with_name(_NEW_LINK)
    new.unlink(missing_ok=True)
    new.symlink_to(target)
    new.replace(path)
    _sync(path.parent)


def _delete(copy: Path) -> None:
    """Only the files that we write, and the folders if they are then empty."""
    for file in (*copy.glob(f"{_PREPARED}/[0-9]*x[0-9]*"), copy / "original",
                 copy / "request.json"):
        file.unlink(missing_ok=True)
    for folder in (copy / _PREPARED, copy):
        with contextlib.suppress(OSError):
            folder.rmdir()


def _make_links(folder: Path) -> None:
    """What the folder has stored stays whole at each step of this."""
    plain = [name for name in _PARTS if (folder / name).exists()
             and not (folder / name).is_symlink()]
    current = folder / _CURRENT
    if plain and not current.is_symlink():
        (folder / _COPIES[0]).mkdir(exist_ok=True)
        _link(current, _COPIES[0])
    for name in _PARTS:
        path = folder / name
        if name in plain and path.is_dir():
            # While this is away, show-stored draws from the original.
            shutil.copytree(path, current / name, dirs_exist_ok=True)
            shutil.rmtree(path)
        elif name in plain:
            shutil.copy(path, current / name)
            _sync(current / name)
            _sync(current)
        if not path.is_symlink():
            _link(path, f"{_CURRENT}/{name}")


def _tidy(folder: Path) -> None:
    """Deletes the copies that do not count, and the rest if none does."""
    for copy in _COPIES:
        if (folder / copy).resolve() != (folder / _CURRENT).resolve():
            _delete(folder / copy)
    if exists(folder):
        return
    for name in (*_PARTS, _CURRENT, _NEW_LINK):
        if (folder / name).is_symlink():
            (folder / name).unlink()
    with contextlib.suppress(OSError):
        for each in (folder, *folder.parents[:2]):
            each.rmdir()


def save(folder: Path, request: Request,
         prepared: Mapping[str, bytes]) -> None:
    """Wherever this is stopped, the folder has the old copy or the new."""
    about = {"version": _VERSION, "look": request.look,
             "kind": "picture" if request.is_picture else "text"}
    files = {"request.json": json.dumps(about, indent=2).encode() + b"\n",
             "original": request.original,
             **{f"{_PREPARED}/{name}": data
                for name, data in prepared.items()}}
    folder.parents[2].mkdir(exist_ok=True)
    with _changing(folder):
        try:
            folder.mkdir(parents=True, exist_ok=True)
            _make_links(folder)
            new = folder / next(each for each in _COPIES
                                if each != (folder / _CURRENT).resolve().name)
            _delete(new)
            (new / _PREPARED).mkdir(parents=True, exist_ok=True)
            for name, data in files.items():
                (new / name).write_bytes(data)
            for name in (*files, _PREPARED, ".", ".."):
                _sync(new / name)
            _link(folder / _CURRENT, new.name)
        finally:
            _tidy(folder)


def remove(folder: Path) -> bool:
    """Returns whether anything was stored there."""
    if not exists(folder):
        return False
    with _changing(folder):
        _make_links(folder)
        (folder / _CURRENT).unlink()
        _tidy(folder)
    return True
