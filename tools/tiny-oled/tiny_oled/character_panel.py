# SPDX-License-Identifier: GPL-2.0-only
"""A Panel that has rows of characters."""
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .config.limits import US2066_MARQUEE
from .draw.look import Look
from .draw.rows import rows_of
from .draw.styles import Style
from .draw.text import Line, lines_of
from .errors import InputError
from .panel import Panel
from .system.backlight import Backlight
from .system.devices import VIRTUAL, Device

if TYPE_CHECKING:
    from .system.characters import Characters
    from .virtual.text import VirtualCharacters

_GLYPHS = "".join(map(chr, range(8)))
_GLYPH_ROWS, _WIDEST_DOTS = 8, 0b111111


def _is_number(value: object, most: int) -> bool:
    return isinstance(value, int) and 0 <= value <= most


class CharacterPanel(Panel):
    def __init__(self, device: Device,
                 characters: "Characters | VirtualCharacters",
                 backlight: Backlight) -> None:
        self._characters = characters
        super().__init__(device, characters.size, backlight)

    def _lines(self, text: object) -> list[Line]:
        if isinstance(text, bytes):
            # In a file, 0 ends a string and 7 rings a terminal's bell.
            return lines_of(text, _GLYPHS[1:-1])
        return lines_of(str(text), _GLYPHS)

    def _print(self, lines: list[Line], look: Look) -> list[str]:
        self._check_open()
        columns, count = self.size
        notes = []
        if look.row is None:
            self._characters.write(rows := rows_of(lines, self.size, look))
            if len(lines) > count and not look.is_log:
                notes.append(f"only the first {count} lines fit.")
        elif _is_number(look.row, count - 1):
            joined = [cell for line in (lines[-1:] if look.is_log else lines)
                      for cell in [(" ", Style()), *line]][1:]
            rows = rows_of([joined], self.size, look)
            self._characters.write_row(int(look.row), rows[0])
        else:
            raise InputError(f"{self._device.name} has the rows 0 to "
                             f"{count - 1}, not {look.row!r}")

        if any(len(row) > columns for row in rows) and not self.marquee:
            notes.append("a line is wider than the module. To make it scroll, "
                         + "enable the module with marquee=4, or "
                         * (self._device.bus_type != VIRTUAL)
                         + "set panel.marquee = 4 in Python.")
        return notes

    def set_row(self, row: int, text: object) -> None:
        # To a Look, None means the whole screen.
        self._print(self._lines(text), Look(row=-1 if row is None else row))

    def set_glyph(self, number: int, rows: Iterable[int]) -> None:
        self._check_open()
        if not _is_number(number, len(_GLYPHS) - 1):
            raise InputError(f"the glyphs are numbered 0 to 7, not {number!r}")
        dots = list(rows) if isinstance(rows, Iterable) else []
        if not (0 < len(dots) <= _GLYPH_ROWS
                and all(_is_number(each, _WIDEST_DOTS) for each in dots)):
            raise InputError("a glyph is up to 8 rows of dots, each a number "
                             f"such as 0b01110, and not {rows!r}")
        self._characters.define(int(number),
                                bytes(dots).ljust(_GLYPH_ROWS, b"\0"))

    @property
    def marquee(self) -> int:
        self._check_open()
        return self._characters.marquee

    @marquee.setter
    def marquee(self, speed: int) -> None:
        self._check_open()
        if not _is_number(speed, US2066_MARQUEE[1]):
            raise InputError("marquee must be a whole number from 0 to "
                             f"{US2066_MARQUEE[1]}, not {speed!r}")
        self._characters.marquee = int(speed)

    def _contents(self) -> bytes:
        return "\n".join(self._characters.read()).encode()

    def _put_back(self, contents: bytes) -> None:
        self._characters.write(contents.decode().split("\n"))

    def clear(self) -> None:
        self._print([], Look())

    def screenshot(self) -> str:
        self._check_open()
        return "\n".join(self._characters.read())

    def close(self) -> None:
        super().close()
        self._characters.close()
