# SPDX-License-Identifier: GPL-2.0-only
"""The command list."""
from types import SimpleNamespace

from ..config.catalog import BUS_TYPES, OVERLAY_FOR, PANELS, find_panel
from ..config.parameters import PARAMETERS
from .messages import wrap


def run(args: SimpleNamespace) -> int:
    if not args.panel:
        for panel in PANELS:
            print(f"{panel.name:18}{panel.controller.upper():9}"
                  f"{panel.summary}")
        return 0

    panel = find_panel(args.panel)
    spi, i2c = ([each for each in PARAMETERS[OVERLAY_FOR[panel.controller,
                                                         bus]].values()
                 if each.name != "panel"] if bus in panel.buses else []
                for bus in BUS_TYPES)
    for title, parameters in (
            ("On SPI (default)", [each for each in spi if each not in i2c]),
            ("On I2C", [each for each in i2c if each not in spi]),
            ("On either bus", [each for each in spi if each in i2c])):
        if not parameters:
            continue
        print(f"{title}:")
        for each in parameters:
            name = each.name if each.is_bare else f"{each.name}="
            print(wrap(each.description, f"  {name:20}", " " * 22))
    return 0
