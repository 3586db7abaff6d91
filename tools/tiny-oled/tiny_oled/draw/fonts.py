# SPDX-License-Identifier: GPL-2.0-only
"""Finds a font for each letter. Needs Pillow, and asks fontconfig."""
import functools
import os
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from PIL import ImageFont

from ..errors import Error, InputError

Font = ImageFont.FreeTypeFont

_DEJAVU = "/usr/share/fonts/truetype/dejavu"
# Noto Color Emoji has bitmaps of this one size.
_BITMAP_SIZE = 109
_FIRST_EMOJI = "\U0001f000"
_PACKAGES = (
    ("fonts-noto-cjk", ((0x1100, 0x11ff), (0x2e80, 0xd7ff), (0xf900, 0xfaff),
                        (0xff00, 0xffef), (0x20000, 0x3ffff))),
    ("fonts-noto-color-emoji", ((0x231a, 0x231b), (0x23e9, 0x23fa),
                                (0x2600, 0x27bf), (0x2b1b, 0x2b55),
                                (0x1f000, 0x1faff))),
    ("fonts-noto-core", ((0, 0x10ffff),)))


class Face(NamedTuple):
    """A font, before it is given a size."""
    path: str
    number: int = 0         # in a file that holds several
    is_bold: bool = False
    has_colors: bool = False


@functools.lru_cache(maxsize=64)
def sized(face: Face, size: int, shaped: bool = True) -> Font:
    """Load a font. A bitmap font comes at _BITMAP_SIZE, whatever `size` is.

    `shaped` is needed for scripts that join their letters or run from right to
    left. It is slower, so Latin text does without.
    """
    engine = None if shaped else ImageFont.Layout.BASIC  # type: ignore
    try:
        return Font(face.path, size, face.number, layout_engine=engine)
    except OSError:
        return Font(face.path, _BITMAP_SIZE, face.number, layout_engine=engine)


def _fontconfig(*arguments: str) -> list[list[str]] | None:
    """fc-match's lines, cut at the tabs. None if it is not installed."""
    import subprocess

    try:
        done = subprocess.run(["fc-match", *arguments], capture_output=True,
                              stdin=subprocess.DEVNULL)
    except OSError:
        return None
    return [line.split("\t") for line in os.fsdecode(done.stdout).splitlines()]


def _is_usable(face: Face) -> bool:
    try:
        return bool(sized(face, 12, False))
    except (OSError, ValueError):
        return False


@functools.cache
def default(mono: bool = False, bold: bool = False) -> Face:
    name = f"DejaVuSans{'Mono' * mono}{'-Bold' * bold}.ttf"
    if os.path.exists(path := f"{_DEJAVU}/{name}"):
        return Face(path, is_bold=bold)
    for path, number in _fontconfig(
            "-f", r"%{file}\t%{index}", ("monospace" if mono else "sans-serif")
            + ":bold" * bold) or ():
        if _is_usable(face := Face(path, int(number or 0), bold)):
            return face
    raise Error("text on a colour panel needs a font. Run 'sudo apt install "
                "fonts-dejavu-core'")


@functools.lru_cache(maxsize=16)
def named(name: str) -> Face:
    """By its file, or by a name that fontconfig knows."""
    if os.path.isfile(name) or "/" in name or "\0" in name:
        if not os.path.isfile(name) or not _is_usable(Face(name)):
            raise InputError(f"{name} is not a TrueType or OpenType font")
        return Face(name)
    found = _fontconfig("-f", r"%{file}\t%{index}\t%{family},%{fullname}",
                        "--", name.replace("-", r"\-"))
    if found is None:
        raise InputError(f"to find the font {name!r} by its name, run 'sudo "
                         "apt install fontconfig'. Or give its file")
    # fontconfig always answers, with some other font if need be.
    wanted = name.partition(":")[0].lower().replace(" ", "")
    for path, number, names in found:
        known = ["serif", "sans", "sans-serif", "mono", "monospace",
                 *names.lower().replace(" ", "").split(",")]
        if wanted in known and _is_usable(face := Face(path, int(number))):
            return face
    raise InputError(f"no font is called {name!r}. 'fc-list : family' lists "
                     "those that are installed")


@functools.lru_cache(maxsize=4096)
def has(face: Face, char: str) -> bool:
    """Whether the font has `char`, and does not draw its "missing" box."""
    if char.isspace() or char.isascii() and face.path.startswith(_DEJAVU):
        return True
    font = sized(face, 12, False)
    drawn, box = font.getmask(char), font.getmask("\uffff")
    return bool(drawn.size != box.size or bytes(drawn) != bytes(box))


@functools.cache
def _installed() -> list[tuple[Face, str]] | None:
    """Installed fonts, best match first, with ranges such as "20-7e a0"."""
    found = _fontconfig("-s", "-f",
                        r"%{file}\t%{index}\t%{color}\t%{charset}\n",
                        "DejaVu Sans")
    return None if found is None else [
        (Face(path, int(number), has_colors=color == "True"), characters)
        for path, number, color, characters in found]


@functools.cache
def _ranges(characters: str) -> list[range]:
    return [range(int(ends[0], 16), int(ends[-1], 16) + 1)
            for ends in (each.split("-") for each in characters.split())]


@functools.lru_cache(maxsize=4096)
def for_letter(letter: str, preferred: Face) -> Face | None:
    """`letter` is a character, with any marks that belong to it."""
    char = letter[0]
    is_emoji = char >= _FIRST_EMOJI or "\ufe0f" in letter
    usual = next((face for face in (preferred, default()) if has(face, char)),
                 None)
    if usual and not is_emoji:
        return usual
    others = [face for face, characters in _installed() or ()
              if any(ord(char) in each for each in _ranges(characters))]
    colored = [face for face in others if face.has_colors and is_emoji]
    return next((face for face in (*colored, usual, *others)
                 if face and _is_usable(face)), None)


def advice(missing: Iterable[str]) -> str:
    """What to install for these characters."""
    chars = sorted(missing)
    packages = {next(name for name, spans in _PACKAGES
                     if any(low <= ord(char) <= high for low, high in spans))
                for char in chars}
    shown = " ".join(char if unicodedata.category(char)[0] != "C"
                     else f"U+{ord(char):04X}" for char in chars[:8])
    wanted = ["fontconfig"] * (_installed() is None) + sorted(packages)
    return (f"no installed font has {shown}{' ...' * (len(chars) > 8)}. Run "
            f"'sudo apt install {' '.join(wanted)}'.")
