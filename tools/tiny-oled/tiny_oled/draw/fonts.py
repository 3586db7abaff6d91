# SPDX-License-Identifier: GPL-2.0-only
"""Fonts by Pango's names for them, and what to install for missing letters."""
import ctypes
import functools
import os
import re
import unicodedata
from collections.abc import Iterable

from ..errors import InputError
from .libraries import fontconfig, pango, pango_fc
from .paragraphs import font_map

# Pango takes what these lack from any other font that is installed.
USUAL, FOR_TABLES = "DejaVu Sans,sans-serif,", "DejaVu Sans Mono,monospace,"
_KINDS = {"sans-serif": "Sans", "mono": "Monospace"}
_PACKAGES = (
    ("fonts-dejavu-core", ((0, 0x17f),)),
    ("fonts-noto-cjk", ((0x1100, 0x11ff), (0x2e80, 0xd7ff), (0xf900, 0xfaff),
                        (0xff00, 0xffef), (0x20000, 0x3ffff))),
    ("fonts-noto-color-emoji", ((0x231a, 0x231b), (0x23e9, 0x23fa),
                                (0x2600, 0x27bf), (0x2b1b, 0x2b55),
                                (0x1f000, 0x1faff))),
    ("fonts-noto-core", ((0, 0x10ffff),)))


def _families() -> dict[str, str]:
    """By their names in lower case and without spaces"""
    found, count = ctypes.POINTER(ctypes.c_void_p)(), ctypes.c_int()
    pango.font_map_list_families(font_map(), ctypes.byref(found),
                                 ctypes.byref(count))
    names = [os.fsdecode(pango.font_family_get_name(each))
             for each in found[:count.value]]
    return {name.lower().replace(" ", ""): name for name in names} | _KINDS


def _in_file(path: str) -> str:
    name = os.fsencode(os.path.abspath(path))
    pattern = os.path.isfile(path) and fontconfig.FreeTypeQuery(
        name, 0, None, ctypes.byref(ctypes.c_int()))
    if not pattern:
        raise InputError(f"{path} is not a TrueType or OpenType font")
    fontconfig.ConfigAppFontAddFile(None, name)
    pango_fc.font_map_config_changed(font_map())
    description = pango_fc.font_description_from_pattern(pattern, 0)
    fontconfig.PatternDestroy(pattern)
    return str(pango.font_description_to_string(description).decode())


@functools.cache
def named(name: str) -> str:
    """By its file, or by its family and any style, as in "Lato Bold"."""
    if os.path.isfile(name) or "/" in name or "\0" in name:
        return _in_file(name)
    # Pango always answers, with some other font if need be. A family's own
    # name may end in a word such as Light, so try the longest first.
    families, words = _families(), re.split(r":\w+=|[: ]", name)
    for count in range(len(words), 0, -1):
        if family := families.get("".join(words[:count]).lower()):
            font = f"{family}, {' '.join(words[count:])}"
            if os.fsdecode(pango.font_description_get_family(
                    pango.font_description_from_string(
                        os.fsencode(font)))) == family:
                return font
    raise InputError(f"no font is called {name!r}. 'fc-list : family' lists "
                     "those that are installed")


def advice(missing: Iterable[str]) -> str:
    """What to install for these characters."""
    chars = sorted(missing)
    packages = {next(name for name, spans in _PACKAGES
                     if any(low <= ord(char) <= high for low, high in spans))
                for char in chars}
    shown = " ".join(char if unicodedata.category(char)[0] != "C"
                     else f"U+{ord(char):04X}" for char in chars[:8])
    return (f"no installed font has {shown}{' ...' * (len(chars) > 8)}. Run "
            f"'sudo apt install {' '.join(sorted(packages))}'.")
