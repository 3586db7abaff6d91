# SPDX-License-Identifier: GPL-2.0-only
"""Draws the wire costs as bars on a logarithmic scale."""

import math
from collections.abc import Mapping

from vm.pictures import Image, ImageDraw, font

COLORS = ["#0072b2", "#e69f00", "#888888", "#bbbbbb"]
LEFT, TOP, BAR, DECADE = 110, 64, 13, 230


def _x(cost: int) -> float:
    return LEFT + DECADE * math.log10(max(cost, 100) / 100)


def draw(costs: Mapping[str, Mapping[str, int]]) -> Image.Image:
    """Takes the cost of each scene for each driver."""
    scenes = list(next(iter(costs.values())))
    group = BAR * (len(costs) + 1)
    bottom = TOP + group * len(scenes)
    page = Image.new("RGB", (LEFT + 3 * DECADE + 30, bottom + 30), "white")
    pen = ImageDraw.Draw(page)
    text, small = font(14, "DejaVuSans"), font(11, "DejaVuSans")

    pen.text((10, 8), "Cost of a frame at 160x128 on simulated SPI: bytes, "
             "plus 12 for each transfer (shorter is better)", "black", text)
    for cost in (100, 1000, 10000, 100000):
        pen.line((_x(cost), TOP - 4, _x(cost), bottom), "#dddddd")
        pen.text((_x(cost), bottom + 6), f"{cost:,}", "black", small, "ma")
    for row, scene in enumerate(scenes):
        pen.text((LEFT - 10, TOP + group * (row + 0.4)), scene, "black", text,
                 "rm")
    for index, (driver, color) in enumerate(zip(costs, COLORS)):
        x = LEFT + 160 * index
        pen.rectangle((x, 36, x + 12, 48), color)
        pen.text((x + 18, 42), driver, "black", text, "lm")
        for scene, cost in costs[driver].items():
            y = TOP + group * scenes.index(scene) + BAR * index
            pen.rectangle((LEFT, y, _x(cost), y + BAR - 2), color)
            pen.text((_x(cost) + 5, y + BAR / 2), f"{cost:,}", "black", small,
                     "lm")
    return page
