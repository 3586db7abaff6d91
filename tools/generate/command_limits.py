# SPDX-License-Identifier: GPL-2.0-only
"""The command's copy of the panels, and of the limits that the drivers set.

It is Python, since reading TOML at each start would be slow on a Pi Zero.
"""

from collections.abc import Iterator

from driver_tables import filled
from panels import DATA, PANELS
from parts import TOP, Part

OTHER = "any other panel, described by parameters"
CHIP = ("side", "min_height", "min_phases", "has_256_colors",
        "dims_by_precharge", "lut_step")


def row(start: str, *values: object) -> str:
    words = ", ".join(repr(value).replace(" ", "\xa0") for value in values)
    line = f"    {start}{words}),".replace("\xa0", " ")
    return line if len(line) < 80 else (
        f"    {start}\n" + filled(f"{words}),", " " * 8, 79).rstrip("\n"))


def parts() -> Iterator[Part]:
    lines = []
    for driver, limits in DATA["limits"].items():
        for name, limit in limits.items():
            value = limit["value"] if isinstance(limit, dict) else limit
            lines.append(f"{driver}_{name} = ".upper() + str(
                tuple(value) if isinstance(value, list) else value))

    lines += ["CHIPS = {", *(
        row(f"{name!r}: Chip(", *(int(chip.get(key, 0)) for key in CHIP))
        for name, chip in DATA["chips"].items()), "}"]
    lines += ["GREY_TABLES = {", *(
        row(f"{name!r}: (", *table)
        for name, table in DATA["grey_tables"].items()), "}"]
    lines += ["GLASSES = {", *(
        row(f"{panel.name!r}: Glass(", panel.members.get("col_offset", 0),
            panel.members["precharge_voltage"],
            tuple(panel.members["contrast"]), panel.members.get("lut", ""),
            panel.members.get("com_offset", 0), panel.members["remap"])
        for panel in PANELS if panel.controller in DATA["chips"]), "}"]
    lines += ["MODULES = {", *(
        row(f"{panel.name!r}: Module(",
            *(int(panel.members.get(key, 0))
              for key in ("seg_odd_even", "lines", "mirror_x")),
            panel.members.get("rom", "A")[-1],
            panel.members.get("pin_state", "").endswith("HIGH"),
            panel.members["brightness"])
        for panel in PANELS if panel.controller == "us2066"), "}"]
    lines += ["PANELS = (", *(
        f"    ({panel.name!r}, {panel.controller!r}, "
        f"{panel.summary or OTHER!r},\n     {panel.size}, {panel.printed!r}, "
        f"{panel.buses == ['i2c']})," for panel in PANELS), ")"]
    yield Part(TOP / "tools/tiny-oled/tiny_oled/config/limits.py",
               "\n".join([*lines, ""]), r"do not edit.\n")
