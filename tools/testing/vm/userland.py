# SPDX-License-Identifier: GPL-2.0-only
"""Debian 12's programs, for a guest to chroot into at /debian."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from tiny_oled.files import version

from . import host
from .debian import Archive
from .kernel import ARM64, BOOKWORM, Architecture

MOUNTS = ("dev", "proc", "sys", "tmp", "run", "files")

# No maintainer script has run, so update-alternatives' links are missing.
ENTER = f"""
mkdir -p /run /files /dev/shm /dev/pts
mount -t devpts pts /dev/pts
for folder in {" ".join(MOUNTS)}; do
    mount -o rbind /$folder /debian/$folder
done
lib=$(cd /debian && echo usr/lib/*-linux-gnu*)
export LD_LIBRARY_PATH=/$lib/blas:/$lib/lapack PATH=$PATH:/usr/bin:/usr/sbin
export HOME=/tmp XDG_RUNTIME_DIR=/run
# Reading it from the host would take longer than running it.
if [ -d /files/tiny-oled ]; then
    cp -a /files/tiny-oled /tmp
    export PYTHONPATH=/tmp/tiny-oled PATH=/tmp/tiny-oled:$PATH
fi
"""


def _compile(folder: Path) -> None:
    """Compiling Python would take a guest most of its time.

    The byte code is marked as needing no check, since a share changes a file's
    time. A guest whose Python is not the host's version makes its own.
    """
    host.run(["sh", "-c", '"$@" || true', "-", sys.executable, "-m",
              "compileall", "-qq", "-j0", "--invalidation-mode=unchecked-hash",
              folder])


def add_library(files: Path) -> None:
    """Puts the library and the command where ENTER takes them from."""
    folder = files / "tiny-oled"
    shutil.copytree(host.PROJECT / "tools/tiny-oled", folder,
                    ignore=shutil.ignore_patterns("__pycache__"))
    (folder / "version").write_text(version())
    _compile(folder)


def root(name: str, packages: Sequence[str],
         arch: Architecture = ARM64) -> Path:
    tree = Archive(BOOKWORM, arch.debian).tree(name, ["dash", *packages],
                                               with_depends=True)
    for folder in MOUNTS:
        (tree / folder).mkdir(exist_ok=True)
    with host.locked(tree):
        if not (tree / "compiled").exists():
            for library in tree.glob("usr/lib/python3*"):
                _compile(library)
            (tree / "compiled").touch()
    return tree
