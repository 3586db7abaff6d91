# SPDX-License-Identifier: GPL-2.0-only
"""The panels that a subcommand is meant for."""
import contextlib
from collections.abc import Callable, Iterable, Sequence
from types import SimpleNamespace

from ..errors import Error
from ..opening import choose, light_of
from ..system.devices import Device
from .messages import complain, warn


def chosen(args: SimpleNamespace) -> list[Device]:
    """The panels that the arguments select. Raises if there are none."""
    return choose(args.root, getattr(args, "which", None) or args.panel)


def darkness(device: Device) -> list[str]:
    """Why what is drawn on it cannot be seen, if there is a reason."""
    if device.is_taken_by_drm:
        return ["a program that draws through DRM has the panel. What was "
                "drawn will show when that program ends."]
    light = light_of(device)
    with contextlib.suppress(Error):
        if not light.is_on:
            return ["the panel is switched off. Run 'tiny-oled on' to see "
                    "what was drawn."]
        if not light.level:
            return ["the brightness is 0. Run 'tiny-oled brightness 50%' to "
                    "see what was drawn."]
    return []


def tell(device: Device, notes: Iterable[str]) -> None:
    for note in notes:
        warn(f"{device.name}: {note}")


def for_each(targets: Sequence[Device],
             action: Callable[[Device], object]) -> int:
    """One dead panel does not stop the others. Returns the exit status."""
    said: set[str] = set()
    for device in targets:
        try:
            action(device)
        except Error as error:
            if str(error) not in said:
                complain(error)
            said.add(str(error))
    return bool(said)
