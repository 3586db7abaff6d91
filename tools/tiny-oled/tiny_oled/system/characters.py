# SPDX-License-Identifier: GPL-2.0-only
"""A character module's rows, through its text file or else /dev/lcd."""
from collections.abc import Sequence

from ..files import read_text
from .access import Blaming, node_of, write
from .devices import Device

_LONGEST_LINE = 255


class Characters:
    def __init__(self, device: Device) -> None:
        self._folder, self._blaming = device.path, Blaming(device)
        self._node = node_of(device)
        with self._blaming:
            self.size = (int((device.path / "columns").read_bytes()),
                         int((device.path / "rows").read_bytes()))

    @property
    def _has_sysfs(self) -> bool:
        return self._node.parent == self._folder

    @property
    def _encoding(self) -> str:
        """The current encoding, which another program may have changed."""
        return read_text(self._folder / "encoding") or "utf-8"

    @property
    def can_scroll(self) -> bool:
        """Whether long rows move by themselves."""
        return self._has_sysfs and read_text(self._folder / "marquee") != "0"

    def write(self, rows: Sequence[str]) -> None:
        """Replaces the screen. The rows hold no control characters."""
        text = "\n".join(row[:_LONGEST_LINE if self._has_sysfs else 80]
                         for row in rows[:self.size[1]])
        encoding = self._encoding
        with self._blaming:
            if not self._has_sysfs:
                write(self._node, f"\f{text}".encode(
                    "utf-8" if encoding == "utf-8" else "ascii", "replace"))
                return
            if encoding != "utf-8":
                write(self._folder / "encoding", b"utf-8")
            try:
                write(self._node, text.encode(errors="replace") or b"\n")
            finally:
                if encoding != "utf-8":
                    write(self._folder / "encoding", encoding.encode())

    def read(self) -> list[str]:
        """Each row at the module's full width."""
        with self._blaming:
            data = (self._folder / "text").read_bytes()
        return data.decode("utf-8" if self._encoding == "utf-8" else "ascii",
                           "replace").split("\n")[:self.size[1]]
