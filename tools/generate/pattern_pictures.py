# SPDX-License-Identifier: GPL-2.0-only
"""The troubleshooting page's pictures of the test pattern, right and wrong."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from parts import TOP
from tiny_oled.draw import pattern


@dataclass(frozen=True)
class Picture:
    """As a Part, but compared by pixels: Pillow's versions pack unalike."""
    file: Path
    image: Image.Image

    def is_current(self) -> bool:
        with Image.open(self.file) as stored:
            return (stored.size, stored.convert("RGB").tobytes()) == (
                self.image.size, self.image.tobytes())

    def write(self) -> None:
        self.image.save(self.file, optimize=True)


def faults() -> dict[str, Image.Image]:
    size = width, height = 160, 128

    def draw(width: int, height: int) -> Image.Image:
        return Image.frombytes("RGB", (width, height), bytes(
            level for row in pattern.picture(width, height)
            for color in row for level in color))

    right = draw(width, height)
    # Row 0 of the glass shows row 0 of the picture, row 1 its middle row.
    interlaced = Image.new("RGB", size)
    for y in range(height):
        source = y // 2 + y % 2 * height // 2
        interlaced.paste(right.crop((0, source, width, source + 1)), (0, y))
    return {
        "right": right,
        "bgr": Image.merge("RGB", right.split()[::-1]),
        "hflip": right.transpose(Image.Transpose.FLIP_LEFT_RIGHT),
        "vflip": right.transpose(Image.Transpose.FLIP_TOP_BOTTOM),
        "rotate-90": right.rotate(-90, expand=True),
        "rotate-180": right.rotate(180),
        "x-offset": right.crop((8, 0, width + 8, height)),
        "y-offset": right.crop((0, 16, width, height + 16)),
        "com-seq": interlaced,
    }


def parts() -> Iterator[Picture]:
    for name, glass in faults().items():
        # A grey bezel, so that the white frame shows on a white page.
        framed = Image.new("RGB", (glass.width + 12, glass.height + 12),
                           (96, 96, 96))
        framed.paste(glass, (6, 6))
        yield Picture(TOP / f"Documentation/images/pattern-{name}.png", framed)
