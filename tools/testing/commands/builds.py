# SPDX-License-Identifier: GPL-2.0-only
"""Builds that must give no warning: for other kernels, and inside a tree."""

import re
from collections.abc import Sequence
from pathlib import Path

from vm import headers, host, kernel, project

# Debian's name: the kernel's flavour, and the compiler's prefix.
ARCHITECTURES = {
    "arm64": ("arm64", "aarch64-linux-gnu-"),
    "armhf": ("armmp", "arm-linux-gnueabihf-"),
    "amd64": ("amd64", "x86_64-linux-gnu-"),
}
SERIES = ("6.1", "6.12", "newest")
MODULES = [f"drivers/{driver}{bus}.o" for bus in ("", "-spi", "-i2c")
           for driver in ("gpu/drm/ssd1333/ssd1333",
                          "auxdisplay/us2066/us2066")]


def _compilers() -> list[str]:
    # With W=1, Linux 6.12 runs kernel-doc, which needs all of Perl.
    return ["make", "gcc", "libdw1", "perl"] + [
        "gcc-" + prefix.rstrip("-").replace("_", "-")
        for arch, (_, prefix) in ARCHITECTURES.items()
        if arch != headers.native()]


def _warnings(output: str) -> str:
    """Debian updates its compiler more often than its kernel."""
    return re.sub(r"warning: .* differs from the one used.*\n.*\n.*\n", "",
                  output)


def _newest_served(root: Path, suites: Sequence[str], arch: str,
                   listed: list[str]) -> str:
    """A mirror can list a backport some time before it has every file."""
    for name in listed:
        try:
            if not (root / "usr/src" / name).exists():
                headers.unpack(suites, arch, name, root)
            return name
        except host.Failure as failure:
            if "404" not in str(failure):
                raise
            host.say(f"The mirror lacks {name}; trying the one before")
    raise host.Failure(f"the mirror has no {arch} headers in {suites[0]}")


def _unresolved(objects: list[Path], symvers: Path) -> list[str]:
    table = re.findall(r" GLOBAL +\w+ +(\w+) (\S+)$",
                       host.run(["readelf", "-sW", *objects]), re.M)
    known = {name for section, name in table if section != "UND"}
    known |= {"__this_module", *symvers.read_text().split()}
    return sorted({name for _, name in table
                   if name not in known and not name.startswith("charlcd_")})


def _against(series: str, arch: str) -> str:
    suites = kernel.suites(series)
    flavour, prefix = ARCHITECTURES[arch]
    listed = headers.listed(suites, arch, flavour, series)

    if any(each.startswith("trixie") for each in suites):
        root = headers.compiler_root("trixie", [*_compilers(), "libssl3t64"])
        with host.locked(root):
            package = _newest_served(root, suites, arch, listed)
        enter, top = headers.enter(root), Path("/")
    else:
        package = listed[0]
        root = host.cached(
            host.CACHE / "trees" / package,
            lambda into: headers.unpack(suites, arch, package, into))
        headers.relocate(root)
        enter, top = [], root

    # Debian's kernels lack charlcd: pretend, to compile our side of it too.
    # Its modpost cannot read another word size, so we link by ourselves.
    tree = f"build/{host.WORK.name}-{package}"
    with host.locked(root / tree):
        project.stage(root / tree)
        output = host.run(
            [*enter, "make", "-s", f"-j{host.JOBS}", f"M={top / tree}",
             "-C", top / "usr/src" / package, "W=1",
             f"CROSS_COMPILE={prefix}", f"CC={prefix}gcc",
             "KCFLAGS=-Werror -g0 -DCONFIG_CHARLCD_MODULE=1", *MODULES],
            step=f"Building against {package}")
        missing = _unresolved([root / tree / name for name in MODULES],
                              root / "usr/src" / package / "Module.symvers")
    return _warnings(output) + "".join(
        f"{package} does not export {name}\n" for name in missing)


def against_headers() -> str:
    return "".join(_against(series, arch)
                   for series in SERIES for arch in ARCHITECTURES)


def file_by_file() -> str:
    """Each source compiles alone, and passes sparse. The result installs."""
    target = kernel.get(kernel.DEFAULT)
    tree = project.stage(project.module_tree(target, "-separate"))
    into = host.fresh(tree / "installed")
    make = [*kernel.MAKE, "-s", "-C", str(tree), f"KDIR={target.build}",
            "SEPARATE=y"]
    output = host.run([*make, "W=1", "KCFLAGS=-Werror", "C=1",
                       "CF=-Wsparse-error", "modules"])
    host.run([*make, f"INSTALL_MOD_PATH={into}", "modules_install"])
    folder = into / "lib/modules" / target.release
    return output + "".join(
        f"make modules_install leaves out {name}\n" for name in MODULES
        if not any(folder.rglob(Path(name).with_suffix(".ko").name)))


def in_tree() -> str:
    base = ("OF", "DRM", "DRM_FBDEV_EMULATION", "AUXDISPLAY", "MODULES")
    problems = ""
    with project.in_a_kernel_tree() as tree:
        for bus, other, how in (("SPI", "I2C", "y"), ("I2C", "SPI", "m")):
            build = host.CACHE / "build" / f"in-tree-{bus}"
            chosen = ["DRM_SSD1333", f"DRM_SSD1333_{bus}", "US2066",
                      f"US2066_{bus}"]
            wanted = [f"CONFIG_{name}={how}\n" for name in chosen]
            kernel.configure(tree, build, "".join(
                [f"CONFIG_{name}=y\n" for name in (*base, bus)] + wanted))
            config = (build / ".config").read_text()
            problems += "".join(f"Kconfig did not allow {line}"
                                for line in wanted if line not in config)
            problems += host.run(
                [*kernel.MAKE, "-s", "-C", tree, f"O={build}", "W=1",
                 "drivers/tiny-oled/"],
                step=f"Building in a kernel tree, ={how}, without {other}")
            objects = sorted((build / "drivers/tiny-oled").rglob("*.o"))
            for used in (bus, other):
                if (used == bus) != bool(re.search(
                        rf" U {used.lower()}_",
                        host.run([f"{kernel.CROSS_COMPILE}nm", *objects]))):
                    problems += f"a build for {bus} is wrong about {used}\n"
    return problems
