# SPDX-License-Identifier: GPL-2.0-only
"""Installs tiny-oled for real, in Debian roots laid out like a Pi's."""
