# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel headers, for any architecture, without installing them."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from . import host
from .debian import Archive


def native() -> str:
    return host.run(["dpkg", "--print-architecture"]).strip()


def listed(suites: Sequence[str], arch: str, flavour: str,
           series: str = "newest") -> list[str]:
    """The packages of a series, such as 6.12, the newest first.

    The meta-packages would not do. They wait for an update's signed image,
    and until that comes they name headers which the update has replaced.
    """
    archive = Archive(suites, arch)
    start = r"\d" if series == "newest" else re.escape(f"{series}.")
    found = archive.versions(
        rf"linux-headers-{start}[\d.]*(?:\+deb\d+|-\d+)-{flavour}")
    if not found:
        raise host.Failure(f"{archive.home.name} has no headers of the "
                           f"{series} kernel")
    return found


def unpack(suites: Sequence[str], arch: str, package: str, root: Path) -> None:
    archive = Archive(suites, arch)
    archive.unpack([package, archive.depends(package, r".*-common")], root)
    # The build's helper programs run on this machine.
    Archive(suites, native()).unpack(
        [archive.depends(package, r"linux-kbuild-.*")], root)


def relocate(root: Path) -> None:
    """Debian's makefiles expect to be installed under /usr."""
    with host.locked(root):
        for makefile in root.glob("usr/src/*/Makefile"):
            text = makefile.read_text()
            moved = re.sub(r"(?<=\s)/usr/src/", f"{root}/usr/src/", text)
            if moved != text:
                makefile.write_text(moved)


def enter(root: Path) -> list[str | Path]:
    """What to put before a command to run it in a root."""
    user = ["--map-root-user"] if os.geteuid() else []
    return ["unshare", "--mount", *user, "sh", "-c",
            'mount --bind /dev/null "$1/dev/null" && '
            'mount --rbind /proc "$1/proc" && exec chroot "$@"', "-", root]


def compiler_root(suite: str, packages: Sequence[str]) -> Path:
    """A root of another Debian, whose compilers and C library we need."""
    def bootstrap(root: Path) -> None:
        # By way of an archive, so that the files are the user's own.
        host.run(["bash", "-c", 'set -o pipefail; mmdebstrap "${@:2}" | '
                  'tar -x --no-same-owner --exclude="./dev/*" -C "$1"', "-",
                  root, "--variant=essential", "--format=tar",
                  "--include=" + ",".join(packages), suite, "-",
                  *Archive([suite]).sources()],
                 step=f"Making a root of Debian {suite} (once)")
        (root / "dev/null").touch()

    key = host.digest(*packages)
    return host.cached(host.CACHE / "trees" / f"{suite}-{key}", bootstrap)
