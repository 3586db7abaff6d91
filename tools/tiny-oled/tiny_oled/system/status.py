# SPDX-License-Identifier: GPL-2.0-only
"""Checks all that a panel needs, from kernel headers to device node.

Each check's result is a Link, and is one line of "tiny-oled status".
"""
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..config import clocks, editor, faults
from ..config.catalog import OVERLAYS, PANELS
from ..config.configtxt import Config, Overlay
from ..errors import Refusal, explain
from ..files import read_text
from . import devices
from .board import this_board
from .boot import Boot
from .devices import Device
from .kernels import Kernel

_REINSTALL = ("Run 'sudo make install' in the source tree again, or 'sudo "
              "dpkg-reconfigure tiny-oled-dkms', and read its messages.")
_NEEDS = ("The drivers need Linux 6.1 or later with BACKLIGHT_CLASS_DEVICE "
          "and the panel's bus; colour panels also need DRM, DRM_KMS_HELPER "
          "and DRM_GEM_SHMEM_HELPER.")

# For each word of a driver's file "fault": what is wrong, and what to do
_FAULTS = {
    "bus": ("does not answer", "Check its wires and its power."),
    "supply": ("has a supply that cannot be switched",
               "The panel's high voltage may still be on. 'sudo dmesg' names "
               "the supply."),
}


@dataclass(frozen=True)
class Link:
    name: str
    finding: str
    cure: str = ""      # only a broken link has one
    advice: str = ""    # for a link that holds, but could be better

    @property
    def state(self) -> str:
        return "broken" if self.cure else "note" if self.advice else "ok"


def read_kernel_log() -> str:
    try:
        return subprocess.run(["dmesg"], capture_output=True, text=True,
                              errors="replace").stdout
    except OSError:
        return ""


def _build_links(kernel: Kernel, is_working: bool) -> Iterator[Link]:
    if not kernel.has_dkms_build and any(map(kernel.offers, OVERLAYS)):
        yield Link("DKMS", f"not used: {kernel.release} has the modules")
    elif not kernel.has_dkms_build and is_working:
        yield Link("DKMS", f"not used: the modules that {kernel.release} has "
                   "loaded came from elsewhere",
                   advice="They work now. To have them at every boot: " + (
                       _REINSTALL if kernel.has_headers
                       else kernel.headers_cure()))
    elif not kernel.has_headers and kernel.has_dkms_build:
        yield Link("headers", f"none for {kernel.release}",
                   advice="The modules are built, but an upgrade of tiny-oled "
                   f"will need the kernel's headers. {kernel.headers_cure()}")
        yield Link("DKMS", "modules built and installed")
    elif not kernel.has_headers:
        yield Link("headers", f"none for {kernel.release}",
                   kernel.headers_cure())
    else:
        yield Link("headers", kernel.release)
        if kernel.has_dkms_build:
            yield Link("DKMS", "modules built and installed")
        elif kernel.failure_log.exists():
            yield Link("DKMS", f"the build failed for {kernel.release}",
                       f"Read {kernel.failure_log}. A newer tiny-oled may "
                       f"support this kernel. {_REINSTALL}")
        else:
            yield Link("DKMS", f"no modules for {kernel.release}",
                       f"{_REINSTALL} {_NEEDS}")


def _absence(panel: Overlay, boot: Boot, config: Config,
             there: list[Device]) -> Link:
    entry = panel.entry
    for device in there:
        rival = any(each.entry.panel.name == device.model
                    and each.entry.place == entry.place
                    for each in config.panels)
        return Link("overlay", f"{entry} is in config.txt, but "
                    f"{device.model} is loaded there",
                    f"Both are in config.txt. Run 'sudo tiny-oled disable "
                    f"{device.model} {entry.place}', and reboot." if rival
                    else "Reboot.")
    if not panel.line.applies:
        return _filtered(panel)
    paths = boot.overlay_paths(panel.name, config)
    missing = [path for path in paths if not path.is_file()]
    if missing or not paths:
        name = missing[0] if missing else f"{panel.name}.dtbo"
        return Link("overlay", f"{name} is missing", _REINSTALL)
    return Link("overlay", f"{entry} is in config.txt, but not loaded",
                "Reboot. If you have already, run 'sudo vclog --msg' to see "
                "whether the firmware loaded the overlay, and 'sudo dmesg' to "
                "see whether another device has its chip select or address.")


def _filtered(panel: Overlay) -> Link:
    return Link("overlay", f"{panel.entry} is not loaded",
                f"It is under [{']['.join(panel.line.filters)}], in "
                f"{panel.line}. If that section does not apply to this Pi, "
                "move the line under [all]. Then reboot.")


def _clash(panel: Overlay, boot: Boot, config: Config) -> str:
    try:
        editor.check(config, panel.entry, [
            path.parent for path in boot.overlay_paths(panel.name, config)])
    except Refusal as refusal:
        return f"{refusal}."
    return ""


def _panel_links(panel: Overlay, boot: Boot, config: Config,
                 present: list[Device]) -> Iterator[Link]:
    entry = panel.entry
    there = [each for each in present if each.is_at(entry.place)]
    loaded = [each for each in there if each.model == entry.panel.name]
    # If some panel is present, do not report this one as missing: its section
    # of config.txt may not apply to this Pi.
    if present and not loaded and not panel.line.applies:
        return
    if found := list(faults.of(config, panel)):
        yield from (Link("overlay", each.finding, each.cure) for each in found)
    elif (not any(each.is_bound for each in there)
          and (clash := _clash(panel, boot, config))):
        yield Link("overlay", f"{entry} clashes with another line", clash)
    elif loaded:
        yield Link("overlay", str(entry))
    else:
        yield _absence(panel, boot, config, there)


def _overlay_links(root: Path, present: list[Device]) -> Iterator[Link]:
    board = this_board(root)
    try:
        boot = Boot.find(root)
        config = boot.config(board)
    except (Refusal, OSError) as error:
        yield (Link("overlay", "no usable config.txt", explain(error))
               if not present else
               Link("overlay", "no config.txt to check",
                    advice=explain(error) * bool(board.model)))
        return

    panels = config.panels[:faults.MOST_PANELS]
    for panel in panels:
        yield from _panel_links(panel, boot, config, present)
    notes = {clocks.spi_note(each.entry, config) for each in panels}
    for note in notes - {""}:
        yield Link("SPI clock", "slows down when the Pi is idle", advice=note)
    if panels:
        return

    others = [each for each in config.for_other_boards()
              if each.name in OVERLAYS]
    if present:
        yield Link("overlay", "none in config.txt, but the device tree has "
                   + ", ".join(device.name for device in present))
    elif others:
        yield _filtered(others[0])
    else:
        yield Link("overlay", "no panel is enabled",
                   "Find your panel in 'tiny-oled list', and enable it, as in "
                   f"'sudo tiny-oled enable --now {PANELS[0].name}'.")


def _probe_cure(device: Device, log: str) -> str:
    said = [line for line in log.splitlines() if f" {device.name}: " in line]
    advice = ("Check the supply, SDA and SCL (with both SDA pins of the panel "
              "joined), and try the other address"
              if device.bus_type == "i2c" else
              "Run 'gpioinfo' to check that nothing else uses the panel's "
              "pins")
    if not said:
        return (f"'sudo dmesg | grep {device.name}' gives the reason. "
                f"{advice}.")
    return ("The kernel said:\n" + "\n".join(said[-3:])
            + f"\nCorrect any parameter that it names. {advice}. Then enable "
            "the panel again with --now, or reboot.")


def _loaded_link(module: str, kernel: Kernel) -> Link:
    loaded = {read_text(kernel.root / "sys/module" / name / "version")
              for name in (module.replace("-", "_"), module.partition("-")[0])}
    stale = sorted(loaded - {kernel.dkms_version, ""})
    if not stale or not kernel.dkms_version:
        return Link("module", f"{module} is loaded")
    return Link("module", f"{module} is loaded, in version {stale[0]}",
                advice=f"The installed one is {kernel.dkms_version}. Reboot. "
                "If the version still differs, run 'sudo update-initramfs -u "
                f"-k {kernel.release}' and reboot again.")


def _device_links(device: Device, kernel: Kernel,
                  log: Callable[[], str]) -> Iterator[Link]:
    module, name = device.module, device.name
    if device.driver.is_dir():
        yield _loaded_link(module, kernel)
    elif kernel.offers(module):
        yield Link("module", f"{module} is not loaded",
                   f"Run 'sudo modprobe {module}'. If that works, look for a "
                   "blacklist in /etc/modprobe.d.")
    else:
        yield Link("module", f"{kernel.release} has no {module}", _NEEDS)

    if device.is_bound:
        yield Link("probe", f"{device.model} at {name}")
    else:
        yield Link("probe", f"the driver could not start {name}",
                   _probe_cure(device, log()))

    if fault := _FAULTS.get(read_text(device.path / "fault")):
        yield Link("panel", f"{name} {fault[0]}", f"{fault[1]} The driver "
                   "keeps trying, and 'tiny-oled test' has it try at once.")

    backlight = f"/sys/class/backlight/{name}/brightness"
    if read_text(kernel.root / backlight.lstrip("/")) == "0":
        yield Link("brightness", f"is 0, so {name} is dark",
                   advice=f"Run 'echo 50 >{backlight}'.")

    if not device.node:
        yield Link("device node", f"{name} has none",
                   "The driver that is loaded is older than this command. "
                   "Reboot." if device.is_text else
                   "A colour panel's /dev/fb needs a kernel with "
                   "DRM_FBDEV_EMULATION, and drm_kms_helper.fbdev_emulation "
                   "not set to 0.")
    elif device.stable_name.exists():
        yield Link("device node", f"{device.stable_name} -> {device.node}")
    else:
        yield Link("device node", f"{device.stable_name} is missing",
                   advice=f"{device.node} works. Run 'sudo udevadm trigger', "
                   "or reboot. If the name is still missing, the udev rules "
                   f"are not installed. {_REINSTALL}")


def chain(kernel: Kernel,
          log: Callable[[], str] = read_kernel_log) -> Iterator[Link]:
    """Run the checks, skipping those that an earlier fault makes pointless."""
    present = devices.find(kernel.root)
    build = list(_build_links(kernel, bool(present) and all(
        each.is_bound for each in present)))
    yield from build
    yield from _overlay_links(kernel.root, present)
    for device in present:
        if device.driver.is_dir() or not any(link.cure for link in build):
            for link in _device_links(device, kernel, log):
                yield link
                if link.cure:
                    break
