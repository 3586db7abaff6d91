# SPDX-License-Identifier: GPL-2.0-only
"""The manual's picture of the test pattern."""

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


def parts() -> Iterator[Picture]:
    glass = Image.frombytes("RGB", (160, 128), bytes(
        level for row in pattern.picture(160, 128)
        for color in row for level in color))
    # A grey bezel, so that the white frame shows on a white page.
    framed = Image.new("RGB", (glass.width + 12, glass.height + 12),
                       (96, 96, 96))
    framed.paste(glass, (6, 6))
    yield Picture(TOP / "Documentation/images/pattern-right.png", framed)
