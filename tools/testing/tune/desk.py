# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: a wrongly wired panel, and a terminal in which tune runs."""
import os
import pty
import select
import sys
import termios
import traceback
from pathlib import Path

from board import PATIENCE, SIM, sysfs
from tiny_oled.cli import interview, report, tune  # noqa: F401
from tiny_oled.cli.main import main

# As TUNE in vm/suites.py describes them to the kernel
PANELS = {
    "spi0.0": ("nhd-1.69-160128b", "bus=spi0 cs=0 dc=24 reset=25"),
    "spi0.1": ("nhd-0.6-6464g", "bus=spi0 cs=1 dc=5 reset=6"),
    "spi1.0": ("ada1673", "bus=spi1 cs=0 dc=12 reset=13"),
    "spi1.1": ("oled-0.96-rgb", "bus=spi1 cs=1 dc=22 reset=26"),
    "1-003c": ("nhd-0216aw", "bus=i2c1 addr=0x3c reset=23"),
    "1-003d": ("nhd-0420cw", "bus=i2c1 addr=0x3d reset=27"),
}


def plug(name, options=""):
    """Puts another glass in the place, and has the driver start it."""
    model, wires = PANELS[name]
    driver = sysfs(name) / "driver"
    if driver.exists():
        (driver / "unbind").write_text(name)
    if (SIM / "panels" / name).exists():
        (SIM / "unplug").write_text(name)
    (SIM / "plug").write_text(f"{name} glass={model} {wires} {options}")
    (sysfs(name) / "subsystem/drivers_probe").write_text(name)


def load_drivers():
    """The guest's own root has the modules, and modprobe."""
    assert not os.system("/proc/1/root/bin/busybox chroot /proc/1/root "
                         "/bin/modprobe -a ssd1333-spi us2066-i2c")


class Terminal:
    """Runs the command. It is forked, since Python is slow to start here."""

    def __init__(self, *words):
        sys.stdout.flush()
        self.pid, self.fd = pty.fork()
        if not self.pid:
            status = 99
            try:
                modes = termios.tcgetattr(0)
                modes[3] &= ~termios.ECHO
                termios.tcsetattr(0, termios.TCSANOW, modes)
                status = main([*map(str, words)])
            except BaseException:
                traceback.print_exc()
            finally:
                sys.stdout.flush()
                os._exit(status)
        self.history = ""

    def question(self):
        """What it prints up to its next prompt, or None if it ends first."""
        said = b""
        while not said.endswith(b"\n> "):
            assert select.select([self.fd], [], [], 4 * PATIENCE)[0], said
            try:
                said += os.read(self.fd, 4096)
            except OSError:
                break
        text = said.decode().replace("\r", "")
        self.history += text
        return text if text.endswith("\n> ") else None

    def type(self, text):
        self.history += text
        os.write(self.fd, text.encode())

    def hang_up(self):
        if self.pid:
            os.close(self.fd)
            self.pid = os.waitpid(self.pid, 0) and None

    def end(self):
        assert self.question() is None, self.history
        status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        os.close(self.fd)
        self.pid = None
        return status


def config_txt(*words):
    """A file that has these panels, as "enable" writes them."""
    path = Path("/tmp/boot/config.txt")
    path.parent.mkdir(exist_ok=True)
    path.write_text("dtparam=audio=on\n")
    assert not Terminal("enable", "--config", path, "--board", "pi4",
                        *words).end()
    return path
