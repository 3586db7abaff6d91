# SPDX-License-Identifier: GPL-2.0-only
"""From any Pillow image to one of a panel's size and of mode RGB.

Every picture comes this way, whether the command shows it, stores it, or the
library is given it. A large image is shrunk a strip at a time, so that it is
never copied whole.
"""
from PIL import Image

from ..errors import InputError
from . import colors
from .styles import BLACK, WHITE, Color

Size = tuple[int, int]

_STRIP_PIXELS = 1 << 18
# For the strips, the decoder's own tables, and the drawing itself
_SPARE_BYTES = 12 << 20
_ORIENTATION = 0x112
_TURNS = {2: Image.Transpose.FLIP_LEFT_RIGHT, 3: Image.Transpose.ROTATE_180,
          4: Image.Transpose.FLIP_TOP_BOTTOM, 5: Image.Transpose.TRANSPOSE,
          6: Image.Transpose.ROTATE_270, 7: Image.Transpose.TRANSVERSE,
          8: Image.Transpose.ROTATE_90}
# No letter or line that is darker than this can be made out on black.
_DARKEST_SEEN = 48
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


def _loaded(image: Image.Image, size: Size) -> Image.Image:
    is_unread = bool(getattr(image, "tile", None))
    if is_unread and image.format in ("JPEG", "MPO") and not image.tell():
        if image.info.get("progressive"):
            # However small the result, this kind of JPEG is held in full.
            check_memory(4 * image.width * image.height)
        # A JPEG can be decoded at a fraction of its size. That would shrink
        # the caller's image, so open the file a second time.
        if min(image.size) >= 4 * max(size):
            info = image.info
            # What Pillow declares of "fp" differs from version to version.
            image = Image.open(getattr(image, "fp"))
            image.info = info
            image.draft("RGB", (2 * max(size),) * 2)
    if is_unread or image.format == "WEBP" and not (
            image.tell() or getattr(image, "_im", vars(image).get("im"))):
        check_memory(_bytes_to_decode(image))
    image.load()
    return image


def _shrunk(image: Image.Image, size: Size) -> Image.Image:
    """In sRGB, of mode RGB or RGBA, and at exactly that size."""
    # First reduce by a whole factor, which is quick. The final resize smooths
    # the result.
    across, down = (max(1, old // new // 3)
                    for old, new in zip(image.size, size))
    rows = down * max(1, _STRIP_PIXELS // (down * image.width))
    reader = colors.Reader(image)
    small = Image.new(reader.mode, (-(-image.width // across),
                                    -(-image.height // down)))
    for top in range(0, image.height, rows):
        strip = reader.eight_bits(image.crop((0, top, image.width,
                                              min(top + rows, image.height))))
        small.paste(strip.reduce((across, down)), (0, top // down))

    # An icon or a QR code keeps its hard edges. Unlike the sharper filters,
    # Hamming's leaves no ripples in a flat area beside an edge.
    growth = size[0] / image.width
    is_hard = growth >= 2 or growth > 1 and small.getcolors(16)
    return reader.in_srgb(small.resize(
        size, Image.Resampling.NEAREST if is_hard
        else Image.Resampling.HAMMING,
        (0, 0, image.width / across, image.height / down)))


def _on(small: Image.Image, size: Size, background: Color) -> Image.Image:
    result = Image.new("RGB", size, background)
    result.paste(small, ((size[0] - small.width) // 2,
                         (size[1] - small.height) // 2),
                 small if small.mode == "RGBA" else None)
    return result


def _is_black_icon(image: Image.Image, small: Image.Image) -> bool:
    """Whether it was made for a white page. A program's frames never are."""
    return (small.mode == "RGBA" and bool(image.format)
            and not getattr(image, "is_animated", False)
            and min(small.getchannel("A").tobytes()) < 128
            and max(_on(small, small.size, BLACK).tobytes()) < _DARKEST_SEEN)


def _fit(image: Image.Image, size: Size,
         background: Color | None) -> Image.Image:
    image = _loaded(image, size)
    # Pillow has turned a TIFF already, while loading it.
    orientation = 1 if image.format == "TIFF" else _orientation(image)
    turn = _TURNS.get(orientation)
    if (image.size, image.mode, turn) == (size, "RGB", None) and not (
            "transparency" in image.info or image.info.get("icc_profile")):
        return image
    if not image.width or not image.height:
        raise InputError("the picture has no pixels")

    room = size[::-1] if 5 <= orientation <= 8 else size
    scale = min(room[0] / image.width, room[1] / image.height)
    width, height = (max(1, round(side * scale)) for side in image.size)
    small = _shrunk(image, (width, height))
    if turn is not None:
        small = small.transpose(turn)
    return _on(small, size, background
               or (WHITE if _is_black_icon(image, small) else BLACK))


def fit(image: Image.Image, size: Size,
        background: Color | None = None) -> Image.Image:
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
