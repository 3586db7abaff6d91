# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: plugs in the simulated panels, and looks at them."""
import contextlib
import io
import math
import os
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from unittest import mock

from PIL import Image, ImageChops
from tiny_oled.cli.main import main

SIM = Path("/sys/kernel/debug/oled-sim")
BIG, SMALL, TWO, FOUR = "spi0.0", "spi0.1", "1-003c", "1-003d"
# As PYTHON in vm/suites.py describes them to the kernel
WIRING = {BIG: "glass=nhd-1.69-160128b bus=spi0 cs=0 dc=24 reset=25",
          SMALL: "glass=nhd-0.6-6464g bus=spi0 cs=1 dc=5 reset=6",
          TWO: "glass=nhd-0216aw bus=i2c1 addr=0x3c reset=23",
          FOUR: "glass=nhd-0420cw bus=i2c1 addr=0x3d"}
PATIENCE = float(os.environ.get("PATIENCE", 30))


def sysfs(name: str) -> Path:
    return Path("/sys/bus", "spi" if "." in name else "i2c", "devices", name)


def figures(name: str, file: str) -> dict[str, str]:
    return dict(line.split(" ", 1) for line in
                (SIM / "panels" / name / file).read_text().splitlines())


def is_lit(name: str) -> bool:
    return figures(name, "state")["lit"] == "1"


def glass(name: str, upright: bool = True) -> Image.Image:
    image = Image.open(io.BytesIO((SIM / "panels" / name / "glass")
                                  .read_bytes()))
    return image.rotate(-90 * (upright and name == BIG), expand=True)


def rows(name: str) -> str:
    lines = (SIM / "panels" / name / "text").read_text().splitlines()
    return "\n".join(map(str.rstrip, lines)).rstrip()


def comes_back(name: str, meanwhile: Callable[[], object] = dict) -> None:
    """Unbinds the driver and binds it again, as "enable --now" makes it do."""
    driver = (sysfs(name) / "driver").resolve()
    (driver / "unbind").write_text(name)
    meanwhile()
    (driver / "bind").write_text(name)


def light(name: str, upright: bool = True) -> Image.Image:
    """The sRGB value of each pixel's light, at full brightness"""
    def value(part: float) -> int:
        return round(255 * (12.92 * part if part < 0.0031308
                            else 1.055 * math.pow(part, 1 / 2.4) - 0.055))

    state = figures(name, "state")
    pulses = [[*map(int, state[f"pulses_{color}"].split())]
              for color in ("red", "green", "blue")]
    return glass(name, upright).point([
        value(each[level >> 2] / each[-1])
        for each in pulses for level in range(256)])


def are_alike(one: Image.Image, other: Image.Image) -> bool:
    """The driver rounds in its own way, so it may be one off."""
    return max(ImageChops.difference(one, other).tobytes()) <= 1


class OnTheBoard(unittest.TestCase):
    def setUp(self) -> None:
        if not (SIM / "panels" / BIG).exists():
            for name, wiring in WIRING.items():
                (SIM / "plug").write_text(f"{name} {wiring}")
            # The guest's own root has the modules, and modprobe.
            self.assertEqual(os.system(
                "/proc/1/root/bin/busybox chroot /proc/1/root /bin/modprobe "
                "-a ssd1333-spi us2066-i2c"), 0)

    def tearDown(self) -> None:
        for name in WIRING:
            self.assertEqual(figures(name, "state")["violations"], "0", name)

    def comes_to(self, look: Callable[[], object], wanted: object) -> None:
        deadline = time.monotonic() + PATIENCE
        while look() != wanted and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertEqual(look(), wanted)

    def shows(self, name: str, image: Image.Image,
              upright: bool = True) -> None:
        self.comes_to(lambda: are_alike(light(name, upright), image), True)

    def command(self, *words: str, status: int = 0) -> str:
        with contextlib.redirect_stderr(io.StringIO()) as said, mock.patch(
                "signal.signal"), contextlib.redirect_stdout(said):
            code = main(words)
        self.assertEqual(code, status, said.getvalue())
        return " ".join(said.getvalue().split())
