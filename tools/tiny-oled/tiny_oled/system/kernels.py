# SPDX-License-Identifier: GPL-2.0-only
"""The installed kernels: their headers, and our modules for them."""
import re
from dataclasses import dataclass
from pathlib import Path

from ..files import read_text

# dkms.conf looks here too: KERNEL.log is the log of a build that failed.
STATE = "var/lib/tiny-oled"
DKMS_TREE = "var/lib/dkms/tiny-oled"


def userland_bits(root: Path) -> int:
    """From an ELF header, since uname speaks only of the kernel."""
    with open(root / "bin/ls", "rb") as program:
        return 32 if program.read(5) == b"\x7fELF\x01" else 64


@dataclass(frozen=True)
class Kernel:
    release: str
    root: Path = Path("/")

    @property
    def directory(self) -> Path:
        return self.root / "lib/modules" / self.release

    @property
    def headers(self) -> Path:
        return self.directory / "build"

    @property
    def has_headers(self) -> bool:
        return (self.headers / "include").is_dir()

    @property
    def failure_log(self) -> Path:
        return self.root / STATE / f"{self.release}.log"

    @property
    def dkms_version(self) -> str:
        """Of the modules that DKMS has installed for it, if any."""
        # DKMS links kernel-RELEASE-ARCH to VERSION/RELEASE/ARCH.
        for link in (self.root / DKMS_TREE).glob("kernel-*"):
            if link.resolve().parent.name == self.release:
                return link.resolve().parents[1].name
        return ""

    @property
    def has_dkms_build(self) -> bool:
        return bool(self.dkms_version)

    def offers(self, module: str) -> bool:
        listed = "\n".join(read_text(self.directory / name)
                           for name in ("modules.dep", "modules.builtin"))
        return f"/{module}.ko" in listed

    @property
    def is_too_wide(self) -> bool:
        """Whether it is a 64-bit kernel on a 32-bit system."""
        return (bool(re.search(r"-(v8|2712|arm64)\b", self.release))
                and userland_bits(self.root) == 32)

    @property
    def headers_package(self) -> str:
        """Empty if there is none to be had."""
        if self.is_too_wide:
            return ""
        if match := re.search(r"-(rpi-.+)", self.release):
            # The package without a version follows kernel upgrades.
            return f"linux-headers-{match[1]}"
        return f"linux-headers-{self.release}" * (self.release[-1] != "+")

    def headers_cure(self) -> str:
        if self.is_too_wide:
            return ("A 32-bit system cannot build modules for this 64-bit "
                    "kernel. Install the 64-bit Raspberry Pi OS; or, on a Pi "
                    "4 with Bookworm or on an older Pi, put arm_64bit=0 in "
                    "config.txt and reboot.")
        if "-rpi-" in self.release:
            return (f"Run 'sudo apt install {self.headers_package}'. If that "
                    "brings a newer kernel, reboot.")
        if not self.headers_package:
            return ("There is no package of headers for this kernel. If you "
                    "have run rpi-update, go back to the packaged kernel.")
        return f"Run 'sudo apt install {self.headers_package}'."


def installed(root: Path = Path("/")) -> list[Kernel]:
    """The installed kernels, ignoring folders left behind by removed ones."""
    kernels = [Kernel(path.name, root)
               for path in sorted((root / "lib/modules").glob("*"))]
    return [kernel for kernel in kernels
            if kernel.has_headers or (kernel.directory / "kernel").is_dir()]
