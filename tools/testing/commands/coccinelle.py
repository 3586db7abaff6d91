# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel coccinelle ocaml ocaml-findlib
"""Runs the kernel's semantic checks on the drivers. "lint" leaves them out."""

from . import lint


def main() -> int:
    return lint.run({"coccinelle": lint.coccinelle})
