# SPDX-License-Identifier: GPL-2.0-only
"""From any Pillow image to one of a panel's size and of mode RGB.

A large image is shrunk a strip at a time, so that it is never copied whole.
"""
from collections.abc import Callable

from PIL import Image

from ..errors import InputError
from .styles import BLACK, Color

Size = tuple[int, int]

_STRIP_PIXELS = 1 << 18
# For the strips, the decoder's own tables, and the drawing itself
_SPARE_BYTES = 12 << 20
_ORIENTATION = 0x112
_TURNS = {2: Image.Transpose.FLIP_LEFT_RIGHT, 3: Image.Transpose.ROTATE_180,
          4: Image.Transpose.FLIP_TOP_BOTTOM, 5: Image.Transpose.TRANSPOSE,
          6: Image.Transpose.ROTATE_270, 7: Image.Transpose.TRANSVERSE,
          8: Image.Transpose.ROTATE_90}
# Pillow holds a WebP four times over while it decodes it.
WEBP_BYTES_A_PIXEL = 16


class TooLarge(InputError):
    """A picture does not fit in memory."""

    def __init__(self, figures: str = "") -> None:
        super().__init__(f"there is not enough memory for the picture{figures}"
                         ". Scale it down on another computer")


def check_memory(needed: int) -> None:
    """Raise TooLarge now, rather than be killed for lack of memory later."""
    if needed < 1 << 20:
        return
    from ..system import memory

    needed += _SPARE_BYTES
    if needed > (available := memory.available()):
        raise TooLarge(f": it needs {needed >> 20} MB, and {available >> 20} "
                       "MB are free")


def _orientation(image: Image.Image) -> int:
    if image.format != "TIFF" and "exif" not in image.info:
        return 1
    try:
        return int(image.getexif().get(_ORIENTATION, 1))
    # Cameras write all kinds of things there, and Pillow raises all kinds.
    except Exception:
        return 1


def _bytes_to_decode(image: Image.Image) -> int:
    pixels = image.width * image.height
    if image.format == "WEBP":
        # Half of it was set aside when the file was opened.
        return pixels * WEBP_BYTES_A_PIXEL // 2
    needed = pixels * (1 if image.mode in ("1", "L", "P") else
                       2 if image.mode.startswith("I;16") else 4)
    if image.format == "TIFF":
        # One strip of the file may be all of it, and turning makes a copy.
        return needed * (2 + (_orientation(image) != 1))
    if image.format in ("GIF", "PNG") and getattr(image, "is_animated", False):
        return pixels * 12
    return int(needed)


def _load(image: Image.Image) -> None:
    if getattr(image, "tile", None) or image.format == "WEBP" and not (
            image.tell() or getattr(image, "_im", vars(image).get("im"))):
        check_memory(_bytes_to_decode(image))
    image.load()


def _to_eight_bits(image: Image.Image) -> Callable[[Image.Image], Image.Image]:
    """Return a function that scales 16-bit, 32-bit or float pixels to 8."""
    white = 65535.0
    # In 16-bit images, 65535 is white. For other kinds, guess the range from
    # the brightest pixel.
    if not image.mode.startswith("I;16") and not (
            image.mode == "I" and image.format in ("PNG", "PPM")):
        top = image.getextrema()[1]  # type: ignore[no-untyped-call]
        white = (max(top, 1) if image.mode == "F" and top < 2 else
                 255 if top <= 255 else max(top, 65535))

    def scaled(strip: Image.Image) -> Image.Image:
        wide = strip if strip.mode == "F" else strip.convert("I").convert("F")
        return wide.point(lambda level: level * (255 / white) + 0.5).convert(
            "L")

    return scaled


def _on(strip: Image.Image, background: Color) -> Image.Image:
    if strip.mode == "LAB":
        from PIL import ImageCms

        strip = ImageCms.profileToProfile(
            strip, ImageCms.createProfile("LAB"),
            ImageCms.createProfile("sRGB"), outputMode="RGB")
    if not is_see_through(strip):
        return strip.convert("RGB")
    strip = (strip.convert("LA") if strip.mode == "La" else strip).convert(
        "RGBA")
    result = Image.new("RGB", strip.size, background)
    result.paste(strip, mask=strip)
    return result


def is_see_through(image: Image.Image) -> bool:
    return (image.mode in ("RGBA", "RGBa", "LA", "La", "PA")
            or "transparency" in image.info
            or image.mode == "P" and image.palette.mode == "RGBA")


def _shrunk(image: Image.Image, size: Size, background: Color) -> Image.Image:
    """In RGB, at exactly that size."""
    # First reduce by a whole factor, which is quick. The final resize smooths
    # the result.
    across, down = (max(1, old // new // 3)
                    for old, new in zip(image.size, size))
    rows = down * max(1, _STRIP_PIXELS // (down * image.width))
    scaled = _to_eight_bits(image) if image.mode[0] in "IF" else None
    small = Image.new("RGB", (-(-image.width // across),
                              -(-image.height // down)))
    for top in range(0, image.height, rows):
        strip = image.crop((0, top, image.width,
                            min(top + rows, image.height)))
        strip = _on(scaled(strip) if scaled else strip, background)
        small.paste(strip.reduce((across, down)), (0, top // down))

    # An icon or a QR code keeps its hard edges. Unlike the sharper filters,
    # Hamming's leaves no ripples in a flat area beside an edge.
    growth = size[0] / image.width
    is_hard = growth >= 2 or growth > 1 and small.getcolors(16)
    return small.resize(size, Image.Resampling.NEAREST if is_hard
                        else Image.Resampling.HAMMING,
                        (0, 0, image.width / across, image.height / down))


def _fit(image: Image.Image, size: Size, background: Color) -> Image.Image:
    _load(image)
    # Pillow has turned a TIFF already, while loading it.
    orientation = 1 if image.format == "TIFF" else _orientation(image)
    turn = _TURNS.get(orientation)
    if (image.size, image.mode, turn) == (size, "RGB", None) and not (
            is_see_through(image)):
        return image
    if not image.width or not image.height:
        raise InputError("the picture has no pixels")

    room = size[::-1] if 5 <= orientation <= 8 else size
    scale = min(room[0] / image.width, room[1] / image.height)
    width, height = (max(1, round(side * scale)) for side in image.size)
    small = _shrunk(image, (width, height), background)
    if turn is not None:
        small = small.transpose(turn)
    result = Image.new("RGB", size, background)
    result.paste(small, ((size[0] - small.width) // 2,
                         (size[1] - small.height) // 2))
    return result


def fit(image: Image.Image, size: Size,
        background: Color = BLACK) -> Image.Image:
    """Turn the image upright, scale it to fit `size`, and centre it."""
    if not isinstance(image, Image.Image):
        raise InputError("a picture must be a Pillow image, as from "
                         f"PIL.Image.open(), not a {type(image).__name__}")
    try:
        return _fit(image, size, background)
    except InputError:
        raise
    except MemoryError:
        raise TooLarge() from None
    # Pillow's decoders raise errors of many kinds.
    except Exception as error:
        raise InputError(f"the picture is damaged: {error}") from error
