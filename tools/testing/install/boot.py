# SPDX-License-Identifier: GPL-2.0-only
"""Boots a root's kernel with what was installed there, and with real udev."""

import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from tiny_oled.config.catalog import OVERLAYS
from tiny_oled.draw import pattern
from tiny_oled.system.boot import Boot
from vm import host, pictures, project
from vm.guest import Guest
from vm.kernel import Kernel

from . import methods
from .check import contains, equal
from .root import Root

# guest.sh wires these up.
REQUESTS = ("nhd-1.69-160128b rotate=90",
            "nhd-0.6-6464g i2c reset_pin=22",
            "nhd-0420cw spi1-1",
            "nhd-0216aw addr=0x3d no_reset")
USERLAND = ("coreutils", "dash", "grep", "gzip", "kmod", "python3", "sed",
            "udev", "util-linux")


def _simulator(root: Root, release: str) -> list[Path]:
    root.run(f"rm -rf /srv/sim && cp -a {methods.ORIGIN} /srv/sim && "
             f"make -s -j{host.JOBS} -C /lib/modules/{release}/build "
             f"M=/srv/sim {' '.join(project.SIMULATOR)} usable= modules")
    return [*(root / "srv/sim/tools").rglob("*.ko")]


def _system(root: Root, release: str, files: Sequence[str],
            folder: Path) -> None:
    """Debian's arm64 programs, and over them what the root has installed."""
    userland = root.archive.tree("udev", USERLAND, with_depends=True)
    host.run(["cp", "-a", userland, folder])
    modules = f"/usr/lib/modules/{release}"
    (folder / f"usr/src/linux-headers-{release}/include").mkdir(parents=True)
    installed = [name for name in files
                 if (root / name).is_symlink() or (root / name).is_file()]
    # Compiling Python's library would take the guest most of its time.
    byte_code = root.run("find /usr/lib/python3.* -name __pycache__").split()
    copied = [*installed, *byte_code, modules, "/boot/firmware",
              "/var/lib/dkms", "/etc/passwd", "/etc/group"]
    host.run(["cp", "-a", "--parents", "-t", folder,
              *(name.lstrip("/") for name in copied)], cwd=root.path)
    shutil.copy(Path(__file__).with_name("guest.sh"), folder)


def _overlay_lines(root: Root) -> list[str]:
    """Stands in for the firmware. Simulated buses have no pins to set up."""
    def source(folder: Path, name: str) -> str:
        return host.run(["dtc", "-q", "-I", "dtb", "-O", "dts",
                         folder / f"{name}.dtbo"])

    # The machine applies the work tree's overlays: these must be the same.
    built = project.overlays()
    for name in OVERLAYS:
        equal(source(root / "boot/firmware/overlays", name),
              source(built, name))
    config = Boot.find(root.path).config()
    return [",".join([each.name, *each.words]) for each in config.panels]


def _check_glass(file: Path, rows: Sequence[Sequence[pattern.Color]]) -> None:
    wanted = bytes(level for row in rows for color in row for level in color)
    found = pictures.light(file)
    equal(found.size, (len(rows[0]), len(rows)))
    equal(sum(abs(a - b) > 6 for a, b in zip(found.tobytes(), wanted)), 0)


def _check_results(results: Path) -> None:
    def read(name: str) -> str:
        return (results / name).read_text()

    contains(read("status-before-udev"), "BROKEN module")
    *links, advice = read("status").splitlines()
    equal([line.split()[0] for line in links],
          ["ok"] * (2 + 4 * len(REQUESTS)))
    contains(advice, "tiny-oled tune")
    equal(read("names").split(),
          ["1-003c-card", "1-003c-fb", "1-003d-text", "spi0.0-card",
           "spi0.0-fb", "spi1.1-text"])
    equal(read("names-unbound").split(),
          ["1-003c-card", "1-003c-fb", "1-003d-text"])
    contains(read("status-unbound"), "BROKEN probe")
    for name in ("test-as-stranger", "lcd-as-stranger"):
        contains(read(name), "Permission denied")

    _check_glass(results / "big.ppm", [*zip(*pattern.picture(128, 160))][::-1])
    _check_glass(results / "small.ppm", pattern.picture(64, 64))
    equal(read("four.txt"), pattern.text(20, 4) + "\n")
    equal(read("two.txt"), pattern.text(16, 2) + "\n")


def check(root: Root, release: str, files: Sequence[str]) -> None:
    kernel = Kernel(release, root / f"usr/src/linux-headers-{release}",
                    root / f"boot/vmlinuz-{release}",
                    root / f"usr/lib/modules/{release}/kernel")
    lines = _overlay_lines(root)
    with tempfile.TemporaryDirectory(dir=host.WORK) as scratch, \
            Guest(kernel, _simulator(root, release), []) as guest:
        system, results = Path(scratch, "debian"), Path(scratch, "results")
        _system(root, release, files, system)
        results.mkdir()
        output, log = guest.run(
            "sh /debian/guest.sh", overlays=lines,
            shares={"debian": system, "results": results})
        root.note(output + log)
        _check_results(results)
