# SPDX-License-Identifier: GPL-2.0-only
"""The command dashboard: when its pages are drawn, and on which panels."""
import contextlib
import os
import signal
import sys
import time
import unicodedata
from collections.abc import Sequence
from types import SimpleNamespace

from ..color_panel import need_pillow
from ..draw import dashboard_rows
from ..draw.text import lines_of, plain
from ..errors import DeviceError, Error, NotFoundError
from ..opening import choose
from ..panel import Panel
from ..system.devices import DEFAULT_VARIABLE, VIRTUAL, Device
from ..system.own_command import OwnCommand
from ..system.readings import Choices, Machine, Reading
from .lasting import Lasting
from .messages import complain, warn
from .targets import darkness, for_each, tell

# Time is counted in ticks.
TICK_SECONDS = 2
_TICKS_A_PAGE = 2
_TICKS_A_STEP = 30      # between small moves of the page, against burn-in
_TICKS_HELD = 5         # to leave another program's drawing on the panel
_TICKS_A_SEARCH = 3     # between searches for new panels
_LONGEST_VALUE = 200    # characters, which is more than any card can show


class Screen:
    """The dashboard on one panel."""

    def __init__(self, device: Device) -> None:
        if not device.is_text:
            need_pillow()
        self._lasting = Lasting(device)
        self._page: object = None       # the page now on the panel
        self._ours = b""                # what the panel held after that
        self._theirs: bytes | None = None   # what another program has drawn
        self._ticks = self._held = 0

    def _is_drawn_over(self, panel: Panel) -> bool:
        return bool(self._page) and panel._contents() != self._ours

    def _gives_way(self, panel: Panel) -> bool:
        """Whether to pause because another program has drawn recently."""
        if self._lasting.has_just_returned:
            self._page = self._theirs = None
        if self._is_drawn_over(panel):
            self._page, self._theirs = None, b""
        if self._theirs is None:
            return False
        seen = panel._contents()
        self._held = self._held + 1 if seen == self._theirs else 0
        self._theirs = seen if self._held < _TICKS_HELD else None
        return self._theirs is not None

    def tick(self, readings: Sequence[Reading]) -> None:
        panel = self._lasting.panel()
        if not panel or self._gives_way(panel):
            return
        size, turn = panel.size, self._ticks // _TICKS_A_PAGE
        step = self._ticks // _TICKS_A_STEP
        self._ticks += 1
        if self._lasting.device.is_text:
            texts = dashboard_rows.pages(readings, size, step)
            if (rows := texts[turn % len(texts)]) != self._page:
                self._page = None
                panel.print("\n".join(rows))
                self._page, self._ours = rows, panel._contents()
            return
        from ..draw import dashboard

        pages = dashboard.pages(readings, size, step)
        if (page := pages[turn % len(pages)]) != self._page:
            image = dashboard.draw(page, size)
            # Drawing takes a slow Pi a while, so look again.
            if not self._is_drawn_over(panel):
                panel.show(image)
                self._page, self._ours = page, panel._contents()

    def close(self, clear: bool) -> None:
        """With `clear`, erase our page, whose readings would go stale."""
        with contextlib.suppress(Error), contextlib.closing(self._lasting):
            panel = self._lasting.panel() if clear and self._page else None
            if panel and not self._is_drawn_over(panel):
                panel.clear()


def _first_line(text: str | bytes) -> str:
    line = "".join(map(plain, lines_of(text)[:1])).strip()
    # What has no width would upset a character module's columns.
    line = "".join(char for char in line if not "\ufe00" <= char <= "\ufe0f"
                   and unicodedata.category(char) != "Cf")
    return line[:_LONGEST_VALUE] + "…" * (len(line) > _LONGEST_VALUE)


class Dashboard:
    def __init__(self, args: SimpleNamespace) -> None:
        self._args = args
        choices = Choices(**{name: value for name, value in vars(args).items()
                             if name in Choices._fields})
        self._machine = Machine(
            args.root, choices._replace(volumes=[
                (_first_line(label), folder)
                for label, folder in choices.volumes]),
            may_guess=all(word.lower().startswith(VIRTUAL) for word in
                          args.panel or [os.getenv(DEFAULT_VARIABLE, "")]))
        self._commands = [(label, OwnCommand(command))
                          for label, command in args.commands]
        self._screens: dict[str, Screen] = {}
        self._said: set[str] = set()
        self._ticks = 0

    def _chosen(self, word: str | None) -> list[Device]:
        return choose(self._args.root, word)

    def _readings(self) -> list[Reading]:
        readings = self._machine.read(self._args.items)
        for label, command in self._commands:
            command.poll()
            readings.append(Reading("command", _first_line(label), _first_line(
                command.result or "...") or "-"))
        return readings

    def prepare(self) -> None:
        """Warm up: CPU load needs two samples, and commands take time."""
        for option, item in (("volumes", "disk"), ("interface", "address"),
                             ("sensor", "temperature")):
            if vars(self._args).get(option) and item not in self._args.items:
                warn(f"--{option.removesuffix('s')} does nothing unless "
                     f"--items has {item}.")
        for doubt in self._machine.doubts():
            warn(f"{doubt}.")
        for _ in range(1000 if self._args.once else 4):
            self._readings()
            time.sleep(0.25)
            if all(command.result for _, command in self._commands):
                break
        if self._args.once:
            self._machine.finish()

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
        for screen in self._screens.values():
            try:
                screen.tick(readings)
            except DeviceError as error:
                self._say_once(error)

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
