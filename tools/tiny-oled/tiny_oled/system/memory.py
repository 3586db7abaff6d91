# SPDX-License-Identifier: GPL-2.0-only
"""How much more memory this process can have."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from ..files import read_text


def _figure(file: Path, name: str) -> int | None:
    """From a line such as "VmSize: 12 kB" or "file 4096", in bytes."""
    found = re.search(rf"^{name}:?\s+(\d+)( kB)?", read_text(file), re.M)
    return int(found[1]) << 10 * bool(found[2]) if found else None


def _left_in_groups(root: Path) -> Iterator[int]:
    """A container or a service can have a limit, and so can its parents."""
    top = root / "sys/fs/cgroup"
    for own in re.findall(r"^0::/(.*)", read_text(root / "proc/self/cgroup"),
                          re.M):
        for group in (top / each for each in (Path(own), *Path(own).parents)):
            if (limit := read_text(group / "memory.max")).isdigit():
                yield int(limit) - (_figure(group / "memory.stat", "anon")
                                    or 0)


def available(root: Path = Path("/")) -> int:
    """In bytes, and without swapping. Only on Linux is there a limit."""
    left = [_figure(root / "proc/meminfo", "MemAvailable") or sys.maxsize,
            *_left_in_groups(root)]
    for kind, name in ("address space", "VmSize"), ("data size", "VmData"):
        for limit in re.findall(rf"^Max {kind} +(\d+)",
                                read_text(Path("/proc/self/limits")), re.M):
            left.append(int(limit) - (_figure(root / "proc/self/status", name)
                                      or 0))
    return max(0, min(left))
