# SPDX-License-Identifier: GPL-2.0-only
# Needs: @guest
"""A shell or a program in a guest, with its simulated panels on a page."""

import contextlib
import os
import shutil
import termios
import time
from collections.abc import Iterator
from pathlib import Path

from live import server
from tiny_oled.config import editor
from tiny_oled.config.configtxt import Config
from tiny_oled.config.entry import Entry
from tiny_oled.config.typed import from_arguments
from tiny_oled.config.limits import CHIPS
from tiny_oled.errors import Refusal
from vm import host, machine, stock, userland
from vm.guest import Guest, read, show
from vm.miswire import miswired

PANELS = "nhd-1.69-160128b; nhd-0216aw i2c"
APART = (". Give each panel a place and pins of its own, as in "
         "PANELS='oled-1.5-rgb; ada1673 spi0-1 dc_pin=5 reset_pin=6'")
PACKAGES = ("bash", "coreutils", "fonts-dejavu-core", "grep", "iproute2",
            "libdrm2", "libpangocairo-1.0-0", "python3", "python3-luma.core",
            "python3-pil", "python3-psutil", "sed", "util-linux")
# Ctrl-C stops a program that is running. At the prompt, it ends everything.
BASHRC = """\
cd /work
PS1='tiny-oled:\\w\\$ '
PROMPT_COMMAND="trap 'exit 0' INT"
trap 'trap - INT' DEBUG
"""


def entries(requests: str) -> list[Entry]:
    config = Config({"PANELS": b""})
    try:
        for name, *words in filter(None, map(str.split, requests.split(";"))):
            entry = from_arguments(name, words)
            editor.check(config, entry)
            config = Config(editor.enable(config, entry))
    except Refusal as refusal:
        # The user has no config.txt, so leave out the advice about one.
        cause, clash, _ = str(refusal).partition(", in line ")
        raise host.Failure(f"PANELS: {cause}" + APART * bool(clash)) from None
    return [each.entry for each in config.panels]


def wiring(entry: Entry, seed: str) -> str:
    """A glass that is as its entry says, where that has no name."""
    place, panel = entry.place, entry.panel
    words = [f"glass={panel.name} bus={place.bus} wire-time=1",
             f"{'cs' if place.is_spi else 'addr'}={place.address}",
             *(f"{name.removesuffix('_pin')}={pin}"
               for name, pin in entry.pins.items())]
    width = entry.number("width") or panel.size[0]
    height = entry.number("height") or panel.size[1]
    if panel.key == "generic" and entry.is_colour:
        side = CHIPS[panel.controller].side
        words.append(f"width={width} height={height} seg={(side - width) // 2}"
                     f" com={(side - height) * (panel.name == 'ssd1333')}")
    elif panel.key == "generic":
        words.append(f"cols={width} rows={height}")
    if seed:
        words.append(miswired(seed, panel.controller, (width, height)))
    return " ".join(words)


def device_name(entry: Entry) -> str:
    """The simulator's tree gives the cameras' bus the number that a Pi has."""
    return entry.place.device_name.replace("any", "10")


def prepare(files: Path, panels: dict[str, Entry], program: str) -> None:
    seed = os.environ.get("TRY_MISWIRE", "")
    (files / "wiring").write_text("".join(f"{name} {wiring(entry, seed)}\n"
                                          for name, entry in panels.items()))
    (files / "bashrc").write_text(BASHRC)
    if program:
        (files / "program").write_bytes(os.fsencode(program))
    for name in "try.sh", "glitch":
        shutil.copy(host.TESTING / "guest" / name, files)
    userland.add_library(files)


@contextlib.contextmanager
def terminal_kept() -> Iterator[None]:
    """QEMU makes it raw, and is killed."""
    modes = termios.tcgetattr(0) if os.isatty(0) else None
    try:
        yield
    finally:
        if modes:
            termios.tcsetattr(0, termios.TCSADRAIN, modes)


def follow(vm: machine.Machine) -> int:
    shown, running = 0, True
    while running:
        time.sleep(0.1)
        running = vm.running()
        output = read(vm.console.with_name("output"))
        show(output[shown:])
        shown = len(output)
    status = read(vm.console.with_name("status")).strip()
    if not status:
        raise host.Failure("the guest stopped:\n" + vm.log()[-2000:])
    return int(status)


def main() -> int:
    program = os.environ.get("TRY_RUN", "")
    panels = {device_name(entry): entry
              for entry in entries(os.environ.get("TRY_PANELS") or PANELS)}
    work = Path(os.environ.get("TRY_DIRECTORY") or ".").resolve()

    target = stock.get()
    debian = userland.root(
        "try", [*PACKAGES, *os.environ.get("TRY_WITH", "").split()])
    with Guest(target, stock.modules(target, with_charlcd=True),
               ["try-eye"]) as guest:
        files, live = (host.fresh(guest.scratch / name)
                       for name in ("files", "live"))
        prepare(files, panels, program)
        titles = {name: (entry.panel.name, 0 if entry.is_colour
                         else entry.number("font_width") or 5)
                  for name, entry in panels.items()}
        with server.serving(live, titles) as address, terminal_kept():
            host.say(f"The panels are at {address}")
            host.say(f"Booting; {work} is /work there")
            with guest.start(
                    f"{userland.ENTER}sh /files/try.sh", terminal=not program,
                    overlays=[",".join([each.overlay, *each.words])
                              for each in panels.values()],
                    shares={"files": files, "debian": debian, "live": live,
                            "work": work}) as vm:
                return follow(vm)
