# SPDX-License-Identifier: GPL-2.0-only
"""Our panels in the running system, as sysfs shows them."""
import os
import stat
from pathlib import Path
from typing import NamedTuple

from ..config import places
from ..config.catalog import CONTROLLERS, PANELS, lookup_panel
from ..config.places import Place
from ..errors import NotFoundError, did_you_mean
from ..files import read_text
from .tree import bus_node

DEFAULT_VARIABLE = "TINY_OLED_PANEL"
# The start of a virtual panel's name, and its kind of bus
VIRTUAL = "virtual"


def _children(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def _device_number(node: Path) -> str | None:
    """As a "dev" file in sysfs spells it."""
    try:
        about = node.stat()
    except OSError:
        return None
    return (f"{os.major(about.st_rdev)}:{os.minor(about.st_rdev)}"
            if stat.S_ISCHR(about.st_mode) else None)


class Device(NamedTuple):
    root: Path
    path: Path
    bus_type: str
    controller: str
    model: str

    @property
    def name(self) -> str:
        """The bus address: spi0.0 or 1-003c."""
        return self.path.name

    @property
    def module(self) -> str:
        """One driver serves all colour controllers."""
        return f"{'us2066' if self.is_text else 'ssd1333'}-{self.bus_type}"

    @property
    def driver(self) -> Path:
        """The driver's sysfs folder, present once the module is loaded."""
        return self.root / "sys/bus" / self.bus_type / "drivers" / self.module

    @property
    def is_text(self) -> bool:
        return self.controller == "us2066"

    @property
    def is_bound(self) -> bool:
        return (self.path / "driver").exists()

    @property
    def binding(self) -> int | None:
        """A number that changes when the driver takes the panel anew."""
        try:
            return (self.path / "backlight" / self.name).stat().st_ino
        except OSError:
            return None

    @property
    def is_taken_by_drm(self) -> bool:
        """Whether a DRM program's picture hides that of the framebuffer."""
        return read_text(self.path / "fbdev_shown") == "0"

    @property
    def node(self) -> Path | None:
        """The file that a picture or a text is written to."""
        if self.is_text:
            # While the driver starts, it makes the device before "rows".
            ready = all((self.path / name).exists()
                        for name in (f"misc/{self.name}-text", "rows"))
            return self.root / f"dev/us2066-{self.name}" if ready else None
        for framebuffer in _children(self.path / "graphics"):
            return self.root / "dev" / framebuffer.name
        return None

    @property
    def _numbers(self) -> list[str]:
        """The "major:minor" of each device node, the one to draw on first."""
        folders = [*_children(self.path / "misc"), self.path / "lcd",
                   *_children(self.path / "graphics"),
                   *_children(self.path / "drm")]
        return [number for folder in folders
                if (number := read_text(folder / "dev"))]

    def is_lcd(self, node: Path) -> bool:
        """Whether that file is /dev/lcd, under any name, and is this module"""
        return _device_number(node) == read_text(self.path / "lcd/dev")

    def _node_with(self, number: str) -> Path | None:
        return next((each for folder in ("dev", "dev/tiny-oled")
                     for each in _children(self.root / folder)
                     if _device_number(each) == number), None)

    @property
    def reachable_node(self) -> Path | None:
        """What this process can write to, if it has the right to.

        A container has only the device nodes that it was given, perhaps under
        other names. Unless it is told otherwise, its /sys is read-only.
        """
        node, numbers = self.node, self._numbers
        if not node or not numbers or _device_number(node) == numbers[0]:
            return node
        if (found := self._node_with(numbers[0])) or not self.is_text:
            return found
        if not os.statvfs(self.path / "text").f_flag & os.ST_RDONLY:
            return self.path / "text"
        return self._node_with(numbers[-1])

    @property
    def stable_name(self) -> Path:
        kind = "text" if self.is_text else "fb"
        return self.root / "dev/tiny-oled" / f"{self.name}-{kind}"

    @property
    def address(self) -> int:
        return int(self.name.replace(".", "-").rpartition("-")[2], 16)

    def is_at(self, place: Place) -> bool:
        """Compare device-tree nodes: Linux may number the buses otherwise."""
        bus = bus_node(self.root, place.bus)
        return (bus is not None and self.address == place.address
                and (self.path / "of_node").resolve().parent == bus.resolve())

    def answers_to(self, word: str) -> bool:
        """Takes a model, a place, or the path of a file of the device."""
        if "/" in word and os.path.exists(word):
            if (_device_number(Path(word)) in self._numbers
                    or Path(word).resolve().is_relative_to(
                        self.path.resolve())):
                return True
        if panel := lookup_panel(word):
            return panel.name == self.model
        spot, own = places.parse(word), places.parse(self.name)
        if not spot or not own:
            return word.lower() == self.model
        return (spot.holds(Place(own.bus, self.address, own.is_spi))
                or spot.address in (None, self.address)
                and self.is_at(Place(spot.bus, self.address, spot.is_spi)))


def _compatibles(path: Path) -> list[str]:
    """The device's "compatible" strings.

    Docker hides the device tree, so fall back on uevent. A device created
    through I2C's new_device file has only a name.
    """
    if listed := read_text(path / "of_node/compatible"):
        return listed.split("\0")
    name = read_text(path / "name")
    return ([line.partition("=")[2]
             for line in read_text(path / "uevent").splitlines()
             if line.startswith("OF_COMPATIBLE_") and "," in line]
            or [CONTROLLERS.get(name, f",{name}")])


def _identify(path: Path) -> tuple[str, str] | None:
    """The controller and the model, if the device is one of ours."""
    compatibles = _compatibles(path)
    model = compatibles[0].partition(",")[2]
    for panel in PANELS:
        if panel.name == model and panel.key != "generic":
            return panel.controller, model
    for chip, compatible in CONTROLLERS.items():
        if compatible in compatibles:
            return chip, chip if compatible == compatibles[0] else model
    return None


def find(root: Path = Path("/")) -> list[Device]:
    return [Device(root, path, bus_type, *identity)
            for bus_type in ("spi", "i2c")
            for path in _children(root / "sys/bus" / bus_type / "devices")
            if (identity := _identify(path))]


def named(root: Path, name: str) -> Device | None:
    """The working panel at a bus address such as spi0.0, if there is one."""
    return next((each for each in find(root)
                 if each.name == name and each.node), None)


def choose(root: Path, word: str | None) -> list[Device]:
    """Those that a word names, or else the user's default, or else all.

    There is at least one. "All" leaves out what a container was not given.
    """
    present = find(root)
    if not present:
        model = lookup_panel((word or "").rpartition(":")[2]) or PANELS[0]
        raise NotFoundError("no panel is present. 'tiny-oled status' says "
                            "why. To do without one, set TINY_OLED_PANEL="
                            f"{VIRTUAL}:{model.name}")
    source = "" if word else f" (from {DEFAULT_VARIABLE})"
    word = word or os.environ.get(DEFAULT_VARIABLE)
    if not word:
        return [each for each in present
                if each.reachable_node or not each.node] or present
    chosen = [each for each in present if each.answers_to(word)]
    if not chosen:
        names = [name for each in present for name in (each.name, each.model)]
        raise NotFoundError(f"no panel is called {word!r}{source}. "
                            f"{did_you_mean(word, names)}Choose from: "
                            + ", ".join(each.name for each in present))
    return chosen


def only(choices: list[Device]) -> Device:
    """Pick one panel, preferring working, then colour. Raises on a tie."""
    choices = [each for each in choices if each.node] or choices
    choices = [each for each in choices if not each.is_text] or choices
    if len(choices) > 1:
        raise NotFoundError("there are several panels. Name one of them: "
                            + ", ".join(f"{each.name} ({each.model})"
                                        for each in choices))
    return choices[0]


def hdmi_is_first(root: Path = Path("/")) -> bool:
    """False if /dev/fb0 is a display that is neither HDMI's nor a panel."""
    return read_text(root / "sys/class/graphics/fb0/name") in (
        "", "vc4drmfb", "simple", "BCM2708 FB", "ssd1333drmfb")
