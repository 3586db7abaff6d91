# SPDX-License-Identifier: GPL-2.0-only
"""A virtual character module: its rows, its marquee and its light."""
import atexit
import contextlib
import functools
import threading
import time
from collections.abc import Iterator, Sequence

from ..charset.spelling import GLYPHS, Speller, cells_of
from ..config import limits
from ..config.catalog import find_panel
from ..errors import DeviceError
from .device import VirtualDevice
from .light import Light
from .showing import show_rows
from .store import State, state_of

# No file of text can have the dots of the user's glyphs.
_FOR_GLYPHS = str.maketrans(GLYPHS, "⓪①②③④⑤⑥⑦")
_MARQUEE_GAP = 3


class VirtualCharacters:
    """It has the methods of Characters. Rows scroll while it is open."""

    def __init__(self, device: VirtualDevice) -> None:
        self._device, self.size = device, find_panel(device.model).size
        module = limits.MODULES[device.model]
        self._spell = functools.lru_cache(1)(
            Speller("ABC".index(module.rom), self.size[0]).shown)
        self.light = Light(device, limits.US2066_BRIGHTNESS[1],
                           module.brightness, self._show)
        self._closed = threading.Event()
        self._scroller: threading.Thread | None = None

    def _rows(self, state: State) -> list[str]:
        return [state.get(f"row{number}", "")
                for number in range(self.size[1])]

    def _show(self, state: State) -> None:
        columns, speed = self.size[0], state.get("marquee", 0)
        undefined = {ord(each): " " for each in GLYPHS
                     if not state.get(f"glyph{ord(each)}")}
        rows = self._spell(tuple(row.translate(undefined)
                                 for row in self._rows(state)), bool(speed))
        shown = []
        for number, row in enumerate(rows):
            if speed and len(row) > columns:
                row += " " * _MARQUEE_GAP
                # It rests for a second at the start of each round.
                steps = int((time.time() - state[f"since{number}"]) * speed)
                row = (2 * row)[max(0, steps % (len(row) + speed) - speed):]
            shown.append((row if self.light.part(state) else "").translate(
                _FOR_GLYPHS).ljust(columns)[:columns])
        show_rows(self._device, shown)

    def _scroll(self) -> None:
        speed = 1
        # The program learns of a fault when it next writes.
        with contextlib.suppress(DeviceError):
            while not self._closed.wait(0.5 / speed):
                with state_of(self._device) as state:
                    speed = max(state.get("marquee", 0), 1)
                    if state.get("marquee"):
                        self._show(state)

    @contextlib.contextmanager
    def _changing(self) -> Iterator[State]:
        with state_of(self._device) as state:
            yield state
            self._show(state)
            if state.get("marquee") and not self._scroller:
                self._scroller = threading.Thread(target=self._scroll,
                                                  daemon=True)
                self._scroller.start()
                atexit.register(self.close)

    def _put(self, state: State, number: int, row: str) -> None:
        row = cells_of(row.encode(errors="replace").decode())
        if row != state.get(f"row{number}"):
            state |= {f"row{number}": row, f"since{number}": time.time()}

    def write(self, rows: Sequence[str]) -> None:
        with self._changing() as state:
            for number in range(self.size[1]):
                self._put(state, number, "".join(rows[number:number + 1]))

    def write_row(self, number: int, row: str) -> None:
        with self._changing() as state:
            self._put(state, number, row)

    def define(self, number: int, dots: bytes) -> None:
        with self._changing() as state:
            state[f"glyph{number}"] = dots

    @property
    def marquee(self) -> int:
        with state_of(self._device) as state:
            return int(state.get("marquee", 0))

    @marquee.setter
    def marquee(self, speed: int) -> None:
        with self._changing() as state:
            if speed != state.get("marquee"):
                state |= {f"since{number}": time.time()
                          for number in range(self.size[1])}
            state["marquee"] = speed

    def read(self) -> list[str]:
        with state_of(self._device) as state:
            return [row.ljust(self.size[0])[:self.size[0]]
                    for row in self._rows(state)]

    def close(self) -> None:
        self._closed.set()
        if self._scroller:
            self._scroller.join()
            atexit.unregister(self.close)
