# SPDX-License-Identifier: GPL-2.0-only
"""The commands enable and disable."""
import textwrap
from collections.abc import Callable, Sequence
from pathlib import Path
from types import SimpleNamespace

from ..config import (block, boards, changes, clocks, editor, homes, places,
                      wiring)
from ..config.catalog import PANELS, lookup_panel
from ..config.configtxt import Config, Files
from ..config.entry import Entry
from ..config.typed import Typed
from ..errors import Refusal, did_you_mean, explain
from ..system import devices, live
from ..system.board import this_board
from ..system.boot import Boot, backup_of
from . import bystanders, moments
from .messages import say, warn
from .status import report


class _Change:
    """One edit of config.txt, which --now also applies at run time."""

    def __init__(self, args: SimpleNamespace) -> None:
        self.root: Path = args.root
        self.boot = Boot(args.config) if args.config else Boot.find(self.root)
        # A file named by the user may be on the card of another Pi.
        self.board = (boards.board_named(args.board) if args.board
                      else boards.ANY_PI if args.config
                      else this_board(self.root))
        self.old = self.new = self.boot.config(self.board)
        self.paths: list[Path] = []

    def edit(self, change: Callable[[Config], Files]) -> None:
        def recorded(config: Config) -> Files:
            self.old, self.new = config, Config(change(config), self.board)
            return self.new.files

        self.paths = self.boot.edit(recorded, self.board)

    @property
    def backups(self) -> str:
        return " and ".join(str(backup_of(path)) for path in self.paths)

    def follow(self, old: Sequence[live.Command],
               new: Sequence[live.Command]) -> None:
        before = live.loaded()
        try:
            with bystanders.kept(self.root, [
                    entry.place for each in (*old, *new)
                    if (entry := live.entry_of(each))]):
                live.swap(old, new)
        except Refusal as refusal:
            if sorted(live.loaded()) != sorted(before):
                raise Refusal(
                    f"{refusal}\nconfig.txt has the change, but the running "
                    "system was only partly changed ('dtoverlay -l' lists "
                    "what is loaded). Reboot to finish") from None
            if word := live.needs_new_dtoverlay(new):
                raise live.NeedsReboot(
                    f"{refusal}. A dtoverlay program from before March 2025 "
                    f"fails on {word}, but it works at boot") from None
            try:
                self.boot.undo(self.new.files)
            except (Refusal, OSError) as error:
                raise Refusal(
                    f"{refusal}\nThe running system is as before, but "
                    f"config.txt has the change: {explain(error)}") from None
            raise Refusal(f"{refusal}\nconfig.txt and the running system are "
                          "as before. 'sudo dmesg' may say more") from None


def _enable_now(change: _Change, entry: Entry, before: Entry | None) -> int:
    old = live.panels_at(change.root, [entry.place, (before or entry).place])
    new = [*live.bus_setup(change.root, entry), (entry.overlay, *entry.words)]
    slow = live.keeps_its_clock(change.root, entry)
    change.follow(old, new)

    if slow:
        warn(f"{entry.place.bus} is already running, so speed= takes effect "
             "at the next boot.")
    device = live.wait_until(lambda: live.device_at(change.root, entry.place))
    if device and device.node:
        say(f"It is running, as {device.name}. Try 'tiny-oled test'.")
        return 0
    say("The overlay is applied, as it will be at the next boot, but the "
        "panel is not working:")
    return report(change.root)


def _planned(args: SimpleNamespace, config: Config) -> changes.Change:
    config = editor.gather_strays(config)
    plan = changes.plan(
        config, Typed(args.panel, args.words, wiring.soft_buses(config)),
        changes.Wish(args.move, args.replace, args.reset, args.unset))
    if not (args.config or plan.new.is_colour) and moments.has_greeting(
            args.root, [plan.new, plan.old or plan.new]):
        return plan._replace(new=plan.new.with_default(moments.NO_GREETING))
    return plan


def _describe(change: _Change, plan: changes.Change) -> None:
    entry = plan.new
    home = next(change.boot.path_of(each.line.file)
                for each in change.new.panels if each.entry == entry)
    print(f"Enabled {entry} in {home}:" if change.paths
          else f"{entry} is already enabled in {home}:")
    print(textwrap.indent("\n".join(block.spell(entry)), "  "))
    for sentence in plan.sentences():
        say(sentence)
    if entry.pins:
        print("Its pins: " + ", ".join(
            f"{name} is GPIO {pin}" for name, pin in entry.pins.items()) + ".")
    if change.paths:
        print(f"The old file is {change.backups}.")


def save(args: SimpleNamespace) -> tuple[_Change, changes.Change]:
    """The part of "enable" that edits config.txt, and says what it did."""
    change = _Change(args)
    boot = change.boot
    plan = _planned(args, change.old)
    hdmi_first = bool(args.config) or devices.hdmi_is_first(change.root)
    paths = boot.overlay_paths(plan.new.overlay, change.old)

    def edited(config: Config) -> Files:
        # Another run may have changed the panel before we got the lock.
        nonlocal plan
        plan = _planned(args, config)
        try:
            editor.check(config, plan.new, [path.parent for path in paths],
                         plan.old)
        except Refusal as refusal:
            if not args.force:
                raise Refusal(f"{refusal}\n--force overrides this.") from None
            warn(str(refusal))
        files = editor.enable(config, plan.new, plan.old, hdmi_first)
        # No line is written before the overlay that it names.
        boot.install_overlays()
        return files

    change.edit(edited)
    entry = plan.new
    if not args.config:
        moments.follow(change.root, plan.old, entry)
    if not any(path.is_file() for path in paths):
        warn(f"{entry.overlay}.dtbo is missing from the overlays folder "
             f"beside {boot.path}, so the panel will not start yet. Run "
             "'sudo make install' on the Pi that boots from this file: that "
             "installs the overlay and the drivers.")
    for warning in clocks.i2c_warnings(entry, change.new,
                                       [path.parent for path in paths]):
        warn(warning)
    if change.paths and (warning := homes.users_file(change.old).warning):
        warn(warning)

    _describe(change, plan)
    return change, plan


def enable(args: SimpleNamespace) -> int:
    change, plan = save(args)
    try:
        if args.now:
            return _enable_now(change, plan.new, plan.old)
    except live.NeedsReboot as reason:
        say(f"That cannot be applied now: {reason}.")
    if change.paths and args.config:
        say("Boot the Pi that uses this file, then run 'tiny-oled test' "
            "there.")
    elif change.paths or args.now:
        say("Reboot, then run 'tiny-oled test'.")
    return 0


def _chooser(words: Sequence[str], config: Config,
             present: Sequence[devices.Device]) -> Callable[[Entry], bool]:
    panels = [panel for word in words if (panel := lookup_panel(word))]
    spots = {word: spot for word in words if (spot := places.parse(word))}
    # Disabling a panel that is not enabled is fine, but refuse a typing error.
    if max(len(panels), len(spots)) > 1 or len(panels) + len(spots) < len(
            {*words}):
        enabled = [each.entry for each in config.panels]
        known = [*(panel.name for panel in PANELS),
                 *(str(entry.place) for entry in enabled)]
        hints = [did_you_mean(word, known) for word in words
                 if word not in spots and not lookup_panel(word)]
        raise Refusal(f"{' '.join(words)!r} is not one panel or place. Give a "
                      "panel's model, where it is wired (such as spi0-1 or "
                      f"i2c1@0x3c), or both. {''.join(hints)}Enabled: "
                      + (", ".join(map(str, enabled)) or "none"))
    soft = wiring.soft_buses(config)

    def goes(entry: Entry) -> bool:
        place = wiring.real_place(entry.place, config)
        return all(panel == entry.panel for panel in panels) and all(
            spot.holds(place)
            or spot._replace(bus=soft.get(spot.bus, spot.bus)).holds(place)
            or any(each.answers_to(word) and each.is_at(place)
                   for each in present) for word, spot in spots.items())

    return goes


def _disable_now(change: _Change, goes: Callable[[Entry], bool]) -> None:
    loaded = live.loaded()
    running = [entry for entry in map(live.entry_of, loaded) if entry]
    going = [each for each in loaded
             if (entry := live.entry_of(each)) and goes(entry)]
    in_use = {entry.place.bus for entry in running if not goes(entry)}
    # A Pi 5 loads NAME-pi5 for some overlays, and lists them by that name.
    setups = [{each.name.removesuffix("-pi5") for each in config.overlays}
              for config in (change.old, change.new)]
    change.follow([each for each in loaded if each in going
                   or each[0].removesuffix("-pi5") in setups[0] - setups[1]
                   and each[0].startswith("spi")
                   and each[0][:4] not in in_use], [])
    for entry in filter(goes, running):
        say(f"Removed {entry} from the running system.")
    live.panels_at(change.root, [each.entry.place for each in change.old.panels
                                 if goes(each.entry)])


def disable(args: SimpleNamespace) -> int:
    change = _Change(args)
    goes = _chooser(args.words, change.old,
                    [] if args.config else devices.find(change.root))
    change.edit(lambda config: editor.disable(config, goes))

    enabled = [each.entry for each in change.old.panels]
    for entry in filter(goes, enabled):
        print(f"Disabled {entry}.")
    if change.paths and not enabled:
        print("Removed the lines left over from a panel that is commented "
              "out.")
    if change.paths:
        print(f"The old file is {change.backups}.")
    else:
        say(f"No such panel is enabled in {change.boot.path}. Enabled: "
            f"{', '.join(map(str, enabled)) or 'none'}.")

    try:
        if args.now:
            _disable_now(change, goes)
            return 0
    except live.NeedsReboot as reason:
        say(f"That cannot all be applied now: {reason}.")
    if change.paths:
        say("Reboot to finish.")
    return 0
