# SPDX-License-Identifier: GPL-2.0-only
"""Makes up a glass that is wired otherwise than its driver expects."""

import random

from tiny_oled.config.limits import CHIPS


def miswired(seed: str, controller: str, size: tuple[int, int]) -> str:
    """Options for the simulator's file "plug"."""
    dice = random.Random(seed)
    if controller == "us2066":
        options = {"direction": dice.randint(4, 7), "rom": dice.randint(1, 3),
                   "seg-pins": dice.randrange(0, 0x40, 0x10)}
    else:
        side = CHIPS[controller].side
        options = {name: dice.randint(0, 1)
                   for name in ("mirror-x", "mirror-y", "bgr", "com-seq")}
        options["seg"] = dice.randint(0, side - size[0])
        options["com"] = dice.randint(0, side - size[1])
    return " ".join(f"{name}={value}" for name, value in options.items())
