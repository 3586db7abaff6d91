# SPDX-License-Identifier: GPL-2.0-only
"""The lists of panels in the bindings, the overlays and the selftests."""

from collections.abc import Iterator

from driver_tables import each
from panels import CONTROLLERS, PANELS, Panel
from parts import TOP, Part

GENERIC = {panel.controller: panel for panel in PANELS if panel.is_generic}


def named(controller: str) -> list[Panel]:
    return [panel for panel in PANELS
            if panel.controller == controller and not panel.is_generic]


def binding(name: str, driver: str) -> Part:
    def items(generic: Panel) -> str:
        return ("      - items:\n          - enum:\n" + "".join(sorted(
            f"              - {panel.compatible}\n"
            for panel in named(generic.controller)))
            + f"          - const: {generic.compatible}\n")

    chips = [panel for panel in GENERIC.values() if panel.driver == driver]
    alone = (f"      - const: {chips[0].compatible}\n" if len(chips) == 1
             else "      - enum:\n" + each(
                 chips, lambda panel: f"          - {panel.compatible}\n"))
    return Part(TOP / f"dt-bindings/{name}.yaml", each(chips, items) + alone,
                r"  compatible:\n    oneOf:\n", r"\n  \w")


def overlay(controller: str) -> Iterator[Part]:
    file = TOP / f"overlays/{controller}.dtsi"
    panels, fallback = named(controller), GENERIC[controller].compatible
    yield Part(file, f'"{panels[0].compatible}", "{fallback}"',
               r"\tcompatible = ", ";")
    yield Part(file, "".join(
        f"{panel.name}='{panel.compatible}\\\\0{fallback}',\\\n"
        for panel in panels) + f"generic='{fallback}'",
        r'"compatible{\\\n', '}"')


def selftests(array: str, driver: str) -> Part:
    return Part(TOP / "tools/testing/selftests/lib/known.h", "".join(
        f'\t{{ "{panel.name}", "{panel.controller}", '
        f"{panel.size[0]}, {panel.size[1]}, "
        + ", ".join(str(bus in panel.buses).lower() for bus in ("spi", "i2c"))
        + " },\n" for panel in PANELS
        if panel.driver == driver and not panel.is_generic),
        rf"{array}\[] = {{\n", "};")


def parts() -> Iterator[Part]:
    yield binding("solomon,ssd1333", "ssd1333")
    yield binding("wisechip,us2066", "us2066")
    yield selftests("known_panels", "ssd1333")
    yield selftests("known_modules", "us2066")
    for controller in CONTROLLERS:
        yield from overlay(controller)
