# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that we boot."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import host
from .debian import Archive, has_security


@dataclass(frozen=True)
class Architecture:
    name: str       # the kernel's
    debian: str
    triplet: str
    image: str

    @property
    def make(self) -> list[str]:
        return ["make", f"-j{host.JOBS}", f"ARCH={self.name}",
                f"CROSS_COMPILE={self.triplet}-"]


ARM64 = Architecture("arm64", "arm64", "aarch64-linux-gnu", "Image")
ARM = Architecture("arm", "armhf", "arm-linux-gnueabihf", "zImage")
CROSS_COMPILE, MAKE = f"{ARM64.triplet}-", ARM64.make

BOOKWORM = ("bookworm", "bookworm-security")

# These are for a kernel's own files; our modules are compiled as a user's are.
# GCC records where each macro was expanded, in each header of each file, only
# to word its warnings. Leaving that out saves a seventh of the time.
NO_WARNINGS = {"KCFLAGS": "-w -ftrack-macro-expansion=0"}
# Small code saves as much again. -O1 would save more, but 6.12 fails with it.
SMALL = {"KCFLAGS": NO_WARNINGS["KCFLAGS"] + " -Os"}
# Some releases of 6.12 call this function of TCP even if they have no TCP.
WEAK_TCP = """struct request_sock;
void __reqsk_free(struct request_sock *)
    __attribute__((weak, visibility("hidden")));
"""
NO_TCP = {"KCFLAGS": SMALL["KCFLAGS"] + " -include weak-tcp.h"}
# No driver of ours calls the network or the shares, so they need no checkers.
SPARING = dict.fromkeys(
    ("KASAN_SANITIZE", "UBSAN_SANITIZE"),
    "$(if $(filter net net/% fs/9p fs/netfs,$(obj)),n)")
# The largest of the options that no test uses, and that only EXPERT can drop
UNUSED = ("AIO", "BLOCK", "IO_URING")


@dataclass(frozen=True)
class Recipe:
    source: str
    fragments: tuple[str, ...]
    env: dict[str, str]
    arch: Architecture = ARM64
    weak_tcp: str = ""  # the text of the header that NO_TCP names

    @property
    def text(self) -> str:
        """The recipe in full. If this changes, the kernel is built again."""
        return f"{options(*self.fragments)}# {self}\n"


DEFAULT = "6.12-debug"
RECIPES = {
    DEFAULT: Recipe("6.12", ("guest", "no-tcp", "debug"), NO_TCP | SPARING,
                    weak_tcp=WEAK_TCP),
    "6.1": Recipe("6.1", ("guest",), SMALL),
    # Nearly all benchmarks run on this one, so it has the usual code.
    "newest": Recipe("newest", ("guest", "no-tcp", "newest"), NO_WARNINGS),
    "arm32": Recipe("6.12", ("guest", "no-tcp", "arm32"), NO_TCP, ARM,
                    weak_tcp=WEAK_TCP),
}


@dataclass(frozen=True)
class Kernel:
    name: str
    build: Path     # what KDIR= takes
    image: Path
    modules: Path   # its own modules are somewhere below
    arch: Architecture = ARM64

    @property
    def release(self) -> str:
        header = self.build / "include/generated/utsrelease.h"
        return header.read_text().split('"')[1]

    def has(self, option: str) -> bool:
        config = (self.build / ".config").read_text()
        return any(f"\nCONFIG_{option}={v}\n" in config for v in "ym")


def suites(series: str) -> tuple[str, ...]:
    """Where Debian has a series. Empty for this machine's own suites."""
    if series == "6.12":
        # Debian 12 has it only among its security updates.
        return () if has_security() else ("trixie",)
    return {"6.1": BOOKWORM, "newest": ("trixie-backports",)}[series]


def unpack_source(name: str, into: Path, *members: str) -> None:
    """Debian's source of Linux `name`: all of it, or the files named."""
    archive = Archive(suites(name))
    package = (archive.depends("linux-source", r"linux-source-.*")
               if name == "newest" else f"linux-source-{name}")
    deb = into / ".deb"
    archive.unpack([package], deb)
    host.run(["tar", "-x", "-I", "xz -T0", "--no-same-owner",
              "--strip-components=1", "-C", into,
              "-f", deb / f"usr/src/{package}.tar.xz",
              *(f"{package}/{member}" for member in members)],
             step=f"Unpacking {package}")
    shutil.rmtree(deb)


def source(name: str) -> Path:
    return host.cached(host.CACHE / "source" / name,
                       lambda into: unpack_source(name, into))


def configure(tree: Path, build: Path, wanted: str,
              arch: Architecture = ARM64) -> None:
    """allnoconfig, plus the wanted options, less what no test uses."""
    build.mkdir(parents=True, exist_ok=True)
    (build / "wanted.config").write_text(wanted)
    make: list[str | Path] = [*arch.make, "-C", tree, f"O={build}"]
    host.run([*make, "allnoconfig", "KCONFIG_ALLCONFIG=wanted.config"])
    # Afterwards, since with EXPERT allnoconfig would drop far more.
    host.run([tree / "scripts/config", "-e", "EXPERT",
              *(word for name in UNUSED for word in ("-d", name))], cwd=build)
    host.run([*make, "olddefconfig"])


def options(*fragments: str) -> str:
    return "".join((host.TESTING / f"configs/{each}.config").read_text()
                   for each in fragments)


@contextlib.contextmanager
def quick_gcc() -> Iterator[dict[str, str]]:
    """The environment for one build, in which quick-gcc stands in for GCC."""
    with tempfile.TemporaryDirectory(dir=host.CACHE) as folder:
        for name in ("gcc", f"{ARM64.triplet}-gcc", f"{ARM.triplet}-gcc"):
            Path(folder, name).symlink_to(host.TESTING / "vm/quick-gcc")
        yield {"PATH": f"{folder}:{os.environ['PATH']}"}


def _write_weak_tcp(text: str, tree: Path, build: Path) -> None:
    """In other releases the function is inline, and `text` would clash."""
    header = (tree / "include/net/request_sock.h").read_text()
    (build / "weak-tcp.h").write_text(
        text if "\nvoid __reqsk_free(" in header else "")


def _build(name: str) -> Path:
    recipe = RECIPES[name]
    build = host.CACHE / "build" / name
    stamp = build / "built.config"
    with host.locked(build):
        if not stamp.exists() or stamp.read_text() != recipe.text:
            tree = source(recipe.source)
            configure(tree, build, options(*recipe.fragments), recipe.arch)
            if recipe.weak_tcp:
                _write_weak_tcp(recipe.weak_tcp, tree, build)
            with quick_gcc() as quick:
                host.run([*recipe.arch.make, "-C", tree, f"O={build}",
                          recipe.arch.image, "modules"],
                         env=recipe.env | quick,
                         step=f"Building the kernel {name} (once; 3 to 15 "
                         "minutes on two cores)")
            stamp.write_text(recipe.text)
    return build


def get(which: str) -> Kernel:
    """One of RECIPES, or the directory in which the user built a kernel."""
    if which in RECIPES:
        name, build = which, _build(which)
    else:
        build = Path(which).resolve()
        name = f"{build.name}-{host.digest(str(build))}"
    arch = ARM if (build / "arch/arm/boot/zImage").exists() else ARM64
    image = build / "arch" / arch.name / "boot" / arch.image
    for needed in (image, build / "Module.symvers"):
        if not needed.exists():
            raise host.Failure(
                f"there is no {needed}: give one of {', '.join(RECIPES)}, or "
                "a directory in which 'make Image modules' has run for arm64")
    return Kernel(name, build, image, build, arch)


def borrowed_build(name: str, tree: Path) -> Path:
    """A build directory for `tree`, which starts as a copy of a recipe's.

    Kbuild compiles a file again if its command has changed. It keeps those
    commands in .cmd files, so these get the path of the other source.
    """
    recipe = RECIPES[name]

    def copy(into: Path) -> None:
        host.run(["cp", "-a", f"{_build(name)}/.", into])
        original = bytes(source(recipe.source))
        for file in into.rglob("*.cmd"):
            file.write_bytes(file.read_bytes().replace(original, bytes(tree)))

    return host.cached(
        host.CACHE / f"build/{tree.name}-{host.digest(recipe.text)}", copy)
