# SPDX-License-Identifier: GPL-2.0-only
"""Whether a panel can stay lit when a halted Pi lets go of its pins."""
from .configtxt import Config
from .entry import Entry
from .wiring import Survey

# After a halt, GPIO 0 to 8 are pulled up and the rest down. GPIO 0 and 1 are
# reserved for HATs, so we never suggest them.
_PULLED_UP, _PULLED_DOWN = range(2, 9), range(9, 28)
# Pins to suggest first, because the commonly used buses do not need them
_LIKED = (5, 6, 4, 17, 27, 22, 26, 16)
# By default, these switch their supplies off when they halt.
_CUT_THEIR_POWER = {"pi500": "Pi 500", "cm5": "Compute Module 5"}


def warnings(entry: Entry, config: Config) -> list[str]:
    """Warn of each pin that would turn the panel off after a halt."""
    if name := _CUT_THEIR_POWER.get(config.board.model, ""):
        return [f"a {name} cuts its power when it halts, so the panel goes "
                "dark at once, however it is wired. To keep the power on, set "
                "POWER_OFF_ON_HALT=0 with 'sudo rpi-eeprom-config --edit'. "
                "\"The last message\" in the manual has the other steps."]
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
            f"after shutdown the Pi may let GPIO {pin} go "
            f"{'high' if must_be_low else 'low'}. That is the panel's {name}, "
            "so the panel would go dark. " + (
                f"GPIO {better} is safe: move the wire there, and enable the "
                f"panel with {name}={better}." if better else
                f"GPIO {good[0]} to {good[-1]} are safe, but all are in use. "
                "Instead, fit a resistor of 10 kilohms from that pin to "
                f"{'ground' if must_be_low else '3.3 V'}."))
    return found
