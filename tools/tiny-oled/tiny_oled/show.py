# SPDX-License-Identifier: GPL-2.0-only
"""Puts the test pattern on a panel."""
import fcntl
import os
import struct
import sys
from pathlib import Path

from . import Refusal, pattern
from .devices import Device
from .kernels import read_text

# From linux/fb.h, where struct fb_var_screeninfo is forty 32-bit words.
_FBIOGET_VSCREENINFO, _FBIOPUT_VSCREENINFO, _FBIOBLANK = 0x4600, 0x4601, 0x4611
_FB_ACTIVATE_FORCE, _FB_BLANK_UNBLANK = 128, 0
_SCREENINFO = struct.Struct("40I")
_XRES, _YRES, _XOFFSET, _YOFFSET, _BITS_PER_PIXEL = 0, 1, 4, 5, 6
_RED, _GREEN, _BLUE, _ACTIVATE = 8, 11, 14, 21


def _pack(color: pattern.Color, info: list[int]) -> bytes:
    value = 0
    for level, field in zip(color, (_RED, _GREEN, _BLUE)):
        offset, length = info[field:field + 2]
        value |= level >> (8 - length) << offset
    return value.to_bytes(info[_BITS_PER_PIXEL] // 8, sys.byteorder)


def _draw(node: Path, stride: int) -> None:
    descriptor = os.open(node, os.O_RDWR)
    try:
        info = list(_SCREENINFO.unpack(fcntl.ioctl(
            descriptor, _FBIOGET_VSCREENINFO, bytes(_SCREENINFO.size))))
        # With no console on it, nothing has switched the panel on yet.
        info[_XOFFSET] = info[_YOFFSET] = 0
        info[_ACTIVATE] = _FB_ACTIVATE_FORCE
        fcntl.ioctl(descriptor, _FBIOPUT_VSCREENINFO, _SCREENINFO.pack(*info))
        fcntl.ioctl(descriptor, _FBIOBLANK, _FB_BLANK_UNBLANK)

        rows = pattern.picture(info[_XRES], info[_YRES])
        packed = {color: _pack(color, info) for color in set().union(*rows)}
        os.write(descriptor, b"".join(
            b"".join(packed[color] for color in row).ljust(stride, b"\0")
            for row in rows))
    finally:
        os.close(descriptor)


def show(device: Device) -> str:
    """Show the pattern, and say what it should look like."""
    node = device.node
    if not node:
        raise Refusal(f"{device.name} is not working. 'tiny-oled status' "
                      "says why")
    if device.is_text:
        text = pattern.text(int(read_text(device.path / "columns")),
                            int(read_text(device.path / "rows")))
        node.write_text(text)
        return text
    _draw(node, int(read_text(device.path / "graphics" / node.name
                              / "stride")))
    return ("a white frame on all four edges; an arrow and UP, upright; and "
            "below them R on red, G on green and B on blue")
