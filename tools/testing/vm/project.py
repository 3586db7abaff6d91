# SPDX-License-Identifier: GPL-2.0-only
"""Builds this project for a guest. Nothing is written to the checkout."""

import contextlib
import json
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import host, kernel
from .debian import Archive

KBUILD_INPUTS = ("VERSION", "Kbuild", "Kconfig", "Makefile", "drivers",
                 "kunit", "tools/testing/sim", "tools/testing/guest/module")
SIMULATOR = ("CONFIG_OLED_MODEL=m", "TINY_OLED_SIM=m")
SUITES = ("DRM_SSD1333_KUNIT_TEST", "US2066_KUNIT_TEST",
          "OLED_MODEL_KUNIT_TEST")
SOURCE_SUFFIXES = ("", ".c", ".h", ".sh", ".include", ".mk")


def stage(into: Path) -> Path:
    """Mirrors the kernel-side sources, touching only those that changed."""
    sources = {
        str(path.relative_to(host.PROJECT))
        for top in KBUILD_INPUTS
        for path in [host.PROJECT / top, *(host.PROJECT / top).rglob("*")]
        if path.is_file() and path.suffix in SOURCE_SUFFIXES
        and not path.name.endswith((".mod.c", "-unit.c"))}
    manifest = into / "staged.json"
    if manifest.exists() and set(json.loads(manifest.read_text())) - sources:
        host.fresh(into)
    for name in sources:
        old, new = into / name, host.PROJECT / name
        if not old.exists() or old.read_bytes() != new.read_bytes():
            old.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(new, old)
    manifest.write_text(json.dumps(sorted(sources)))
    return into


def _graft(tree: Path) -> None:
    """A kernel tree with this project in it, as Documentation/ describes."""
    host.run(["cp", "-al", f"{kernel.source('6.12')}/.", tree])
    for name, line in (("Kconfig", 'source "drivers/tiny-oled/Kconfig"'),
                       ("Makefile", "obj-y += tiny-oled/")):
        file = tree / "drivers" / name
        text = file.read_text()
        file.unlink()   # It is a link to the original.
        file.write_text(f"{text}{line}\n")


@contextlib.contextmanager
def in_a_kernel_tree() -> Iterator[Path]:
    tree = host.cached(host.CACHE / "source/6.12-grafted", _graft)
    with host.locked(tree):
        stage(tree / "drivers/tiny-oled")
        yield tree


def module_tree(target: kernel.Kernel, variant: str) -> Path:
    return host.WORK / "modules" / (target.name + variant)


def build(target: kernel.Kernel, variant: str,
          options: Sequence[str]) -> list[Path]:
    tree = module_tree(target, variant)
    # A kernel of the user's own may warn of more, and so may a planted bug.
    lenient = target.name not in kernel.RECIPES or "PLANTED" in os.environ
    strict = [] if lenient else ["KCFLAGS=-Werror"]
    with host.locked(tree):
        stage(tree)
        output = host.run(
            [*target.arch.make, "-s", "-C", target.build, f"M={tree}", "W=1",
             *strict, *options, "modules"],
            step=f"Building the modules for {target.release}")
    print(output, end="")
    return [(tree / line).with_suffix(".ko")
            for line in (tree / "modules.order").read_text().split()]


def modules(target: kernel.Kernel, variant: str = "",
            options: Sequence[str] = ()) -> list[Path]:
    """The drivers, the simulator and, if the kernel has KUnit, the suites."""
    suites = SUITES if target.has("KUNIT") else ()
    return build(target, variant, [
        *SIMULATOR, *options, *(f"CONFIG_{name}=m" for name in suites)])


def overlays() -> Path:
    folder = host.WORK / "overlays"
    host.run(["make", "-C", host.PROJECT / "overlays", f"O={folder}"])
    return folder


def dtparam() -> Path:
    """The host's build of the program that applies overlay parameters."""
    sources = sorted((host.TESTING / "dtparam").glob("*.[ch]"))
    key = host.digest(*(source.read_text() for source in sources))
    return host.cached(
        host.CACHE / "tools" / f"dtparam-{key}",
        lambda folder: host.run(
            ["gcc", "-O2", "-o", folder / "dtparam",
             *(s for s in sources if s.suffix == ".c"), "-lfdt"])) / "dtparam"


def programs(names: Sequence[str], arch: kernel.Architecture) -> Path:
    """Static builds of programs in selftests/."""
    sysroot = Archive(arch=arch.debian).tree("sysroot",
                                             ["libfdt-dev", "libdrm-dev"])
    folder = host.WORK / f"programs-{arch.name}"
    with host.locked(folder):
        print(host.run(
            [*arch.make, "-s", "-C", host.TESTING / "selftests",
             f"O={folder}", f"SYSROOT={sysroot}",
             *(folder / "bin" / name for name in names)],
            step="Building the guest's programs") if names else "", end="")
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    return folder / "bin"


def stand_in_for_headers(folder: Path, *drivers: Path) -> None:
    """Writes an empty file for each header that these drivers include."""
    for source in (path for each in drivers for path in each.rglob("*.[ch]")):
        for header in re.findall(r"#include <(.*)>", source.read_text()):
            # The C library's headers need the real ones of these.
            if header not in ("linux/limits.h", "linux/errno.h"):
                (folder / header).parent.mkdir(parents=True, exist_ok=True)
                (folder / header).touch()
