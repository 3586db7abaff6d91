# SPDX-License-Identifier: GPL-2.0-only
"""The command dashboard: when its pages are drawn, and on which panels."""
import contextlib
import signal
import sys
import time
from collections.abc import Sequence
from types import SimpleNamespace

from ..color_panel import need_pillow
from ..draw import dashboard_rows
from ..draw.text import lines_of, plain
from ..errors import DeviceError, Error, NotFoundError
from ..opening import open_device
from ..system import devices
from ..system.devices import Device
from ..system.own_command import OwnCommand
from ..system.readings import Machine, Reading
from .messages import complain
from .targets import darkness, for_each, tell

# Time is counted in ticks.
TICK_SECONDS = 2
_TICKS_A_PAGE = 2
_TICKS_A_STEP = 30      # between small moves of the page, against burn-in
_TICKS_HELD = 5         # to leave another program's drawing on the panel
_TICKS_A_SEARCH = 3     # between searches for new panels


class Screen:
    """The dashboard on one panel."""

    def __init__(self, device: Device) -> None:
        if not device.is_text:
            need_pillow()
        self._is_text, self._panel = device.is_text, open_device(device)
        self._page: object = None       # the page now on the panel
        self._theirs: object = None     # what another program has drawn
        self._ticks = self._held = 0

    def _gives_way(self) -> bool:
        """Whether to pause because another program has drawn recently."""
        if self._page and self._panel._was_drawn_over():
            self._page, self._theirs = None, ""
        if self._theirs is None:
            return False
        seen = self._panel.screenshot()
        self._held = self._held + 1 if seen == self._theirs else 0
        self._theirs = seen if self._held < _TICKS_HELD else None
        return self._theirs is not None

    def tick(self, readings: Sequence[Reading]) -> None:
        if self._gives_way():
            return
        size, turn = self._panel.size, self._ticks // _TICKS_A_PAGE
        step = self._ticks // _TICKS_A_STEP
        self._ticks += 1
        if self._is_text:
            texts = dashboard_rows.pages(readings, size, step)
            if (rows := texts[turn % len(texts)]) != self._page:
                self._page = None
                self._panel.print("\n".join(rows))
                self._page = rows
            return
        from ..draw import dashboard

        pages = dashboard.pages(readings, size, step)
        if (page := pages[turn % len(pages)]) != self._page:
            image = dashboard.draw(page, size)
            # Drawing takes a slow Pi a while, so look again.
            if not (self._page and self._panel._was_drawn_over()):
                self._panel.show(image)
                self._page = page

    def close(self, clear: bool) -> None:
        """With `clear`, erase our page, whose readings would go stale."""
        with contextlib.suppress(Error), self._panel as panel:
            if clear and self._page and not panel._was_drawn_over():
                panel.clear()


class Dashboard:
    def __init__(self, args: SimpleNamespace) -> None:
        self._args, self._machine = args, Machine(args.root)
        self._commands = [(label, OwnCommand(command))
                          for label, command in args.commands]
        self._screens: dict[str, Screen] = {}
        self._said: set[str] = set()
        self._ticks = 0

    def _chosen(self, word: str | None) -> list[Device]:
        return devices.choose(self._args.root, word)

    def _readings(self) -> list[Reading]:
        readings = self._machine.read(self._args.items)
        for label, command in self._commands:
            command.poll()
            lines = lines_of(command.result or b"...")
            readings.append(Reading(
                "command", "".join(map(plain, lines_of(label))),
                plain(lines[0]).strip() if lines else "-"))
        return readings

    def prepare(self) -> None:
        """Warm up: CPU load needs two samples, and commands take time."""
        for _ in range(1000 if self._args.once else 4):
            self._readings()
            time.sleep(0.25)
            if all(command.result for _, command in self._commands):
                break

    def once(self) -> int:
        def act(device: Device) -> None:
            self._screens[device.name] = Screen(device)
            self._screens[device.name].tick(readings)
            tell(device, darkness(device))

        readings = self._readings()
        return for_each([device for word in self._args.panel or [None]
                         for device in self._chosen(word)], act)

    def _say_once(self, error: Error) -> None:
        if str(error) not in self._said and len(self._said) < 20:
            self._said.add(str(error))
            complain(error)

    def _search(self) -> None:
        """Open new panels. At boot, they or their permissions come late."""
        for word in self._args.panel or [None]:
            try:
                found = self._chosen(word)
            except NotFoundError as error:
                self._say_once(NotFoundError(f"{error}. Waiting for it"))
                continue
            for device in found:
                try:
                    if device.name not in self._screens:
                        self._screens[device.name] = Screen(device)
                        tell(device, darkness(device))
                except (NotFoundError, DeviceError) as error:
                    self._say_once(error)

    def tick(self) -> None:
        if self._ticks % _TICKS_A_SEARCH == 0:
            self._search()
        self._ticks += 1
        readings = self._readings()
        for name, screen in list(self._screens.items()):
            try:
                screen.tick(readings)
            except DeviceError as error:
                self._say_once(error)
                self._screens.pop(name).close(clear=False)

    def close(self) -> None:
        for _, command in self._commands:
            command.stop()
        for screen in self._screens.values():
            screen.close(clear=not self._args.once)


def run(args: SimpleNamespace) -> int:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with contextlib.closing(Dashboard(args)) as dashboard:
        dashboard.prepare()
        if args.once:
            return dashboard.once()
        while True:
            dashboard.tick()
            time.sleep(TICK_SECONDS)
