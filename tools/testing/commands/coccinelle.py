# SPDX-License-Identifier: GPL-2.0-only
# Needs: @kernel coccinelle ocaml ocaml-findlib
"""Runs the kernel's semantic checks on the drivers. "lint" leaves them out."""

from vm import host

from . import lint

if __name__ == "__main__":
    host.main(lambda: lint.run({"coccinelle": lint.coccinelle}))
