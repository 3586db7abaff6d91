# SPDX-License-Identifier: GPL-2.0-only
"""What the dashboard says about this machine."""
import os
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..files import read_text
from . import network

ITEMS = ("host", "address", "cpu", "temperature", "memory", "disk", "time",
         "power")
NO_NETWORK = "no network"
# The kernel reports low voltage for only two seconds, which is easy to miss.
# Keep the warning up for longer.
_POWER_WARNING_SECONDS = 60


class Reading(NamedTuple):
    item: str       # one of ITEMS, or "command"
    label: str
    value: str
    part: float | None = None       # of a bar, from 0 to 1


def _percent(item: str, label: str, part: float) -> Reading:
    part = round(min(max(part, 0), 1), 2)
    return Reading(item, label, f"{part:.0%}", part)


class Machine:
    """An item that the machine has no sensor for is left out."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._busy = self._total = 0
        self._load = 0.0
        self._warn_until = -float("inf")
        zones = sorted(root.glob("sys/class/thermal/thermal_zone*"),
                       key=lambda zone: ("cpu" not in read_text(zone / "type"),
                                         zone))
        self._thermometer = zones[0] / "temp" if zones else None

    def _host(self) -> Reading:
        return Reading("host", "Host", os.uname().nodename.partition(".")[0])

    def _address(self) -> Reading:
        return Reading("address", "IP",
                       network.address(self._root) or NO_NETWORK)

    def _time(self) -> Reading:
        return Reading("time", "Time", time.strftime("%H:%M"))

    def _cpu(self) -> Reading:
        """Since the last reading."""
        ticks = [*map(int, read_text(self._root / "proc/stat")
                      .split(None, 9)[1:9])]
        total = sum(ticks)
        busy = total - ticks[3] - ticks[4]      # idle, or waiting for a disk
        if total > self._total:
            self._load = (busy - self._busy) / (total - self._total)
        self._busy, self._total = busy, total
        return _percent("cpu", "CPU", self._load)

    def _temperature(self) -> Reading | None:
        if not self._thermometer:
            return None
        degrees = round(int(read_text(self._thermometer)) / 1000)
        # A Pi slows down from 80, and more from 85.
        return Reading("temperature", "Temp", f"{degrees}°C",
                       min(max((degrees - 20) / 65, 0), 1))

    def _memory(self) -> Reading:
        words = read_text(self._root / "proc/meminfo").split(None, 12)
        available, total = (int(words[words.index(name) + 1])
                            for name in ("MemAvailable:", "MemTotal:"))
        return _percent("memory", "RAM", 1 - available / total)

    def _disk(self) -> Reading:
        """As df has it, without the part that is kept for root."""
        disk = os.statvfs(self._root)
        used = disk.f_blocks - disk.f_bfree
        return _percent("disk", "Disk", used / (used + disk.f_bavail))

    def _power(self) -> Reading | None:
        folder = self._root / "sys/class/hwmon"
        if any(read_text(each / "name") == "rpi_volt"
               and read_text(each / "in0_lcrit_alarm") == "1"
               for each in folder.iterdir()):
            self._warn_until = time.monotonic() + _POWER_WARNING_SECONDS
        return (Reading("power", "Power", "Low voltage")
                if time.monotonic() < self._warn_until else None)

    def read(self, items: Sequence[str]) -> list[Reading]:
        readings = []
        for item in items:
            try:
                readings.append(getattr(self, f"_{item}")())
            except (OSError, ValueError, LookupError, ZeroDivisionError):
                continue
        return [each for each in readings if each]
