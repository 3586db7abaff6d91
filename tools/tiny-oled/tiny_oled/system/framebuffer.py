# SPDX-License-Identifier: GPL-2.0-only
"""A colour panel's /dev/fbN."""
import fcntl
import os
import struct

from ..config.tones import Shades
from ..files import read_text
from .access import Blaming, node_of
from .devices import Device

# From linux/fb.h, where struct fb_var_screeninfo is forty 32-bit words.
_FBIOGET_VSCREENINFO, _FBIOPUT_VSCREENINFO = 0x4600, 0x4601
_FBIOGET_FSCREENINFO, _FBIOBLANK = 0x4602, 0x4611
_FB_ACTIVATE_FORCE, _FB_BLANK_UNBLANK, _FB_BLANK_POWERDOWN = 128, 0, 4
_SCREENINFO = struct.Struct("40I")
_XRES, _YRES, _XOFFSET, _YOFFSET, _BITS_PER_PIXEL = 0, 1, 4, 5, 6
_ACTIVATE = 21
# struct fb_fix_screeninfo, as far as line_length
_FIXED_INFO = struct.Struct("16sL4I3HI")


class Framebuffer:
    """Its pixels are RGB565 or XRGB8888, in little-endian order."""

    def __init__(self, device: Device) -> None:
        self._folder, self._blaming = device.path, Blaming(device)
        self._has_written = False
        with self._blaming:
            self._file = open(node_of(device), "r+b", buffering=0)
            info = self._info()
            self._stride: int = _FIXED_INFO.unpack_from(fcntl.ioctl(
                self._file, _FBIOGET_FSCREENINFO, bytes(128)))[-1]
        self.size = info[_XRES], info[_YRES]
        self.bits = info[_BITS_PER_PIXEL]
        self._row = self.size[0] * self.bits // 8

    def _info(self) -> list[int]:
        return list(_SCREENINFO.unpack(fcntl.ioctl(
            self._file, _FBIOGET_VSCREENINFO, bytes(_SCREENINFO.size))))

    def write(self, pixels: bytes) -> None:
        is_first, self._has_written = not self._has_written, True
        if self._row != self._stride:
            pixels = b"".join(
                pixels[at:at + self._row].ljust(self._stride, b"\0")
                for at in range(0, len(pixels), self._row))
        with self._blaming:
            os.pwrite(self._file.fileno(), pixels, 0)
            # An earlier program may have left it panned, or blanked.
            if is_first:
                info = self._info()
                info[_XOFFSET] = info[_YOFFSET] = 0
                info[_ACTIVATE] = _FB_ACTIVATE_FORCE
                fcntl.ioctl(self._file, _FBIOPUT_VSCREENINFO,
                            _SCREENINFO.pack(*info))
                self.blank(False)
                # That makes a console on the panel redraw itself over our
                # picture, so write it again if so.
                if os.pread(self._file.fileno(), len(pixels), 0) != pixels:
                    os.pwrite(self._file.fileno(), pixels, 0)

    def read(self) -> bytes:
        """The part that is on show."""
        with self._blaming:
            data = os.pread(self._file.fileno(), self._stride * self.size[1],
                            self._stride * self._info()[_YOFFSET])
        return b"".join(data[at:at + self._row]
                        for at in range(0, len(data), self._stride))

    def tone(self) -> tuple[bytes, ...]:
        """For red, green and blue, what each value looks like on the panel."""
        return tuple(bytes(map(int, line.split())) for line
                     in read_text(self._folder / "tone").splitlines())

    def shades(self) -> Shades:
        is_true = read_text(self._folder / "gamma") == "srgb"
        return Shades(self.bits, int(read_text(self._folder / "depth") or 16),
                      self.tone() if is_true else ())

    def blank(self, blank: bool) -> None:
        with self._blaming:
            fcntl.ioctl(self._file, _FBIOBLANK,
                        _FB_BLANK_POWERDOWN if blank else _FB_BLANK_UNBLANK)

    def close(self) -> None:
        self._file.close()
