# SPDX-License-Identifier: GPL-2.0-only
"""What the dashboard says about this machine."""
import functools
import os
import re
import shutil
import socket
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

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


class Choices(NamedTuple):
    """The dashboard's options of these names"""
    volumes: Sequence[tuple[str, str]] = ()     # labels and folders
    interface: str | None = None
    sensor: str | None = None
    fahrenheit: bool = False
    clock: int = 24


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
                 pause: float = 0, waiting: Reading | None = None) -> None:
        """`waiting` stands in until the first answer."""
        self._read, self._pause = read, pause
        self._thread = threading.Thread()
        self._started = -float("inf")
        self._last: Reading | Error | None = waiting

    def _run(self) -> None:
        try:
            self._last = _or_nothing(self._read)
        except Error as error:
            self._last = error

    def finish(self) -> None:
        if self._thread.is_alive():
            self._thread.join(self._started + _STALE_SECONDS
                              - time.monotonic())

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
                time.monotonic() >= self._started + _STALE_SECONDS):
            return self._last._replace(value="no answer", part=None)
        return self._last


class Machine:
    """An item that the machine has no sensor for is left out."""

    def __init__(self, root: Path, choices: Choices = Choices(),
                 may_guess: bool = False) -> None:
        """With `may_guess`, it does without Linux and its programs."""
        try:
            import psutil
        except ImportError:
            raise Error("the dashboard needs psutil. Run 'sudo apt install "
                        "python3-psutil'") from None
        self._psutil, self._choices = psutil, choices
        self._own_address: Callable[[], str] = self._first_address
        self._main_volume: Callable[[], str | None] = lambda: os.sep
        if not may_guess or hasattr(socket, "AF_NETLINK") and all(
                map(shutil.which, ("ip", "findmnt"))):
            self._own_address = network.watch_address(choices.interface).get
            self._main_volume = disks.watch_main_volume().get
        self._alarm = voltage.Alarm(root)
        self._warn_until = -float("inf")
        self._slow = {
            "address": [_Slow(self._address)],
            "disk": [_Slow(functools.partial(self._volume, label, folder),
                           waiting=Reading("disk", label, "..."))
                     for label, folder in choices.volumes]
            or [_Slow(self._disk)],
            "temperature": [_Slow(self._temperature, _TEMPERATURE_SECONDS)]}

    def doubts(self) -> list[str]:
        """What the user has named and is not there. It may yet come."""
        interface, sensor = self._choices.interface, self._choices.sensor
        return [f"no {kind} is called {name!r} at present. This machine has: "
                + (", ".join(known) or "none")
                for kind, name, known in (
                    ("network interface", interface,
                     self._psutil.net_if_addrs() if interface else ()),
                    ("sensor", sensor, self._sensors() if sensor else ()))
                if name and name not in known]

    def _host(self) -> Reading:
        return Reading("host", "Host", socket.gethostname().partition(".")[0])

    def _first_address(self) -> str:
        states = self._psutil.net_if_stats()
        return next((str(each.address) for name, addresses
                     in self._psutil.net_if_addrs().items()
                     for each in addresses
                     if self._choices.interface in (None, name)
                     and each.family == socket.AF_INET and states[name].isup
                     and not each.address.startswith("127.")), "")

    def _address(self) -> Reading:
        return Reading("address", "IP", self._own_address() or NO_NETWORK)

    def _time(self) -> Reading:
        # The C library looks at the time zone's file only when it is told to.
        if hasattr(time, "tzset"):
            time.tzset()
        return Reading("time", "Time", time.strftime("%I:%M %p").lstrip("0")
                       if self._choices.clock == 12
                       else time.strftime("%H:%M"))

    def _cpu(self) -> Reading:
        """Since the last reading."""
        return _percent("cpu", "CPU", self._psutil.cpu_percent() / 100)

    def _sensors(self) -> dict[str, Any]:
        """By the name of each chip, and by names such as coretemp/Core 1"""
        chips = sorted(getattr(self._psutil, "sensors_temperatures",
                               dict)().items())
        return {name: first for name, (first, *_) in chips} | {
            f"{name}/{each.label or number}": each for name, sensors in chips
            for number, each in enumerate(sensors, 1) if len(sensors) > 1}

    def _temperature(self) -> Reading | None:
        sensors, name = self._sensors(), self._choices.sensor
        if name and name not in sensors:
            return Reading("temperature", "Temp", "no sensor")
        name = name or next((each for pattern in _THERMOMETERS for each
                             in sensors if re.search(pattern, each)), None)
        if not name:
            return None
        degrees = sensors[name].current
        # A Pi slows down from 80, and more from 85.
        return Reading("temperature", "Temp", f"{round(degrees * 1.8 + 32)}°F"
                       if self._choices.fahrenheit else f"{round(degrees)}°C",
                       min(max((round(degrees) - 20) / 65, 0), 1))

    def _memory(self) -> Reading:
        return _percent("memory", "RAM",
                        self._psutil.virtual_memory().percent / 100)

    def _disk(self) -> Reading | None:
        """As df has it, without the part that is kept for root."""
        if not (folder := self._main_volume()):
            return None
        return _percent("disk", "Disk",
                        self._psutil.disk_usage(folder).percent / 100)

    def _mount_at(self, folder: str) -> str | None:
        """The type of its file system"""
        return {each.mountpoint: str(each.fstype) for each
                in self._psutil.disk_partitions(all=True)}.get(folder)

    def _volume(self, label: str, folder: str) -> Reading:
        """With nothing mounted on it, a folder has another disk's figure."""
        try:
            folder = os.path.realpath(folder)
            usage = self._mount_at(folder) and self._psutil.disk_usage(folder)
            # A service's sandbox mounts some of the root's folders again.
            if usage and self._mount_at(folder) not in (None, "autofs") and (
                    folder == os.path.abspath(os.sep)
                    or os.stat(folder).st_dev != os.stat(os.sep).st_dev):
                return _percent("disk", label, usage.percent / 100)
        except PermissionError:
            return Reading("disk", label, "no access")
        except OSError:
            return Reading("disk", label, "no answer")
        return Reading("disk", label, "not mounted")

    def _power(self) -> Reading | None:
        if self._alarm.has_sounded():
            self._warn_until = time.monotonic() + _POWER_WARNING_SECONDS
        return (Reading("power", "Power", "Low voltage")
                if time.monotonic() < self._warn_until else None)

    def read(self, items: Sequence[str]) -> list[Reading]:
        readings = [_or_nothing(read) for item in items for read
                    in self._slow.get(item) or [getattr(self, f"_{item}")]]
        return [each for each in readings if each]

    def finish(self) -> None:
        """Wait for the slow readings that read() has started."""
        for readers in self._slow.values():
            for each in readers:
                each.finish()
