# SPDX-License-Identifier: GPL-2.0-only
"""The limits by which the command refuses what a driver would refuse.

The drivers' source is the one place where a limit is written down.
"""

import re
import textwrap
from collections.abc import Iterator

from parts import COLOR, TEXT, TOP, Part

LIMIT_MACROS = ("SSD1333_LEAST_CURRENT", "SSD1333_SAFE_CURRENT",
                "SSD1333_SAFE_PRECHARGE", "SSD1333_CURRENT_STEPS",
                "SSD1333_MASTER_STEPS", "US2066_SEG_LINES")


def parts() -> Iterator[Part]:
    color, text = ("".join(path.read_text() for pattern in ("", "extras/")
                           for path in sorted(driver.glob(f"{pattern}*.[ch]"))
                           if not path.name.endswith(".mod.c"))
                   for driver in (COLOR, TEXT))
    macros = {"U8_MAX": "255"} | dict(
        re.findall(r"#define (\w+)\s+(\d+)U?\s", color + text))
    lines = [f"{name} = {macros[name]}" for name in LIMIT_MACROS]

    for name, source, file in (("COLOR", color, "color"),
                               ("TEXT", text, "us2066")):
        ranges = {each: [macros.get(word, word) for word in bounds]
                  for each, *bounds in re.findall(
                      r'_read_number\(\S+, "(\S+)", (\w+), (\w+),', source)}
        overrides = "".join((TOP / f"overlays/{each}.dtsi").read_text()
                            for each in ("common", file))
        lines += [f"{name}_RANGES = {{", *(
            f'    "{parameter}": ({", ".join(ranges[each])}),'
            for parameter, each in re.findall(r'(\w+) = <&oled>, "(\S+):0";',
                                              overrides)
            if "".join(ranges.get(each, "?")).isdigit()), "}"]

    def fields(entry: str, *names: str) -> str:
        found = dict(re.findall(r"\.(\w+) = (\w+)", entry))
        return ", ".join(found.get(name, "0").replace("true", "1")
                         for name in names)

    lines += ["CHIPS = {", *(
        f'    "{chip}": Chip(' + fields(
            entry, "side", "min_height", "min_phases", "extras_256_colors",
            "dims_by_precharge", "lut_step") + "),"
        for chip, entry in re.findall(r"_chip (\w+)_chip = {(.*?)};", color,
                                      re.S)), "}"]
    for name, numbers in re.findall(r"u8 (\w+_lut)\[\w+] = {\n(.*?)};", color,
                                    re.S):
        lines += [f"_{name.upper()} = (", *textwrap.wrap(
            " ".join(numbers.split()), 79, initial_indent="    ",
            subsequent_indent="    "), ")"]
    lines.append("GLASSES = {")
    for name, entry, contrast, rest in re.findall(
            r"{\t/\* \w+,(\S+) \*/(.*?)\.contrast = { (.*?) }(.*?)\n\t}",
            color, re.S):
        lines.append(f'    "{name.removesuffix("-oled")}": Glass('
                     + fields(entry, "col_offset", "precharge_voltage")
                     + f", ({contrast})" + "".join(
                         f", _{lut.upper()}" for lut
                         in re.findall(r"\.lut = (\w+)", rest)) + "),")
    yield Part(TOP / "tools/tiny-oled/tiny_oled/config/limits.py",
               "\n".join([*lines, "}\n"]), r"do not edit.\n")
