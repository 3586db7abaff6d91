# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root file system: busybox, modules and an init."""

import gzip
import lzma
import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from . import host
from .debian import Archive
from .kernel import Kernel

# Beside what our modules depend on; each if the kernel has it as a module.
WANTED = ("virtio_mmio", "9p", "9pnet_virtio", "spidev", "i2c_dev", "hd44780",
          "fb_ssd1351", "panel_mipi_dbi", "vgem", "ssd130x", "virtio_blk",
          "crc32c_generic", "ext4", "virtio_console")


def _name(path: Path) -> str:
    return path.name.partition(".ko")[0].replace("-", "_")


def _read(path: Path) -> bytes:
    if path.suffix == ".xz":
        return lzma.decompress(path.read_bytes())
    if path.suffix == ".gz":
        return gzip.decompress(path.read_bytes())
    return path.read_bytes()


def install_modules(target: Kernel, ours: Sequence[Path], root: Path) -> None:
    """Puts our modules, WANTED and all that they need under root."""
    known = {_name(path): path
             for path in [*target.modules.rglob("*.ko"),
                          *target.modules.rglob("*.ko.[xg]z"), *ours]}
    folder = root / "lib/modules" / target.release
    folder.mkdir(parents=True)
    waiting = [*map(_name, ours), *WANTED]
    while waiting:
        path = known.pop(waiting.pop().replace("-", "_"), None)
        if path:
            data = _read(path)
            (folder / f"{_name(path)}.ko").write_bytes(data)
            for names in re.findall(rb"\0depends=([\w,-]+)\0", data):
                waiting += names.decode().split(",")
    host.run(["depmod", "-b", root, target.release])


def build(target: Kernel, ours: Sequence[Path], folder: Path) -> Path:
    busybox = Archive(arch=target.arch.debian).tree(
        "busybox", ["busybox-static"]) / "bin/busybox"
    root = host.fresh(folder / "root")
    for name in ("bin", "dev", "proc", "sys", "tmp"):
        (root / name).mkdir()
    shutil.copy(busybox, root / "bin")
    shutil.copy(host.TESTING / "guest/init", root)
    install_modules(target, ours, root)
    archive = folder / "initramfs.cpio"
    host.run(["sh", "-c", 'find . | cpio -o -H newc -R 0:0 > "$1"', "-",
              archive], cwd=root)
    return archive
