# SPDX-License-Identifier: GPL-2.0-only
# Needs: @root @guest git mmdebstrap mount
"""Installs in Debian 12 and 13 roots, from the source and from the package."""

from install import methods, root, runner
from install.story import Story
STORIES: runner.Stories = {
    "source": (root.with_kernel, lambda r: Story(r, methods.SOURCE).steps()),
    "package": (root.with_kernel, lambda r: Story(r, methods.PACKAGE).steps()),
}


def main() -> int:
    return runner.main("run install", __doc__, STORIES)
