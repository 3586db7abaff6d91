# SPDX-License-Identifier: GPL-2.0-only
"""Draw on the panels of the tiny-oled drivers."""
