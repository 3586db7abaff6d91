# SPDX-License-Identifier: GPL-2.0-only
"""The tiny-oled command, and the steps that the installer runs."""
