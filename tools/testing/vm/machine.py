# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's virt machine with a Raspberry Pi's labels, in software emulation."""

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import TracebackType

from . import host, project
from .kernel import ARM, Kernel

CONSOLE = ("console=ttyAMA0 loglevel=8 log_buf_len=4M panic=-1 oops=panic "
           "printk.devkmsg=on kasan_multi_shot mitigations=off nokaslr "
           "kunit.enable=1 kunit.autorun=1 no_console_suspend")
# Keeps the console off every framebuffer, by naming fb31 ("0" + 31).
NO_FBCON = "fbcon=map:O"


def _qemu(kernel: Kernel, cpus: int, machine: str = "virt") -> list[str]:
    # A Pi 3's core has no 16 KiB pages; a Pi 5's has.
    cpu = "cortex-a76" if kernel.has("ARM64_16K_PAGES") else "cortex-a53"
    memory = 1536
    if kernel.arch == ARM:
        cpu, cpus, memory = "cortex-a7", 1, 512
        machine += ",highmem=off"
    return ["qemu-system-aarch64", "-M", machine, "-cpu", cpu, "-accel", "tcg",
            "-smp", str(cpus), "-m", str(memory), "-nodefaults", "-nic",
            "none", "-display", "none", "-no-reboot"]


def _option(path: Path) -> str:
    return str(path).replace(",", ",,")


def device_tree(kernel: Kernel, cpus: int, folder: Path,
                overlays: Sequence[str] = ()) -> Path:
    """Each overlay is a source file, or what follows "dtoverlay="."""
    dtbos = project.overlays()
    tree = folder / "machine.dtb"
    host.run(_qemu(kernel, cpus, f"virt,dumpdtb={_option(tree)}"))
    (folder / "machine.dts").write_text(
        host.run(["dtc", "-q", "-I", "dtb", "-O", "dts", tree])
        + (host.TESTING / "sim/pi.dtsi").read_text())
    host.run(["dtc", "-q", "-@", "-o", tree, folder / "machine.dts"])
    for line in overlays:
        dtbo = folder / "next.dtbo"
        host.run(["dtc", "-q", "-o", dtbo, line] if line.endswith(".dts") else
                 [project.dtparam(), dtbos, line, dtbo])
        host.run(["fdtoverlay", "-i", tree, "-o", tree, dtbo])
    return tree


class Machine:
    """A running guest. Its init mounts each share at /TAG and runs /job/run.

    `folder` is shared as /job, and receives console.log. A `counted` machine
    has one CPU, whose clock counts so many nanoseconds for each instruction (a
    power of two) and skips idle time. The host's load then changes nothing,
    but time races ahead while the guest waits for a share. With `terminal`,
    its /dev/hvc0 is ours.
    """

    def __init__(self, kernel: Kernel, initramfs: Path, folder: Path, *,
                 shares: Mapping[str, Path], overlays: Sequence[str] = (),
                 cmdline: str = NO_FBCON, cpus: int = 2,
                 disk: Path | None = None, counted: int = 0,
                 terminal: bool = False):
        self.console = folder / "console.log"
        self.console.write_bytes(b"")
        if counted:
            cpus = 1
            cmdline += " sysctl.kernel.hung_task_timeout_secs=0"
        command: list[str | Path] = [
            *_qemu(kernel, cpus),
            *(["-icount", f"shift={counted.bit_length() - 1},sleep=off"]
              if counted else []),
            "-kernel", kernel.image, "-initrd", initramfs,
            "-dtb", device_tree(kernel, cpus, folder, overlays),
            "-append", f"{CONSOLE} {cmdline}",
            "-chardev", f"file,id=log,path={_option(self.console)}",
            "-serial", "chardev:log"]
        for tag, path in {"job": folder, **shares}.items():
            command += [
                "-fsdev", f"local,id={tag},path={_option(path)},"
                "security_model=none,multidevs=remap",
                "-device", f"virtio-9p-device,fsdev={tag},mount_tag={tag}"]
        if disk:
            command += ["-drive", f"id=disk,file={_option(disk)},format=raw,"
                        "if=none,cache=unsafe",
                        "-device", "virtio-blk-device,drive=disk"]
        if terminal:
            command += ["-chardev", "stdio,id=terminal,signal=off",
                        "-device", "virtio-serial-device",
                        "-device", "virtconsole,chardev=terminal"]
        self._process = subprocess.Popen(
            command, stdin=None if terminal else subprocess.DEVNULL)

    def log(self) -> str:
        return self.console.read_text(errors="replace")

    def running(self) -> bool:
        """A halted guest leaves QEMU running, but is done."""
        return (self._process.poll() is None
                and "reboot: System halted" not in self.log()[-300:])

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, kind: type[BaseException] | None,
                 error: BaseException | None,
                 trace: TracebackType | None) -> None:
        self._process.kill()
        self._process.wait()
