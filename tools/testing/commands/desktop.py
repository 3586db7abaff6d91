# SPDX-License-Identifier: GPL-2.0-only
# Needs: @guest e2fsprogs fakeroot
"""Boots a desktop beside the panels, three times from one disk."""

import re
import subprocess
import textwrap
from pathlib import Path

from vm import desktop, host, report, stock, systemd
from vm.guest import Guest


def enabled(folder: Path, *requests: str) -> list[str]:
    """The overlays that "tiny-oled enable" gives the firmware."""
    config = folder / "config.txt"
    config.write_text("")
    for request in requests:
        subprocess.run([host.PROJECT / "tools/tiny-oled/tiny-oled", "enable",
                        *request.split(), "--config", config], check=True,
                       capture_output=True)
    return re.findall(r"^dtoverlay=(.+)", config.read_text(), re.M)


def recipe(name: str) -> str:
    manual = host.PROJECT / "Documentation/user/color-programs.rst"
    return textwrap.dedent(re.findall(
        rf"\.\. recipe: {name}\n\n::\n\n((?:    .*\n)+)",
        manual.read_text())[0])


def main() -> int:
    target = stock.get()
    modules = [*stock.modules(target, with_charlcd=True),
               desktop.monitor(target)]
    total = report.Tally()
    with Guest(target, modules, []) as guest:
        folder = guest.scratch
        disk = systemd.make_disk(systemd.make_root(
            folder, "desktop", desktop.PACKAGES, desktop.FILES, desktop.LINKS),
            target, modules)
        for name, overlays, first in (
                ("after_enable", enabled(
                    folder, "nhd-1.69-160128b brightness=20",
                    "nhd-0216aw i2c"), ""),
                ("written_by_hand",
                 ["ssd1333-spi,brightness=20", "us2066-i2c"], "modprobe vkms"),
                ("asked_for", enabled(
                    folder, "nhd-1.69-160128b desktop console"),
                 "modprobe vkms")):
            total.add(systemd.boot(guest, disk, "desktop", name, overlays,
                                   first, files={"labwc": recipe("labwc")})[0])
    return report.conclude(total)
