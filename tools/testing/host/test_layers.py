# SPDX-License-Identifier: GPL-2.0-only
"""The lint's checks of the Python package's layers and the drivers' stages."""
from commands import layers, stages
from support import InFolder


class Layers(InFolder):
    def test_only_an_import_from_above_is_found(self):
        for name, line, found in (
                ("config/a", "from ..system import devices", 1),
                ("config/a", "from .. import draw", 1),
                ("draw/a", "def f():\n  import tiny_oled.cli.main", 1),
                ("system/a", "from .. import open", 1),
                ("panel", "from .cli import messages", 1),
                ("files", "from .config.block import MARKER", 1),
                ("cli/a", "from .. import open", 0),
                ("draw/a", "from ..system import devices\nimport cli", 0)):
            path = self.write(f"tiny_oled/{name}.py", line.encode())
            self.assertEqual(layers.check(self.folder / "tiny_oled")
                             .count("above it"), found, line)
            path.unlink()

    def test_only_an_include_from_above_is_found(self):
        for file, header, found in (
                ("us2066-sync.c", "extras/us2066-text.h", 1),
                ("us2066-ctrl.c", "us2066-sync.h", 1),
                ("extras/input/us2066-terminal.c", "../us2066-device.h", 1),
                ("us2066-sync.c", "extras/us2066-extras.h", 0),
                ("extras/us2066-update.c", "../us2066-sync.h", 0)):
            path = self.write(f"auxdisplay/us2066/{file}",
                              f'#include "{header}"\n'.encode())
            (path.parent / header).parent.mkdir(exist_ok=True)
            (path.parent / header).touch()
            self.assertEqual(stages.check(self.folder).count("above it"),
                             found, header)
            path.unlink()
