# SPDX-License-Identifier: GPL-2.0-only
"""A panel for a command that runs for long, and outlasts its driver.

"enable --now" takes a panel away and brings it back, perhaps at another size.
"""
import contextlib
import time

from ..errors import Error
from ..opening import open_device
from ..panel import Panel
from ..system import devices
from ..system.devices import Device

LOOK_SECONDS = 1
# udev shows the stored logo on a panel that has come back, maybe after we have
# drawn. So draw again for a while: only what differs is sent.
_SETTLE_SECONDS = 5


class Lasting:
    def __init__(self, device: Device) -> None:
        """Raises if the panel cannot be used now."""
        self.device, self._binding = device, device.binding
        panel = open_device(device)
        self.size = panel.size      # when it was last there
        self._panel: Panel | None = panel
        self._settled = 0.0

    def panel(self) -> Panel | None:
        """None while it is away, or udev has yet to let us use it."""
        if self._panel and self.device.binding == self._binding:
            return self._panel
        self.close()
        if found := devices.named(self.device.root, self.device.name):
            self.device, self._binding = found, found.binding
            with contextlib.suppress(Error):
                self._panel = open_device(found)
                self.size = self._panel.size
                self._settled = time.monotonic() + _SETTLE_SECONDS
        return self._panel

    @property
    def has_just_returned(self) -> bool:
        return bool(self.panel()) and time.monotonic() < self._settled

    def close(self) -> None:
        if self._panel:
            self._panel.close()
        self._panel = None
