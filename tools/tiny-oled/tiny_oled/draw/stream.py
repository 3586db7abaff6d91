# SPDX-License-Identifier: GPL-2.0-only
"""Cuts a stream of PPM, PNG or JPEG pictures into its frames.

Pillow cannot say where a picture ends, and reads ahead of it. A frame is given
out as soon as its last byte has come.
"""
import re
from collections.abc import Callable, Iterator

from ..errors import InputError

MOST_BYTES = 32 << 20
_START = re.compile(rb"\x89PNG\r\n\x1a\n|\xff\xd8\xff|P[56]\s")
_GAP = rb"(?:\s|#[^\r\n]*[\r\n])+"
_PPM_HEAD = re.compile(rb"P([56])" + 3 * (_GAP + rb"(\d{1,9})") + rb"\s")
_LONGEST_HEAD = 1024
# Inside a JPEG's picture, FF is followed by 00 or by a restart marker.
_MARKER = re.compile(rb"\xff[^\0\xd0-\xd7\xff]")


class _Stream:
    def __init__(self, read: Callable[[], bytes]) -> None:
        self._read, self.data = read, bytearray()

    def have(self, length: int) -> None:
        if length > MOST_BYTES:
            raise InputError(f"it is larger than {MOST_BYTES >> 20} MB")
        while len(self.data) < length:
            if not (more := self._read()):
                raise EOFError
            self.data += more

    def number(self, at: int, length: int) -> int:
        self.have(at + length)
        return int.from_bytes(self.data[at:at + length])

    def to_next_start(self) -> bool:
        """Returns whether anything but white space had to be dropped."""
        is_junk = False
        while not (start := _START.search(self.data)):
            is_junk |= bool(self.data[:-8].strip())
            del self.data[:-8]
            try:
                self.have(len(self.data) + 1)
            except EOFError:
                is_junk |= bool(self.data.strip())
                self.data.clear()
                return is_junk
        is_junk |= bool(self.data[:start.start()].strip())
        del self.data[:start.start()]
        return is_junk

    def _ppm_length(self) -> int:
        while not (head := _PPM_HEAD.match(self.data[:_LONGEST_HEAD])):
            if len(self.data) > _LONGEST_HEAD:
                raise InputError("its PPM header makes no sense")
            self.have(len(self.data) + 1)
        kind, width, height, top = map(int, head.groups())
        return head.end() + width * height * (3 if kind == 6 else 1) * (
            1 + (top > 255))

    def _png_length(self) -> int:
        at, kind = 8, b""
        while kind != b"IEND":
            kind = self.number(at + 4, 4).to_bytes(4)
            if not kind.isalpha():
                raise InputError("a part of the PNG is missing")
            at += 12 + self.number(at, 4)
        return at

    def _jpeg_length(self) -> int:
        at = 2
        while True:
            while not (marker := _MARKER.search(self.data, at)):
                at = max(at, len(self.data) - 1)
                self.have(len(self.data) + 1)
            at, kind = marker.end(), marker[0][1]
            if kind == 0xd9:
                return at
            if kind == 0xd8:
                raise InputError("the end of the JPEG is missing")
            # What lies in between may be a whole JPEG of its own, a thumbnail.
            at += self.number(at, 2)

    def frame(self) -> bytes:
        length = {0x89: self._png_length, 0xff: self._jpeg_length}.get(
            self.data[0], self._ppm_length)()
        self.have(length)
        frame = bytes(self.data[:length])
        del self.data[:length]
        return frame


def frames(read: Callable[[], bytes]) -> Iterator[bytes | InputError]:
    """Each frame, or what is wrong with it. `read` gives b"" at the end."""
    stream, is_lost = _Stream(read), False
    while True:
        if stream.to_next_start() and not is_lost:
            yield InputError("it is no PNG, JPEG or binary PPM (P6). With "
                             "ffmpeg, give '-f image2pipe -c:v ppm'")
        if not stream.data:
            return
        try:
            yield stream.frame()
            is_lost = False
        except (InputError, EOFError) as error:
            if not is_lost:
                yield InputError(str(error) or "the input ends inside it")
            is_lost = True
            del stream.data[:2]
