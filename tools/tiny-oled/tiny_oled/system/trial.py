# SPDX-License-Identifier: GPL-2.0-only
"""Starts a panel again with other settings than its device tree has."""
import contextlib
import json
import shutil
import subprocess

from ..config.catalog import find_panel, lookup_panel
from ..config.properties import Settings, Tunable
from ..errors import Refusal
from ..files import read_text
from .access import write
from .devices import Device


class Trial:
    """The driver's module parameter "trial" does the work."""

    def __init__(self, device: Device) -> None:
        self.device = device
        self.tunable = Tunable(lookup_panel(device.model)
                               or find_panel(device.controller),
                               device.bus_type)
        self._parameter = (device.root / "sys/module"
                           / device.module.partition("-")[0]
                           / "parameters/trial")
        # What is on trial, for a later run. /run is emptied at each boot.
        self._note = device.root / "run/tiny-oled" / f"trial-{device.name}"

    def check(self) -> None:
        if not self.device.driver.is_dir():
            raise Refusal(f"the driver {self.device.module} is not loaded. "
                          "'sudo tiny-oled status' says why")
        if not self._parameter.exists():
            raise Refusal("the driver that is loaded is older than this "
                          "command. Reboot")
        self._set("")

    def _set(self, text: str) -> None:
        write(self._parameter, f"{text} \n".encode())

    def settings(self) -> Settings:
        """Those that the panel is running with, but for its defaults."""
        found = {}
        for name, known in self.tunable.properties.items():
            with contextlib.suppress(OSError, ValueError):
                found[name] = self.tunable.value_of(
                    name, (self.device.path / "of_node" / known).read_bytes())
        with contextlib.suppress(ValueError):
            binding, tried = json.loads(read_text(self._note))
            if binding == self.device.binding:
                found |= tried
        return found

    def start(self, settings: Settings) -> None:
        """A panel that does not answer is left unbound."""
        device, properties = self.device, self.tunable.properties
        if device.is_bound:
            write(device.driver / "unbind", device.name.encode())
        try:
            self._set(" ".join([device.name, *(
                f"{properties[name]}={value}"
                for name, value in settings.items())]))
            with contextlib.suppress(OSError):
                write(device.driver / "bind", device.name.encode())
        finally:
            self._set("")

        self._note.parent.mkdir(parents=True, exist_ok=True)
        self._note.write_text(json.dumps([device.binding, settings]))
        # udev may show a logo or set the brightness, and must do so first.
        if shutil.which("udevadm"):
            subprocess.run(["udevadm", "settle", "--timeout=20"],
                           capture_output=True)
