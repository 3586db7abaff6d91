# SPDX-License-Identifier: GPL-2.0-only
"""Draw on the OLED panels of the tiny-oled drivers.

    import tiny_oled

    with tiny_oled.open() as panel:
        panel.print("21.5 °C")
        panel.brightness = 0.2

See help(tiny_oled.Panel) for what a panel can do, and tiny_oled.luma for
programs that were written for luma.oled.
"""
from .errors import DeviceError, Error, InputError, NotFoundError
from .opening import open
from .panel import Panel
from .text_image import text

__all__ = ["DeviceError", "Error", "InputError", "NotFoundError", "Panel",
           "open", "text"]
