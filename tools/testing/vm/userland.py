# SPDX-License-Identifier: GPL-2.0-only
"""Debian 12's arm64 programs, for a guest to chroot into at /debian."""

from collections.abc import Sequence
from pathlib import Path

from .debian import Archive
from .kernel import BOOKWORM

MOUNTS = ("dev", "proc", "sys", "tmp", "run", "files")

# No maintainer script has run, so update-alternatives' links are missing.
ENTER = f"""
mkdir -p /run /files /dev/shm
for folder in {" ".join(MOUNTS)}; do
    mount -o rbind /$folder /debian/$folder
done
lib=/usr/lib/aarch64-linux-gnu
export LD_LIBRARY_PATH=$lib/blas:$lib/lapack PATH=$PATH:/usr/bin:/usr/sbin
export HOME=/tmp XDG_RUNTIME_DIR=/run PYTHONPYCACHEPREFIX=/tmp/pycache
"""


def root(name: str, packages: Sequence[str]) -> Path:
    tree = Archive(BOOKWORM).tree(name, ["dash", *packages], with_depends=True)
    for folder in MOUNTS:
        (tree / folder).mkdir(exist_ok=True)
    return tree
