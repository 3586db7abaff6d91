# SPDX-License-Identifier: GPL-2.0-only
"""The machine that we run on: its cache and its commands."""

import contextlib
import fcntl
import hashlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NoReturn

PROJECT = Path(__file__).resolve().parents[3]
TESTING = PROJECT / "tools/testing"
CACHE = Path(
    os.environ.get("TINY_OLED_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    / "tiny-oled").resolve()
# What is built from this checkout, apart from what all checkouts share.
WORK = CACHE / "work" / hashlib.sha256(bytes(PROJECT)).hexdigest()[:12]
JOBS = len(os.sched_getaffinity(0))

Command = Sequence[str | Path]

# depmod and modinfo live in sbin. A calling make must not steer our builds.
os.environ["PATH"] += ":/usr/sbin:/sbin"
for _name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "KDIR",
              "ARCH", "CROSS_COMPILE"):
    os.environ.pop(_name, None)


class Failure(Exception):
    """Something that the user can mend; shown without a traceback."""


def main(function: Callable[[], int]) -> NoReturn:
    # Unwind as for Ctrl-C, so that no guest is left running.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(function())
    except Failure as failure:
        sys.exit(f"error: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)


def say(message: str) -> None:
    print(f"==> {message}", flush=True)


def run(command: Command, *, step: str = "", cwd: Path | None = None,
        env: dict[str, str] | None = None) -> str:
    """Returns the output. A named step shows that it is still alive."""
    if step:
        say(step)
    start = time.monotonic()
    with tempfile.TemporaryFile() as log, subprocess.Popen(
            command, cwd=cwd, env=os.environ | (env or {}), stdout=log,
            stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT) as process:
        def output() -> str:
            size = os.fstat(log.fileno()).st_size
            return os.pread(log.fileno(), size, 0).decode(errors="replace")

        while True:
            try:
                process.wait(timeout=20)
                break
            except subprocess.TimeoutExpired:
                last = output().strip().rpartition("\n")[2].strip()
                print(f"    {time.monotonic() - start:4.0f} s  {last[:66]}",
                      flush=True)
        if process.returncode:
            tail = "\n".join(output().splitlines()[-60:])
            raise Failure(f"{step or command[0]} failed:\n{tail}")
        return output()


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keeps other runs away from a part of the cache."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say(f"Waiting for another run to finish with {path}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(path: Path, make: Callable[[Path], object]) -> Path:
    """Has a directory made once. A half-made one never gets its name."""
    with locked(path):
        if not path.exists():
            partial = fresh(path.with_name(path.name + ".partial"))
            make(partial)
            partial.rename(path)
    return path


def fresh(path: Path) -> Path:
    if path.exists():
        shutil.rmtree(path)
    path.mkdir(parents=True)
    return path


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]
