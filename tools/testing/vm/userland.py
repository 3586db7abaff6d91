# SPDX-License-Identifier: GPL-2.0-only
"""Debian's arm64 programs, for a guest to chroot into."""

from collections.abc import Sequence
from pathlib import Path

from .debian import Archive
from .kernel import BOOKWORM

MOUNTS = ("dev", "proc", "sys", "tmp", "run", "files")


def enter(share: str = "debian") -> str:
    """A script that makes a shared root ready.

    No maintainer script has run, so update-alternatives' links are missing.
    """
    return f"""
mkdir -p /run /files /dev/shm
for folder in {" ".join(MOUNTS)}; do
    mount -o rbind /$folder /{share}/$folder
done
lib=/usr/lib/aarch64-linux-gnu
export LD_LIBRARY_PATH=$lib/blas:$lib/lapack PATH=$PATH:/usr/bin:/usr/sbin
export HOME=/tmp XDG_RUNTIME_DIR=/run PYTHONPYCACHEPREFIX=/tmp/pycache
"""


def root(name: str, packages: Sequence[str],
         suites: Sequence[str] = BOOKWORM) -> Path:
    tree = Archive(suites).tree(name, ["dash", *packages], with_depends=True)
    for folder in MOUNTS:
        (tree / folder).mkdir(exist_ok=True)
    return tree
