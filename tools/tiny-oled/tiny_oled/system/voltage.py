# SPDX-License-Identifier: GPL-2.0-only
"""A Pi's alarm for a power supply that is too weak."""
from pathlib import Path
from typing import IO

from ..files import read_text
from .tables import has_news


class Alarm:
    """The kernel holds the alarm for only two seconds, so looking is not
    enough. But it flags each change to a program that has the file open.
    """

    def __init__(self, root: Path) -> None:
        self._sensors = root / "sys/class/hwmon"
        self._file: IO[bytes] | None = None

    def has_sounded(self) -> bool:
        """Whether it is on, or has been since the last call."""
        has_changed = bool(self._file and has_news(self._file))
        if not self._file:
            # At boot the sensor may come later than we do.
            for name in self._sensors.glob("*/name"):
                if read_text(name) == "rpi_volt":
                    self._file = open(name.with_name("in0_lcrit_alarm"), "rb",
                                      buffering=0)
        if not self._file:
            return False
        try:
            self._file.seek(0)
            return self._file.read(1) == b"1" or has_changed
        except OSError:
            self._file = None
            raise
