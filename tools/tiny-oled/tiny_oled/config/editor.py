# SPDX-License-Identifier: GPL-2.0-only
"""Adds panels to config.txt and takes them out: bytes in, bytes out."""
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from ..errors import Refusal
from . import block, faults, homes, wiring
from .block import END, RESERVE_FB0, Block, spell
from .boards import MODELS, board_named
from .catalog import OVERLAYS
from .claims import SPI_SETUP
from .configtxt import LINE_LIMIT, Config, Files, Filters, Line, Overlay
from .draft import Draft
from .entry import Entry


def gather_strays(config: Config, wanted: Callable[[Overlay], bool]
                  = lambda panel: True) -> Config:
    """Moves dtparam lines that were parted from their panels back."""
    draft = Draft(config)
    for line, panel in faults.strays(config).items():
        if wanted(panel):
            draft.remove([line])
            draft.after.setdefault(panel.lines[-1], []).append(
                f"dtparam={line.value}")
    return draft.result() if draft.gone else config


def _mended(config: Config, wanted: Callable[[Overlay], bool]) -> Config:
    """Repair the file before an edit.

    This moves stray dtparam lines back to their panels, and removes markers
    that start no block. Such a marker could end up above an [all], and then be
    mistaken for the start of one.
    """
    draft = Draft(config)
    draft.remove(line for line in config.lines if line.text == block.MARKER
                 and not block.starts_block(config, line))
    return gather_strays(draft.result() if draft.gone else config, wanted)


class _Edit:
    """One edit, which removes some panels and may add a new one."""

    def __init__(self, config: Config, removed: Sequence[Overlay],
                 new: Entry | None = None) -> None:
        self.config, self.removed, self.new = config, set(removed), new
        self.draft = Draft(config)
        self.blocks = list(block.find(config))
        self.ours = {line for each in self.blocks for line in each.lines}
        self.kept = [each for each in config.panels
                     if each not in self.removed]
        self.users_setups = {
            match[1]: each for each in config.overlays
            if (match := SPI_SETUP.fullmatch(each.name))
            and each.surely_loads and each.line not in self.ours}

        for panel in removed:
            self.draft.remove(panel.lines)
            # Also remove the empty "dtoverlay=" that ended this panel. As the
            # file's first dtoverlay line, it would stop the firmware from
            # loading a HAT's overlay.
            if (panel.end and not panel.end.value and not panel.shares_lines
                    and panel.end.filters == panel.line.filters
                    and panel.end not in self.ours):
                self.draft.remove([panel.end])

    def _setups(self, served: Iterable[Entry]) -> list[str]:
        return [f"dtoverlay={bus}-{count}cs" for bus, count
                in sorted(wiring.chip_selects_needed(served).items())
                if bus != "spi0" and bus not in self.users_setups]

    def _reserves_fb0(self, panels: Sequence[Entry], own: set[Line]) -> bool:
        """Whether to write RESERVE_FB0, which keeps /dev/fb0 for HDMI.

        Only if every colour panel has console=off, and no other line assigns
        /dev/fb0. Otherwise it would renumber one of the user's displays.
        """
        return (any(entry.is_colour for entry in panels)
                and all(entry.shuns_console for entry in (
                    *panels, *(each.entry for each in self.kept))
                    if entry.is_colour)
                and not any("drm_fb0_" in line.value and line not in own
                            and line not in self.draft.gone
                            and line.applies is not False
                            for line in self.config.lines)
                and not any(RESERVE_FB0 in lines
                            for lines in self.draft.after.values()))

    def _frame(self, filters: Filters, panels: Sequence[Entry],
               below: Sequence[Entry], old: Block | None,
               may_reserve: bool) -> tuple[list[str], list[str]]:
        """The lines before a block's panels, and those after them."""
        # Panels below the block may rely on its bus overlays too.
        setups = self._setups([*panels, *below])
        if not panels and not setups:
            return [], []
        reserve = may_reserve and self._reserves_fb0(
            panels, set(old.lines if old else ()))
        return ([block.MARKER, "[all]", *(f"[{each}]" for each in filters),
                 *setups],
                [RESERVE_FB0] * reserve + [END] + ["[all]"] * bool(filters))

    def _dissolve(self, old: Block) -> None:
        """Remove a block, but keep any filters that later lines depend on."""
        self.draft.remove(old.lines)
        lines, start = self.config.lines, old.head[0].order
        staying = [line for line in lines
                   if line.key and line not in self.draft.gone]
        earlier = [line for line in staying if line.order < start]
        later = next(iter(staying[len(earlier):]), None)
        # The [all] of the block before may be going too, and an included file
        # may come to end in any section.
        unfiltered = not (
            any(line.filters for line in (*earlier[-1:], lines[start]))
            or any(line.key == "include" for line in earlier))
        now = old.lines[-1].filters
        if later and not later.is_all and (now or not unfiltered):
            self.draft.before.setdefault(old.head[0], []).extend(
                ["[all]", *(f"[{each}]" for each in now)])

    def rewrite(self, old: Block, gets_new: bool, may_reserve: bool) -> None:
        """Rewrite a block in place, adding the new panel if `gets_new`."""
        new = [self.new] if self.new and gets_new else []
        last = old.lines[-1]
        head, tail = self._frame(
            old.filters,
            [each.entry for each in old.panels if each not in self.removed]
            + new,
            [each.entry for each in self.kept if each.line.order > last.order
             and each.line not in self.ours], old, may_reserve)
        if not head:
            self._dissolve(old)
            return
        self.draft.remove([*old.head, *old.tail,
                           *(each.line for each in old.setups)])
        self.draft.before[old.head[0]] = head
        place = next((each.lines[-1] for each in old.panels
                      if each in self.removed), last)
        self.draft.after[place] = spell(new[0]) if new else []
        # Without its closing [all], the lines after a block share its filters.
        self.draft.after.setdefault(last, []).extend(
            tail[:-1] if old.filters and last.filters else tail)

    def append(self, name: str, filters: Filters, old: Block | None,
               may_reserve: bool) -> None:
        """Add a block at the end of a file, and move `old`'s panels there."""
        moved = [each for each in (old.panels if old else ())
                 if each not in self.removed]
        new = [self.new] if self.new else []
        head, tail = self._frame(filters, [each.entry for each in moved] + new,
                                 [], old, may_reserve)
        if old:
            self._dissolve(old)
        self.draft.appended[name] = [
            *head, *(f"{line.key}={line.value}" for each in moved
                     for line in each.lines),
            *(text for entry in new for text in spell(entry)), *tail]

    def tidy(self, but: Block | None = None) -> None:
        """Rewrite or remove the blocks that lose a panel or have none."""
        for each in self.blocks:
            if each is but:
                continue
            if not each.overlays:
                self._dissolve(each)
            elif self.removed & set(each.panels) or not (each.panels
                                                         or self.new):
                self.rewrite(each, False, each.reserves_fb0)

    def must_follow(self, old: Block, new: Entry) -> bool:
        """Whether the block must move down to work for the new panel.

        It must if a later line creates the panel's bus, or switches it off.
        """
        bus = new.place.bus
        setup = self.users_setups.get(bus)
        makers = [each.line for each in self.config.overlays
                  if each is setup
                  or each.name == "i2c-gpio" and new.value("i2c-path")]
        return any(line.order > old.head[0].order for line in (
            *makers, *faults.switches(self.config, bus, False)))

    def filters_for_new(self, new: Entry) -> Filters:
        """The filters, such as [pi4], to write the new panel under.

        A panel that is replaced keeps its filters. Otherwise there are none,
        unless the panel would clash with lines meant for another board.
        """
        own = {each.line.filters for each in self.removed}
        if len(own) > 1 and not self.config.board.model:
            raise Refusal(f"{new} is in config.txt under several filters "
                          "(sections such as [pi4]). Say which Pi you mean, "
                          "for example with --board pi4")
        if len(own) == 1 and own != {()}:
            return own.pop()

        bus = new.place.bus
        rivals = {
            header for each in self.config.for_other_boards()
            for header in each.line.filters
            if (each.name in OVERLAYS and (
                each.entry.place == new.place
                or {*each.entry.pins.values()} & {*new.pins.values()}))
            or (self._setups([new]) and each.name.startswith(f"{bus}-"))}
        board = self.config.board
        if board.serial is not None and any(
                header.startswith("0x") for header in rivals):
            return (f"{board.serial:#010x}",)
        if board.type_code is not None and any(
                board_named(header).sees(board.model)
                for header in rivals if header in MODELS):
            return (f"board-type={board.type_code:#x}",)
        return (board.model,) if rivals - {"tryboot"} and board.model else ()

    def file_for_new(self) -> str:
        if name := homes.users_file(self.config).file:
            return name
        lines = [*(each.line for each in self.removed),
                 *(each.head[0] for each in self.blocks)]
        return lines[0].file if lines else self.config.main


def _users_lines(config: Config) -> list[tuple[str, str, Filters]]:
    return [(line.key, line.value, line.filters) for line in config.lines
            if line.key not in ("", "[", "dtoverlay", "dtparam")
            or line.key == "dtoverlay" and line.value
            and not line.value.startswith((*OVERLAYS, "spi"))]


def _checked(old: Config, new: Config) -> Files:
    """Return the new files, unless the user's lines changed filters.

    That can happen because an [all] that we write in an included file also
    affects the lines after the include.
    """
    if _users_lines(old) != _users_lines(new):
        raise Refusal("this edit would change which boards later lines of "
                      "config.txt apply to. End each included file with "
                      "[all], and put its include line under [all]")
    return new.files


def _replaced_by(config: Config, new: Entry,
                 old: Entry | None) -> list[Overlay]:
    """The lines of the same model in the same place, and those of `old`."""
    def identity(entry: Entry) -> object:
        return entry.panel, wiring.real_place(entry.place, config)

    return [each for each in config.panels
            if identity(each.entry) in (identity(new), identity(old or new))]


def check(config: Config, new: Entry, folders: Sequence[Path] = (),
          old: Entry | None = None) -> None:
    """Refuse a panel that cannot be wired. The overlays are in `folders`."""
    config = gather_strays(config)
    replaced = _replaced_by(config, new, old)
    setups = [each for own in block.find(config) for each in own.setups]
    try:
        wiring.Survey(config, [*replaced, *setups], folders).check(new)
    except wiring.Clash as clash:
        twins = [each for each in config.panels
                 if each.entry.panel == new.panel]
        if replaced or len(twins) != 1 or clash.line is not twins[0].line:
            raise
        raise Refusal(f"{twins[0].entry} is enabled. To move it to "
                      f"{new.place}, add --move. To add a second one: "
                      f"{clash}") from None


def enable(config: Config, new: Entry, old: Entry | None = None,
           hdmi_first: bool = True) -> Files:
    """Add a panel, in place of `old` and of the same one at that place.

    `hdmi_first` is false if /dev/fb0 belongs to some other display.
    """
    config = _mended(config, lambda panel: True)
    edit = _Edit(config, _replaced_by(config, new, old), new)
    name, filters = edit.file_for_new(), edit.filters_for_new(new)
    home = next((each for each in reversed(edit.blocks)
                 if (each.head[0].file, each.filters) == (name, filters)),
                None)
    edit.tidy(but=home)
    if home and home.overlays and not edit.must_follow(home, new):
        edit.rewrite(home, True, hdmi_first)
    else:
        edit.append(name, filters, home, hdmi_first)

    result = edit.draft.result()
    for panel in result.panels:
        if panel.entry == new and (off := faults.bus_switched_off(result,
                                                                  panel)):
            raise Refusal(f"{off} would switch {new.place.bus} off again. "
                          "Delete that setting")
    for line, panel in faults.strays(result).items():
        raise Refusal(f"dtparam={line.value} would end up applying to "
                      f"{panel.entry}. Move it right below the dtoverlay line "
                      "that it is for, or delete it")
    return _checked(config, result)


def disable(config: Config, goes: Callable[[Entry], bool]) -> Files:
    """Remove the chosen panels, hand-written ones too."""
    if not any(goes(each.entry) for each in config.panels) and (
            config.panels
            or not any(each.commented for each in block.find(config))):
        return config.files
    config = _mended(config, lambda panel: goes(panel.entry))
    edit = _Edit(config, [each for each in config.panels if goes(each.entry)])
    edit.tidy()
    return _checked(config, edit.draft.result())


def with_word(config: Config, wanted: Callable[[Overlay], bool],
              word: str) -> Files:
    """Adds a parameter to the chosen panels, where their lines stand."""
    draft = Draft(config)
    for panel in filter(wanted, config.panels):
        longer = f"{panel.line.raw.rstrip()},{word}"
        if len(longer) < LINE_LIMIT and not panel.line.comment:
            draft.before[panel.line] = [longer]
            draft.gone.add(panel.line)
        else:
            draft.after[panel.line] = [f"dtparam={word}"]
    return draft.files()


def without_word(config: Config, wanted: Callable[[Overlay], bool],
                 word: str) -> Files:
    """Undoes with_word()."""
    draft = Draft(config)
    for line in (line for panel in filter(wanted, config.panels)
                 for line in panel.lines if word in line.words):
        draft.gone.add(line)
        if line.words != [word]:
            draft.before[line] = [re.sub(rf",\s*{word}\b|(?<==){word},", "",
                                         line.raw.rstrip("\r\n"))]
    return draft.files()
