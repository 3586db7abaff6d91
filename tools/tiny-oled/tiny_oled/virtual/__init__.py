# SPDX-License-Identifier: GPL-2.0-only
"""Panels that exist only in a terminal or a file. They need no Linux."""
