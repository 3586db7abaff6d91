# SPDX-License-Identifier: GPL-2.0-only
"""What the host tests share. Importing this makes tiny_oled importable."""
import sys
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[3]
COMMAND = PROJECT / "tools/tiny-oled/tiny-oled"
sys.path.insert(0, str(COMMAND.parent))

# The shape of the file that Raspberry Pi OS ships.
CONFIG = b"""\
# Interfaces
#dtparam=spi=on
dtparam=audio=on
dtoverlay=vc4-kms-v3d
max_framebuffers=2

[cm5]
dtoverlay=dwc2,dr_mode=host

[all]
"""


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def write(self, name: str, data: bytes = b"") -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        return path

    def link(self, name: str, target: str) -> None:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.symlink_to(self.folder / target)
