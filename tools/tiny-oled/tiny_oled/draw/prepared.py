# SPDX-License-Identifier: GPL-2.0-only
"""Makes the bytes that a script can write to a panel, with no Python."""
import gzip
import io
from typing import TYPE_CHECKING

from ..errors import InputError
from ..system.stored import Request
from .look import Look, color_of
from .rows import rows_of
from .text import lines_of

if TYPE_CHECKING:
    from PIL.Image import Image

Size = tuple[int, int]
# Files by their names, and what the user should be told
Prepared = tuple[dict[str, bytes], list[str]]


def for_characters(request: Request, size: Size) -> Prepared:
    if request.is_picture:
        raise InputError("a character module cannot show a picture")
    lines = lines_of(request.original)
    rows = rows_of(lines, size, Look(**request.look))
    fits = len(lines) <= size[1] and all(len(row) <= size[0] for row in rows)
    return ({f"{size[0]}x{size[1]}": "\n".join(rows).encode() or b"\n"},
            [f"the module has only {size[1]} rows of {size[0]} characters."]
            * (not fits))


def image_of(request: Request, size: Size) -> tuple["Image", list[str]]:
    from . import lettering, picture

    look = Look(**request.look)
    if not request.is_picture:
        return lettering.draw(lines_of(request.original), size, look)
    source = picture.Picture(io.BytesIO(request.original), size,
                             color_of(look.background) if look.background
                             else None)
    image, seconds = next(source.frames())
    return image, source.notes + [
        "only the first frame of the animation will be shown."] * bool(seconds)


def for_pixels(request: Request, size: Size) -> Prepared:
    """For every rotation and depth, so that those can be changed by hand."""
    from .pixels import Packer, even_levels

    files: dict[str, bytes] = {}
    notes = None
    for width, height in dict.fromkeys([size, (size[1], size[0])]):
        image, said = image_of(request, (width, height))
        notes = said if notes is None else notes
        for bits in (16, 32):
            for depth in (8, 16, 18):
                packer = Packer(image.size, bits, even_levels(bits, depth))
                files[f"{width}x{height}-{width * bits // 8}-{depth}.gz"] = (
                    gzip.compress(packer.pack(image, request.is_picture), 6,
                                  mtime=0))
    return files, notes or []
