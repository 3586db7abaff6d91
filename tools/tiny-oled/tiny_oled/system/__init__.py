# SPDX-License-Identifier: GPL-2.0-only
"""This running machine: its devices, DKMS, dtoverlay, and their state."""
