# SPDX-License-Identifier: GPL-2.0-only
"""config.txt and the catalog of panels: text in, text out."""
