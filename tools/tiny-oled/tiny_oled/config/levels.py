# SPDX-License-Identifier: GPL-2.0-only
"""Counts a colour panel's steps of brightness, as its driver does."""
from collections.abc import Sequence

from . import limits


def count(contrast: Sequence[int], precharge: int,
          dims_by_precharge: bool) -> int:
    """This is max_brightness. See ssd1333-levels.c for the reasons."""
    weakest, last = min(contrast), limits.SSD1333_CURRENT_STEPS - 1
    spare = precharge - limits.SSD1333_SAFE_PRECHARGE
    least = (limits.SSD1333_SAFE_CURRENT if spare < 0
             else limits.SSD1333_LEAST_CURRENT)
    span = weakest * limits.SSD1333_MASTER_STEPS - least
    kept: list[list[int]] = []
    for step in range(last, -1, -1):
        wanted = least + span * step**2 // last**2
        factor = -(-wanted // weakest)
        divisor = weakest * factor
        currents = [(each * wanted + divisor // 2) // divisor * factor
                    for each in contrast]
        if not kept or currents != kept[-1] and all(
                now <= before for now, before in zip(currents, kept[-1])):
            kept.append(currents)
    return len(kept) + max(spare, 0) * dims_by_precharge
