# SPDX-License-Identifier: GPL-2.0-only
"""Pictures on their way to a framebuffer, and back from a glass."""

import math
import struct
from collections.abc import Mapping
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

from tiny_oled.draw.pixels import pack

from . import host

__all__ = ["Image", "ImageDraw"]

FONTS = Path("/usr/share/fonts/truetype/dejavu")
ZOOM = 4


def font(size: int, name: str = "DejaVuSansMono") -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(FONTS / f"{name}.ttf"), size)


def load(path: Path) -> Image.Image:
    """Upright as the camera meant it, and on black where it is transparent."""
    try:
        with Image.open(path) as file:
            picture = ImageOps.exif_transpose(file) or file
            # Pillow clips 16-bit grey instead of scaling it.
            if picture.mode.startswith("I"):
                picture = picture.convert("I").point(lambda v: v * (1 / 257))
            picture = picture.convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError) as error:
        raise host.Failure(f"cannot read the picture {path}: {error}")
    black = Image.new("RGBA", picture.size, "black")
    return Image.alpha_composite(black, picture).convert("RGB")


def fit(picture: Image.Image, size: tuple[int, int]) -> Image.Image:
    return ImageOps.fit(picture, size)


def rgb565(picture: Image.Image) -> bytes:
    return pack(picture, bits=16)


def sunset() -> Image.Image:
    width, height = 640, 512
    picture = Image.new("RGB", (width, height))
    draw = ImageDraw.Draw(picture)
    for y in range(height):
        warmth = min(y / 340, 1)
        draw.line((0, y, width, y), (int(20 + 235 * warmth ** 1.3),
                                     int(30 + 120 * warmth ** 2.5),
                                     int(140 - 100 * warmth ** 2)))
    draw.ellipse((350, 220, 490, 360), (255, 240, 170))
    for ridge, color in enumerate(["#783264", "#284664", "#004628"]):
        draw.polygon([(0, height), *(
            (x, 330 + 55 * ridge + 28 * math.sin(x / 70 + 2 * ridge)
             + 11 * math.sin(x / 23 + ridge)) for x in range(width + 1)),
            (width, height)], color)
    draw.text((width / 2, 95), "tiny-oled", "white",
              font(92, "DejaVuSans-Bold"), "mm")
    return picture


def space_cells(dots: Image.Image) -> Image.Image:
    """The model's cells of 5x8 dots touch; a module's are a dot apart."""
    columns, rows = dots.width // 5, dots.height // 8
    spaced = Image.new("RGB", (6 * columns + 1, 9 * rows + 1))
    for x in range(columns):
        for y in range(rows):
            spaced.paste(dots.crop((5 * x, 8 * y, 5 * x + 5, 8 * y + 8)),
                         (6 * x + 1, 9 * y + 1))
    return spaced


def light(path: Path) -> Image.Image:
    """From a panel's "light" file, as a monitor must show it to look alike."""
    def srgb(part: float) -> int:
        value: float = (12.92 * part if part <= 0.0031308
                        else 1.055 * part ** (1 / 2.4) - 0.055)
        return round(255 * value)

    _, size, _, data = path.read_bytes().split(b"\n", 3)
    width, height = map(int, size.split())
    return Image.frombytes("RGB", (width, height), bytes(
        srgb(each / 65535) for each, in struct.iter_unpack(">H", data)))


def glass(path: Path, cells: bool) -> Image.Image:
    """The light of a simulated glass, enlarged without blurring."""
    view = space_cells(light(path)) if cells else light(path)
    return view.resize((view.width * ZOOM, view.height * ZOOM),
                       Image.Resampling.NEAREST)


def sheet(shots: Mapping[str, Image.Image]) -> Image.Image:
    """Side by side with their names; the narrow ones share a column."""
    gap, label = 24, 30
    tallest = max(shot.height for shot in shots.values()) + label + gap
    places = {}
    x, y, right = gap, gap, 0
    for name, shot in sorted(shots.items(), key=lambda s: -s[1].height):
        if y + label + shot.height > tallest + 2 * gap + label:
            x, y = right + gap, gap
        places[name] = x, y
        y, right = y + label + shot.height + gap, max(right, x + shot.width)
    bottom = max(y + label + shots[n].height for n, (_, y) in places.items())

    page = Image.new("RGB", (right + gap, bottom + gap), (48, 48, 52))
    for name, (x, y) in places.items():
        ImageDraw.Draw(page).text((x, y), name, "white", font(20))
        page.paste(shots[name], (x, y + label))
    return page
