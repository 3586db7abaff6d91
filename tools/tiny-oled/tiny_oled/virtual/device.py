# SPDX-License-Identifier: GPL-2.0-only
"""What a name such as virtual:nhd-0216aw:rows.txt stands for."""
import os
from pathlib import Path

from ..config.catalog import find_panel
from ..errors import NotFoundError, Refusal
from ..system.devices import VIRTUAL, Device


class VirtualDevice(Device):
    """Its path is the file that it shows in, or empty for the terminal."""

    @property
    def file(self) -> Path | None:
        return self.path if self.path.name else None

    @property
    def name(self) -> str:
        return f"{VIRTUAL}:{self.model}" + f":{self.path.name}" * bool(
            self.file)

    @property
    def is_bound(self) -> bool:
        return True

    @property
    def binding(self) -> int:
        return 0

    @property
    def is_taken_by_drm(self) -> bool:
        return False

    @property
    def node(self) -> Path:
        return self.path


def named(root: Path, word: str) -> VirtualDevice:
    _, model, file = [*word.split(":", 2), "", ""][:3]
    try:
        panel = find_panel(model)
    except Refusal as refusal:
        raise NotFoundError(f"{word}: {refusal}") from None
    kind, ending = (("character module", ".txt") if panel.controller
                    == "us2066" else ("colour panel", ".png"))
    if file and not file.lower().endswith(ending):
        raise NotFoundError(f"{word}: {panel.name} is a {kind}, so the file's "
                            f"name must end in {ending}")
    # No shell takes a ~ in the middle of a word for the home folder.
    path = Path(file and os.path.realpath(os.path.expanduser(file)))
    if not path.parent.is_dir():
        raise NotFoundError(f"{word}: there is no folder {path.parent}")
    return VirtualDevice(root, path, VIRTUAL, panel.controller, panel.name)
