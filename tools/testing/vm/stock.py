# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own arm64 kernel, which needs no long build."""

from pathlib import Path

from . import headers, host, kernel, project
from .debian import Archive

# Our modules need no BTF, and making it would need more tools.
NO_BTF = "CONFIG_DEBUG_INFO_BTF_MODULES="


def _unpack(root: Path) -> None:
    package = headers.listed((), "arm64", "arm64")[0]
    headers.unpack((), "arm64", package, root)
    # This image comes with the headers, and the signed one later.
    Archive().unpack([f"{package.replace('headers', 'image')}-unsigned"], root)


def get() -> kernel.Kernel:
    root = host.cached(host.CACHE / "trees/stock", _unpack)
    build, = root.glob("usr/src/linux-headers-*-arm64")
    headers.relocate(root)
    image, = root.glob("boot/vmlinuz-*")
    return kernel.Kernel("stock", build, image, root / "lib/modules")


def charlcd_source() -> Path:
    return host.cached(
        host.CACHE / "trees/charlcd",
        lambda into: kernel.unpack_source(
            "6.12", into, "drivers/auxdisplay/charlcd.c",
            "drivers/auxdisplay/charlcd.h")) / "drivers/auxdisplay"


def modules(target: kernel.Kernel, with_charlcd: bool) -> list[Path]:
    """Our modules. Debian leaves charlcd out, so it is built from source."""
    options = [NO_BTF]
    if not with_charlcd:
        return project.modules(target, "", [*options, "KCFLAGS=-g0"])

    core = charlcd_source()
    with host.locked(core):
        (core / "Kbuild").write_text(
            "obj-m := charlcd.o\nccflags-y := -DCONFIG_CHARLCD_BL_FLASH\n")
        host.run([*kernel.MAKE, "-C", target.build, f"M={core}", *options,
                  "modules"], step="Building charlcd")
    return [core / "charlcd.ko", *project.modules(target, "-charlcd", [
        *options, "KCFLAGS=-g0 -DCONFIG_CHARLCD_MODULE=1",
        f"KBUILD_EXTRA_SYMBOLS={core}/Module.symvers"])]
