# SPDX-License-Identifier: GPL-2.0-only
"""Our panels in the running system, as sysfs shows them."""
from dataclasses import dataclass
from pathlib import Path

from ..config import places
from ..config.catalog import CONTROLLERS, PANELS, lookup_panel
from ..config.places import Place
from ..errors import Refusal, did_you_mean
from ..files import read_text
from .tree import bus_node


@dataclass(frozen=True)
class Device:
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
        """There once the module is loaded."""
        return self.root / "sys/bus" / self.bus_type / "drivers" / self.module

    @property
    def is_text(self) -> bool:
        return self.controller == "us2066"

    @property
    def is_bound(self) -> bool:
        return (self.path / "driver").exists()

    @property
    def node(self) -> Path | None:
        """The file that a picture or a text is written to."""
        if self.is_text:
            text = self.path / "text"
            return text if text.exists() else None
        for framebuffer in self.path.glob("graphics/fb*"):
            return self.root / "dev" / framebuffer.name
        return None

    @property
    def stable_name(self) -> Path:
        kind = "text" if self.is_text else "fb"
        return self.root / "dev/tiny-oled" / f"{self.name}-{kind}"

    @property
    def address(self) -> int:
        return int(self.name.replace(".", "-").rpartition("-")[2], 16)

    def is_at(self, place: Place) -> bool:
        """Goes by the tree, since bus numbers need not match their names."""
        bus = bus_node(self.root, place.bus)
        return (bus is not None and self.address == place.address
                and (self.path / "of_node").resolve().parent == bus.resolve())

    def answers_to(self, word: str) -> bool:
        if panel := lookup_panel(word):
            return panel.name == self.model
        spot, own = places.parse(word), places.parse(self.name)
        if not spot or not own:
            return word.lower() == self.model
        return (spot.holds(Place(own.bus, self.address, own.is_spi))
                or spot.address in (None, self.address)
                and self.is_at(Place(spot.bus, self.address, spot.is_spi)))


def _identify(path: Path) -> tuple[str, str] | None:
    """The controller and the model, if the device is one of ours."""
    # A device from new_device has only a name.
    name = read_text(path / "name")
    compatibles = (read_text(path / "of_node/compatible")
                   or CONTROLLERS.get(name, f",{name}")).split("\0")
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
            for path in sorted(root.glob(f"sys/bus/{bus_type}/devices/*"))
            if (identity := _identify(path))]


def choose(root: Path, word: str | None) -> list[Device]:
    """Those that a word names, or all. There is at least one."""
    present = find(root)
    if not present:
        raise Refusal("no panel is present. 'tiny-oled status' says why")
    chosen = [each for each in present if not word or each.answers_to(word)]
    if not chosen:
        names = [name for each in present for name in (each.name, each.model)]
        raise Refusal(f"no panel is called {word!r}. "
                      f"{did_you_mean(word or '', names)}Choose from: "
                      + ", ".join(each.name for each in present))
    return chosen


def hdmi_is_first(root: Path = Path("/")) -> bool:
    """False if /dev/fb0 is a display that is neither HDMI's nor a panel."""
    return read_text(root / "sys/class/graphics/fb0/name") in (
        "", "vc4drmfb", "simple", "BCM2708 FB", "ssd1333drmfb")
