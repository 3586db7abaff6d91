# SPDX-License-Identifier: GPL-2.0-only
"""What the drivers allow. "make generate" writes this from their source."""
from typing import NamedTuple


class Chip(NamedTuple):
    side: int           # of its RAM
    min_height: int
    min_phases: int     # phase 1 in the low four bits, phase 2 in the high
    has_256_colors: int
    dims_by_precharge: int
    lut_step: int       # the least rise between two entries of a grey table


class Glass(NamedTuple):
    """A colour panel's defaults, where the command needs them"""
    col_offset: int
    precharge_voltage: int
    contrast: tuple[int, int, int]
    grey_table: tuple[int, ...] = tuple(range(0, 126, 2))


# From here on, do not edit.
SSD1333_LEAST_CURRENT = 4
SSD1333_SAFE_CURRENT = 64
SSD1333_SAFE_PRECHARGE = 8
SSD1333_CURRENT_STEPS = 64
SSD1333_MASTER_STEPS = 16
US2066_SEG_LINES = 100
COLOR_RANGES = {
    "orbit": (0, 16),
    "width_mm": (0, 255),
    "height_mm": (0, 255),
    "second_precharge": (1, 15),
    "precharge_voltage": (0, 31),
    "vcomh": (0, 7),
}
TEXT_RANGES = {
    "brightness": (0, 255),
    "height": (1, 4),
    "seg_odd_even": (0, 1),
    "marquee": (0, 50),
    "font_width": (5, 6),
    "dclk_div": (1, 16),
    "dclk_frq": (0, 15),
    "prechargep1": (0, 15),
    "prechargep2": (1, 15),
    "vcomh": (0, 4),
}
CHIPS = {
    "ssd1333": Chip(176, 4, 0x11, 1, 1, 1),
    "ssd1357": Chip(128, 4, 0x11, 1, 0, 1),
    "ssd1351": Chip(128, 16, 0x32, 0, 0, 2),
}
_NHD_176176B_LUT = (
    0, 2, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 20, 21, 22, 24, 26,
    27, 29, 31, 32, 34, 36, 38, 39, 41, 43, 45, 47, 49, 51, 53, 55, 57, 59, 61,
    63, 66, 68, 70, 72, 75, 77, 80, 82, 85, 87, 90, 91, 95, 98, 101, 103, 106,
    109, 112, 115, 118, 121, 124,
)
_NHD_6464G_LUT = (
    2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 23, 25,
    27, 29, 31, 33, 35, 37, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72, 76,
    80, 84, 88, 92, 96, 100, 104, 108, 112, 116, 120, 125, 130, 135, 140, 145,
    150, 155, 160, 165, 170, 175, 180,
)
GLASSES = {
    "nhd-1.69-160128b": Glass(8, 0x17, (0x45, 0x43, 0x90)),
    "nhd-1.91-176176b": Glass(0, 0x1f, (0x3c, 0x39, 0x43), _NHD_176176B_LUT),
    "nhd-0.6-6464g": Glass(32, 0x17, (0x88, 0x32, 0x88), _NHD_6464G_LUT),
    "oled-0.96-rgb": Glass(32, 0x00, (0x32, 0x29, 0x53)),
    "rgb-oled-64x64": Glass(32, 0x17, (0x88, 0x32, 0x88), _NHD_6464G_LUT),
    "ssd1333": Glass(0, 0x17, (0x7f, 0x7f, 0x7f)),
    "ssd1357": Glass(0, 0x1e, (0x7f, 0x7f, 0x7f)),
    "oled-1.5-rgb": Glass(0, 0x17, (0xc8, 0x80, 0xc0)),
    "ada1431": Glass(0, 0x17, (0xc8, 0x80, 0xc8)),
    "ada1673": Glass(0, 0x17, (0xc8, 0x80, 0xc8)),
    "nhd-1.5-128128g": Glass(0, 0x07, (0x8a, 0x70, 0x8a)),
    "nhd-1.27-12896g": Glass(0, 0x07, (0x8a, 0x70, 0x8a)),
    "ssd1351": Glass(0, 0x17, (0x8a, 0x51, 0x8a)),
}
