# SPDX-License-Identifier: GPL-2.0-only
"""What each patch of the series changes in the kernel's source."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from kernel_fixes import FIXES, fix
from parts import TOP
from unused_code import tidied
from without_extras import without_extras

# The new contents of files, by their paths in the kernel
Changes = dict[str, str]

BINDINGS = "Documentation/devicetree/bindings"
PREFIXES = f"{BINDINGS}/vendor-prefixes.yaml"
SHARED_FILES = ("MAINTAINERS", PREFIXES,
                *(file for file, _ in FIXES.values()),
                *(f"drivers/{folder}/{name}"
                  for folder in ("gpu/drm", "auxdisplay")
                  for name in ("Kconfig", "Makefile")))
VENDORS = {
    "display-visions": "Display Visions GmbH",
    "eastrising": "EastRising Technology Co., Ltd.",
    "sunlike": "Sunlike Display Technology Corp.",
    "widehk": "Wide.HK",
    "wisechip": "WiseChip Semiconductor Inc.",
}


@dataclass(frozen=True)
class Driver:
    kind: str
    folder: str
    symbol: str
    binding: str
    fixes: tuple[str, ...]  # to the kernel, which it needs first
    title: str              # in MAINTAINERS
    after: tuple[str, str]  # what it follows in its parent's Kconfig, Makefile
    tests: tuple[str, ...]  # the KUnit suites that need no simulator

    @property
    def name(self) -> str:
        return Path(self.folder).name


DRIVERS = (
    Driver("color", "drivers/gpu/drm/ssd1333", "DRM_SSD1333",
           "display/solomon,ssd1333.yaml", ("vblank",),
           "DRM DRIVER FOR SOLOMON SSD1333 AND SSD1357 OLED DISPLAYS",
           (r"/sprd/Kconfig.*\n", r"\bsolomon/\n"),
           ("frame", "levels", "windows")),
    Driver("text", "drivers/auxdisplay/us2066", "US2066",
           "auxdisplay/wisechip,us2066.yaml", ("charlcd", "charlcd-column"),
           "WISECHIP US2066 CHARACTER OLED DRIVER",
           (r"\nconfig LCD2S\n(?:\t.*\n)+", r"seg-led-gpio\.o\n"), ("core",)),
)

TEST_KCONFIG = """
config {symbol}_KUNIT_TEST
\ttristate "KUnit tests for the {name} driver" if !KUNIT_ALL_TESTS
\tdepends on {symbol} && KUNIT
\tdefault KUNIT_ALL_TESTS
\thelp
\t  Say Y or M to build the unit tests of the {name} driver. They need no
\t  display, and are of use only to the driver's developers.
\t  Documentation/dev-tools/kunit/ says how to run them.

\t  If unsure, say N.
"""


def insert_after(file: Path, pattern: str, new: str) -> str:
    text = file.read_text()
    if not (found := re.search(pattern, text)):
        raise ValueError(f"the kernel's {file.parent.name}/{file.name} has "
                         f"changed: nothing in it matches {pattern}")
    return text[:found.end()] + new + text[found.end():]


def insert_sorted(text: str, pattern: str, key: str, new: str) -> str:
    """Before the entry whose key, the pattern's group, is the next one up."""
    _, at = min((found[1], found.start())
                for found in re.finditer(pattern, text, re.M)
                if found[1] > key)
    return text[:at] + new + text[at:]


def vendor_prefixes(tree: Path) -> Changes:
    text = (tree / PREFIXES).read_text()
    for prefix, company in VENDORS.items():
        if f'"^{prefix},' not in text:
            text = insert_sorted(
                text, r'^  "\^([a-z][\w-]*),\.\*":\n    description', prefix,
                f'  "^{prefix},.*":\n    description: {company}\n')
    return {PREFIXES: text}


def binding(driver: Driver, tree: Path) -> Changes:
    text = without_extras(TOP / "dt-bindings" / Path(driver.binding).name)
    maintainer = re.findall(r"maintainers:\n  - (.*)", text)[0]
    entry = (f"{driver.title}\nM:\t{maintainer}\nS:\tMaintained\n"
             f"F:\t{BINDINGS}/{driver.binding}\n\n")
    return {f"{BINDINGS}/{driver.binding}": text,
            "MAINTAINERS": insert_sorted(
                (tree / "MAINTAINERS").read_text(),
                r"(?<=\n\n)(.+)\n[A-Z]:", driver.title, entry)}


def for_the_tree(name: str, text: str, kernel: Path) -> str:
    """What differs inside the kernel, besides the extras."""
    helpers = (kernel / "include/drm/drm_gem_atomic_helper.h").read_text()
    if "drm_gem_reset_shadow_plane" in helpers:
        # Before 7.4, only this older call gives a shadow plane its state.
        text = text.replace(
            "return drm_mode_config_create_initial_state(drm);",
            "drm_mode_config_reset(drm);\n\n\treturn 0;")
    if name == "Makefile":
        text = re.sub(r"# For charlcd.h.*\n.*\n\n", "", text)
    return (text.replace("SSD1333, SSD1351 and", "SSD1333 and")
            .replace("CHARLCD if AUXDISPLAY", "CHARLCD")
            .replace('#include "charlcd.h"', '#include "../charlcd.h"'))


def suites(driver: Driver) -> Changes:
    names = [f"{driver.name}-{each}-test.c" for each in driver.tests]
    return {
        f"{driver.folder}/tests/{name}": without_extras(TOP / "kunit" / name)
        .replace(f'"{driver.folder.removeprefix("drivers/")}/', '"../')
        for name in names}


def core(driver: Driver, tree: Path, kernel: Path) -> Changes:
    parent = Path(driver.folder).parent
    changes = tidied({
        f"{driver.folder}/{file.name}":
        for_the_tree(file.name, without_extras(file), kernel)
        for file in (TOP / driver.folder).iterdir()
        if re.fullmatch(r"Kconfig|Makefile|[\w-]+\.[ch]", file.name)
        and "extras" not in file.name}, suites(driver))
    # Those of auxdisplay/Kconfig have an empty line between them.
    source = "\n" * (driver.kind == "text") + (
        f'source "{driver.folder}/Kconfig"\n')
    tabs = "\t" * (1 + (driver.kind == "text"))
    return changes | {
        f"{parent}/Kconfig": insert_after(
            tree / parent / "Kconfig", driver.after[0], source),
        f"{parent}/Makefile": insert_after(
            tree / parent / "Makefile", driver.after[1],
            f"obj-$(CONFIG_{driver.symbol}){tabs}+= {driver.name}/\n"),
        "MAINTAINERS": insert_after(
            tree / "MAINTAINERS", re.escape(f"{driver.binding}\n"),
            f"F:\t{driver.folder}/*\n")}


def tests(driver: Driver, tree: Path) -> Changes:
    folder, symbol = driver.folder, driver.symbol
    names = [Path(file).stem for file in suites(driver)]
    makefile = (tree / folder / "Makefile").read_text()
    return suites(driver) | {
        f"{folder}/tests/Makefile": makefile.partition("\n")[0] + "\n\n"
        + "".join(f"obj-$(CONFIG_{symbol}_KUNIT_TEST) += {name}.o\n"
                  for name in names),
        f"{folder}/Makefile":
        f"{makefile}\nobj-$(CONFIG_{symbol}_KUNIT_TEST) += tests/\n",
        f"{folder}/Kconfig": (tree / folder / "Kconfig").read_text()
        + TEST_KCONFIG.format(symbol=symbol, name=driver.name.upper()),
        "MAINTAINERS": insert_after(
            tree / "MAINTAINERS", re.escape(f"{folder}/*\n"),
            f"F:\t{folder}/tests/\n")}


def patches(kernel: Path, tree: Path) -> Iterator[tuple[str, Changes]]:
    """Each is named for its message. Apply it to `tree` before the next."""
    if "atomic_create_state" not in (
            kernel / "include/drm/drm_connector.h").read_text():
        raise ValueError(f"{kernel} is older than Linux 7.3")
    for driver in DRIVERS:
        for name in driver.fixes:
            yield name, fix(name, tree)
        if driver.kind == "text":
            yield "vendor-prefixes", vendor_prefixes(tree)
        yield f"{driver.kind}-binding", binding(driver, tree)
        yield f"{driver.kind}-driver", core(driver, tree, kernel)
        yield f"{driver.kind}-tests", tests(driver, tree)
