# SPDX-License-Identifier: GPL-2.0-only
"""IGT for the guest. Debian builds it for x86 alone, so box64 runs it there."""

import shutil
from pathlib import Path

from vm import userland
from vm.debian import Archive

# box64 came with Debian 13.
SUITES = ("trixie",)


def shares() -> dict[str, Path]:
    """A root with box64, and the x86 files that go in its /x86."""
    root = userland.root("box64", ["box64"], SUITES)
    (root / "x86").mkdir(exist_ok=True)
    shutil.copy(Path(__file__).with_name("igt.list"), root)
    return {"box64": root,
            "x86": Archive(SUITES, "amd64").tree(
                "igt", ["intel-gpu-tools"], with_depends=True)}


ENTER = userland.enter("box64") + "mount -o bind /x86 /box64/x86\n"
