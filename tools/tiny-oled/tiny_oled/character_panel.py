# SPDX-License-Identifier: GPL-2.0-only
"""A Panel that has rows of characters."""
from .draw.look import Look
from .draw.text import Line, lines_of, plain
from .errors import InputError
from .panel import Panel
from .system.characters import Characters
from .system.devices import Device


def _aligned(row: str, columns: int, align: str | None) -> str:
    room = max(0, columns - len(row))
    return " " * {"center": room // 2, "right": room}.get(align or "", 0) + row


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
        lines = lines[-count:] if look.is_log else lines
        rows = [_aligned(plain(line).rstrip(" "), columns, look.align)
                for line in lines[:count]]
        self._write(rows)
        notes = [f"only the first {count} lines fit."] * (len(lines) > count)
        if (any(len(row) > columns for row in rows)
                and not self._characters.can_scroll):
            notes.append("a line is wider than the module. 'echo 4 >"
                         f"{self._device.path}/marquee' makes it scroll.")
        return notes

    def set_row(self, row: int, text: object) -> None:
        self._check_open()
        columns, count = self.size
        if not isinstance(row, int) or not 0 <= row < count:
            raise InputError(f"{self._device.name} has the rows 0 to "
                             f"{count - 1}, not {row!r}")
        rows = self._characters.read()
        # Of a row that scrolls, the module gives back only the start.
        for index, ours in enumerate(self._written):
            if ours[:columns] == rows[index]:
                rows[index] = ours
        rows[row] = " ".join(map(plain, lines_of(
            text if isinstance(text, bytes) else str(text))))
        self._write([each.rstrip(" ") for each in rows])

    def clear(self) -> None:
        self._write([])

    def screenshot(self) -> str:
        self._check_open()
        return "\n".join(self._characters.read())
