# SPDX-License-Identifier: GPL-2.0-only
"""Has Debian's programs convert the pictures that Pillow cannot read."""
import io
import math
import re
import struct
import sys
from pathlib import Path
from typing import BinaryIO, NamedTuple

from PIL import Image

from ..errors import InputError
from .fitting import TooLarge, check_memory
from .text import Decoder

_MOST_MEMORY = 1 << 30
# A drawing can ask for any amount of work. A photo's work follows from its
# size, which we check first, and a slow Pi needs its time.
_DRAWING_SECONDS, _PHOTO_SECONDS = 10, 60
# libheif holds the decoded photo, and then its copies in RGB.
_PHOTO_BYTES_A_PIXEL = 10
# How far into a file we look for what it holds
_LONGEST_HEAD = 4 << 20
_HEIF_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1",
                b"msf1")
_NO_MEMORY = re.compile(r"alloc|memory", re.I)


class _Converter(NamedTuple):
    kind: str
    package: str
    seconds: int
    # It reads "in" and writes "out.*", in a folder of its own.
    command: list[str]


def _run(converter: _Converter, folder: Path) -> None:
    import subprocess

    from ..system import memory

    most = min(memory.available(), _MOST_MEMORY)
    program = converter.command[0]

    def limit_memory() -> None:
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (most, most))

    try:
        done = subprocess.run(
            converter.command, cwd=folder, timeout=converter.seconds,
            stdin=subprocess.DEVNULL, capture_output=True, text=True,
            errors="replace",
            preexec_fn=limit_memory if sys.platform == "linux" else None)
    except FileNotFoundError:
        raise InputError(f"to show a picture in {converter.kind}, run 'sudo "
                         f"apt install {converter.package}'") from None
    except subprocess.TimeoutExpired:
        raise InputError(f"{program} did not finish the picture within the "
                         f"limit of {converter.seconds} seconds. Save it as a "
                         "PNG on another computer") from None
    if done.returncode and _NO_MEMORY.search(done.stderr):
        raise TooLarge(f": {program} needs more than {most >> 20} MB")
    if done.returncode or not any(folder.glob("out*")):
        raise InputError(f"{program} cannot read the picture: " + (
            done.stderr.strip().partition("\n")[0] or "it gave no reason"))


def _converted(file: BinaryIO, converter: _Converter) -> BinaryIO:
    import shutil
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        with open(Path(folder, "in"), "wb") as copy:
            shutil.copyfileobj(file, copy)
        _run(converter, Path(folder))
        # From a file with several photos come out-1, out-2 and so on.
        first, *_ = sorted(Path(folder).glob("out*"))
        return io.BytesIO(first.read_bytes())


def _check_photo(head: bytes) -> None:
    """An "ispe" box gives the size of the photo, or of a tile of it."""
    sizes = [struct.unpack(">II", each) for each
             in re.findall(rb"\0\0\0\x14ispe\0{4}(.{8})", head, re.S)]
    width, height = max(sizes, key=math.prod, default=(0, 0))
    if (needed := width * height * _PHOTO_BYTES_A_PIXEL) > _MOST_MEMORY:
        raise TooLarge(f": its {width}x{height} pixels need more than the "
                       f"limit of {_MOST_MEMORY >> 20} MB")
    check_memory(needed)


def _for_photo(head: bytes) -> _Converter | None:
    brands = head[8:int.from_bytes(head[:4])]
    if b"avif" in brands or b"avis" in brands:
        if ".avif" in Image.registered_extensions():
            return None
        _check_photo(head)
        return _Converter("AVIF", "libavif-bin", _PHOTO_SECONDS,
                          ["avifdec", "--png-compress", "1", "in", "out.png"])
    if not any(brand in brands for brand in _HEIF_BRANDS):
        return None
    _check_photo(head)
    # A JPEG is much quicker to write and to read, but has no transparency.
    has_alpha = re.search(rb"auxid:1\0|auxiliary:alpha", head)
    return _Converter("HEIC", "libheif-examples", _PHOTO_SECONDS, [
        "heif-convert", "-q", "100", "in",
        "out.png" if has_alpha else "out.jpg"])


def _for_drawing(head: bytes, size: tuple[int, int]) -> _Converter | None:
    if head.startswith(b"\x1f\x8b"):
        import zlib

        try:
            head = zlib.decompressobj(31).decompress(head, _LONGEST_HEAD)
        except zlib.error:
            return None
    text = Decoder().add(head)
    if not (re.match(r"\ufeff?\s*<", text)
            and re.search(r"<(\w+:)?svg\b", text)):
        return None
    return _Converter("SVG", "librsvg2-bin", _DRAWING_SECONDS, [
        "rsvg-convert", "-a", "-w", str(size[0]), "-h", str(size[1]), "-o",
        "out.png", "in"])


def readable(file: BinaryIO, size: tuple[int, int]) -> BinaryIO:
    """The file itself, unless it is an SVG, a HEIC or an AVIF."""
    head = file.read(8)
    is_photo = head[4:] == b"ftyp"
    if is_photo or re.match(rb"[<\s\xef\xfe\x1f]|\xff\xfe", head):
        head += file.read(_LONGEST_HEAD)
    file.seek(0)
    converter = _for_photo(head) if is_photo else _for_drawing(head, size)
    return _converted(file, converter) if converter else file
