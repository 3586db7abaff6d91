# SPDX-License-Identifier: GPL-2.0-only
"""What a generator gives: the right contents of a file, or of part of one."""

import re
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
COLOR = TOP / "drivers/gpu/drm/ssd1333"
TEXT = TOP / "drivers/auxdisplay/us2066"


@dataclass(frozen=True)
class Part:
    """`text` belongs between the patterns `before` and `after`."""
    file: Path
    text: str
    before: str = r"\A"
    after: str = r"\Z"

    def _find(self) -> re.Match[str]:
        found = re.search(f"{self.before}(.*?){self.after}",
                          self.file.read_text(), re.S)
        if not found:
            raise ValueError(f"{self.file} has lost the place for its list")
        return found

    def is_current(self) -> bool:
        return self._find()[1] == self.text

    def write(self) -> None:
        found = self._find()
        self.file.write_text(found.string[:found.start(1)] + self.text
                             + found.string[found.end(1):])
