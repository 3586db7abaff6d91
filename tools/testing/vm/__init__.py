# SPDX-License-Identifier: GPL-2.0-only
"""Builds kernels and guests, and runs them in QEMU."""
