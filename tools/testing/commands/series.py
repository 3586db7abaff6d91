# SPDX-License-Identifier: GPL-2.0-only
# Needs: git unifdef xz-utils debian-archive-keyring
"""Writes the drivers as patches, for Debian's newest kernel or for KSRC=."""

import os
from pathlib import Path

from vm import host, kernel

SERIES = host.PROJECT / "out/upstream"


def write(source: Path) -> list[Path]:
    """The cover letter comes first."""
    return [Path(name) for name in host.run(
        [host.PROJECT / "tools/upstream/write", source, SERIES]
    ).splitlines()]


def main() -> int:
    given = os.environ.get("UPSTREAM_KERNEL")
    source = Path(given).expanduser() if given else kernel.source("newest")
    if not (source / "MAINTAINERS").exists():
        raise host.Failure(f"KSRC={source} is not the source of a kernel")
    print(*write(source), sep="\n")
    print('Apply them with "git am --signoff", all but the cover letter.')
    return 0
