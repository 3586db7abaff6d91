# SPDX-License-Identifier: GPL-2.0-only
# Needs: python3-sphinx
"""Builds the manual, as HTML in out/docs."""

from . import lint


def main() -> int:
    return lint.run({"docs": lint.docs})
