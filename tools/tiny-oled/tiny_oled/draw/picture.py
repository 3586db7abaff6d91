# SPDX-License-Identifier: GPL-2.0-only
"""Reads a picture's file as forgivingly as a browser does. Needs Pillow.

That takes changes to Pillow's global settings, so this is for the command, and
the library does not use it.
"""
import itertools
import warnings
from collections.abc import Iterator
from typing import BinaryIO

from PIL import Image, ImageFile, UnidentifiedImageError

from ..errors import InputError
from . import converters, fitting
from .fitting import TooLarge
from .styles import Color

Size = tuple[int, int]

# Allow only these formats: for some others, Pillow runs external programs.
_COMMON = ("PNG", "JPEG", "GIF", "BMP", "PPM")
_FORMATS = (*_COMMON, "WEBP", "TIFF", "ICO", "AVIF")


def _webp_pixels(head: bytes) -> int:
    """From the first 30 bytes of the file; 0 if it is no WebP."""
    def number(start: int, length: int) -> int:
        return int.from_bytes(head[start:start + length], "little")

    match head[8:16]:
        case b"WEBPVP8X":
            return (number(24, 3) + 1) * (number(27, 3) + 1)
        case b"WEBPVP8L":
            sides = number(21, 4)
            return ((sides & 0x3fff) + 1) * ((sides >> 14 & 0x3fff) + 1)
        case b"WEBPVP8 ":
            return (number(26, 2) & 0x3fff) * (number(28, 2) & 0x3fff)
    return 0


def _open(file: BinaryIO) -> Image.Image:
    file.seek(0)
    fitting.check_memory(_webp_pixels(file.read(30))
                         * fitting.WEBP_BYTES_A_PIXEL)
    # Loading every decoder takes longer than showing a picture.
    for load, formats in ((Image.preinit, _COMMON), (Image.init, _FORMATS)):
        load()
        file.seek(0)
        try:
            return Image.open(file, formats=[each for each in formats
                                             if each in Image.OPEN])
        except UnidentifiedImageError:
            continue
        except MemoryError:
            raise TooLarge() from None
        # Pillow's decoders raise errors of many kinds.
        except Exception as error:
            raise InputError(f"the picture is damaged: {error}") from None
    raise InputError("this is not a picture in a supported format. Use one "
                     "of: " + ", ".join((*_FORMATS, "HEIC", "SVG")))


class Picture:
    """A still or an animation, fitted to a panel."""
    _image: Image.Image
    _first: Image.Image

    def __init__(self, file: BinaryIO, size: Size,
                 background: Color | None = None) -> None:
        self.size, self._background = size, background
        self._file = converters.readable(file, size)
        # What the user should be told
        self.notes: list[str] = []
        warnings.simplefilter("ignore")
        # Drop Pillow's limit on pixels: we check the free memory instead.
        Image.MAX_IMAGE_PIXELS = None
        ImageFile.LOAD_TRUNCATED_IMAGES = False
        try:
            self._start()
        except TooLarge:
            raise
        except InputError as error:
            self._salvage(error)

    def _start(self) -> None:
        self._image = image = _open(self._file)
        # An animated PNG can start with a still that is for older programs.
        self._skipped = int(bool(image.info.get("default_image")))
        if not self._seek(self._skipped):
            self._skipped = 0
        self._first = self._fitted()

    def _salvage(self, error: InputError) -> None:
        ImageFile.LOAD_TRUNCATED_IMAGES = True
        vars(self).pop("_image", None)
        self._start()
        if not self._first.getbbox():
            raise error
        # Many webcams leave out the end of every JPEG.
        if self._image.format != "JPEG":
            self.notes.append("the file is damaged or cut short, so a part of "
                              "the picture may be missing.")

    def _seek(self, index: int) -> bool:
        """Whether there is such a frame. An animation ends at a bad one."""
        try:
            self._image.seek(index)
        except MemoryError:
            raise TooLarge() from None
        except Exception:
            return False
        return True

    def _fitted(self) -> Image.Image:
        return fitting.fit(self._image, self.size, self._background).copy()

    @property
    def rounds(self) -> int | None:
        """How often it is to be played; None is for ever."""
        loop = self._image.info.get("loop")
        # A GIF's loop count leaves out the first play.
        return 1 if loop is None else (
            int(loop) + (self._image.format == "GIF") if loop else None)

    def frames(self) -> Iterator[tuple[Image.Image, float]]:
        """Yield each frame, and how many seconds to show it."""
        moves = (self._image.format in ("GIF", "PNG", "WEBP", "AVIF")
                 and getattr(self._image, "is_animated", False))
        if not moves:
            yield self._first, 0
            return
        ImageFile.LOAD_TRUNCATED_IMAGES = True
        for index in itertools.count(self._skipped):
            if not self._seek(index):
                return
            frame = self._fitted()
            # Many files give a delay of 10 ms or less. Browsers use 100 ms for
            # those, and so do we.
            delay = self._image.info.get("duration", 0)
            yield frame, delay / 1000 if delay > 10 else 0.1
