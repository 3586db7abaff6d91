# SPDX-License-Identifier: GPL-2.0-only
"""The commands clear, screenshot, brightness, on and off."""
import io
import os
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..errors import InputError
from ..opening import light_of, open_device
from ..system import devices
from ..system.access import check_working
from ..system.devices import Device
from .targets import chosen, darkness, for_each, tell

if TYPE_CHECKING:
    from PIL.Image import Image


def clear(args: SimpleNamespace) -> int:
    if args.at:
        from .moments import take_back

        return take_back(args)

    def act(device: Device) -> None:
        with open_device(device) as panel:
            panel.clear()

    return for_each(chosen(args), act)


def _picture_of_rows(text: str) -> "Image":
    from ..draw import lettering
    from ..draw.look import Look
    from ..draw.text import lines_of

    rows = text.split("\n")
    return lettering.draw(lines_of(text), (15 * len(rows[0]), 29 * len(rows)),
                          Look(size=24, is_log=True))[0].image()


def _file_of(shot: "Image | str", name: str) -> bytes:
    """Encode a screenshot in the format given by the name's extension."""
    ending = os.path.splitext(name)[1].lower()
    if isinstance(shot, str) and ending in ("", ".txt"):
        return f"{shot}\n".encode()
    from ..color_panel import need_pillow

    need_pillow()
    from PIL import Image

    kind = Image.registered_extensions().get(ending or ".png")
    image = _picture_of_rows(shot) if isinstance(shot, str) else shot
    try:
        image.save(data := io.BytesIO(), kind)
    except (KeyError, OSError, ValueError):
        raise InputError(f"{name}: a picture cannot be saved as {ending}. End "
                         "the name in .png") from None
    return data.getvalue()


def screenshot(args: SimpleNamespace) -> int:
    device = devices.only(chosen(args))
    with open_device(device) as panel:
        data = _file_of(panel.screenshot(), args.file)
    tell(device, darkness(device))
    if args.file == "-":
        sys.stdout.buffer.write(data)
    else:
        Path(args.file).write_bytes(data)
    return 0


def brightness(args: SimpleNamespace) -> int:
    targets = chosen(args)

    def act(device: Device) -> None:
        check_working(device)
        light = light_of(device)
        if args.level is None:
            print(f"{device.name} " * (len(targets) > 1)
                  + f"{max(light.level, 0.01 * bool(light.level)):.0%}")
            return
        light.level = args.level
        if args.level and not light.is_on:
            tell(device, ["the panel is switched off. Run 'tiny-oled on' to "
                          "switch it on."])

    return for_each(targets, act)


def on(args: SimpleNamespace) -> int:
    def act(device: Device) -> None:
        check_working(device)
        if device.node and not device.is_text:
            with open_device(device) as panel:
                panel.on()
        else:
            light_of(device).is_on = True
            light_of(device).wake()
        tell(device, [] if device.is_taken_by_drm else darkness(device))

    return for_each(chosen(args), act)


def off(args: SimpleNamespace) -> int:
    def act(device: Device) -> None:
        check_working(device)
        light_of(device).is_on = False

    return for_each(chosen(args), act)
