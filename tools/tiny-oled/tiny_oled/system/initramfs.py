# SPDX-License-Identifier: GPL-2.0-only
"""Rebuilds each initramfs that holds our modules.

With MODULES=dep, initramfs-tools takes in the driver of every backlight. Such
a copy is loaded first, whatever has been installed or removed since.
"""
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from .kernels import Kernel

_OURS = re.compile(r"/(ssd1333|us2066)(-spi|-i2c)?\.ko\b")


def _output(*command: str | Path) -> str:
    return subprocess.run(command, stdin=subprocess.DEVNULL, text=True,
                          errors="replace", stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT).stdout


def _image(kernel: Kernel) -> Path:
    return Path(f"/boot/initrd.img-{kernel.release}")


def holds_our_modules(kernel: Kernel) -> bool:
    lister = shutil.which("lsinitramfs") or shutil.which("lsinitrd")
    return bool(lister and _image(kernel).exists()
                and _OURS.search(_output(lister, _image(kernel))))


def refresh(kernels: list[Kernel]) -> Iterator[str]:
    """Yields what the user is to be told."""
    for kernel in filter(holds_our_modules, kernels):
        image = _image(kernel)
        yield f"rebuilding {image}, which holds older modules"
        before = image.stat().st_mtime_ns
        said = _output("sh", "-c", 'update-initramfs -u -k "$1"', "-",
                       kernel.release)
        # update-initramfs exits with 0 even if it is configured to do nothing,
        # so check that the file has changed.
        if not image.exists() or image.stat().st_mtime_ns == before:
            yield (f"warning: {image} still holds the older modules, so they "
                   "will be loaded at boot. Run 'sudo update-initramfs -c -k "
                   f"{kernel.release}'.\n"
                   + said.strip())
