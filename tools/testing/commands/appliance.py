# SPDX-License-Identifier: GPL-2.0-only
# Needs: @guest e2fsprogs fakeroot
"""An appliance under systemd, from its set-up to "safe to unplug".

It boots three times from one disk. guest/appliance.sh has the story.
"""

import shutil
import subprocess
from pathlib import Path

from tiny_oled.system.boot import Boot
from vm import host, report, stock, systemd
from vm.guest import Guest, read
from vm.pictures import Image

PACKAGES = ("fonts-dejavu-core", "iproute2", "libpangocairo-1.0-0", "plymouth",
            "plymouth-themes", "python3-pil", "python3-psutil")
MORE_MODULES = ("net/dummy", "block/loop", "zram/zram", "mm/zsmalloc",
                "lz4/lz4*_compress")
FILES = {
    "etc/hostname": "nas\n",
    "boot/firmware/config.txt": "",
    "etc/modules-load.d/more.conf": "dummy\nloop\nzram\n",
    # It would give up on displays after 8 s, which emulation can exceed.
    "etc/plymouth/plymouthd.conf":
    "[Daemon]\nTheme=spinner\nDeviceTimeout=600\n",
    "usr/lib/python3/dist-packages/tell.pth":
    "import os; os.access('/run', os.W_OK) and open('/run/python-has-run', "
    "'w').close()\n",
    "etc/systemd/system/early.service": "[Unit]\nDefaultDependencies=no\n"
    "Before=basic.target\n[Service]\nType=oneshot\nPrivateTmp=disconnected\n"
    "ExecStart=/bin/sh -c 'head -n -2 /job/checks > /tmp/early; "
    ". /tmp/early; early > /run/early 2>&1'\n"
    "[Install]\nWantedBy=basic.target\n",
}
# The story ends Plymouth by itself, once it has looked at the panel.
SPLASH = ("splash plymouth.ignore-serial-consoles "
          "systemd.mask=plymouth-quit-wait.service")
READ_ONLY = """
rm /disk/usr/lib/systemd/system/multi-user.target.wants/plymouth-quit.service
mount -o remount,ro /disk
"""


def make_disk(guest: Guest, modules: list[Path]) -> tuple[Path, Path]:
    """Also returns its first config.txt."""
    root = systemd.make_root(guest.scratch, "appliance", PACKAGES, FILES, {})
    shutil.copytree(host.PROJECT / "examples", root / "root/examples")
    logo = Image.new("RGB", (640, 512), "blue")
    logo.paste("red", (0, 0, 640, 256))
    logo.save(root / "root/logo.png")
    config = root / "boot/firmware/config.txt"
    for request in (["nhd-1.69-160128b"], ["nhd-0216aw", "i2c"]):
        subprocess.run([host.PROJECT / "tools/tiny-oled/tiny-oled", "enable",
                        *request, "--config", config], check=True,
                       capture_output=True)
    more = [path for name in MORE_MODULES
            for path in guest.kernel.modules.rglob(f"{name}.ko*")]
    return systemd.make_disk(root, guest.kernel, modules + more), config


def after_the_kernel(kept: Path, is_reboot: bool) -> report.Tally:
    """What the simulator saw once the drivers had been shut down."""
    log = read(kept / "console.log")
    lit = report.lit_at_shutdown(log)
    results = {"a reboot leaves both dark": report.dark_at_shutdown(log) == 2}
    if not is_reboot:
        results = {}
        for panel, file in (("colour", "message"), ("text", "message-text")):
            checksum, light = lit.get(panel, ("", 0))
            results[f"the message is on the {panel} glass"] = (
                checksum == report.checksum((kept / f"{file}.ppm")
                                            .read_bytes()))
            results[f"the {panel} glass is dimmed"] = (
                0 < light < 0.7 * int(read(kept / f"light-{panel}")))
    output = f"1..{len(results)}\n" + "".join(
        f"{'ok' if holds else 'not ok'} {number} {name}\n"
        for number, (name, holds) in enumerate(results.items(), 1))
    print(output, end="")
    return report.tally(kept.name, output)


def main() -> int:
    target = stock.get()
    modules = stock.modules(target, with_charlcd=True)
    total = report.Tally()
    with Guest(target, modules, []) as guest:
        disk, config = make_disk(guest, modules)
        for name, first, cmdline in (
                ("set_up", "", ""), ("in_use", "", ""),
                ("read_only_with_plymouth", READ_ONLY, SPLASH)):
            # In the firmware's place
            overlays = [",".join([each.name, *each.words])
                        for each in Boot(config).config().panels]
            tally, kept = systemd.boot(guest, disk, "appliance", name,
                                       overlays, first, cmdline)
            total.add(tally)
            total.add(after_the_kernel(kept, name == "set_up"))
            config = kept / "config.txt"
    return report.conclude(total)
