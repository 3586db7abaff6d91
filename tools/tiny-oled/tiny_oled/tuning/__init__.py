# SPDX-License-Identifier: GPL-2.0-only
"""The questions of tune and report. Nothing here reads the terminal."""
