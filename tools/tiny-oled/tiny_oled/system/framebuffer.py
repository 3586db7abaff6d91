# SPDX-License-Identifier: GPL-2.0-only
"""A colour panel's /dev/fbN."""
import contextlib
import fcntl
import os
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..files import read_text
from .devices import Device

# From linux/fb.h, where struct fb_var_screeninfo is forty 32-bit words.
_FBIOGET_VSCREENINFO, _FBIOPUT_VSCREENINFO, _FBIOBLANK = 0x4600, 0x4601, 0x4611
_FB_ACTIVATE_FORCE, _FB_BLANK_UNBLANK = 128, 0
_SCREENINFO = struct.Struct("40I")
_XRES, _YRES, _XOFFSET, _YOFFSET, _BITS_PER_PIXEL = 0, 1, 4, 5, 6
_ACTIVATE = 21


@dataclass
class Framebuffer:
    """Its pixels are RGB565 or XRGB8888, in little-endian order."""
    descriptor: int
    info: list[int]
    stride: int
    depth: int      # bits of colour on the wire
    is_on: bool = False

    @property
    def size(self) -> tuple[int, int]:
        return self.info[_XRES], self.info[_YRES]

    @property
    def bits(self) -> int:
        return self.info[_BITS_PER_PIXEL]

    def write(self, pixels: bytes) -> None:
        row = self.size[0] * self.bits // 8
        os.pwrite(self.descriptor, b"".join(
            pixels[at:at + row].ljust(self.stride, b"\0")
            for at in range(0, len(pixels), row)), 0)
        # With no console on it, nothing has switched the panel on yet.
        if not self.is_on:
            self.info[_XOFFSET] = self.info[_YOFFSET] = 0
            self.info[_ACTIVATE] = _FB_ACTIVATE_FORCE
            fcntl.ioctl(self.descriptor, _FBIOPUT_VSCREENINFO,
                        _SCREENINFO.pack(*self.info))
            fcntl.ioctl(self.descriptor, _FBIOBLANK, _FB_BLANK_UNBLANK)
            self.is_on = True


@contextlib.contextmanager
def opened(device: Device, node: Path) -> Iterator[Framebuffer]:
    depth = device.path / "of_node/solomon,color-depth"
    with open(node, "r+b", buffering=0) as file:
        yield Framebuffer(
            file.fileno(), list(_SCREENINFO.unpack(fcntl.ioctl(
                file, _FBIOGET_VSCREENINFO, bytes(_SCREENINFO.size)))),
            int(read_text(device.path / "graphics" / node.name / "stride")),
            int.from_bytes(depth.read_bytes()) if depth.exists() else 16)
