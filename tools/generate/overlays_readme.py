# SPDX-License-Identifier: GPL-2.0-only
"""overlays/README, from the parameters that the command knows."""

import textwrap
from collections.abc import Iterator

from parts import TOP, Part
from tiny_oled.config.catalog import OVERLAYS, panels_of
from tiny_oled.config.parameters import PARAMETERS

INTRODUCTION = """\
SPDX-License-Identifier: GPL-2.0-only

The tiny-oled overlays, in the format of the Raspberry Pi's overlays/README.
This file is written by "make generate".

SPI1 and up have no pins until the Pi's own overlay for the bus, such as
spi1-2cs, is loaded. Put its line before ours. A parameter with no default here
takes the panel's. Those that pick a bus, and no_reset, ignore any value.
"""


def fill(text: str, label: str, indent: int) -> str:
    return textwrap.fill(text, 80, initial_indent=label.ljust(indent),
                         subsequent_indent=" " * indent,
                         break_on_hyphens=False)


def readme_entry(name: str) -> str:
    controller, bus = OVERLAYS[name]
    kind = "character" if controller == "us2066" else "colour"
    info = (f"Overlay for a {kind} OLED with the {controller.upper()} "
            f"controller on {bus.upper()}. The default panel is "
            f"{panels_of(controller)[0].name}.")
    lines = [f"Name:   {name}", fill(info, "Info:", 8),
             f"Load:   dtoverlay={name},<param>=<val>"]
    for index, parameter in enumerate(PARAMETERS[name].values()):
        label = f"{'' if index else 'Params:':8}{parameter.name}"
        lines.append(fill(parameter.description, label, 32))
    return "\n".join(lines) + "\n"


def parts() -> Iterator[Part]:
    yield Part(TOP / "overlays/README", "\n\n".join(
        [INTRODUCTION, *map(readme_entry, sorted(OVERLAYS))]))
