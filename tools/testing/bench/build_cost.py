# SPDX-License-Identifier: GPL-2.0-only
"""What "make modules" costs, beside the kernel's driver ssd130x."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from vm import host, kernel, project, stock


def _cost(*command: str | Path) -> tuple[str, int]:
    """The seconds of CPU time, and the largest process's peak in MB."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as make:
        _, status, used = os.wait4(make.pid, 0)
    if status:
        raise host.Failure("the build failed")
    return f"{used.ru_utime + used.ru_stime:.1f}", used.ru_maxrss // 1024


def costs() -> Iterator[tuple[str, str, int]]:
    """Against Debian's headers, as DKMS builds on a Pi."""
    headers = stock.get().build
    make = [*kernel.MAKE, "-s", "-j1", stock.NO_BTF]
    ours = project.stage(host.fresh(host.WORK / "build-cost"))
    yield "tiny-oled", *_cost(*make, "-C", ours, f"KDIR={headers}", "modules")

    theirs = host.fresh(ours)
    for file in kernel.source("6.12").glob("drivers/gpu/drm/solomon/*.[ch]"):
        shutil.copy(file, theirs)
    (theirs / "Kbuild").write_text(
        "obj-m := ssd130x.o ssd130x-i2c.o ssd130x-spi.o\n")
    yield "ssd130x", *_cost(*make, "-C", headers, f"M={theirs}", "modules")
