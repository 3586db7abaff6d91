# SPDX-License-Identifier: GPL-2.0-only
"""Changes the running system, through the Pi's own dtoverlay program."""
import re
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from ..config.catalog import OVERLAYS
from ..config.entry import Entry
from ..config.places import Place
from ..errors import Refusal
from ..files import read_text
from . import devices
from .devices import Device
from .tree import bus_node

_PROBE_SECONDS = 5

# An overlay's name, then its parameters
Command = tuple[str, ...]


class NeedsReboot(Exception):
    """Nothing has been changed, for this reason."""


def _dtoverlay(*arguments: str) -> str:
    done = subprocess.run(["dtoverlay", *arguments], text=True,
                          errors="replace", stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        raise Refusal(f"'dtoverlay {' '.join(arguments)}' failed: "
                      + (done.stdout.strip("* \n") or "it gave no reason"))
    return done.stdout


def loaded() -> list[Command]:
    """What has been applied since the boot, in order."""
    if not shutil.which("dtoverlay"):
        raise NeedsReboot("the dtoverlay program, from the package "
                          "raspi-utils, is missing")
    try:
        listing = _dtoverlay("-l")
    except Refusal as refusal:
        raise NeedsReboot(str(refusal)) from None
    return [tuple(word.strip("\0").removesuffix("=true")
                  for word in line.split())
            for line in re.findall(r"^\d+: +(\S.*)", listing, re.M)]


def entry_of(command: Command) -> Entry | None:
    return Entry(command[0], command[1:]) if command[0] in OVERLAYS else None


def device_at(root: Path, place: Place) -> Device | None:
    return next((each for each in devices.find(root) if each.is_at(place)),
                None)


def panels_at(root: Path, places: Sequence[Place]) -> list[Command]:
    """The overlays whose removal frees these places."""
    found = {command: entry.place for command in loaded()
             if (entry := entry_of(command)) and entry.place in places}
    for place in places:
        if place not in found.values() and device_at(root, place):
            raise NeedsReboot(f"the panel on {place} was set up at boot, and "
                              "only a reboot can change it")
    return list(found)


def bus_setup(root: Path, entry: Entry) -> list[Command]:
    """The Pi's overlay for the panel's bus, if that has yet to be applied."""
    place = entry.place
    node = bus_node(root, place.bus)
    if not node:
        raise NeedsReboot(f"the running system has no bus {place.bus}")
    if not place.is_spi:
        return []
    if place.bus != "spi0" and read_text(node / "status") == "disabled":
        return [(f"{place.bus}-{place.address + 1}cs",)]
    gpios = node / "cs-gpios"
    if gpios.exists() and len(gpios.read_bytes()) // 12 <= place.address:
        raise NeedsReboot(f"{place.bus} is running without chip select "
                          f"{place.address}")
    return []


def keeps_its_clock(root: Path, entry: Entry) -> bool:
    """Whether speed= must wait for a reboot.

    An I2C controller reads its clock setting only when it starts.
    """
    node = bus_node(root, entry.place.bus)
    speed = entry.number("speed")
    if not node or not speed or entry.place.is_spi:
        return False
    clock = node / "clock-frequency"
    return (read_text(node / "status") != "disabled" and not (
        clock.exists() and int.from_bytes(clock.read_bytes()) == speed))


def needs_new_dtoverlay(commands: Sequence[Command]) -> str:
    """The first parameter that deletes a property, or else "".

    A dtoverlay program from before March 2025 cannot apply those.
    """
    return next((word for command in commands for word in command[1:]
                 if re.fullmatch(r"no_reset|i2c[2-6]|i2c-path=.*", word)), "")


def _remove(command: Command) -> None:
    # Two panels may have overlays of one name, so this goes by the number.
    _dtoverlay("-r", str(loaded().index(command)))


def swap(old: Sequence[Command], new: Sequence[Command]) -> None:
    """After a failure, puts back what it can."""
    before = loaded()
    try:
        for command in reversed(old):
            _remove(command)
        for command in new:
            _dtoverlay(*command)
    except Refusal as refusal:
        try:
            for command in reversed(loaded()):
                if command not in before:
                    _remove(command)
            for command in before:
                if command not in loaded():
                    _dtoverlay(*command)
        except Refusal as second:
            raise Refusal(f"{refusal}\nThen {second}") from None
        raise


def wait_until(find: Callable[[], Device | None]) -> Device | None:
    """Wait for udev to load the module, and to set names and permissions."""
    deadline = time.monotonic() + _PROBE_SECONDS
    while True:
        if shutil.which("udevadm"):
            subprocess.run(["udevadm", "settle", "--timeout=20"],
                           capture_output=True)
        device = find()
        if device and device.node or time.monotonic() > deadline:
            return device
        time.sleep(0.1)
