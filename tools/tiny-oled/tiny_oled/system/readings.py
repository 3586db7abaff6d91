# SPDX-License-Identifier: GPL-2.0-only
"""What the dashboard says about this machine."""
import os
import re
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import Error
from . import disks, network, voltage

ITEMS = ("host", "address", "cpu", "temperature", "memory", "disk", "time",
         "power")
NO_NETWORK = "no network"
_POWER_WARNING_SECONDS = 60
# psutil reads every sensor, and a 1-Wire probe takes most of a second.
_TEMPERATURE_SECONDS = 10
# A slow reading may hold up a page for the first of these. After the second,
# its last value is too old to show.
_WAIT_SECONDS, _STALE_SECONDS = 0.2, 10
# The names of a processor's sensors, the most telling first
_THERMOMETERS = ("cpu|coretemp|k10temp|x86_pkg", "soc|package",
                 "thermal|acpitz")


class Reading(NamedTuple):
    item: str       # one of ITEMS, or "command"
    label: str
    value: str
    part: float | None = None       # of a bar, from 0 to 1


def _percent(item: str, label: str, part: float) -> Reading:
    part = round(min(max(part, 0), 1), 2)
    return Reading(item, label, f"{part:.0%}", part)


def _or_nothing(read: Callable[[], Reading | None]) -> Reading | None:
    try:
        return read()
    except (OSError, ValueError, LookupError, ZeroDivisionError):
        return None


class _Slow:
    """Takes a reading in a thread, since a disk or a sensor can hang."""

    def __init__(self, read: Callable[[], Reading | None],
                 pause: float = 0) -> None:
        self._read, self._pause = read, pause
        self._thread = threading.Thread()
        self._started = -float("inf")
        self._last: Reading | Error | None = None

    def _run(self) -> None:
        try:
            self._last = _or_nothing(self._read)
        except Error as error:
            self._last = error

    def finish(self) -> None:
        if self._thread.is_alive():
            self._thread.join(_STALE_SECONDS)

    def __call__(self) -> Reading | None:
        if not self._thread.is_alive() and (
                time.monotonic() >= self._started + self._pause):
            self._started = time.monotonic()
            self._thread = threading.Thread(target=self._run, daemon=True)
            self._thread.start()
            self._thread.join(_WAIT_SECONDS)
        if isinstance(self._last, Error):
            raise self._last
        if self._last and self._thread.is_alive() and (
                time.monotonic() > self._started + _STALE_SECONDS):
            return self._last._replace(value="no answer", part=None)
        return self._last


class Machine:
    """An item that the machine has no sensor for is left out."""

    def __init__(self, root: Path) -> None:
        try:
            import psutil
        except ImportError:
            raise Error("the dashboard needs psutil. Run 'sudo apt install "
                        "python3-psutil'") from None
        self._psutil = psutil
        self._network = network.watch_address()
        self._volume = disks.watch_main_volume()
        self._alarm = voltage.Alarm(root)
        self._warn_until = -float("inf")
        self._slow = {
            "address": _Slow(self._address), "disk": _Slow(self._disk),
            "temperature": _Slow(self._temperature, _TEMPERATURE_SECONDS)}

    def _host(self) -> Reading:
        return Reading("host", "Host", os.uname().nodename.partition(".")[0])

    def _address(self) -> Reading:
        return Reading("address", "IP", self._network.get() or NO_NETWORK)

    def _time(self) -> Reading:
        # The C library looks at the time zone's file only when it is told to.
        time.tzset()
        return Reading("time", "Time", time.strftime("%H:%M"))

    def _cpu(self) -> Reading:
        """Since the last reading."""
        return _percent("cpu", "CPU", self._psutil.cpu_percent() / 100)

    def _temperature(self) -> Reading | None:
        sensors = sorted(self._psutil.sensors_temperatures().items())
        for pattern in _THERMOMETERS:
            for name, (first, *_) in sensors:
                if re.search(pattern, name):
                    degrees = round(first.current)
                    # A Pi slows down from 80, and more from 85.
                    return Reading("temperature", "Temp", f"{degrees}°C",
                                   min(max((degrees - 20) / 65, 0), 1))
        return None

    def _memory(self) -> Reading:
        return _percent("memory", "RAM",
                        self._psutil.virtual_memory().percent / 100)

    def _disk(self) -> Reading | None:
        """As df has it, without the part that is kept for root."""
        if not (folder := self._volume.get()):
            return None
        return _percent("disk", "Disk",
                        self._psutil.disk_usage(folder).percent / 100)

    def _power(self) -> Reading | None:
        if self._alarm.has_sounded():
            self._warn_until = time.monotonic() + _POWER_WARNING_SECONDS
        return (Reading("power", "Power", "Low voltage")
                if time.monotonic() < self._warn_until else None)

    def read(self, items: Sequence[str]) -> list[Reading]:
        readings = [_or_nothing(self._slow.get(item)
                                or getattr(self, f"_{item}"))
                    for item in items]
        return [each for each in readings if each]

    def finish(self) -> None:
        """Wait for the slow readings that read() has started."""
        for each in self._slow.values():
            each.finish()
