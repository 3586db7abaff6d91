# SPDX-License-Identifier: GPL-2.0-only
"""A character module's rows, through its own device or else /dev/lcd."""
from collections.abc import Sequence

from ..errors import DeviceError
from ..files import read_text
from .access import Blaming, node_of, write
from .devices import Device

_LONGEST_LINE = 255
# Without these, no text can be taken for a request. 0 to 7 are the glyphs.
_CONTROLS = dict.fromkeys(range(8, 32))


class Characters:
    """Each change is one write, so that programs can share a module."""

    def __init__(self, device: Device) -> None:
        self._device, self._blaming = device, Blaming(device)
        self._node = node_of(device)
        # A container may have been given nothing else.
        self._is_lcd = device.is_lcd(self._node)
        with self._blaming:
            self.size = (int((device.path / "columns").read_bytes()),
                         int((device.path / "rows").read_bytes()))

    @property
    def _codec(self) -> str:
        """For what is read, and for /dev/lcd. Any program may change it."""
        encoding = read_text(self._device.path / "encoding")
        return "utf-8" if encoding in ("", "utf-8") else "ascii"

    def _send(self, text: str) -> None:
        with self._blaming:
            write(self._node, text.encode(self._codec, "replace") if
                  self._is_lcd else f"\033%G{text}".encode(errors="replace"))

    def _line(self, row: str) -> str:
        return row.translate(_CONTROLS)[:self.size[0] if self._is_lcd
                                        else _LONGEST_LINE]

    def write(self, rows: Sequence[str]) -> None:
        """Replaces the screen."""
        self._send("\f" * self._is_lcd
                   + "\n".join(map(self._line, rows[:self.size[1]])))

    def write_row(self, number: int, row: str) -> None:
        self._send(f"\033[Lx0y{number};\033[Lk{self._line(row)}"
                   if self._is_lcd else f"\033[Ly{number};{self._line(row)}")

    def define(self, number: int, dots: bytes) -> None:
        self._send(f"\033[LG{number}{dots.hex()};")

    @property
    def marquee(self) -> int:
        """No row that is written through /dev/lcd scrolls."""
        with self._blaming:
            return 0 if self._is_lcd else int(
                (self._device.path / "marquee").read_bytes())

    @marquee.setter
    def marquee(self, speed: int) -> None:
        if self._is_lcd:
            raise DeviceError(
                f"{self._device.name}: rows cannot scroll through /dev/lcd. "
                f"Start the container with '--device "
                f"{self._device.stable_name}'")
        self._send(f"\033[LM{speed};")

    def read(self) -> list[str]:
        """Each row at the module's full width."""
        with self._blaming:
            data = (self._device.path / "text").read_bytes()
        return data.decode(self._codec, "replace").split("\n")[:self.size[1]]

    def close(self) -> None:
        """Nothing stays open."""
