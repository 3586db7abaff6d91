# SPDX-License-Identifier: GPL-2.0-only
"""What the make targets run, one module each."""
