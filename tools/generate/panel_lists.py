# SPDX-License-Identifier: GPL-2.0-only
"""The lists of panels, from the drivers' tables and the command's catalog."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from parts import COLOR, TEXT, TOP, Part
from tiny_oled.config.catalog import CONTROLLERS, PANELS, Panel

CATALOG = "tools/tiny-oled/tiny_oled/config/catalog.py"
GLASSES = "tools/testing/sim/model/glass.c"
# An entry starts "[NAME] = {" or, among the extras, "{". A comment then gives
# its compatible.
ENTRY = re.compile(r"^\t(?:\[(\w+)] = )?{\t/\* (\S+) \*/\n(.*?)^\t}",
                   re.M | re.S)


@dataclass(frozen=True)
class Entry:
    compatible: str
    index: str      # a name in the core's table, a number in that of extras/
    members: str

    @property
    def is_extra(self) -> bool:
        return self.index.isdigit()


Known = dict[Panel, Entry]


def read_tables(*tables: Path) -> list[Entry]:
    return [Entry(compatible, name or str(number), members)
            for table in tables
            for number, (name, compatible, members)
            in enumerate(ENTRY.findall(table.read_text()))]


def match_catalog(entries: list[Entry], is_text: bool) -> Known:
    """Fails unless driver, command and simulator know the same panels."""
    left = {entry.compatible: entry for entry in entries}
    known: Known = {}
    for panel in PANELS:
        if (panel.controller == "us2066") != is_text:
            continue
        compatible = (CONTROLLERS[panel.controller] if panel.key == "generic"
                      else next((each for each in left
                                 if each.endswith(f",{panel.name}")), ""))
        if compatible not in left:
            raise ValueError(f"{panel.name} is not in the driver's table")
        known[panel] = left.pop(compatible)
        size = re.search(r"(?:\.width = |_MODULE\()(\d+), \D*(\d+)",
                         known[panel].members)
        if size and (int(size[1]), int(size[2])) != panel.size:
            raise ValueError(f"{panel.name} has one size in the driver's "
                             f"table, and another in {CATALOG}")
        if f'"{panel.name}"' not in (TOP / GLASSES).read_text():
            raise ValueError(f"{panel.name} is not in {GLASSES}")
    if left:
        raise ValueError(f"{min(left)} is not in {CATALOG}")
    return known


def id_table(driver: str, entries: list[Entry], form: str) -> str:
    def lines(extra: bool) -> str:
        table = f"{driver}{'_extras' * extra}_panels"
        return "".join(sorted(
            "\t{ " + form.format(compatible=each.compatible,
                                 name=each.compatible.partition(",")[2],
                                 data=f"&{table}[{each.index}]") + " },\n"
            for each in entries if each.is_extra == extra))

    if extras := lines(True):
        extras = f"#ifdef CONFIG_DRM_SSD1333_EXTRAS\n{extras}#endif\n"
    # The kernel's limit is 100 columns.
    return re.sub(r"(?m)^(?=.{94})(.*?,) (\.\w*data)", r"\1\n\t  \2",
                  lines(False) + extras)


def id_tables(folder: Path, known: Known) -> Iterator[Part]:
    for bus in ("spi", "i2c"):
        entries = [known[each] for each in known if bus in each.buses]
        for table, form in (
                ("of_match", '.compatible = "{compatible}", .data = {data}'),
                ("ids", '.name = "{name}", '
                 ".driver_data = (kernel_ulong_t){data}")):
            yield Part(folder / f"{folder.name}-{bus}.c",
                       id_table(folder.name, entries, form),
                       rf"_{table}\[] = {{\n", r"\t{ }\n")


def binding(name: str, known: Known) -> Part:
    chips = sorted({each.controller for each in known})
    marks = {panel.controller: "  # extras" * entry.is_extra
             for panel, entry in known.items()}
    text = ""
    for chip in chips:
        text += f"      - items:{marks[chip]}\n          - enum:\n"
        text += "".join(sorted(
            f"              - {known[each].compatible}\n" for each in known
            if each.controller == chip and each.key != "generic"))
        text += f"          - const: {CONTROLLERS[chip]}\n"
    if len(chips) == 1:
        text += f"      - const: {CONTROLLERS[chips[0]]}\n"
    else:
        text += "      - enum:\n" + "".join(
            f"          - {CONTROLLERS[chip]}{marks[chip]}\n"
            for chip in chips)
    return Part(TOP / f"dt-bindings/{name}.yaml", text,
                r"  compatible:\n    oneOf:\n", r"\n  \w")


def overlay(chip: str, known: Known) -> Iterator[Part]:
    file, fallback = TOP / f"overlays/{chip}.dtsi", CONTROLLERS[chip]
    named = {each.name: known[each].compatible for each in known
             if each.controller == chip and each.key != "generic"}
    yield Part(file, f'"{next(iter(named.values()))}", "{fallback}"',
               r"\tcompatible = ", ";")
    yield Part(file, "".join(f"{name}='{compatible}\\\\0{fallback}',\\\n"
                             for name, compatible in named.items())
               + f"generic='{fallback}'", r'"compatible{\\\n', '}"')


def selftests(array: str, known: Known) -> Part:
    return Part(TOP / "tools/testing/selftests/lib/known.h", "".join(
        f'\t{{ "{each.name}", "{each.controller}", '
        f"{each.size[0]}, {each.size[1]}, "
        + ", ".join(str(bus in each.buses).lower() for bus in ("spi", "i2c"))
        + " },\n" for each in known if each.key != "generic"),
        rf"{array}\[] = {{\n", "};")


def parts() -> Iterator[Part]:
    for folder, name, array in (
            (COLOR, "solomon,ssd1333", "known_panels"),
            (TEXT, "wisechip,us2066", "known_modules")):
        table = folder / f"{folder.name}-panels.c"
        entries = read_tables(table, *folder.glob("extras/ssd1351.c"))
        known = match_catalog(entries, folder == TEXT)
        yield Part(table.with_suffix(".h"), "".join(
            f"\t{each.index},\n" for each in entries if not each.is_extra),
            r"_panel_id {\n", "};")
        yield from id_tables(folder, known)
        yield binding(name, known)
        for chip in sorted({each.controller for each in known}):
            yield from overlay(chip, known)
        yield selftests(array, known)
