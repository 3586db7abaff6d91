# SPDX-License-Identifier: GPL-2.0-only
"""From a picture of a panel's size to its framebuffer's bytes.

A panel has fewer levels of each colour than a picture. Flat areas get the
nearest one. Gradients would then show as bands, so they are dithered: their
pixels alternate between the two nearest levels. The pattern of that is fixed,
so what stands still is not sent again.

Here, one colour of a whole picture is one large integer with a byte for each
pixel. Python adds, masks and shifts that in less time than Pillow would.
"""
import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..config.tones import BITS, Shades, light_of

if TYPE_CHECKING:
    from PIL.Image import Image

Size = tuple[int, int]

_KEPT_BITS = {16: (5, 6, 5), 32: (8, 8, 8)}
_BAYER = ((0, 8, 2, 10), (12, 4, 14, 6), (3, 11, 1, 9), (15, 7, 13, 5))


class Levels(NamedTuple):
    """The 4, 8, 32 or 64 levels that a panel has for red, green or blue."""
    lights: Sequence[float]     # light output per level; some may be equal
    wanted: Sequence[float]     # light output wanted for values 0 to 255


def _true_levels(bits: int, depth: int, tone: Sequence[bytes]) -> list[Levels]:
    """The levels of a panel whose driver reports its tone (gamma=srgb)."""
    light = [light_of(value) for value in range(256)]
    # The driver keeps greys neutral by a value's top five bits.
    values = ([level << 2 | level >> 4 for level in range(64)]
              if (bits, depth) == (32, 18) else
              [level << 3 | level >> 2 for level in range(32)])
    return [Levels([light[seen[value]] for value in values], light)
            for seen in tone]


def _even_levels(bits: int, depth: int) -> list[Levels]:
    """Evenly spaced levels, limited by the framebuffer's and bus's depths."""
    tops = [(1 << min(wire, memory)) - 1 for wire, memory
            in zip(BITS[depth], BITS[16 if bits == 16 else 18])]
    return [Levels([255 * level / top for level in range(top + 1)], range(256))
            for top in tops]


@functools.lru_cache(maxsize=32)
def _each(byte: int, count: int) -> int:
    """The same byte for every pixel."""
    return int.from_bytes(bytes([byte]) * count)


def _packed(red: int, green: int, blue: int, count: int, bits: int) -> bytes:
    """Interleave the colours. For RGB565, their unused low bits must be 0."""
    planes = [blue, green, red]
    if bits == 16:
        top = green & _each(0xe0, count)
        planes = [(green ^ top) << 3 | blue >> 3, red | top >> 5]
    data = bytearray(count * bits // 8)
    for index, plane in enumerate(planes):
        data[index::bits // 8] = plane.to_bytes(count)
    return bytes(data)


def pack(image: "Image", bits: int) -> bytes:
    """As XRGB8888, or cut down to RGB565 with no rounding."""
    count = image.width * image.height
    red, green, blue = (
        int.from_bytes(band.tobytes()) & _each(256 - (256 >> kept), count)
        for band, kept in zip(image.split(), _KEPT_BITS[bits]))
    return _packed(red, green, blue, count, bits)


def unpack(data: bytes, size: Size, bits: int) -> "Image":
    from PIL.Image import frombytes

    if bits == 32:
        return frombytes("RGB", size, data, "raw", "BGRX")
    # The driver fills a value's low bits with its top ones. Pillow rounds.
    return frombytes("RGB", size, data, "raw", "BGR;16").point([
        value & 256 - (256 >> kept) | value >> kept
        for kept in _KEPT_BITS[16] for value in range(256)])


@functools.lru_cache(maxsize=8)
def _pattern(size: Size, step: int) -> int:
    """The bits in which the dither's thresholds differ from half a step."""
    rows = [bytes(level * step // 16 ^ step // 2 for level in row) * size[0]
            for row in _BAYER]
    return int.from_bytes(b"".join(rows[y % 4][:size[0]]
                                   for y in range(size[1])))


class _Channel:
    """One colour.

    A value's "position" has the level below it in its top bits, and how far it
    is towards the next in the others. Adding a threshold to that, and dropping
    the low bits, picks one of the two levels.
    """

    def __init__(self, levels: Levels, size: Size, kept_bits: int) -> None:
        """`kept_bits` is this colour's width in the framebuffer."""
        self._count = size[0] * size[1]
        lights = levels.lights
        self._bits, self._kept_bits = len(lights).bit_length() - 1, kept_bits
        self.step = step = 256 // len(lights)
        positions, below = bytearray(), 0
        for light in levels.wanted:
            while below + 2 < len(lights) and lights[below + 1] <= light:
                below += 1
            low, high = lights[below], lights[below + 1]
            part = (min(max((light - low) / (high - low), 0), 1)
                    if high > low else light >= high)
            position = round(part * step)
            # A position of half a step selects the upper level, so a value
            # just below halfway must not be rounded to it.
            position -= position == step // 2 and part < 0.5
            # If several levels are black, use level 0, which is black with any
            # gamma.
            positions.append(below * step + position if position or low else 0)
        self._positions = bytes(positions)

    def values(self, band: bytes, thresholds: int) -> int:
        """Quantise one colour of a picture to the framebuffer's values."""
        # bytearray.translate() is faster than that of bytes, which also checks
        # whether anything changed.
        positions = int.from_bytes(bytearray(band).translate(self._positions))
        values = positions + thresholds & _each(256 - self.step, self._count)
        # Repeat the top bits in the low ones, so that the top level becomes
        # the framebuffer's maximum.
        for shift in range(self._bits, self._kept_bits, self._bits):
            values |= values >> self._bits & _each(
                255 >> shift & 256 - (256 >> self._kept_bits), self._count)
        return values


class Packer:
    """Packs the frames for one panel, one after the other."""

    def __init__(self, size: Size, shades: Shades, dither: bool) -> None:
        """Pictures are dithered, and lettering is not."""
        bits, depth, tone = shades
        levels = (_true_levels(bits, depth, tone) if dither and tone
                  else _even_levels(bits, depth))
        self._size, self._bits = size, bits
        self._channels = [
            _Channel(each, size, kept) for each, kept
            in zip(levels, _KEPT_BITS[bits])]
        steepest = 64 if len({*levels[0].lights}) > 8 else 128
        self._finder = None
        if dither:
            from .gradients import Finder

            self._finder = Finder(size, steepest)
        self._gradients: bytes | None = b""
        self._thresholds: dict[int, int] = {}

    def _set_thresholds(self, gradients: bytes | None) -> None:
        """Dither in gradients, and round to the nearest level elsewhere."""
        self._gradients, mask = gradients, int.from_bytes(gradients or b"")
        self._thresholds = {
            step: _each(step // 2, self._size[0] * self._size[1])
            ^ (mask and mask & _pattern(self._size, step))
            for step in {channel.step for channel in self._channels}}

    def pack(self, image: "Image") -> bytes:
        """Takes a picture of mode RGB."""
        return self.pack_bands(
            [band.tobytes() for band in image.split()],
            self._finder.find(image) if self._finder else None)

    def pack_bands(self, bands: Sequence[bytes],
                   gradients: bytes | None = None) -> bytes:
        """Takes a picture's red, green and blue."""
        if gradients != self._gradients:
            self._set_thresholds(gradients)
        red, green, blue = (
            channel.values(band, self._thresholds[channel.step])
            for channel, band in zip(self._channels, bands))
        return _packed(red, green, blue, self._size[0] * self._size[1],
                       self._bits)
