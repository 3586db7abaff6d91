# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' limits, tables of panels and tables of IDs."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from panels import DATA, OUT_OF_TREE, PANELS, Panel
from parts import COLOR, TEXT, Part

# The manual and the datasheets give these in hexadecimal.
REGISTERS = re.compile(r"com_offset|remap|clock|.*phases|.*precharge.*|gpio"
                       r"|contrast|enhancement|brightness")
EXTRA_LIMITS = ("orbit", "marquee")
NOTICE = '/* "make generate" writes the rest from panels.toml. */\n'


def out_of_tree(text: str) -> str:
    return text and f"#ifdef TINY_OLED_EXTRAS\n{text}#endif\n"


def each(panels: Sequence[Panel], lines: Callable[[Panel], str],
         join: Callable[[list[str]], str] = "".join) -> str:
    inside, outside = (
        join([lines(panel) for panel in panels
              if (panel.controller == OUT_OF_TREE) == wanted])
        for wanted in (False, True))
    return inside + out_of_tree(outside)


def filled(words: str, indent: str, width: int = 92) -> str:
    """A no-break space keeps two words on one line."""
    return "".join(f"{indent}{line}\n".replace("\xa0", " ") for line in
                   textwrap.wrap(words, width - len(indent.expandtabs()),
                                 break_on_hyphens=False))


def comment(note: str, indent: str = "") -> str:
    if len(f"{indent}/* {note} */".expandtabs()) <= 100:
        return note and f"{indent}/* {note} */\n"
    return f"{indent}/*\n{filled(note, f'{indent} * ')}{indent} */\n"


def literal(name: str, value: Any) -> str:
    if isinstance(value, list):
        return "{ " + ", ".join(literal(name, one) for one in value) + " }"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:#04x}" if REGISTERS.fullmatch(name) else str(value)


def members(values: dict[str, Any], indent: str) -> str:
    return filled(" ".join(
        f".{name} = {literal(name, value)},".replace(" ", "\xa0")
        for name, value in values.items() if value and name != "note"), indent)


def limits(folder: Path) -> Part:
    def define(name: str, value: int) -> str:
        start = f"#define {folder.name}_{name}".upper().replace("DEFINE",
                                                                "define")
        return start + "\t" * (5 - len(start) // 8) + f"{value}\n"

    text = ""
    for name, limit in DATA["limits"][folder.name].items():
        if isinstance(limit, list):
            lines = (define(f"min_{name}", limit[0]) if limit[0] else ""
                     ) + define(f"max_{name}", limit[1])
            text += out_of_tree(lines) if name in EXTRA_LIMITS else lines
        elif isinstance(limit, dict):
            text += f"\n{comment(limit['note'])}{define(name, limit['value'])}"
        else:
            text += define(name, limit)
    return Part(folder / f"{folder.name}-limits.h", text,
                re.escape(out_of_tree(NOTICE)) + "\n", r"\n#endif\n\Z")


def chips_and_grey_tables() -> str:
    text = ""
    for name, chip in DATA["chips"].items():
        lines = (f"{comment(chip.get('note', ''))}static const struct "
                 f"ssd1333_chip {name}_chip = {{\n"
                 + members(chip, "\t") + "};\n\n")
        text += out_of_tree(lines) if name == OUT_OF_TREE else lines
    return text + "".join(
        f"static const u8 {name}[SSD1333_LUT_SIZE] = {{\n"
        + filled(" ".join(f"{value}," for value in table), "\t") + "};\n\n"
        for name, table in DATA["grey_tables"].items())


def entry(panel: Panel) -> str:
    chip = ({"chip": f"&{panel.controller}_chip"}
            if panel.controller in DATA["chips"] else {})
    return (f"\t[{panel.index}] = {{\n" + comment(panel.note, "\t\t")
            + members(chip | panel.members, "\t\t") + "\t},\n")


def ids(panels: Sequence[Panel], form: str) -> str:
    def line(panel: Panel) -> str:
        text = "\t{ " + form.format(
            compatible=panel.compatible,
            name=panel.compatible.partition(",")[2],
            data=f"&{panel.driver}_panels[{panel.index}]") + " },\n"
        # The kernel's limit is 100 columns.
        return (text if len(text.expandtabs()) <= 101
                else text.replace('", .', '",\n\t  .'))

    return each(panels, line, lambda lines: "".join(sorted(lines)))


def parts() -> Iterator[Part]:
    for folder, start in (
            (COLOR, chips_and_grey_tables()
             + "const struct ssd1333_panel ssd1333_panels[] = {\n"),
            (TEXT, "const struct us2066_config us2066_panels[] = {\n")):
        panels = [panel for panel in PANELS if panel.driver == folder.name]
        yield limits(folder)
        yield Part(folder / f"{folder.name}-panels.c",
                   start + each(panels, entry),
                   re.escape(out_of_tree(NOTICE)) + "\n", r"};\nEXPORT")
        yield Part(folder / f"{folder.name}-panels.h",
                   each(panels, lambda panel: f"\t{panel.index},\n"),
                   r"_panel_id {\n", "};")
        for bus in ("spi", "i2c"):
            for table, form in (
                    ("of_match",
                     '.compatible = "{compatible}", .data = {data}'),
                    ("ids", '.name = "{name}", '
                     ".driver_data = (kernel_ulong_t){data}")):
                yield Part(folder / f"{folder.name}-{bus}.c", ids(
                    [panel for panel in panels if bus in panel.buses], form),
                    rf"_{table}\[] = {{\n", r"\t{ }\n")
