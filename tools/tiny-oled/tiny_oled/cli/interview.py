# SPDX-License-Identifier: GPL-2.0-only
"""Asks a script's questions in the terminal, and sets the panel up."""
import contextlib
import itertools
import os
import select
import signal
import sys
import textwrap
import time
from collections.abc import Callable, Iterator

from ..config.properties import Settings
from ..errors import Error
from ..opening import open_device
from ..system import access
from ..system.backlight import Backlight
from ..system.trial import Trial
from ..tuning.question import CANNOT_TELL, Question, Result, Script
from .bystanders import Memory
from .messages import wrap

_BACK = "b"
_LOOK_SECONDS, _RESTART_SECONDS = 0.5, 8
# Ctrl-C, a lost connection, and "kill"
_ENDINGS = (signal.SIGINT, signal.SIGHUP, signal.SIGTERM)
# Whatever would move the pattern, or switch it off
_CALM = {"orbit": b"0", "marquee": b"0", "power/control": b"on"}


def has_terminal() -> bool:
    return os.isatty(0) and os.isatty(2)


def tell(text: str) -> None:
    """Standard output is left for results, which may be going to a file."""
    print(text, file=sys.stderr, flush=True)


def read_line(question: Question, stage: "Stage | None") -> str:
    print("> ", end="", file=sys.stderr, flush=True)
    while not (stage and stage.is_stopped
               or select.select([0], [], [], _LOOK_SECONDS)[0]):
        if stage:
            stage.watch(question)
    if stage and stage.is_stopped or not (line := os.read(0, 4096)):
        raise KeyboardInterrupt
    return line.decode(errors="replace")


def spelled(question: Question, can_go_back: bool) -> str:
    choices = {**question.choices, CANNOT_TELL: "I cannot tell."}
    if can_go_back:
        choices[_BACK] = "Go back to the question before."
    return "\n\n".join(filter(None, (
        wrap(question.text), textwrap.indent(question.drawing, "    "),
        "\n".join(wrap(meaning, f"  {key}  ", "     ")
                  for key, meaning in choices.items() if meaning))))


class Stage:
    """A panel that may be changed, since it will be put back as it was."""

    def __init__(self, trial: Trial) -> None:
        self._trial, self._device = trial, trial.device
        self.before = trial.settings()
        self._memory: Memory | None = None
        with contextlib.suppress(Error):
            self._memory = Memory(self._device)
        self._running: Settings | None = None
        self._shown, self._started = b"", 0.0
        self.kept: Settings | None = None
        self.is_stopped = False

    def stop(self, *_: object) -> None:
        """An exception from here could cut short the putting back."""
        self.is_stopped = True

    def show(self, question: Question, afresh: bool = False) -> None:
        """A panel that does not work is no error: the user sees it dark."""
        if question.settings is None:
            return
        if afresh or question.settings != self._running:
            self._running = question.settings
            self._trial.start(question.settings)
            self._started = time.monotonic()
        self._shown = b""
        with contextlib.suppress(Error), open_device(self._device) as panel:
            for name, value in _CALM.items():
                if (self._device.path / name).exists():
                    access.write(self._device.path / name, value)
            light = Backlight(self._device)
            light.level, light.is_on = max(light.level, 0.5), True
            if question.scene:
                question.scene(panel)
            self._shown = panel._contents()

    def watch(self, question: Question) -> None:
        """Keeps the pattern there, against a dashboard or a loose wire."""
        if question.keep_starting and (time.monotonic() - self._started
                                       > _RESTART_SECONDS):
            self.show(question, afresh=True)
        elif self._shown:
            with contextlib.suppress(Error), open_device(
                    self._device) as panel:
                if panel._contents() != self._shown:
                    panel._put_back(self._shown)

    def leave(self) -> None:
        if self._running is None:
            return
        self._trial.start(self.before if self.kept is None else self.kept)
        if self._memory:
            with contextlib.suppress(Error):
                self._memory.put_back(but=self.kept or {})


@contextlib.contextmanager
def staged(trial: Trial) -> Iterator[Stage]:
    stage = Stage(trial)
    before = {number: signal.signal(number, stage.stop) for number in _ENDINGS}
    try:
        yield stage
    finally:
        try:
            stage.leave()
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)


def _answer(question: Question, can_go_back: bool, stage: Stage | None) -> str:
    if stage:
        stage.show(question, question.starts_afresh)
    tell(f"\n{spelled(question, can_go_back)}")
    while True:
        typed = "".join(read_line(question, stage).lower().split())
        if typed in (*question.choices, CANNOT_TELL) or (
                typed == _BACK and can_go_back):
            return typed
        some = [*itertools.islice(question.choices, 24), CANNOT_TELL]
        tell(wrap("That is not an answer here. Ctrl-C stops. You can type "
                  + "such answers as " * (len(question.choices) > 24)
                  + " ".join(some)))


def conduct(begin: Callable[[], Script[Result]],
            stage: Stage | None = None) -> Result:
    """To go back, this begins again and gives all the answers but the last."""
    answers: list[str] = []
    while True:
        script = begin()
        try:
            question = next(script)
            for answer in answers:
                question = script.send(answer)
            while (answer := _answer(question, bool(answers), stage)) != _BACK:
                answers.append(answer)
                question = script.send(answer)
        except StopIteration as end:
            result: Result = end.value
            return result
        answers.pop()
