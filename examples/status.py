#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""A status page for a colour panel: status.py [PANEL]

It redraws everything each second. The driver sends only what has changed.
"""
import os
import sys
import time
from pathlib import Path

import tiny_oled
from PIL import Image, ImageDraw, ImageFont


def memory_in_use() -> float:
    sizes = {line.split()[0]: int(line.split()[1])
             for line in Path("/proc/meminfo").read_text().splitlines()}
    return 1 - sizes["MemAvailable:"] / sizes["MemTotal:"]


def page(width: int, height: int) -> Image.Image:
    image = Image.new("RGB", (width, height))
    pen, row = ImageDraw.Draw(image), height // 8
    small = ImageFont.truetype("DejaVuSans.ttf", row * 3 // 4)
    large = ImageFont.truetype("DejaVuSansMono.ttf", min(width // 5, 2 * row))
    pen.text((width // 2, row * 3 // 2), time.strftime("%T"), "white", large,
             "mm")
    pen.text((width // 2, 3 * row), time.strftime("%a %d %b"), "gray", small,
             "mm")
    for top, name, part, colour in (
            (4 * row, "Load", os.getloadavg()[0] / (os.cpu_count() or 1),
             "orange"),
            (6 * row, "Memory", memory_in_use(), "deepskyblue")):
        pen.text((2, top), f"{name} {part:.0%}", colour, small)
        for end, fill in ((1, "#303030"), (min(part, 1), colour)):
            pen.rectangle((2, top + row, 2 + int((width - 5) * end),
                           top + row * 3 // 2), fill)
    return image


def main() -> None:
    try:
        with tiny_oled.open(*sys.argv[1:2]) as panel:
            while True:
                panel.show(page(*panel.size))
                time.sleep(1 - time.time() % 1)
    except tiny_oled.Error as error:
        sys.exit(f"status.py: {error}")


if __name__ == "__main__":
    main()
