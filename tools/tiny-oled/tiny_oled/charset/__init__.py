# SPDX-License-Identifier: GPL-2.0-only
"""How a module shows each character. The driver's tables come from here."""
