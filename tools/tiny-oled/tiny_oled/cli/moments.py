# SPDX-License-Identifier: GPL-2.0-only
"""The option --at: what panels show at boot, and at power-off."""
import os
import re
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from ..color_panel import need_pillow
from ..config import editor, halting, places
from ..config.boards import ANY_PI, Board
from ..config.catalog import lookup_panel
from ..config.configtxt import Config, Overlay
from ..config.entry import Entry
from ..draw import prepared
from ..errors import Error, InputError, NotFoundError, explain
from ..files import read_text
from ..opening import open_device
from ..system import devices, image, stored
from ..system.board import this_board
from ..system.boot import Boot
from ..system.devices import Device
from ..system.stored import Request
from .messages import say, warn

NO_GREETING = "no_greeting"
_WHEN = {"boot": "at every boot", "poweroff": "once it is safe to switch off"}


class _Target(NamedTuple):
    """A panel that is enabled in config.txt, or running, or both."""
    name: str
    is_text: bool
    entry: Entry | None
    device: Device | None

    def answers_to(self, word: str) -> bool:
        if self.device and self.device.answers_to(word):
            return True
        spot = places.parse(word)
        return bool(self.entry and (lookup_panel(word) == self.entry.panel
                                    or spot and spot.holds(self.entry.place)))

    @property
    def size(self) -> tuple[int, int]:
        """Prefer config.txt, which has the size for the next boot."""
        if self.entry:
            return self.entry.size
        assert self.device
        with open_device(self.device) as panel:
            return panel.size


def _is_image(root: Path) -> bool:
    return root == Path("/") and image.is_being_built()


def _board(root: Path) -> Board:
    return ANY_PI if _is_image(root) else this_board(root)


def _config(root: Path) -> Config:
    """Read config.txt, or return an empty Config if there is none."""
    try:
        return Boot.find(root).config(_board(root))
    except Error:
        return Config({"config.txt": b""})


def _targets(root: Path, word: str | None) -> list[_Target]:
    running = [] if _is_image(root) else devices.find(root)
    found = {}
    for entry in (each.entry for each in _config(root).panels):
        device = next((each for each in running if each.is_at(entry.place)),
                      None)
        running = [each for each in running if each != device]
        name = entry.place.device_name
        found[name] = _Target(name, not entry.is_colour, entry, device)
    for device in running:
        found.setdefault(device.name,
                         _Target(device.name, device.is_text, None, device))
    if not found:
        raise NotFoundError("no panel is enabled or running. Run 'sudo "
                            "tiny-oled enable' first")
    word = word or os.environ.get(devices.DEFAULT_VARIABLE)
    chosen = [each for each in found.values()
              if not word or each.answers_to(word)]
    if not chosen:
        raise NotFoundError(f"no panel is called {word!r}. Choose from: "
                            + ", ".join(found))
    return chosen


def _prepared(request: Request, is_text: bool,
              size: tuple[int, int]) -> prepared.Prepared:
    if is_text:
        return prepared.for_characters(request, size)
    need_pillow()
    return prepared.for_pixels(request, size)


def _set_kernels_greeting(root: Path, target: _Target, shown: bool) -> None:
    """Add or remove no_greeting on the panel's line in config.txt.

    The driver shows the kernel's version before udev can show the stored text,
    and only this parameter prevents that.
    """
    def needs_it(panel: Overlay) -> bool:
        return (panel.entry.place.device_name == target.name
                and (NO_GREETING in panel.words) == shown)

    if not target.entry:
        if not shown:
            say(f"{target.name} is not in config.txt. To stop it showing the "
                "kernel's version at boot, add the property "
                "tiny-oled,no-greeting to its node in the device tree.")
        return
    change = editor.without_word if shown else editor.with_word
    try:
        for path in Boot.find(root).edit(
                lambda config: change(config, needs_it, NO_GREETING),
                _board(root)):
            say(f"{NO_GREETING} is {'no longer' if shown else 'now'} on the "
                f"panel's line in {path}, so the panel starts "
                f"{'with' if shown else 'without'} the kernel's version.")
    except (Error, OSError) as error:
        warn(f"{NO_GREETING} could not be changed in config.txt: "
             f"{explain(error)}.")


def store(args: SimpleNamespace, request: Request) -> int:
    root: Path = args.root
    targets = _targets(root, getattr(args, "which", None) or args.panel)
    if request.is_picture:
        targets = [each for each in targets if not each.is_text]
        if not targets:
            raise InputError("a character module cannot show a picture. Use "
                             f"'tiny-oled print --at {args.at}' to store text "
                             "instead")
    # Nothing is stored unless all of it can be.
    made = [_prepared(request, each.is_text, each.size) for each in targets]
    for target, (files, notes) in zip(targets, made):
        stored.save(stored.folder_of(root, args.at, target.name), request,
                    files)
        say(f"{target.name} will show this {_WHEN[args.at]}.")
        if args.at == "boot" and target.is_text:
            _set_kernels_greeting(root, target, shown=False)
        if args.at == "poweroff" and target.entry:
            notes += halting.warnings(target.entry, _config(root))
        for note in notes:
            warn(f"{target.name}: {note}")
    if re.search(r"^\S+ / overlay ", read_text(root / "proc/self/mounts"),
                 re.M) and not _is_image(root):
        warn("the root file system is an overlay, so this change will be lost "
             "at the next boot. Switch off 'Overlay File System' in "
             "raspi-config, reboot, and run this again.")
    return 0


def take_back(args: SimpleNamespace) -> int:
    """Run "clear --at", which also works for a panel since disabled."""
    word = args.panel or os.environ.get(devices.DEFAULT_VARIABLE)
    folders = sorted(stored.folder_of(args.root, args.at, "").glob("[!.]*"))
    names = [each.name for each in folders if word in (None, "", each.name)]
    try:
        targets = {each.name: each for each in _targets(args.root, word)}
    except NotFoundError:
        if word and not names:
            raise
        targets = {}
    removed = [name for name in dict.fromkeys([*names, *targets])
               if stored.remove(stored.folder_of(args.root, args.at, name))]
    for name in removed:
        say(f"{name} will no longer show anything at {args.at}.")
        if args.at == "boot" and name in targets and targets[name].is_text:
            _set_kernels_greeting(args.root, targets[name], shown=True)
    if not removed:
        say(f"Nothing was stored for {args.at}.")
    return 0


def has_greeting(root: Path, entries: list[Entry]) -> bool:
    return any(stored.folder_of(root, "boot", each.place.device_name).exists()
               for each in entries)


def follow(root: Path, old: list[Entry], new: Entry) -> None:
    """After enable, redo what is stored for the panel's new size or place."""
    for moment in stored.MOMENTS:
        home = stored.folder_of(root, moment, new.place.device_name)
        for folder in (stored.folder_of(root, moment, each.place.device_name)
                       for each in (*old, new)):
            if not folder.exists():
                continue
            try:
                request = stored.load(folder)
                stored.save(home, request, _prepared(
                    request, not new.is_colour, new.size)[0])
                if folder != home:
                    stored.remove(folder)
            except (Error, OSError) as error:
                warn(f"the picture or text stored for {moment} could not be "
                     f"prepared for this panel: {explain(error)}.")
            break


def show_original(folder: Path, name: str) -> None:
    """Draw from the original, when no prepared file has the right size."""
    request = stored.load(folder)
    device = devices.choose(Path("/"), name)[0]
    with open_device(device) as panel:
        if request.is_picture:
            panel.show(prepared.image_of(request, panel.size)[0])
        else:
            panel.print(request.original, **request.look)
