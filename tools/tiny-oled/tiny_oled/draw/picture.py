# SPDX-License-Identifier: GPL-2.0-only
"""From a picture's file to a framebuffer's bytes. Needs Pillow."""
import itertools
import warnings
from collections.abc import Iterator
from typing import BinaryIO

from PIL import Image, ImageChops, ImageOps

from ..errors import Refusal

Size = tuple[int, int]

# What a Pi Zero can hold. A JPEG may be larger, as it is decoded at an eighth.
_MOST_PIXELS = 25_000_000
# Pillow hands some others to outside programs.
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF", "ICO", "PPM")
_BAYER = ((0, 8, 2, 10), (12, 4, 14, 6), (3, 11, 1, 9), (15, 7, 13, 5))


def _check_size(image: Image.Image, name: str) -> None:
    if image.width * image.height > _MOST_PIXELS:
        raise Refusal(f"{name} is too large, at {image.width}x{image.height}. "
                      f"The most is {_MOST_PIXELS // 10**6} million pixels")


def _fit(frame: Image.Image, size: Size) -> Image.Image:
    upright = ImageOps.exif_transpose(frame) or frame
    if upright.mode.startswith("I"):
        upright = upright.convert("I").point(lambda level: level * (1 / 257))
    upright = upright.convert("RGBA")
    scale = min(size[0] / upright.width, size[1] / upright.height)
    width, height = (max(1, round(side * scale)) for side in upright.size)
    # An icon keeps its hard edges.
    upright = upright.resize((width, height), Image.Resampling.NEAREST
                             if scale >= 2 else Image.Resampling.LANCZOS)
    result = Image.new("RGB", size)
    result.paste(upright, ((size[0] - width) // 2, (size[1] - height) // 2),
                 upright)
    return result


class Picture:
    def __init__(self, file: BinaryIO, name: str, size: Size) -> None:
        self.name, self.size = name, size
        warnings.simplefilter("ignore")
        Image.init()
        try:
            self.image = Image.open(file, formats=[
                each for each in _FORMATS if each in Image.OPEN])
        except Image.DecompressionBombError:
            raise Refusal(f"{name} is too large. The most is "
                          f"{_MOST_PIXELS // 10**6} million pixels") from None
        # Pillow's decoders raise errors of many kinds.
        except Exception:
            raise Refusal(f"{name} is no picture in one of these formats: "
                          + ", ".join(_FORMATS)) from None
        self.image.draft("RGB", (2 * max(size),) * 2)

    @property
    def rounds(self) -> int | None:
        """How often it is to be played; None is for ever."""
        loop = self.image.info.get("loop")
        # A GIF counts the repeats.
        return 1 if loop is None else (
            int(loop) + (self.image.format == "GIF") if loop else None)

    def frames(self) -> Iterator[tuple[Image.Image, float]]:
        """Each at the panel's size, with its seconds."""
        moves = self.image.format in ("GIF", "PNG", "WEBP")
        for index in itertools.count() if moves else (0,):
            try:
                self.image.seek(index)
                _check_size(self.image, self.name)
                frame = _fit(self.image, self.size)
            except Refusal:
                raise
            except Exception as error:
                if index and isinstance(error, EOFError):
                    return
                raise Refusal(f"{self.name} is damaged: {error}") from None
            # As browsers do, for the many files that give no real delay
            delay = self.image.info.get("duration", 0)
            yield frame, delay / 1000 if delay > 10 else 0.1


def _dither(band: Image.Image, bits: int) -> Image.Image:
    """With a fixed pattern, so that what stands still is not sent again."""
    step, top = 256 >> bits, (1 << bits) - 1
    rows = [bytes(level * step // 16 for level in row) * (band.width // 4 + 1)
            for row in _BAYER]
    pattern = Image.frombytes("L", band.size, b"".join(
        rows[y % 4][:band.width] for y in range(band.height)))
    return ImageChops.add(
        band.point(lambda level: level * top * step // 255), pattern).point(
        lambda level: level // step * 255 // top)


def pack(image: Image.Image, bits: int, depth: int) -> bytes:
    """For `bits` in the framebuffer, and `depth` on the wire."""
    bands = list(image.split())
    if depth == 8:
        bands = list(map(_dither, bands, (3, 3, 2)))
    if bits == 32:
        return Image.merge("RGB", bands).tobytes("raw", "BGRX")
    red, green, blue = bands
    return Image.merge("LA", [
        ImageChops.add(green.point(lambda level: level << 3 & 0xe0),
                       blue.point(lambda level: level >> 3)),
        ImageChops.add(red.point(lambda level: level & 0xf8),
                       green.point(lambda level: level >> 5))]).tobytes()
