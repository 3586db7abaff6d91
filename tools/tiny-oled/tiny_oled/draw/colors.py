# SPDX-License-Identifier: GPL-2.0-only
"""Reads any Pillow image's values as sRGB colours with alpha. Needs Pillow.

That takes two steps, between which the picture is shrunk: a large picture's
parts are brought to 8 bits, and the small result is taken through its profile.
"""
import functools
import io
from collections.abc import Callable

from PIL import Image, ImageChops

Step = Callable[[Image.Image], Image.Image]

# By the colour space that an ICC profile names, the modes that it can describe
_MODES = {b"RGB ": ("RGB", "RGBA", "RGBa", "RGBX", "P", "PA", "YCbCr"),
          b"GRAY": ("1", "L", "LA", "La", "I", "I;16", "I;16B", "I;16L", "F"),
          b"CMYK": ("CMYK",)}


def has_alpha(image: Image.Image) -> bool:
    return (image.mode in ("RGBA", "RGBa", "LA", "La", "PA")
            or "transparency" in image.info
            or image.mode == "P" and image.palette is not None
            and image.palette.mode == "RGBA")


@functools.lru_cache(maxsize=2)
def _transform(profile: bytes, mode: str) -> Step | None:
    from PIL import ImageCms

    try:
        apply: Step = ImageCms.buildTransform(
            ImageCms.createProfile("LAB") if mode == "LAB"
            else io.BytesIO(profile), ImageCms.createProfile("sRGB"), mode,
            "RGB").apply
    # A browser ignores a profile that it cannot use, too.
    except ImageCms.PyCMSError:
        return None
    return apply


def _clear_grey(image: Image.Image) -> int | None:
    """The grey that a PNG declares transparent, as its pixels have it.

    Pillow stretches pixels of 1, 2 and 4 bits to 8, but leaves that number.
    """
    key = image.info.get("transparency")
    if not isinstance(key, int) or image.mode not in ("1", "L"):
        return key if isinstance(key, int) else None
    used = [value for value, count in enumerate(image.histogram()) if count]
    return next((key * step for step in (255, 85, 17) if key * step in used
                 and all(value % step == 0 for value in used)), key)


def _white(image: Image.Image) -> float:
    """In 16 bits it is 65535. For other kinds, go by the brightest pixel."""
    if image.mode[0] not in "IF":
        return 255
    if image.mode.startswith("I;16") or (image.mode == "I"
                                         and image.format in ("PNG", "PPM")):
        return 65535
    # What Pillow declares of this method differs from version to version.
    top = float(getattr(image, "getextrema")()[1])
    return (max(top, 1) if image.mode == "F" and top < 2 else
            255 if top <= 255 else max(top, 65535))


def _scaled(part: Image.Image, factor: float, offset: float) -> Image.Image:
    """Of mode L. What lies below 0 or above 255 is cut off."""
    return part.point(lambda level: level * factor + offset).convert("L")


class Reader:
    """For one image that has been loaded."""

    def __init__(self, image: Image.Image) -> None:
        profile = image.info.get("icc_profile") or b""
        space = profile[16:20]
        self._source = space.decode("latin-1").strip().replace("GRAY", "L")
        self._profile = (_transform(profile, self._source)
                         if image.mode in _MODES.get(space, ()) else None)
        self._is_grey = (image.mode in ("1", "L") or image.mode[0] in "IF")
        if self._is_grey:
            self._white, self._clear = _white(image), _clear_grey(image)
        # Of what eight_bits() gives. Alpha is multiplied in, so that what is
        # transparent does not colour its neighbours as the picture shrinks.
        self.mode = ("RGBa" if has_alpha(image) else
                     "CMYK" if self._profile and image.mode == "CMYK" else
                     "RGB")

    def _grey(self, part: Image.Image) -> Image.Image:
        wide = part if part.mode == "F" else part.convert("I").convert("F")
        grey = _scaled(wide, 255 / self._white, 0.5)
        grey.info.clear()
        if self._clear is not None:
            grey.putalpha(ImageChops.lighter(
                _scaled(wide, 255, -255 * self._clear),
                _scaled(wide, -255, 255 * self._clear)))
        return grey

    def eight_bits(self, part: Image.Image) -> Image.Image:
        """`part` is a copy of some of the image."""
        key = part.info.get("transparency")
        if self._is_grey and (part.mode[0] in "IF" or key is not None):
            part = self._grey(part)
        elif part.mode == "LAB" and (from_lab := _transform(b"", "LAB")):
            part = from_lab(part)
        elif part.mode == "La":
            part = part.convert("LA")
        elif isinstance(key, tuple) and max(key) > 255:
            # Pillow has cut the pixels from 16 bits to 8, but not this colour.
            part.info["transparency"] = tuple(each >> 8 for each in key)
        if self.mode == "RGBa" and part.mode != "RGBa":
            part = part.convert("RGBA")
        return part.convert(self.mode)

    def in_srgb(self, small: Image.Image) -> Image.Image:
        """From self.mode to RGB, or to RGBA if the image has alpha."""
        if self.mode == "RGBa":
            small = small.convert("RGBA")
        if not self._profile:
            return small
        result = self._profile(small.convert(self._source))
        if self.mode == "RGBa":
            result.putalpha(small.getchannel("A"))
        return result
