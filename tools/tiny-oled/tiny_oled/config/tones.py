# SPDX-License-Identifier: GPL-2.0-only
"""Works out a colour panel's tone as its driver will, before that runs.

The tone is how bright each value of a picture comes out. A logo that is stored
while an image is built has no driver to ask. See ssd1333-tone.c for the
reasons behind each step.
"""
import bisect
from collections.abc import Sequence
from typing import NamedTuple

from . import limits
from .catalog import Panel

# The bits of red, green and blue, at each depth
BITS = {8: (3, 3, 2), 16: (5, 6, 5), 18: (6, 6, 6)}
_FULL = 65535
_WHITE_ENTRY = 60
_MOST_TINT, _ALWAYS_LIT = 4, 32


class Shades(NamedTuple):
    """All that decides which bytes come nearest to a colour on a panel."""
    bits: int       # of a pixel in the framebuffer
    depth: int      # the bits of colour on the wire
    # For red, green and blue, what each value looks like. Empty with
    # gamma=native, which asks for pictures that are not corrected.
    tone: tuple[bytes, ...] = ()


def light_of(value: int) -> float:
    """The light that an sRGB value stands for, from 0 to 1."""
    return (value / 255 / 12.92 if value <= 10
            else float(((value / 255 + 0.055) / 1.055) ** 2.4))


# The driver knows every fifth value's light, and draws lines between those.
_KNOWN = [round(_FULL * light_of(value)) for value in (*range(0, 256, 5), 255)]
_LIGHTS = [low + (high - low) * step // 5
           for low, high in zip(_KNOWN, _KNOWN[1:]) for step in range(5)][:256]
_HALFWAYS = [low + high for low, high in zip(_LIGHTS, _LIGHTS[1:])]


def _grey_table(panel: Panel) -> list[int]:
    table = list(limits.GREY_TABLES.get(limits.GLASSES[panel.name].grey_table,
                                        range(0, 126, 2)))
    if limits.CHIPS[panel.controller].lut_step == 1:
        for at in range(_WHITE_ENTRY):
            light = _LIGHTS[255 * (at + 1) // (_WHITE_ENTRY + 1)]
            table[at] = max(
                (table[_WHITE_ENTRY] * light + _FULL // 2) // _FULL,
                table[at - 1] + 1 if at else 1)
    return table


def _values_of_levels(table: Sequence[int], bits: int) -> list[int]:
    top = (1 << bits) - 1
    pulses = [0, *(table[2 * (level - 1) if bits == 5
                         else level * 63 // top - 1]
                   for level in range(1, top + 1))]
    return [bisect.bisect_left(_HALFWAYS, 2 * (_FULL * pulse // pulses[-1]))
            for pulse in pulses]


def _chosen(values: Sequence[int], wanted: int, near: int) -> int:
    return min((each for each in values if each or wanted < _ALWAYS_LIT),
               key=lambda each: (max(abs(each - near), _MOST_TINT),
                                 abs(each - wanted)))


def in_srgb(panel: Panel, depth: int) -> tuple[bytes, ...]:
    """What the driver's file "tone" will hold, with gamma=srgb."""
    table = _grey_table(panel)
    colors = [_values_of_levels(table, bits) for bits in BITS[depth]]
    coarse = [value & 0xf8 | value >> 5 for value in range(256)]
    reds = [_chosen(colors[0], each, each) for each in coarse]
    return tuple(bytes(_chosen(values, value, red)
                       for value, red in enumerate(reds)) for values in colors)
