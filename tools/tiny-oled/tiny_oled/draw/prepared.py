# SPDX-License-Identifier: GPL-2.0-only
"""Makes the bytes that a script can write to a panel, with no Python."""
import gzip
import hashlib
import io
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from ..config import tones
from ..config.catalog import Panel
from ..config.tones import Shades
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
    from . import picture

    look = Look(**request.look)
    if not request.is_picture:
        from . import lettering

        canvas, notes = lettering.draw(lines_of(request.original), size, look)
        return canvas._replace(is_clear=False).image(), notes
    source = picture.Picture(io.BytesIO(request.original), size,
                             color_of(look.background) if look.background
                             else None)
    image, seconds = next(source.frames())
    return image, source.notes + [
        "only the first frame of the animation will be shown."] * bool(seconds)


def every_set_up(model: Panel) -> Iterator[Shades]:
    """So that bpp, depth and gamma can be changed by hand in config.txt."""
    for depth in tones.BITS:
        for tone in (tones.in_srgb(model, depth), ()):
            yield from (Shades(bits, depth, tone) for bits in (16, 32))


def _name(size: Size, shades: Shades) -> str:
    """show-stored makes the same name from the driver's files."""
    name = f"{size[0]}x{size[1]}-{size[0] * shades.bits // 8}-{shades.depth}"
    if shades.tone:
        text = "".join(" ".join(map(str, each)) + "\n" for each in shades.tone)
        name += "-" + hashlib.sha256(text.encode()).hexdigest()[:8]
    return f"{name}.gz"


def for_pixels(request: Request, size: Size,
               set_ups: Iterable[Shades]) -> Prepared:
    """The bytes that showing it would write, upright and turned."""
    from .pixels import Packer

    pictures = [image_of(request, each)
                for each in dict.fromkeys([size, (size[1], size[0])])]
    return {_name(image.size, shades): gzip.compress(
        Packer(image.size, shades, request.is_picture).pack(image), 6, mtime=0)
        for shades in set_ups for image, _ in pictures}, pictures[0][1]
