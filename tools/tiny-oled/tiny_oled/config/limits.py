# SPDX-License-Identifier: GPL-2.0-only
"""The panels, and what the drivers allow. This follows from panels.toml."""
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
    grey_table: str     # empty for the controller's own
    com_offset: int
    remap: int          # the register A0h


class Module(NamedTuple):
    """A character module's defaults, likewise"""
    seg_odd_even: int
    lines: int          # that the controller scans, if more than its rows
    mirror_x: int
    rom: str
    pin_is_high: bool
    brightness: int


# "make generate" writes the rest, so do not edit.
SSD1333_MM = (0, 255)
SSD1333_ORBIT = (0, 16)
SSD1333_PRECHARGE_VOLTAGE = (0, 31)
SSD1333_RESEND = (0, 3600)
SSD1333_SECOND_PRECHARGE = (1, 15)
SSD1333_VCOMH = (0, 7)
SSD1333_DEFAULT_RESEND = 10
SSD1333_CURRENT_STEPS = 64
SSD1333_MASTER_STEPS = 16
SSD1333_LEAST_CURRENT = 4
SSD1333_SAFE_PRECHARGE = 8
SSD1333_SAFE_CURRENT = 64
US2066_BRIGHTNESS = (0, 255)
US2066_DCLK_DIV = (1, 16)
US2066_DCLK_FRQ = (0, 15)
US2066_FONT_WIDTH = (5, 6)
US2066_MARQUEE = (0, 50)
US2066_PHASE1 = (0, 15)
US2066_PHASE2 = (1, 15)
US2066_RESEND = (0, 3600)
US2066_ROWS = (1, 4)
US2066_VCOMH = (0, 4)
US2066_DEFAULT_RESEND = 10
US2066_SEG_LINES = 100
CHIPS = {
    'ssd1333': Chip(176, 4, 17, 1, 1, 1),
    'ssd1357': Chip(128, 4, 17, 1, 0, 1),
    'ssd1351': Chip(128, 16, 50, 0, 0, 2),
}
GREY_TABLES = {
    'nhd_176176b_lut': (
        0, 2, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 20, 21, 22, 24,
        26, 27, 29, 31, 32, 34, 36, 38, 39, 41, 43, 45, 47, 49, 51, 53, 55, 57,
        59, 61, 63, 66, 68, 70, 72, 75, 77, 80, 82, 85, 87, 90, 91, 95, 98,
        101, 103, 106, 109, 112, 115, 118, 121, 124),
    'nhd_6464g_lut': (
        2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 23,
        25, 27, 29, 31, 33, 35, 37, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69,
        72, 76, 80, 84, 88, 92, 96, 100, 104, 108, 112, 116, 120, 125, 130,
        135, 140, 145, 150, 155, 160, 165, 170, 175, 180),
}
GLASSES = {
    'nhd-1.69-160128b': Glass(8, 23, (69, 67, 144), '', 48, 116),
    'nhd-1.91-176176b': Glass(0, 31, (60, 57, 67), 'nhd_176176b_lut', 0, 116),
    'nhd-0.6-6464g': Glass(32, 23, (136, 50, 136), 'nhd_6464g_lut', 64, 114),
    'oled-0.96-rgb': Glass(32, 0, (50, 41, 83), '', 0, 96),
    'rgb-oled-64x64': Glass(32, 23, (136, 50, 136), 'nhd_6464g_lut', 64, 118),
    'oled-1.5-rgb': Glass(0, 23, (200, 128, 192), '', 0, 116),
    'ada1431': Glass(0, 23, (200, 128, 200), '', 0, 116),
    'ada1673': Glass(0, 23, (200, 128, 200), '', 0, 116),
    'nhd-1.5-128128g': Glass(0, 7, (138, 112, 138), '', 0, 116),
    'nhd-1.27-12896g': Glass(0, 7, (138, 112, 138), '', 0, 116),
    'ssd1333': Glass(0, 23, (127, 127, 127), '', 0, 116),
    'ssd1357': Glass(0, 30, (127, 127, 127), '', 0, 96),
    'ssd1351': Glass(0, 23, (138, 81, 138), '', 0, 116),
}
MODULES = {
    'nhd-0216aw': Module(0, 0, 0, 'A', False, 127),
    'nhd-0216mw': Module(0, 0, 0, 'A', False, 127),
    'nhd-0216cw': Module(1, 0, 0, 'A', False, 127),
    'nhd-0220cw': Module(1, 0, 0, 'A', False, 127),
    'nhd-0420cw': Module(1, 0, 0, 'A', False, 127),
    'oledm204': Module(1, 0, 1, 'A', False, 127),
    'so1602a': Module(1, 4, 0, 'C', False, 127),
    'so2002a': Module(1, 4, 0, 'C', False, 127),
    'widehk-1602': Module(1, 0, 0, 'A', True, 127),
    'widehk-2004': Module(1, 0, 0, 'A', True, 127),
    'er-oledm1602-4': Module(1, 0, 0, 'A', False, 127),
    'us2066': Module(1, 0, 0, 'A', False, 127),
}
PANELS = (
    ('nhd-1.69-160128b', 'ssd1333', 'Newhaven 1.69" colour, 160x128',
     (160, 128), 'nhd1.69160128(b|ubc3)', False),
    ('nhd-1.91-176176b', 'ssd1333', 'Newhaven 1.91" colour, 176x176',
     (176, 176), 'nhd1.91176176(b|ubc3)', False),
    ('nhd-0.6-6464g', 'ssd1357', 'Newhaven 0.6" colour, 64x64',
     (64, 64), '', False),
    ('oled-0.96-rgb', 'ssd1357', 'Waveshare 0.96" colour, 64x128',
     (64, 128), '', False),
    ('rgb-oled-64x64', 'ssd1357', 'SparkFun 0.6" colour, 64x64',
     (64, 64), 'sparkfun.*64x64', False),
    ('oled-1.5-rgb', 'ssd1351', 'Waveshare 1.5" colour, 128x128',
     (128, 128), '(waveshare)?1\\.5inchrgboled(module)?', False),
    ('ada1431', 'ssd1351', 'Adafruit 1.5" colour, 128x128',
     (128, 128), 'adafruit1431', False),
    ('ada1673', 'ssd1351', 'Adafruit 1.27" colour, 128x96',
     (128, 96), 'adafruit1673', False),
    ('nhd-1.5-128128g', 'ssd1351', 'Newhaven 1.5" colour, 128x128',
     (128, 128), 'nhd1.5128128(as|ug)c3', False),
    ('nhd-1.27-12896g', 'ssd1351', 'Newhaven 1.27" colour, 128x96',
     (128, 96), 'nhd1.2712896(as|ug)c3', False),
    ('nhd-0216aw', 'us2066', 'Newhaven, 16x2 characters',
     (16, 2), 'nhd0216aw[si][bgrwy]3', False),
    ('nhd-0216mw', 'us2066', 'Newhaven, 16x2 characters',
     (16, 2), 'nhd0216mw[si][bgrwy]3', False),
    ('nhd-0216cw', 'us2066', 'Newhaven slim, 16x2 characters',
     (16, 2), 'nhd0216cwa[bgrwy]3', False),
    ('nhd-0220cw', 'us2066', 'Newhaven slim, 20x2 characters',
     (20, 2), 'nhd0220cwa[bgrwy]3', False),
    ('nhd-0420cw', 'us2066', 'Newhaven slim, 20x4 characters',
     (20, 4), 'nhd0420cwa[bgrwy]3', False),
    ('oledm204', 'us2066', 'Electronic Assembly, 20x4 characters',
     (20, 4), '(ea)?oledm204[a-z]*', False),
    ('so1602a', 'us2066', 'Sunlike, 16x2 characters, I2C',
     (16, 2), 'so1602a[a-z]*', True),
    ('so2002a', 'us2066', 'Sunlike, 20x2 characters, I2C',
     (20, 2), 'so2002a[a-z]*', True),
    ('widehk-1602', 'us2066', 'Wide.HK, 16x2 characters, I2C',
     (16, 2), 'wide\\.hk1602', True),
    ('widehk-2004', 'us2066', 'Wide.HK, 20x4 characters, I2C',
     (20, 4), 'wide\\.hk2004', True),
    ('er-oledm1602-4', 'us2066', 'EastRising, 16x2 characters',
     (16, 2), 'eroledm16024[a-z]*', False),
    ('ssd1333', 'ssd1333', 'any other panel, described by parameters',
     (176, 176), '', False),
    ('ssd1357', 'ssd1357', 'any other panel, described by parameters',
     (128, 128), '', False),
    ('ssd1351', 'ssd1351', 'any other panel, described by parameters',
     (128, 128), '', False),
    ('us2066', 'us2066', 'any other panel, described by parameters',
     (16, 2), 'ssd1311', False),
)
