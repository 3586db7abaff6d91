# SPDX-License-Identifier: GPL-2.0-only
"""The option --at: what panels show at boot, and at power-off."""
import contextlib
import os
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from ..color_panel import need_pillow
from ..config import editor, halting, places
from ..config.boards import ANY_PI, Board
from ..config.catalog import lookup_panel
from ..config.configtxt import Config, Overlay
from ..config.entry import Entry
from ..config.tones import Shades
from ..draw import prepared
from ..errors import Error, InputError, NotFoundError, Refusal, explain
from ..opening import open_device
from ..system import devices, disks, image, stored
from ..system.board import this_board
from ..system.boot import Boot
from ..system.devices import Device
from ..system.framebuffer import Framebuffer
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

    def set_ups(self) -> set[Shades]:
        """Each way that a colour panel may be set up at the next boot."""
        model = (self.entry.panel if self.entry else self.device and (
            lookup_panel(self.device.model)
            or lookup_panel(self.device.controller)))
        found = {*prepared.every_set_up(model)} if model else set()
        # Its device tree may have a grey table of the user's own.
        if self.device and self.device.node:
            with contextlib.closing(Framebuffer(self.device)) as screen:
                found.add(screen.shades())
        return found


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
    if word and word.lower().startswith(devices.VIRTUAL):
        raise Refusal("a virtual panel has no boot or power-off. Leave out "
                      "--at, to see how it would look")
    chosen = [each for each in found.values()
              if not word or each.answers_to(word)]
    if not chosen:
        raise NotFoundError(f"no panel is called {word!r}. Choose from: "
                            + ", ".join(found))
    return chosen


def _prepared(request: Request, target: _Target) -> prepared.Prepared:
    if target.is_text:
        return prepared.for_characters(request, target.size)
    need_pillow()
    return prepared.for_pixels(request, target.size, target.set_ups())


def _check_that_it_lasts(root: Path) -> None:
    if root == Path("/") and not _is_image(root) and disks.root_forgets():
        raise Refusal("the root file system is an overlay, which would forget "
                      "this change at the next boot. Switch off 'Overlay File "
                      "System' in raspi-config, reboot, and run this again")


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
    _check_that_it_lasts(root)
    targets = _targets(root, getattr(args, "which", None) or args.panel)
    if request.is_picture:
        targets = [each for each in targets if not each.is_text]
        if not targets:
            raise InputError("a character module cannot show a picture. Use "
                             f"'tiny-oled print --at {args.at}' to store text "
                             "instead")
    # Nothing is stored unless all of it can be.
    made = [_prepared(request, each) for each in targets]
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
    return 0


def take_back(args: SimpleNamespace) -> int:
    """Run "clear --at", which also works for a panel since disabled."""
    word = args.panel or os.environ.get(devices.DEFAULT_VARIABLE)
    _check_that_it_lasts(args.root)
    names = [each.name for each in stored.folders(args.root, args.at)
             if word in (None, "", each.name)]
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
    return any(stored.exists(stored.folder_of(root, "boot",
                                              each.place.device_name))
               for each in entries)


def _prepare_again(folder: Path, target: _Target) -> None:
    home = folder.with_name(target.name)
    try:
        request = stored.load(folder)
        stored.save(home, request, _prepared(request, target)[0])
        if folder != home:
            stored.remove(folder)
    except (Error, OSError) as error:
        warn(f"the picture or text in {folder} could not be prepared for this "
             f"panel: {explain(error)}.")


def follow(root: Path, old: Entry | None, new: Entry) -> None:
    """After enable, redo what is stored for the panel's new size or place."""
    target = _Target(new.place.device_name, not new.is_colour, new, None)
    for moment in stored.MOMENTS:
        folders = [stored.folder_of(root, moment, each.place.device_name)
                   for each in (old or new, new)]
        if folder := next(filter(stored.exists, folders), None):
            _prepare_again(folder, target)


def refresh(root: Path) -> None:
    """After an upgrade, prepare all that is stored as this version does."""
    with contextlib.suppress(NotFoundError):
        for target in _targets(root, None) if stored.has_any(root) else ():
            for moment in stored.MOMENTS:
                folder = stored.folder_of(root, moment, target.name)
                if stored.exists(folder):
                    _prepare_again(folder, target)


def show_original(folder: Path, name: str) -> None:
    """Draw from the original, when no prepared file has the right size."""
    request = stored.load(folder)
    device = devices.choose(Path("/"), name)[0]
    with open_device(device) as panel:
        if request.is_picture:
            panel.show(prepared.image_of(request, panel.size)[0])
        else:
            panel.print(request.original, **request.look)
