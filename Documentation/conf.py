# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's configuration: make docs."""

project: str = "tiny-oled"
highlight_language: str = "none"
html_show_copyright: bool = False
