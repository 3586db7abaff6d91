# SPDX-License-Identifier: GPL-2.0-only
"""Panels made of plain files. ../python has the same on real drivers."""
import contextlib
import io
import os
import struct
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from unittest import mock

from PIL import Image
from support import InFolder
from tiny_oled import Panel
from tiny_oled.cli.main import main
from tiny_oled.config import tones
from tiny_oled.config.catalog import find_panel
from tiny_oled.draw.pixels import unpack
from tiny_oled.opening import open_device
from tiny_oled.system import characters, devices, framebuffer

COLOR = "sys/bus/spi/devices/spi0.0"
TEXT = "sys/bus/i2c/devices/1-003c"
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)


def colors(image: Image.Image) -> set[object]:
    counted = image.getcolors(1 << 16)
    assert counted is not None
    return {color for _, color in counted}


class WithPanels(InFolder):
    """A colour panel, whose every frame is kept."""
    size, bits = (160, 128), 16

    def setUp(self) -> None:
        super().setUp()
        self.frames: list[bytes] = []
        self.enterContext(mock.patch.dict(os.environ))
        for name in ("NO_COLOR", devices.DEFAULT_VARIABLE):
            os.environ.pop(name, None)
        self.enterContext(mock.patch.multiple(
            framebuffer, fcntl=mock.Mock(ioctl=self._ioctl),
            os=mock.Mock(pwrite=lambda _, data, at: self.frames.append(data),
                         pread=lambda *_: b"".join(self.frames[-1:]))))
        self.write("dev/fb1")
        self._add(COLOR, {"of_node/compatible": "solomon,ssd1333\0",
                          "graphics/fb1/name": ""}, 78)

    def _ioctl(self, file: object, request: int, argument: object) -> bytes:
        if request == 0x4602:
            return struct.pack("16sL4I3HI", b"", *[0] * 8,
                               self.size[0] * self.bits // 8)
        return struct.pack("40I", *self.size, 0, 0, 0, 0, self.bits, *[0] * 33)

    def _add(self, folder: str, files: dict[str, str], steps: int) -> None:
        light = f"backlight/{Path(folder).name}"
        for name, text in (files | {
                "driver": "", f"{light}/bl_power": "0",
                f"{light}/brightness": str(steps),
                f"{light}/max_brightness": str(steps)}).items():
            self.write(f"{folder}/{name}", text.encode())

    def add_text_module(self) -> None:
        self._add(TEXT, {"of_node/compatible": "wisechip,us2066\0", "text": "",
                         "rows": "2", "columns": "16", "encoding": "raw",
                         "marquee": "0", "misc/1-003c-text/uevent": ""}, 255)

        def write(node: Path, data: bytes) -> None:
            """The driver takes the mark for UTF-8 off."""
            assert node == self.folder / "dev/us2066-1-003c"
            assert data.startswith(b"\033%G")
            (self.folder / TEXT / "text").write_bytes(data[3:])

        self.enterContext(mock.patch.object(characters, "write", write))

    def set_depth(self, depth: int) -> None:
        self.write(f"{COLOR}/depth", b"%d\n" % depth)

    def set_true_tone(self, model: str, depth: int = 16) -> None:
        self.set_depth(depth)
        self.write(f"{COLOR}/gamma", b"srgb\n")
        self.write(f"{COLOR}/tone", "".join(
            " ".join(map(str, each)) + "\n"
            for each in tones.in_srgb(find_panel(model), depth)).encode())

    def open(self, name: str = "spi0.0") -> Panel:
        return self.enterContext(
            open_device(devices.choose(self.folder, name)[0]))

    @contextlib.contextmanager
    def given(self, pieces: Iterable[bytes]) -> Iterator[None]:
        """Standard input is a pipe, into which these are written."""
        def feed() -> None:
            with contextlib.suppress(BrokenPipeError), \
                    open(sink, "wb", buffering=0) as pipe:
                for piece in pieces:
                    pipe.write(piece)

        (source, sink), before = os.pipe(), os.dup(0)
        os.dup2(source, 0)
        os.close(source)
        (feeder := threading.Thread(target=feed)).start()
        try:
            yield
        finally:
            os.dup2(before, 0)
            os.close(before)
            feeder.join()

    def command(self, *words: object, status: int = 0) -> str:
        """Returns what it said, on either stream."""
        self.said = io.StringIO()
        with contextlib.redirect_stderr(self.said), \
                contextlib.redirect_stdout(self.said):
            try:
                code: object = main([*map(str, words)], self.folder)
            except SystemExit as stop:
                code = stop.code
        self.assertEqual(code, status, self.said.getvalue())
        return " ".join(self.said.getvalue().split())

    def glass(self, index: int = -1) -> Image.Image:
        return unpack(self.frames[index], self.size, self.bits)

    def rows(self) -> str:
        return (self.folder / TEXT / "text").read_text()
