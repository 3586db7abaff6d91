# SPDX-License-Identifier: GPL-2.0-only
# Needs: python3-sphinx
"""Builds the manual, as HTML in out/docs."""

from vm import host

from . import lint

if __name__ == "__main__":
    host.main(lambda: lint.run({"docs": lint.docs}))
