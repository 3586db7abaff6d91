# SPDX-License-Identifier: GPL-2.0-only
"""The lint's check of the Python package's layers."""
from commands import layers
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
