# SPDX-License-Identifier: GPL-2.0-only
"""Whether a panel can stay lit when a halted Pi lets go of its pins."""
from .configtxt import Config
from .entry import Entry
from .wiring import Survey

# These are then pulled up, and all others down. 0 and 1 are a HAT's.
_PULLED_UP, _PULLED_DOWN = range(2, 9), range(9, 28)
# The pins that no bus of a usual set-up needs come first.
_LIKED = (5, 6, 4, 17, 27, 22, 26, 16)


def warnings(entry: Entry, config: Config) -> list[str]:
    """One for each of its pins that would then darken it."""
    taken = Survey(config, [], []).pins_in_use(entry)
    found = []
    for name, pin in entry.pins.items():
        must_be_low = entry.value(name[:3] + "_active_low") is not None
        good = _PULLED_DOWN if must_be_low else _PULLED_UP
        if name == "dc_pin" or pin in good or pin < 2 and not must_be_low:
            continue
        better = next((each for each in (*_LIKED, *good)
                       if each in good and each not in taken), None)
        taken.add(better or 0)
        found.append(
            f"a halted Pi may let GPIO {pin} go "
            f"{'high' if must_be_low else 'low'}, and as the panel's {name} "
            "that would darken it. " + (
                f"GPIO {better} would not: move the wire there, and enable "
                f"the panel with {name}={better}." if better else
                f"GPIO {good[0]} to {good[-1]} would not, but all are in use. "
                "A resistor of 10 kilohms to "
                f"{'ground' if must_be_low else '3.3 V'} does the same."))
    return found
