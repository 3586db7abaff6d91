# SPDX-License-Identifier: GPL-2.0-only
"""A Panel that has rows of characters."""
from .draw.look import Look
from .draw.rows import rows_of
from .draw.text import Line, lines_of, plain
from .errors import InputError
from .panel import Panel
from .system.characters import Characters
from .system.devices import Device


class CharacterPanel(Panel):
    def __init__(self, device: Device) -> None:
        self._characters = Characters(device)
        self._written: list[str] = []
        super().__init__(device, self._characters.size)

    def _write(self, rows: list[str]) -> None:
        self._check_open()
        self._characters.write(rows)
        self._written = rows

    def _print(self, lines: list[Line], look: Look) -> list[str]:
        columns, count = self.size
        self._write(rows := rows_of(lines, self.size, look))
        notes = [f"only the first {count} lines fit."] * (
            len(lines) > count and not look.is_log)
        if (any(len(row) > columns for row in rows)
                and not self._characters.can_scroll):
            notes.append("a line is wider than the module. To make it scroll, "
                         f"run 'echo 4 >{self._device.path}/marquee'.")
        return notes

    def set_row(self, row: int, text: object) -> None:
        self._check_open()
        columns, count = self.size
        if not isinstance(row, int) or not 0 <= row < count:
            raise InputError(f"{self._device.name} has the rows 0 to "
                             f"{count - 1}, not {row!r}")
        rows = self._characters.read()
        # Reading a scrolling row returns only its start, so use the full text
        # that we wrote.
        for index, ours in enumerate(self._written):
            if ours[:columns] == rows[index]:
                rows[index] = ours
        rows[row] = " ".join(map(plain, lines_of(
            text if isinstance(text, bytes) else str(text))))
        self._write([each.rstrip(" ") for each in rows])

    def _contents(self) -> bytes:
        return "\n".join(self._characters.read()).encode()

    def _put_back(self, contents: bytes) -> None:
        self._write(contents.decode().split("\n"))

    def clear(self) -> None:
        self._write([])

    def screenshot(self) -> str:
        self._check_open()
        return "\n".join(self._characters.read())
