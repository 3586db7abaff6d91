# SPDX-License-Identifier: GPL-2.0-only
"""From what the user gives, to pixels or to rows of characters."""
