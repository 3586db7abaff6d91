# SPDX-License-Identifier: GPL-2.0-only
# Needs: python3-pil fonts-dejavu-core
"""Writes the tables and lists that follow from other files."""

from vm import host


def main() -> int:
    print(host.run([host.PROJECT / "tools/generate/generate"]), end="")
    return 0
